//! Tokens in the shape that LALRPOP takes, and errors that can be shown.

use core::error::Error;
use core::fmt::{self, Debug, Display};
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut};

use lexgen_engine::diagnose::Snippet;

use crate::lexer::{Lex, Lexer, Span};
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
            excerpt: Snippet::of(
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
    excerpt: Snippet,
}

impl<E> Display for LexError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "unexpected {:?} at {}", self.excerpt, self.location)
    }
}

impl<E: Debug> Error for LexError<E> {}

impl<E: Error + 'static> LexError<E> {
    /// An error that displays [`error`](Self::error) with the location, as in
    /// `the number is too large at line 2, column 3`, and has it as its `source()`.
    pub fn with_cause(self) -> WithCause<E> {
        WithCause(self)
    }
}

/// What [`LexError::with_cause`] returns. It dereferences to that error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WithCause<E>(LexError<E>);

impl<E> Deref for WithCause<E> {
    type Target = LexError<E>;

    fn deref(&self) -> &LexError<E> {
        &self.0
    }
}

impl<E: Display> Display for WithCause<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {}", self.error, self.location)
    }
}

impl<E: Error + 'static> Error for WithCause<E> {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(&self.error)
    }
}
