//! The states known to fail, which keep the longest match linear.
//!
//! A long attempt that fails leaves a trail of (state, offset) pairs from which nothing is
//! accepted, and a later attempt may stop on meeting one (Reps, "Maximal-munch" tokenization in
//! linear time, 1998). The automaton is deterministic, so one pair stands for its whole trail:
//! we keep the set of failed states at one offset and step it along beside each attempt. No pair
//! is walked twice, and nothing is allocated.

use crate::format::{Automaton, Room, Storage, Tables};

/// A shorter failure costs a bounded amount to repeat, and is not worth leaving the fast tiers for.
const WORTH_RECORDING: usize = 32;

#[derive(Clone)]
pub struct Failures<W> {
    reach: Reach,
    /// Three sets of states; none if the rules cannot rescan without bound.
    sets: W,
}

#[derive(Clone, Copy)]
struct Reach {
    /// The offset at which the kept states fail.
    at: usize,
    /// Where the last of their trails ends; 0 if none is kept.
    horizon: usize,
}

impl Reach {
    const NONE: Self = Self { at: 0, horizon: 0 };
}

impl<W: Room<u64>> Failures<W> {
    #[inline]
    pub fn new(tables: &Tables<impl Storage>) -> Self {
        Self {
            reach: Reach::NONE,
            sets: W::zeroed(tables.failure_words()),
        }
    }

    /// Whether an attempt from `start` could meet a trail.
    #[inline(always)]
    pub fn cover(&self, start: usize) -> bool {
        !self.sets.as_ref().is_empty() && start < self.reach.horizon
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn memo(&mut self) -> Memo<'_> {
        let words = self.sets.as_ref().len() / 3;
        let (kept, rest) = self.sets.as_mut().split_at_mut(words);
        let (beside, scratch) = rest.split_at_mut(words);
        Memo {
            reach: &mut self.reach,
            kept,
            beside,
            scratch,
        }
    }

    /// Follows the text as its first `count` bytes are dropped.
    pub fn drop_front(&mut self, tables: &Tables<impl Storage>, text: &[u8], count: usize) {
        self.memo().begin(tables, text, count);
        self.reach.at = self.reach.at.saturating_sub(count);
        self.reach.horizon = self.reach.horizon.saturating_sub(count);
    }
}

/// [`Failures`] of any size.
pub struct Memo<'a> {
    reach: &'a mut Reach,
    /// The states that fail at `reach.at`.
    kept: &'a mut [u64],
    /// The states that fail where the current attempt stands, once it has reached `reach.at`.
    beside: &'a mut [u64],
    scratch: &'a mut [u64],
}

impl Memo<'_> {
    /// Readies the memo for an attempt from `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn begin(&mut self, tables: &Tables<impl Storage>, text: &[u8], start: usize) {
        if self.reach.horizon == 0 {
            return;
        }
        if start < self.reach.horizon {
            self.move_kept(tables, text, start);
        } else {
            *self.reach = Reach::NONE;
            self.kept.fill(0);
        }
        self.beside.copy_from_slice(self.kept);
    }

    #[inline]
    pub fn has_reached(&self, at: usize) -> bool {
        at >= self.reach.at
    }

    #[inline]
    pub fn has_failed(&self, state: usize) -> bool {
        self.beside[state / 64] >> (state % 64) & 1 != 0
    }

    /// Steps over the unit at `at`, as the current attempt does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn follow(&mut self, automaton: &Automaton<impl Storage>, at: usize, class: usize) {
        if self.reach.horizon != 0 && self.has_reached(at) {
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
        if to - from < WORTH_RECORDING {
            return;
        }
        if self.reach.horizon == 0 {
            self.reach.at = from;
        }
        self.move_kept(tables, text, from);
        self.kept[state / 64] |= 1 << (state % 64);
        self.reach.horizon = self.reach.horizon.max(to);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn move_kept(&mut self, tables: &Tables<impl Storage>, text: &[u8], to: usize) {
        while self.reach.at < to {
            let (class, width) = tables.alphabet.unit(text, self.reach.at);
            step_set(&tables.automaton, self.kept, self.scratch, class);
            self.reach.at += width;
        }
    }
}

/// A trail never accepts, so it stays among the rescanning states, for which the set has room.
#[cfg_attr(not(debug_assertions), inline(always))]
fn step_set(
    automaton: &Automaton<impl Storage>,
    set: &mut [u64],
    scratch: &mut [u64],
    class: usize,
) {
    scratch.fill(0);
    for (index, &word) in set.iter().enumerate() {
        let mut rest = word;
        while rest != 0 {
            let next = automaton.step(index * 64 + rest.trailing_zeros() as usize, class);
            scratch[next / 64] |= u64::from(next != 0) << (next % 64);
            rest &= rest - 1;
            crate::steps::count(1);
        }
    }
    set.copy_from_slice(scratch);
}
