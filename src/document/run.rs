//! Lexing for a document, which must know how far each item has read.
//!
//! The rules see only a *view* of the text, as a partial input, which widens whenever it leaves an
//! item undecided. So no item depends on text behind the view that decided it.

use core::cell::Cell;
use std::vec::Vec;

use lexgen_engine::format::END;
use lexgen_engine::state::Stateful;

use super::chunk::{Chunk, Entry, States};
use crate::lexer::checkpoint::Carry;
use crate::lexer::lex::{Derived, act, advance, keep_apart};
use crate::lexer::place::Place;
use crate::lexer::{Lex, Lexer};
use crate::stream::Streams;
use crate::text::source::{Input, Source};

/// The most items in a new chunk.
pub const CHUNK_LEN: usize = 256;
/// How far the view of a new chunk goes. An edit tries the items of its chunk before it, so
/// shorter chunks make edits faster, and longer ones make building faster.
const VIEW: usize = 1536;
/// A chunk ends this near to the end of its view, so that edits in the next one seldom reach it.
const MARGIN: usize = 96;

/// All that lexing needs to go on from between two items. Its offsets count from there.
pub struct Snapshot<S: Stateful, X> {
    carry: Carry<S>,
    extras: X,
}

impl<S: Stateful, X: Clone> Clone for Snapshot<S, X> {
    fn clone(&self) -> Self {
        Self {
            carry: self.carry.clone(),
            extras: self.extras.clone(),
        }
    }
}

impl<S: Stateful, X: PartialEq> PartialEq for Snapshot<S, X> {
    fn eq(&self, other: &Self) -> bool {
        self.is(&other.carry, &other.extras)
    }
}

impl<S: Stateful, X: PartialEq> Snapshot<S, X> {
    #[inline(always)]
    pub fn new(place: &Place<S>, extras: X) -> Self {
        let carry = relative_carry(place);
        Self { carry, extras }
    }

    #[inline(always)]
    fn is(&self, carry: &Carry<S>, extras: &X) -> bool {
        self.carry == *carry && self.extras == *extras
    }

    pub fn is_at(&self, place: &Place<S>, extras: &X) -> bool {
        self.is(&relative_carry(place), extras)
    }

    /// Puts `place` at `at`. Returns the last offset that it may go on from, behind an indent.
    #[inline(always)]
    fn restore(&self, place: &mut Place<S>, scanner: &S, at: usize) -> usize {
        let (mut carry, last) = (self.carry.clone(), Cell::new(at));
        carry.state.map_offsets(|offset| {
            last.set(last.get().max(offset.wrapping_add(at)));
            offset.wrapping_add(at)
        });
        carry.restore(place, scanner, at..at);
        last.get()
    }
}

#[inline(always)]
fn relative_carry<S: Stateful>(place: &Place<S>) -> Carry<S> {
    let mut carry = Carry::of(place);
    carry
        .state
        .map_offsets(|offset| offset.wrapping_sub(place.cursor.end));
    carry
}

pub type SnapshotOf<T> = Snapshot<<T as Derived>::__Scanner, <T as Lex<'static>>::Extras>;

/// An item that borrows for `'s`, which a document's do not: they are `T`'s own.
type Lent<'s, T> = Result<<T as Streams<'s>>::Token, <T as Lex<'static>>::Error>;

