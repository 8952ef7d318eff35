//! From the text of a pattern to its normalised form.
//!
//! The `parser` builds a spanned `tree`, in which flags, escapes and classes are already sets.
//! `lower` checks what depends on an item's place or on the kind of lexer, and drops the spans.

mod cursor;
mod error;
mod flags;
mod groups;
mod literal;
mod look;
mod lower;
mod parser;
mod refusal;
mod sets;
mod subpatterns;
mod tree;

use std::borrow::Cow;

pub use error::PatternError;
pub use groups::GroupNames;
pub use literal::literal;
pub use lower::Role;
pub use subpatterns::Subpatterns;

use crate::syntax::hir::{Hir, Pattern};
use flags::Flags;
use lower::Lowering;
use parser::Parser;

type Result<T> = std::result::Result<T, PatternError>;

/// Byte offsets in the source of a pattern.
type Span = std::ops::Range<usize>;

/// The value of a string or byte-string literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Text<'a> {
    Str(&'a str),
    /// Starts with Unicode mode off.
    Bytes(&'a [u8]),
}

/// Which differences of case are ignored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Case {
    Sensitive,
    /// Unicode simple case folding.
    Unicode,
    /// A-Z alone.
    Ascii,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    /// Whether the lexer reads a `&str`, and not bytes.
    pub utf8: bool,
    pub case: Case,
}

/// Parses the pattern of a rule.
pub fn parse(text: Text, options: Options, subpatterns: &Subpatterns) -> Result<Pattern> {
    parse_as(
        Role::Whole,
        text,
        options,
        subpatterns,
        &mut GroupNames::default(),
    )
}

/// Parses an `until` by itself, so with no groups to repeat.
pub fn parse_terminator(text: Text, options: Options, subpatterns: &Subpatterns) -> Result<Hir> {
    let groups = &mut GroupNames::default();
    Ok(parse_as(Role::Terminator, text, options, subpatterns, groups)?.lexeme)
}

/// A terminator says which of its opener's `groups` it wants. Any other pattern names its own in
/// `groups`, and gets marks round those that are wanted.
pub fn parse_as(
    role: Role,
    text: Text,
    options: Options,
    subpatterns: &Subpatterns,
    groups: &mut GroupNames,
) -> Result<Pattern> {
    let source = text.source();
    let flags = Flags::new(text.is_unicode(), options.case);
    Parser::parse(&source, flags, subpatterns)
        .and_then(|tree| Lowering::run(&tree, options.utf8, role, groups))
        .map_err(|error| {
            if role == Role::Whole {
                error.or_token(&source)
            } else {
                error
            }
        })
        .map_err(|error| error.quoting(&source))
}

impl<'a> Text<'a> {
    pub fn bytes(self) -> &'a [u8] {
        match self {
            Self::Str(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    fn is_unicode(self) -> bool {
        matches!(self, Self::Str(_))
    }

    /// The text as a pattern, with each byte past ASCII spelt `\xNN`.
    fn source(self) -> Cow<'a, str> {
        let bytes = match self {
            Self::Str(text) => return Cow::Borrowed(text),
            Self::Bytes(bytes) => bytes,
        };
        let mut source = String::with_capacity(bytes.len());
        let mut escaped = false;
        for &byte in bytes {
            if byte.is_ascii() {
                source.push(byte.into());
            } else {
                let backslash = if escaped { "" } else { "\\" };
                source += &format!("{backslash}x{byte:02X}");
            }
            escaped = byte == b'\\' && !escaped;
        }
        Cow::Owned(source)
    }
}
