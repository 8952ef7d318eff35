//! The text that a lexer reads, and places in it. Nothing here knows of tokens.

#[cfg(feature = "std")]
pub mod buffer;
pub mod location;
pub mod source;