/// Lexes from `start`, at `at`, to the end or to the first item behind which it `is_done`.
pub fn lex<'s, T: Streams<'s> + Lex<'static, Extras: Clone + PartialEq>>(
    text: &'s T::Source,
    start: &SnapshotOf<T>,
    at: usize,
    mut is_done: impl FnMut(&mut Place<T::__Scanner>, &T::Extras) -> bool,
) -> Vec<Chunk<Lent<'s, T>, SnapshotOf<T>>> {
    let widened = |to: usize| text.find_boundary(to.min(text.len()));
    let mut lexer = Lexer::<T::Token>::with_extras(text, start.extras.clone());
    let mut view = widened(start.restore(&mut lexer.place, T::__SCANNER, at) + 2 * MARGIN);
    let (mut chunks, mut entries, mut has_more) = (Vec::new(), Vec::new(), true);
    while has_more {
        let (base, first) = (
            lexer.place.cursor.end,
            Snapshot::new(&lexer.place, lexer.extras.clone()),
        );
        // A long token leaves a wide view, on which only the known failures can depend.
        if view - base > 2 * VIEW && !lexer.place.cursor.failures.any() {
            view = widened(first.restore(&mut lexer.place, T::__SCANNER, base) + VIEW);
        } else if !chunks.is_empty() {
            view = view.max(widened(base + VIEW));
        }
        let mut states = States::new(first);
        while has_more
            && entries.len() < CHUNK_LEN
            && (lexer.place.cursor.end + MARGIN < view || entries.len() < CHUNK_LEN / 3)
        {
            let Some(item) = next_item(&mut lexer, text, &mut view) else {
                has_more = false;
                break;
            };
            let Lexer { place, extras, .. } = &mut lexer;
            let [start, end] =
                [place.cursor.start, place.cursor.end].map(|it| it.wrapping_sub(base) as u32);
            entries.push(Entry { item, start, end });
            note_state(&mut states, entries.len(), place, extras);
            has_more = !is_done(place, extras);
        }
        let reach = (view - base) as u32;
        chunks.push(Chunk {
            entries: entries.split_off(0),
            states,
            reach,
        });
    }
    chunks
}

#[inline(always)]
fn next_item<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    text: &'s T::Source,
    view: &mut usize,
) -> Option<Result<T, T::Error>> {
    loop {
        lexer.place.cursor.partial = *view < text.len();
        let seen = &text.as_input_bytes()[..*view];
        let action = advance::<T>(&mut lexer.place, seen, || &lexer.extras);
        if !T::__Scanner::HAS_STATE
            && let Some(token) = T::__plain(action)
        {
            keep_apart();
            return Some(Ok(token));
        }
        if action != END {
            lexer.place.cursor.partial = false;
            let item = act(lexer, action);
            assert!(
                core::ptr::eq(lexer.source, text),
                "a callback has replaced the lexer of a document"
            );
            *view = lexer.place.cursor.end.max(*view);
            if item.is_some() {
                return item;
            }
        } else if *view == text.len() {
            return None;
        } else {
            // The undecided lexeme starts over, which is linear as long as its text doubles.
            let wider = view.saturating_add((VIEW / 2).max(*view - lexer.place.cursor.end));
            *view = text.find_boundary(wider.min(text.len()));
        }
    }
}

#[inline(always)]
fn note_state<S: Stateful, X: Clone + PartialEq>(
    states: &mut States<Snapshot<S, X>>,
    point: usize,
    place: &Place<S>,
    extras: &X,
) {
    /// A larger state, such as a layout's, takes longer to compare than an item takes to lex.
    const SMALL: usize = 128;
    if size_of::<Carry<S>>() > SMALL && !states.has_room(point) {
        return states.forget(point);
    }
    let carry = relative_carry(place);
    let copy = || Snapshot {
        carry: carry.clone(),
        extras: extras.clone(),
    };
    states.note(point, |it| it.is(&carry, extras), copy);
}

/// How many items of `chunk`, which starts at `base`, surely depend on nothing but `seen`.
///
/// It runs no callback, so it stops at the first item that is not just the next lexeme. `place`
/// is room to work in, and remembers what has failed in `seen`.
pub fn count_unaffected<T: Lex<'static, Extras: PartialEq>>(
    chunk: &Chunk<Result<T, T::Error>, SnapshotOf<T>>,
    base: u32,
    seen: &[u8],
    place: &mut Place<T::__Scanner>,
) -> usize {
    let mut last = None;
    let is_unaffected = |(point, entry): &(usize, &Entry<_>)| {
        let [start, end] = [entry.start, entry.end].map(|it| base.wrapping_add(it) as usize);
        // A callback may read one character behind its token.
        let Some(state) = chunk.states.at(*point).filter(|_| end < seen.len()) else {
            return false;
        };
        if T::__Scanner::HAS_STATE || last.replace(&raw const *state) != Some(&raw const *state) {
            let at = base.wrapping_add(chunk.offset_of(*point)) as usize;
            if state.restore(place, T::__SCANNER, at) > seen.len() {
                return false;
            }
        }
        advance::<T>(place, seen, || &state.extras) != END
            && (place.cursor.start, place.cursor.end) == (start, end)
    };
    chunk
        .entries
        .iter()
        .enumerate()
        .take_while(is_unaffected)
        .count()
}
