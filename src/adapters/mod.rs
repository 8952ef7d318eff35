//! Wrappers that give a lexer the shape which a parser wants.

#[cfg(feature = "std")]
pub mod buffered;
pub mod spanned;
pub mod triples;
