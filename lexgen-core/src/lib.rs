//! The automata behind lexgen.

mod charset;
mod hir;
mod rule;

/// What `lexgen-derive` is built on. It changes in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::charset::CharSet;
    pub use crate::hir::{Hir, Look, Pattern};
    pub use crate::rule::{Grammar, Nested, Rule, Ties};
}
