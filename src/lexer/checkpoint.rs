//! Going back, and starting in the middle.

use core::fmt::{self, Debug};
use core::ops::{Index, Range};

use lexgen_engine::cursor::Scanner;
use lexgen_engine::format::Change;
use lexgen_engine::modes::Modes;
use lexgen_engine::state::{State, Stateful};

use super::lex::{Derived, act};
use super::modes::Mode;
use super::place::Place;
use super::{Lex, Lexer, Span};
use crate::text::location::Locator;
use crate::text::source::{Input, Source};

/// What one item hands to the next beside its end and the extras. A plain lexer's is two bytes.
pub struct Carry<S: Stateful> {
    pub modes: S::Modes,
    pub state: State<S>,
    origin: u8,
    eof_yielded: bool,
}

impl<S: Stateful> Carry<S> {
    #[inline]
    pub fn of(place: &Place<S>) -> Self {
        Self {
            modes: place.cursor.modes.clone(),
            state: place.state.clone(),
            origin: place.cursor.origin() as u8,
            eof_yielded: place.cursor.eof_yielded,
        }
    }

    /// Puts `place` at the item `span`, which left this. Known failures still hold in its text.
    #[inline(always)]
    pub fn restore(self, place: &mut Place<S>, scanner: &S, span: Span) {
        let mut cursor = place.cursor.morph(scanner);
        core::mem::swap(&mut cursor.failures, &mut place.cursor.failures);
        (cursor.start, cursor.end) = (span.start, span.end);
        (cursor.modes, cursor.eof_yielded) = (self.modes, self.eof_yielded);
        cursor.set_origin(self.origin.into());
        (place.cursor, place.state) = (cursor, self.state);
    }
}

impl<S: Stateful> Clone for Carry<S> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            modes: self.modes.clone(),
            state: self.state.clone(),
            ..*self
        }
    }
}

impl<S: Stateful> PartialEq for Carry<S> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        (self.origin, self.eof_yielded) == (other.origin, other.eof_yielded)
            && self.modes == other.modes
            && (!S::HAS_STATE || self.state == other.state)
    }
}

/// A place to come back to: the current token, the modes, the layout and the last token.
///
/// [`Lexer::checkpoint`] makes it. It holds neither the source nor the extras.
pub struct Checkpoint<T: Derived> {
    /// In the whole input.
    pub(crate) span: Span,
    pub(crate) carry: Carry<T::__Scanner>,
    pub(crate) locator: Locator,
}

impl<T: Derived> Clone for Checkpoint<T> {
    fn clone(&self) -> Self {
        Self {
            span: self.span.clone(),
            carry: self.carry.clone(),
            locator: self.locator.clone(),
        }
    }
}

impl<T: Derived> Debug for Checkpoint<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint")
            .field("span", &self.span)
            .finish_non_exhaustive()
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer over `source[range]` alone, whose spans and locations are those in all of `source`.
    ///
    /// Its [`source`](Self::source) ends with the range. If a rule looks behind, as `^` and `\b`
    /// do, it also starts with the range.
    ///
    /// # Panics
    /// If `range` is out of bounds or cuts a character.
    #[track_caller]
    pub fn in_range(source: &'s T::Source, range: Span) -> Self
    where
        T::Source: Index<Range<usize>, Output = T::Source>,
        T::Extras: Default,
    {
        Self::in_range_with_extras(source, range, T::Extras::default())
    }

    /// [`in_range`](Self::in_range), with callbacks that start from `extras`.
    #[track_caller]
    pub fn in_range_with_extras(source: &'s T::Source, range: Span, extras: T::Extras) -> Self
    where
        T::Source: Index<Range<usize>, Output = T::Source>,
    {
        assert!(
            source.slice(range.clone()).is_some(),
            "cannot lex {range:?}: that is out of bounds or cuts a character"
        );
        let (tables, text) = (T::__SCANNER.tables(), source.as_input_bytes());
        let has_mark = tables.skips_bom && text[..range.start].starts_with("\u{FEFF}".as_bytes());
        let origin = if has_mark { '\u{FEFF}'.len_utf8() } else { 0 };
        // Text that no rule can see may stay, and its lines are then counted only when asked for.
        let hidden = if tables.automaton.looks_behind {
            range.start
        } else {
            0
        };
        let mut lexer = Self::with_extras(&source[hidden..range.end], extras);
        let (place, start) = (&mut lexer.place, range.start - hidden);
        place.locator.drop_front(text, origin, hidden);
        place.cursor.set_origin(origin.saturating_sub(hidden));
        (place.cursor.start, place.cursor.end, place.offset) = (start, start, hidden);
        place.state = State::new(T::__SCANNER, start);
        lexer
    }

    /// Saves all but the extras, for [`rewind`](Self::rewind).
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<T> {
        Checkpoint {
            span: self.span(),
            carry: Carry::of(&self.place),
            locator: self.place.locator.clone(),
        }
    }

    /// Goes back, or forward, to `checkpoint`. What callbacks did to the extras stays.
    ///
    /// # Panics
    /// If the checkpoint is of another source and does not fit this one.
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: &Checkpoint<T>) {
        let Checkpoint {
            span,
            carry,
            locator,
        } = checkpoint;
        let place = &mut self.place;
        let span = span.start.wrapping_sub(place.offset)..span.end.wrapping_sub(place.offset);
        assert!(
            self.source.slice(span.clone()).is_some(),
            "cannot rewind to {:?}: the checkpoint is of another source",
            checkpoint.span
        );
        carry.clone().restore(place, T::__SCANNER, span);
        let (text, cursor) = (self.source.as_input_bytes(), &place.cursor);
        place
            .locator
            .go_back(locator, text, cursor.origin(), cursor.start);
    }
}

/// On an enum with `#[lexer(modes(..))]`.
impl<'s, T: Lex<'s, __Mode = M>, M: Mode> Lexer<'s, T> {
    /// Lexes again from the current token's start, and returns that one item, taken in `mode`.
    ///
    /// The modes are then as they were before this call, whatever the item's rule does to them.
    /// An indent, a dedent or an error of the layout is the same in any mode.
    pub fn relex(&mut self, mode: M) -> Option<Result<T, T::Error>> {
        if let Some(action) = self.place.state.added_by_layout() {
            return act(self, action);
        }
        let Place { cursor, state, .. } = &mut self.place;
        state.take_back();
        (cursor.end, cursor.eof_yielded) = (cursor.start, false);
        let mut modes = cursor.modes.clone();
        // A push leaves the rules of `mode` something to pop.
        if !cursor.modes.change(Change::Push(mode.index())) {
            cursor.modes.take_fault();
            cursor.modes.change(Change::Switch(mode.index()));
        }
        let item = self.next();

        // The first tier's masks and a diagnosis go by the mode of the last scan.
        let current = modes.current();
        modes.change(Change::Switch(self.place.cursor.modes.scanned_in()));
        modes.begin_scan();
        modes.change(Change::Switch(current));
        self.place.cursor.modes = modes;
        item
    }
}
