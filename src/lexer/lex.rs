//! The traits that the derive implements.

use core::fmt::Debug;

use lexgen_engine::cursor::Scanner;
use lexgen_engine::format::{END, Static};
use lexgen_engine::table::Situation;

use super::Lexer;
use crate::text::source::{Input, Source};

/// A token type. `#[derive(Lexer)]` implements it; it is not for implementing by hand.
///
/// `'s` is the lifetime of the source.
pub trait Lex<'s>: Sized + Derived {
    /// `str`, or `[u8]` under `#[lexer(utf8 = false)]`.
    type Source: Source + Input + ?Sized + 's;

    /// The item for input that no rule matches: `()`, or what `#[lexer(error = ..)]` names.
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// The type of [`Lexer::extras`]: `()`, or what `#[lexer(extras = ..)]` names.
    type Extras;

    /// A lexer over `source`.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer over `source` whose callbacks start from `extras`.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }

    /// The next item of `lexer`, as [`Iterator::next`] gives it.
    #[inline(always)]
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>> {
        next_item(lexer)
    }

    /// The token of an action that only names a unit variant.
    #[doc(hidden)]
    #[inline(always)]
    fn __plain(_action: u16) -> Option<Self> {
        None
    }

    /// Does any other action. `None` skips the lexeme.
    #[doc(hidden)]
    fn __act(lexer: &mut Lexer<'s, Self>, action: u16) -> Option<Result<Self, Self::Error>>;
}

/// The body of [`Lex::lex`].
#[doc(hidden)]
#[inline(always)]
pub fn next_item<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Result<T, T::Error>> {
    loop {
        let text = lexer.source.as_input_bytes();
        let action = lexer
            .place
            .cursor
            .advance(T::__SCANNER, text, Situation::PLAIN);
        if let Some(token) = T::__plain(action) {
            return Some(Ok(token));
        }
        if action == END {
            return None;
        }
        if let Some(item) = T::__act(lexer, action) {
            return Some(item);
        }
    }
}

/// The part of [`Lex`](trait@Lex) that does not depend on the source's lifetime.
#[doc(hidden)]
pub trait Derived {
    /// The enum of modes, or `()`.
    type __Mode;
    type __Scanner: Scanner<Storage = Static> + 'static;
    const __SCANNER: &'static Self::__Scanner;
}

/// Names a token type with `'a` for its source's lifetime.
#[doc(hidden)]
pub trait Lend<'a> {
    type Token;
}
