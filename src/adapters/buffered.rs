//! Lookahead for parsers.

use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use std::collections::VecDeque;

use lexgen_engine::modes::Modes;

use crate::lexer::checkpoint::{Carry, Checkpoint};
use crate::lexer::diagnosis::{Diagnosis, examine_at};
use crate::lexer::modes::{Modal, Mode, forward_modal};
use crate::lexer::{Lex, Lexer, Span};
use crate::text::location::{Location, Locator, Position};
use crate::text::source::{Input, Source};

/// An item that has been looked at.
struct Ahead<'s, T: Lex<'s>> {
    item: Result<T, T::Error>,
    span: Span,
    /// What the lexer must go back to if the item is dropped.
    before: Carry<T::__Scanner>,
}

impl<'s, T: Lex<'s> + Clone> Clone for Ahead<'s, T> {
    fn clone(&self) -> Self {
        Self {
            item: self.item.clone(),
            span: self.span.clone(),
            before: self.before.clone(),
        }
    }
}

/// What [`Lexer::buffered`] returns: an iterator that can look ahead, while
/// [`span`](Self::span), [`slice`](Self::slice) and [`location`](Self::location) stay with the
/// token last taken.
///
/// Looking at a token lexes it: its callback runs and its change of mode acts at that time.
/// The methods that move the lexer or change its mode drop what was looked at, and undo its changes
/// of mode. What callbacks did to the extras stays.
pub struct Buffered<'s, T: Lex<'s>> {
    lexer: Lexer<'s, T>,
    /// The first token ahead, kept apart so that one token of lookahead needs no allocation.
    first: Option<Ahead<'s, T>>,
    further: VecDeque<Ahead<'s, T>>,
    /// As [`Ahead::before`], once the lexer has gone on to the end.
    before_end: Option<Carry<T::__Scanner>>,
    /// Whether that end has been taken, and not just looked at.
    has_ended: bool,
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
            before_end: None,
            has_ended: false,
            taken: self.span(),
            locator: self.place.locator.clone(),
            lexer: self,
        }
    }
}

impl<'s, T: Lex<'s>> Buffered<'s, T> {
    /// The next item, without taking it.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        self.first_ahead().map(|ahead| &ahead.item)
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
        self.further.get(n - 1).map(|ahead| &ahead.item)
    }

    /// The span of the next item, or the empty span at which the tokens end.
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        match self.first_ahead() {
            Some(ahead) => ahead.span.clone(),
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
        self.lexer.source.input_part(self.taken_in_source())
    }

    /// The line and column at which the token last taken starts.
    pub fn location(&self) -> Location {
        self.position().location
    }

    /// The column of [`location`](Self::location) in UTF-16 units, from 1.
    pub fn utf16_column(&self) -> usize {
        self.position().utf16_column()
    }

    fn position(&self) -> Position {
        let (text, origin) = (
            self.lexer.source.as_input_bytes(),
            self.lexer.place.cursor.origin(),
        );
        self.locator
            .position(text, origin, self.taken_in_source().start)
    }

    /// Why the item last taken is an error, as [`Lexer::diagnose`] tells it.
    pub fn diagnose(&self) -> Option<Diagnosis> {
        let mut place = self.lexer.place.clone();
        if let Some(carry) = self.carry_behind() {
            carry
                .clone()
                .restore(&mut place, T::__SCANNER, self.taken_in_source());
        }
        examine_at(&self.lexer, &place)
    }

    /// Keeps the first `n` bytes of the token last taken, as to cut `>>` to `>`. The rest of it,
    /// and what was looked at, is lexed again.
    ///
    /// # Panics
    /// If `n` is 0, past the token's end or inside a character.
    #[track_caller]
    pub fn truncate(&mut self, n: usize) {
        self.drop_ahead().truncate(n);
        self.taken = self.lexer.span();
    }

    /// Saves the place behind the token last taken, for [`rewind`](Self::rewind).
    pub fn checkpoint(&self) -> Checkpoint<T> {
        let lexers = || Carry::of(&self.lexer.place);
        Checkpoint {
            span: self.span(),
            carry: self.carry_behind().cloned().unwrap_or_else(lexers),
            locator: self.locator.clone(),
        }
    }

    /// Goes back, or forward, to `checkpoint`, as [`Lexer::rewind`] does.
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: &Checkpoint<T>) {
        let has_counted = self
            .lexer
            .place
            .locator
            .is_past(self.taken_in_source().start);
        self.lexer.rewind(checkpoint);
        (self.first, self.before_end, self.taken) = (None, None, self.lexer.span());
        self.has_ended = false;
        self.further.clear();
        let (text, cursor) = (self.lexer.source.as_input_bytes(), &self.lexer.place.cursor);
        self.locator
            .go_back(&checkpoint.locator, text, cursor.origin(), cursor.start);
        // Later checkpoints start from this one, so it must not lag behind the callbacks' count.
        if has_counted {
            self.location();
        }
    }

    /// The lexer, which stands at the last token looked at.
    pub fn lexer(&self) -> &Lexer<'s, T> {
        &self.lexer
    }

    /// The lexer, to change its extras. Tokens already looked at stay as they are.
    pub fn lexer_mut(&mut self) -> &mut Lexer<'s, T> {
        &mut self.lexer
    }

    #[inline]
    fn first_ahead(&mut self) -> Option<&Ahead<'s, T>> {
        if self.first.is_none() {
            self.first = match self.further.is_empty() {
                true => self.lex(),
                false => self.further.pop_front(),
            };
        }
        self.first.as_ref()
    }

    #[inline]
    fn lex(&mut self) -> Option<Ahead<'s, T>> {
        let before = self.before_end.take();
        let before = before.unwrap_or_else(|| Carry::of(&self.lexer.place));
        let Some(item) = self.lexer.next() else {
            self.before_end = Some(before);
            return None;
        };
        self.has_ended = false;
        let span = self.lexer.span();
        Some(Ahead { item, span, before })
    }

    #[inline]
    fn taken_in_source(&self) -> Span {
        let offset = self.lexer.place.offset;
        self.taken.start.wrapping_sub(offset)..self.taken.end.wrapping_sub(offset)
    }

    /// What the token last taken left, if the lexer has gone on from there.
    fn carry_behind(&self) -> Option<&Carry<T::__Scanner>> {
        let ahead = self.first.as_ref().or(self.further.front());
        ahead.map(|it| &it.before).or(self.before_end.as_ref())
    }

    /// The lexer, back at the token last taken.
    fn drop_ahead(&mut self) -> &mut Lexer<'s, T> {
        if self.carry_behind().is_some() {
            self.rewind(&self.checkpoint());
        }
        &mut self.lexer
    }
}

