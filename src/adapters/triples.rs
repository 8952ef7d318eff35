//! Tokens in the shape that LALRPOP takes, and errors that can be shown.

use core::fmt::{self, Debug, Display, Write};
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut};

use crate::lexer::Lex;
use crate::lexer::{Lexer, Span};
use crate::text::location::Location;
use crate::text::source::Input;

/// What [`Lexer::triples`] returns. It dereferences to the lexer.
pub struct Triples<'s, T: Lex<'s>>(Lexer<'s, T>);

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Yields `(start, token, end)` and errors with their location, as LALRPOP takes them.
    #[inline]
    pub fn triples(self) -> Triples<'s, T> {
        Triples(self)
    }
}

impl<'s, T: Lex<'s>> Triples<'s, T> {
    #[cold]
    fn describe(&self, error: T::Error) -> LexError<T::Error> {
        let lexer = &self.0;
        LexError {
            error,
            span: lexer.span(),
            location: lexer.location(),
            excerpt: Excerpt::new(
                &lexer.source.as_input_bytes()[lexer.place.cursor.start..lexer.place.cursor.end],
            ),
        }
    }
}

impl<'s, T: Lex<'s>> Iterator for Triples<'s, T> {
    type Item = Result<(usize, T, usize), LexError<T::Error>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.0.next()?;
        let Span { start, end } = self.0.span();
        Some(match item {
            Ok(token) => Ok((start, token, end)),
            Err(error) => Err(self.describe(error)),
        })
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Triples<'s, T> {}

impl<'s, T: Lex<'s>> Deref for Triples<'s, T> {
    type Target = Lexer<'s, T>;

    fn deref(&self) -> &Lexer<'s, T> {
        &self.0
    }
}

impl<'s, T: Lex<'s>> DerefMut for Triples<'s, T> {
    fn deref_mut(&mut self) -> &mut Lexer<'s, T> {
        &mut self.0
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Triples<'s, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lex<'s, Source: Debug, Extras: Debug>> Debug for Triples<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Triples").field(&self.0).finish()
    }
}

/// An error item with its place. It reads like `unexpected "?" at line 2, column 3`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LexError<E = ()> {
    /// The lexer's own error value.
    pub error: E,
    /// The bytes that it covers.
    pub span: Span,
    /// Where they start.
    pub location: Location,
    excerpt: Excerpt,
}

impl<E> Display for LexError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "unexpected {:?} at {}", self.excerpt, self.location)
    }
}

impl<E: Debug> core::error::Error for LexError<E> {}

/// The start of a lexeme, held in place so that an error neither borrows nor allocates.
#[derive(Clone, PartialEq, Eq)]
struct Excerpt {
    bytes: [u8; Self::ROOM],
    len: u8,
    shortened: bool,
}

impl Excerpt {
    const ROOM: usize = 30;

    fn new(lexeme: &[u8]) -> Self {
        let mut len = lexeme.len().min(Self::ROOM);
        let inside_char = |at: usize| lexeme.get(at).is_some_and(|&byte| byte & 0xC0 == 0x80);
        while len > Self::ROOM - 3 && inside_char(len) {
            len -= 1;
        }
        let mut bytes = [0; Self::ROOM];
        bytes[..len].copy_from_slice(&lexeme[..len]);
        Self {
            bytes,
            len: len as u8,
            shortened: len < lexeme.len(),
        }
    }
}

impl Debug for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for chunk in self.bytes[..usize::from(self.len)].utf8_chunks() {
            for character in chunk.valid().chars() {
                match character {
                    '\'' => f.write_char(character)?,
                    _ => write!(f, "{}", character.escape_debug())?,
                }
            }
            write!(f, "{}", chunk.invalid().escape_ascii())?;
        }
        f.write_str(if self.shortened { "\"..." } else { "\"" })
    }
}
