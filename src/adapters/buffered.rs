//! Lookahead for parsers.

use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use std::collections::VecDeque;

use crate::lexer::Lex;
use crate::lexer::{Lexer, Span};
use crate::text::location::{Location, Locator};
use crate::text::source::{Input, Source};

type Item<'s, T> = Result<T, <T as Lex<'s>>::Error>;

/// What [`Lexer::buffered`] returns: an iterator that can look ahead, while
/// [`span`](Self::span), [`slice`](Self::slice) and [`location`](Self::location) stay with the
/// token last taken.
///
/// Looking at a token lexes it: its callback runs and its change of mode acts at that time.
pub struct Buffered<'s, T: Lex<'s>> {
    lexer: Lexer<'s, T>,
    /// The first token ahead, kept apart so that one token of lookahead needs no allocation.
    first: Option<(Item<'s, T>, Span)>,
    further: VecDeque<(Item<'s, T>, Span)>,
    taken: Span,
    /// Not the lexer's, which callbacks may move past `taken`.
    locator: Locator,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Lets a parser look ahead.
    #[inline]
    pub fn buffered(self) -> Buffered<'s, T> {
        Buffered {
            first: None,
            further: VecDeque::new(),
            taken: self.place.cursor.start..self.place.cursor.end,
            locator: self.place.locator.clone(),
            lexer: self,
        }
    }
}

impl<'s, T: Lex<'s>> Buffered<'s, T> {
    /// The next item, without taking it.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        self.first_ahead().map(|(item, _)| item)
    }

    /// The item `n` places ahead; `peek_nth(0)` is [`peek`](Self::peek).
    pub fn peek_nth(&mut self, n: usize) -> Option<&Result<T, T::Error>> {
        if n == 0 {
            return self.peek();
        }
        self.first_ahead()?;
        while self.further.len() < n {
            let entry = self.lex()?;
            self.further.push_back(entry);
        }
        self.further.get(n - 1).map(|(item, _)| item)
    }

    /// The span of the next item, or the empty span at which the tokens end.
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        match self.first_ahead() {
            Some((_, span)) => span.clone(),
            None => self.lexer.span(),
        }
    }

    /// Takes the next item if `wanted` holds for it.
    #[inline]
    pub fn next_if(
        &mut self,
        wanted: impl FnOnce(&Result<T, T::Error>) -> bool,
    ) -> Option<Result<T, T::Error>> {
        if wanted(self.peek()?) {
            self.next()
        } else {
            None
        }
    }

    /// Takes the next item if it equals `wanted`, as in `next_if_eq(&Ok(Token::Comma))`.
    #[inline]
    pub fn next_if_eq(&mut self, wanted: &Result<T, T::Error>) -> Option<Result<T, T::Error>>
    where
        T: PartialEq,
    {
        self.next_if(|item| item == wanted)
    }

    /// The byte range of the token last taken.
    #[inline]
    pub fn span(&self) -> Span {
        self.taken.clone()
    }

    /// The text of the token last taken.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.lexer.source.input_part(self.span())
    }

    /// The line and column at which the token last taken starts.
    pub fn location(&self) -> Location {
        let Lexer { source, place, .. } = &self.lexer;
        self.locator.locate(
            source.as_input_bytes(),
            place.cursor.origin(),
            self.taken.start,
        )
    }

    /// The lexer, which stands at the last token looked at.
    pub fn lexer(&self) -> &Lexer<'s, T> {
        &self.lexer
    }

    /// The lexer, to change its extras or its mode. Tokens already looked at stay as they are.
    pub fn lexer_mut(&mut self) -> &mut Lexer<'s, T> {
        &mut self.lexer
    }

    #[inline]
    fn first_ahead(&mut self) -> Option<&(Item<'s, T>, Span)> {
        if self.first.is_none() {
            self.first = self.further.pop_front().or_else(|| self.lex());
        }
        self.first.as_ref()
    }

    fn lex(&mut self) -> Option<(Item<'s, T>, Span)> {
        let item = self.lexer.next()?;
        Some((item, self.lexer.span()))
    }
}

impl<'s, T: Lex<'s>> Iterator for Buffered<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.first_ahead();
        let (item, span) = self.first.take()?;
        self.taken = span;
        Some(item)
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Buffered<'s, T> {}

impl<'s, T: Lex<'s, Extras: Clone> + Clone> Clone for Buffered<'s, T> {
    fn clone(&self) -> Self {
        Self {
            lexer: self.lexer.clone(),
            first: self.first.clone(),
            further: self.further.clone(),
            taken: self.taken.clone(),
            locator: self.locator.clone(),
        }
    }
}

impl<'s, T: Lex<'s, Source: Debug, Extras: Debug>> Debug for Buffered<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Buffered")
            .field("lexer", &self.lexer)
            .field("span", &self.taken)
            .finish_non_exhaustive()
    }
}
