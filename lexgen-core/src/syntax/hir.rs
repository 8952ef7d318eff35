//! The normalised form of a pattern: no groups, flags, escapes or subpatterns.

use crate::util::charset::CharSet;

/// A parsed pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    /// All of the pattern but its trailing context.
    pub lexeme: Hir,
    /// The `r2` of `r1(?=r2)`.
    pub context: Option<Hir>,
    /// With an `until`: whether the rule matches instead where no terminator follows, up to the
    /// end of the input.
    pub unclosed: bool,
}

impl From<Hir> for Pattern {
    fn from(lexeme: Hir) -> Self {
        Self {
            lexeme,
            context: None,
            unclosed: false,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Hir {
    Empty,
    /// One character of the set, which holds no surrogate. A byte lexer matches its UTF-8.
    Char(CharSet),
    /// One byte of the set. Only in a byte lexer, and only if the set is not all ASCII.
    Byte(CharSet),
    Concat(Vec<Hir>),
    /// In order of preference, which matters only in a pattern with a lazy loop.
    Alternate(Vec<Hir>),
    Repeat {
        body: Box<Hir>,
        min: u32,
        max: Option<u32>,
        lazy: bool,
    },
    Look(Look),
}

/// An assertion. Its sets hold characters in a `&str` lexer and bytes in a byte lexer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Look {
    /// Holds if the units on both sides fit one of the pairs (before, after).
    /// This spells `^`, `$`, `\A`, `\z`, every word boundary, and lookbehind.
    Between(Vec<(Side, Side)>),
    /// `(?!r)`, for an `r` of bounded length. `(?=r)` is `(?!(?!r))`.
    NotAhead(Box<Hir>),
}

/// What may stand on one side of a position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Side {
    pub units: CharSet,
    /// Whether the start or end of the input fits too.
    pub edge: bool,
}
