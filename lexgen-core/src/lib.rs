//! The automata behind lexgen: each stage to draw or run, and lexers built at run time.
//!
//! To derive a lexer from an enum, depend on `lexgen-rs` instead. Here the same rules are data:
//!
//! ```
//! use lexgen_core::{Rule, Rules};
//!
//! let rules = Rules::new([
//!     Rule::regex("Space", r"\s+").skip(),
//!     Rule::token("Let", "let"),
//!     Rule::regex("Name", "[a-z]+"),
//! ]);
//!
//! let lexer = rules.lexer()?;
//! let names: Vec<&str> = lexer.tokens("let letter").flatten().map(|token| token.name).collect();
//! assert_eq!(names, ["Let", "Name"]);
//!
//! let minimal = rules.nfa()?.determinize()?.minimize();
//! assert_eq!(minimal.state_count(), 6);
//! println!("{}", minimal.picture().to_dot());
//! # Ok::<(), lexgen_core::Error>(())
//! ```
//!
//! | from | by | to |
//! |---|---|---|
//! | [`Rules`] | [`lexer`](Rules::lexer): all the stages, with the derive's checks | [`Lexer`] |
//! | [`Rules`] | [`nfa`](Rules::nfa): Thompson's construction | [`Nfa`] |
//! | [`Nfa`] | [`determinize`](Nfa::determinize): the subset construction | [`Dfa`] |
//! | [`Rules`] | [`positions`](Rules::positions): nullable, firstpos, lastpos, followpos | [`Positions`] |
//! | [`Positions`] | [`determinize`](Positions::determinize): the direct construction | [`Dfa`] |
//! | [`Dfa`] | [`minimize`](Dfa::minimize): Hopcroft's algorithm | [`Dfa`] |
//! | [`Nfa`], [`Dfa`] | [`picture`](Dfa::picture), for Graphviz or Mermaid | [`Picture`] |
//!
//! Patterns have the syntax of the `regex` crate, and automata read classes of characters, so
//! `\p{L}` is one edge. A text is a string or bytes, and all offsets count bytes. Nothing
//! matches from an offset inside a character, or past the end.
//!
//! | feature | default | gives |
//! |---|---|---|
//! | `api` | on | all that is documented here; the derive builds without it |
//! | `unicode` | on | `\p{..}` in patterns |

#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "api")]
mod api;
mod automata;
mod check;
mod compile;
mod draw;
mod grammar;
#[cfg(feature = "api")]
mod interpret;
mod syntax;
mod tables;
mod util;

#[cfg(feature = "api")]
pub use api::*;

/// What the derive and the command are built on. It changes in any release.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "api")]
    pub use crate::api::stages::{Stage, draw_from_dfa, draw_from_nfa};
    pub use crate::automata::alphabet::{Alphabet, Label, members};
    pub use crate::automata::captures::{Finder, Group, Groups};
    pub use crate::automata::dfa::follow;
    pub use crate::automata::dfa::{Dfa, Edge, State, StateId};
    pub use crate::automata::{minimize, subset, thompson};
    pub use crate::check::audit::{Audit, Draft};
    pub use crate::check::example::{Example, Examples};
    pub use crate::check::report::RuleError;
    pub use crate::check::report::name;
    pub use crate::check::ties::{Containment, Judge, Verdict};
    pub use crate::compile::contexts::Contexts;
    pub use crate::compile::keywords::{Keyword, KeywordCase};
    pub use crate::compile::mode::Mode;
    pub use crate::compile::outcome::Outcome;
    pub use crate::compile::outcome::Outcomes;
    pub use crate::compile::{Compiled, compile, compile_and_inspect};
    pub use crate::compile::{alphabet, with_unclosed_rules};
    pub use crate::draw::export::export;
    pub use crate::grammar::*;
    #[cfg(feature = "api")]
    pub use crate::interpret::{Interpreter, Run, Step};
    pub use crate::syntax::delimiters::{DelimiterFault, cases, nested};
    pub use crate::syntax::hir::{Hir, Look, Pattern, Side};
    pub use crate::syntax::length;
    pub use crate::syntax::parse_rule::{Part, Written};
    pub use crate::tables::{Built, Heap, action_names, build, tagged};
    pub use crate::util::charset::CharSet;
    pub use crate::util::unicode::Unicode;
    pub use lexgen_engine::cursor::Probe;
    pub use lexgen_engine::format::{self, Then};

    pub mod pattern {
        pub use crate::syntax::pattern::*;
    }

    pub mod slicing {
        pub use crate::syntax::slicing::{Split, Step, bytes_in};
    }

    pub mod sort {
        pub use crate::util::sort::{by_key, distinct};
    }

    pub mod suggest {
        pub use crate::util::suggest::nearest;
    }
}