/// On an enum with `#[lexer(modes(..))]`.
impl<'s, T: Lex<'s, __Mode = M>, M: Mode> Buffered<'s, T> {
    /// The mode behind the token last taken, whatever was looked at.
    ///
    /// Once `next` has returned `None`, the mode methods act at the end of the input.
    pub fn mode(&self) -> M {
        M::ALL[self.modes().current()]
    }

    /// How many pushes were open behind the token last taken.
    pub fn mode_depth(&self) -> usize {
        self.modes().depth()
    }

    /// Replaces the mode in which the text behind the token last taken is lexed.
    pub fn switch_mode(&mut self, mode: M) {
        self.behind_taken().switch_mode(mode);
    }

    /// Enters `mode` there. Past `max_depth` it changes no mode and returns `false`.
    pub fn push_mode(&mut self, mode: M) -> bool {
        self.behind_taken().push_mode(mode)
    }

    /// Returns there to the mode before the last push. With nothing to pop it returns `false`.
    pub fn pop_mode(&mut self) -> bool {
        self.behind_taken().pop_mode()
    }

    /// Takes the token last taken again, in `mode`, as [`Lexer::relex`] does.
    pub fn relex(&mut self, mode: M) -> Option<Result<T, T::Error>> {
        let item = self.drop_ahead().relex(mode);
        self.taken = self.lexer.span();
        item
    }

    fn modes(&self) -> &impl Modes {
        let lexers = &self.lexer.place.cursor.modes;
        let carry = self.carry_behind().filter(|_| !self.has_ended);
        carry.map_or(lexers, |it| &it.modes)
    }

    /// The lexer, behind all that was taken. Skips and `otherwise` change modes up to the end.
    fn behind_taken(&mut self) -> &mut Lexer<'s, T> {
        match self.has_ended {
            true => &mut self.lexer,
            false => self.drop_ahead(),
        }
    }
}

impl<'s, T: Lex<'s, __Mode = M>, M: Mode> Modal for Buffered<'s, T> {
    forward_modal!(M);
}

impl<'s, T: Lex<'s>> Iterator for Buffered<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.first_ahead();
        let Some(Ahead { item, span, .. }) = self.first.take() else {
            self.has_ended = true;
            return None;
        };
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
            before_end: self.before_end.clone(),
            has_ended: self.has_ended,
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
