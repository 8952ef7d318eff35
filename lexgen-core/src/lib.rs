//! The automata behind lexgen.

mod charset;
mod hir;
mod pattern;
mod rule;
mod suggest;

/// What `lexgen-derive` is built on. It changes in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::charset::CharSet;
    pub use crate::hir::{Hir, Look, Pattern, Side};
    pub use crate::rule::{Grammar, Nested, Rule, Ties};

    pub mod pattern {
        pub use crate::pattern::*;
    }

    pub mod suggest {
        pub use crate::suggest::nearest;
    }
}
