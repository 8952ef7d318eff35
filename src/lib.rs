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
//! iterator that it gives you.

#![no_std]
#![warn(missing_docs)]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(feature = "std")]
mod buffered;
mod callback;
#[doc(hidden)]
mod cursor;
#[cfg(doctest)]
mod doctests;
#[doc(hidden)]
mod engine;
#[doc(hidden)]
mod fast;
#[doc(hidden)]
mod keywords;
mod lex;
mod lexer;
mod location;
mod modes;
pub mod source;
mod spanned;
mod steps;
#[cfg(feature = "std")]
mod stream;
#[doc(hidden)]
mod tables;
mod triples;

#[cfg(feature = "std")]
pub use crate::buffered::Buffered;
pub use crate::callback::{Filter, FilterResult, Skip, skip};
pub use crate::lex::Lex;
pub use crate::lexer::{Lexer, Span};
pub use crate::location::Location;
pub use crate::source::Source;
pub use crate::spanned::SpannedIter;
#[cfg(feature = "std")]
pub use crate::stream::{Stream, Streams};
pub use crate::triples::{LexError, Triples};
pub use lexgen_derive::Lexer;

/// What generated code calls. It changes in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::callback::{
        Outcome, Returned, call, call_shared, default_error, emit_slice, into_error,
    };
    pub use crate::cursor::{EOF, SKIP, UNMATCHED};
    pub use crate::engine::split::split;
    pub use crate::fast::*;
    pub use crate::keywords::{KeywordList, KeywordTable, Keywords};
    pub use crate::lex::{Lend, Scanner, next_item};
    pub use crate::modes::{Mode, ModeStack, NoModes, take_mode_fault};
    #[cfg(feature = "__count_steps")]
    pub use crate::steps::steps;
    pub use crate::tables::{Alphabet, Automaton, Finish, Packed, Recover, Split, Tables, Then};
}
