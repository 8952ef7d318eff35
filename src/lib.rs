//! A lexer generator: derive a fast, linear-time lexer from a token enum.
//!
//! ```
//! use lexgen::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"[ \t\n]+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex("[a-z]+")]
//!     Ident(&'s str),
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Int(u64),
//! }
//!
//! let tokens: Vec<_> = Token::lexer("let x 42").spanned().collect();
//! assert_eq!(
//!     tokens,
//!     [(Ok(Token::Let), 0..3), (Ok(Token::Ident("x")), 4..5), (Ok(Token::Int(42)), 6..8)]
//! );
//! ```
//!
//! The [derive](derive@Lexer) lists the attributes, and the [struct](struct@Lexer) is the
//! iterator that it gives you. The [`manual`] has a page for each topic.
//!
//! | feature | default | gives |
//! |---|---|---|
//! | `std` | on | `Stream`, `Buffered` and `Document`; without it, a lexer needs neither `std` nor `alloc` |
//! | `unicode` | on | `\p{..}` in patterns |
//! | `forbid_unsafe` | off | portable code in place of vector instructions, and no `unsafe` block |

#![no_std]
#![warn(missing_docs)]
#![deny(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(any(feature = "std", test))]
extern crate std;

mod adapters;
#[cfg(feature = "std")]
mod document;
mod lexer;
#[cfg(any(doc, doctest))]
pub mod manual;
#[cfg(feature = "std")]
mod stream;
mod text;

#[cfg(feature = "std")]
pub use crate::adapters::buffered::Buffered;
pub use crate::adapters::spanned::SpannedIter;
pub use crate::adapters::triples::{LexError, Triples, WithCause};
#[cfg(feature = "std")]
pub use crate::document::{Document, DocumentChange};
pub use crate::lexer::callback::{Filter, FilterResult, Skip, skip};
pub use crate::lexer::checkpoint::Checkpoint;
pub use crate::lexer::diagnosis::Diagnosis;
pub use crate::lexer::modes::Modal;
pub use crate::lexer::{Lex, Lexer, Span};
#[cfg(feature = "std")]
pub use crate::stream::{Stream, Streams};
pub use crate::text::location::Location;
pub use crate::text::source::{self, Source};
pub use lexgen_derive::{Lex, Lexer};
pub use lexgen_engine::diagnose::{Repair, Replacement};

/// What generated code calls. It changes in any release.
#[doc(hidden)]
pub mod __private {
    pub use lexgen_engine::format::{Change, EOF, ERROR, UNMATCHED};
    pub use lexgen_engine::prelude as scanner;
    #[cfg(feature = "__count_steps")]
    pub use lexgen_engine::steps::{set_bytewise, steps};

    pub use crate::lexer::callback::groups::{
        call_with, field, fill, find_groups, group, optional_group,
    };
    pub use crate::lexer::callback::results::{Returned, emit_slice};
    pub use crate::lexer::callback::{
        Outcome, call, call_shared, default_error, holds, into_error, kind_at,
    };
    pub use crate::lexer::lex::{Derived, Lend, next_item};
    pub use crate::lexer::modes::{Mode, change_mode, mode_index, take_mode_fault};
}
