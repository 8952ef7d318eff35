//! The states known to fail, which keep the longest match linear.
//!
//! A long attempt that fails leaves a trail of (state, offset) pairs from which nothing is
//! accepted, and a later attempt may stop on meeting one (Reps, "Maximal-munch" tokenization in
//! linear time, 1998). The automaton is deterministic, so one pair stands for its whole trail:
//! we keep the set of failed states at one offset and step it along beside each attempt. No pair
//! is walked twice, and nothing is allocated.

use crate::format::{Automaton, Room, Storage, Tables};

/// A shorter failure costs a bounded amount to repeat, and is not worth leaving the fast tiers for.
pub const WORTH_RECORDING: usize = 32;

/// One more than the offset at which the kept states fail; 0 if none is kept.
type Mark = [u8; size_of::<usize>()];

/// A `Mark`, and then a bit for each rescanning state; or nothing, if the rules have none.
/// As bytes, they fill the gaps among a cursor's other fields.
#[derive(Clone)]
pub struct Failures<R>(R);

/// What a [`Memo`] works in. The caller holds it: the optimiser would go over a closure three times.
pub type Scratch<R> = (Mark, [R; 2]);

/// The room that [`Failures`] takes.
#[inline]
pub fn failure_bytes(tables: &Tables<impl Storage>) -> usize {
    match tables.rescanning_states {
        0 => 0,
        states => size_of::<Mark>() + states.div_ceil(8),
    }
}

impl<R: Room<u8>> Failures<R> {
    #[inline]
    pub fn new(tables: &Tables<impl Storage>) -> Self {
        Self(R::zeroed(failure_bytes(tables)))
    }

    /// Moves them out, for a caller that puts them back. A clone might allocate.
    #[inline(always)]
    pub fn take(&mut self) -> Self {
        Self(core::mem::replace(&mut self.0, R::zeroed(0)))
    }

    /// Whether an attempt could meet a trail.
    #[inline(always)]
    pub fn any(&self) -> bool {
        size_of::<R>() > 0
            && matches!(self.0.as_ref().first_chunk(), Some(&mark) if usize::from_ne_bytes(mark) != 0)
    }

    /// An attempt may pause between two calls: that is at the text's end, which no trail passes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn memo<'a>(&'a mut self, scratch: &'a mut Option<Scratch<R>>) -> Memo<'a> {
        let room = self.0.as_mut();
        let (no_mark, [beside, scratch]) = scratch.insert((
            Mark::default(),
            [R::zeroed(room.len()), R::zeroed(room.len())],
        ));
        let (mark, kept) = room.split_first_chunk_mut().unwrap_or((no_mark, &mut []));
        Memo {
            mark,
            beside: &mut beside.as_mut()[..kept.len()],
            scratch: &mut scratch.as_mut()[..kept.len()],
            kept,
        }
    }

    /// Follows the text as its first `count` bytes are dropped.
    pub fn drop_front(&mut self, tables: &Tables<impl Storage>, text: &[u8], count: usize) {
        let scratch = &mut None;
        let mut memo = self.memo(scratch);
        memo.move_kept(tables, text, count);
        memo.set_offset(memo.offset().map(|at| at - count));
    }
}

/// [`Failures`] of any size, with room to work in.
pub struct Memo<'a> {
    mark: &'a mut Mark,
    /// The states that fail at the mark.
    kept: &'a mut [u8],
    /// The states that fail where the current attempt stands, once it has reached the mark.
    beside: &'a mut [u8],
    scratch: &'a mut [u8],
}

impl Memo<'_> {
    /// Readies the memo for an attempt from `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn begin(&mut self, tables: &Tables<impl Storage>, text: &[u8], start: usize) {
        self.move_kept(tables, text, start);
        self.beside.copy_from_slice(self.kept);
    }

    #[inline]
    pub fn has_reached(&self, at: usize) -> bool {
        self.offset().is_none_or(|offset| at >= offset)
    }

    #[inline]
    pub fn has_failed(&self, state: usize) -> bool {
        self.beside[(state - 1) / 8] >> ((state - 1) % 8) & 1 != 0
    }

    /// Steps over the unit at `at`, as the current attempt does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn follow(&mut self, automaton: &Automaton<impl Storage>, at: usize, class: usize) {
        if self.offset().is_some_and(|offset| at >= offset) {
            step_set(automaton, self.beside, self.scratch, class);
        }
    }

    /// Notes that an attempt went from `state` at `from` on to `to`, and accepted nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn record(
        &mut self,
        tables: &Tables<impl Storage>,
        text: &[u8],
        state: usize,
        from: usize,
        to: usize,
    ) {
        if to - from >= WORTH_RECORDING {
            self.move_kept(tables, text, from);
            self.set_offset(Some(from));
            insert(self.kept, state);
        }
    }

    #[inline(always)]
    fn offset(&self) -> Option<usize> {
        usize::from_ne_bytes(*self.mark).checked_sub(1)
    }

    #[inline(always)]
    fn set_offset(&mut self, at: Option<usize>) {
        *self.mark = at.map_or(0, |at| at + 1).to_ne_bytes();
    }

    /// Stops where the last trail ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn move_kept(&mut self, tables: &Tables<impl Storage>, text: &[u8], to: usize) {
        while let Some(at) = self.offset().filter(|&at| at < to) {
            let (class, width) = tables.alphabet.unit(text, at);
            let goes_on = step_set(&tables.automaton, self.kept, self.scratch, class);
            self.set_offset(goes_on.then_some(at + width));
        }
    }
}

#[inline(always)]
fn insert(set: &mut [u8], state: usize) {
    set[(state - 1) / 8] |= 1 << ((state - 1) % 8);
}

/// Returns whether any state is left. A trail never accepts, so it stays among the rescanning
/// states, for which the set has room.
#[cfg_attr(not(debug_assertions), inline(always))]
fn step_set(
    automaton: &Automaton<impl Storage>,
    set: &mut [u8],
    scratch: &mut [u8],
    class: usize,
) -> bool {
    scratch.fill(0);
    let mut any = false;
    for (index, &bits) in set.iter().enumerate() {
        let mut rest = bits;
        while rest != 0 {
            let next = automaton.step(index * 8 + rest.trailing_zeros() as usize + 1, class);
            if next != 0 {
                insert(scratch, next);
                any = true;
            }
            rest &= rest - 1;
            crate::steps::count(1);
        }
    }
    set.copy_from_slice(scratch);
    any
}
