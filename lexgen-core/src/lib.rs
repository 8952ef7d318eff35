//! The automata behind lexgen.

mod alphabet;
mod audit;
mod charset;
mod compile;
mod dfa;
mod example;
mod hir;
mod intern;
mod keywords;
mod length;
mod limits;
mod minimize;
mod mode;
mod nfa;
mod outcome;
mod partition;
mod pattern;
mod report;
mod rule;
mod subset;
mod suggest;
mod thompson;
mod ties;
mod utf8;

/// What `lexgen-derive` is built on. It changes in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::alphabet::{Alphabet, Label, members};
    pub use crate::charset::CharSet;
    pub use crate::compile::{Compiled, Split, compile};
    pub use crate::dfa::{Dfa, Edge, State, StateId};
    pub use crate::hir::{Hir, Look, Pattern, Side};
    pub use crate::keywords::{Keyword, KeywordCase};
    pub use crate::mode::Mode;
    pub use crate::outcome::{Outcome, Then, action};
    pub use crate::report::RuleError;
    pub use crate::rule::{Grammar, Nested, Rule, Ties};

    pub mod pattern {
        pub use crate::pattern::*;
    }

    pub mod suggest {
        pub use crate::suggest::nearest;
    }
}
