//! The stack of modes.

use crate::format::{Change, Plain, Room};

/// What a lexer keeps about its modes.
pub trait Modes: Plain + PartialEq {
    fn new(max_depth: usize) -> Self;
    fn current(&self) -> usize;
    /// The pushes that have not been popped.
    fn depth(&self) -> usize;
    /// Whether the change could be made.
    fn change(&mut self, change: Change) -> bool;
    /// Whether a change has failed since the last call.
    fn take_fault(&mut self) -> bool;
    /// The mode in which the last scan began.
    fn scanned_in(&self) -> usize;
    /// Notes that a scan begins in the current mode, and returns the mode of the one before.
    fn begin_scan(&mut self) -> usize;
}

#[derive(Clone, PartialEq)]
pub struct NoModes;

impl Modes for NoModes {
    #[inline(always)]
    fn new(_: usize) -> Self {
        Self
    }

    #[inline(always)]
    fn current(&self) -> usize {
        0
    }

    fn depth(&self) -> usize {
        0
    }

    fn change(&mut self, _: Change) -> bool {
        false
    }

    fn take_fault(&mut self) -> bool {
        false
    }

    #[inline(always)]
    fn scanned_in(&self) -> usize {
        0
    }

    #[inline(always)]
    fn begin_scan(&mut self) -> usize {
        0
    }
}

/// The outer modes take `BITS` each, which is 1, 2, 4, 8 or 16.
#[derive(Clone)]
pub struct ModeStack<R, const BITS: usize = 16> {
    current: u16,
    depth: u16,
    max_depth: u16,
    scanned_in: u16,
    fault: bool,
    /// `None` at depth 0, where there is then nothing to clear or to clone.
    outer: Option<R>,
}

/// The `BITS` of a stack for so many modes, and the length of its room.
pub fn stack_shape(modes: usize, max_depth: usize) -> (usize, usize) {
    let bits = modes.next_power_of_two().ilog2().next_power_of_two() as usize;
    (bits, (max_depth * bits).div_ceil(16))
}

impl<R: Room<u16>, const BITS: usize> ModeStack<R, BITS> {
    const MASK: u16 = u16::MAX >> (16 - BITS);

    /// The word and the shift of the mode at `level`.
    #[inline]
    fn slot(level: u16) -> (usize, usize) {
        let bit = usize::from(level) * BITS;
        (bit / 16, bit % 16)
    }

    #[inline]
    fn outer_mode(&self, level: u16) -> u16 {
        let (word, shift) = Self::slot(level);
        let mode = |outer: &R| outer.as_ref()[word] >> shift & Self::MASK;
        self.outer.as_ref().map_or(0, mode)
    }

    #[inline]
    fn push(&mut self, mode: u16) {
        let (word, shift) = Self::slot(self.depth);
        let words = (usize::from(self.max_depth) * BITS).div_ceil(16);
        let word = &mut self.outer.get_or_insert_with(|| R::zeroed(words)).as_mut()[word];
        *word = *word & !(Self::MASK << shift) | self.current << shift;
        (self.current, self.depth) = (mode, self.depth + 1);
    }

    #[inline]
    fn pop(&mut self) {
        self.depth -= 1;
        self.current = self.outer_mode(self.depth);
        if self.depth == 0 {
            self.outer = None;
        }
    }
}

impl<R: Room<u16>, const BITS: usize> Modes for ModeStack<R, BITS> {
    #[inline]
    fn new(max_depth: usize) -> Self {
        Self {
            current: 0,
            depth: 0,
            max_depth: max_depth as u16,
            scanned_in: 0,
            fault: false,
            outer: None,
        }
    }

    #[inline(always)]
    fn current(&self) -> usize {
        self.current as usize
    }

    #[inline]
    fn depth(&self) -> usize {
        self.depth.into()
    }

    #[inline]
    fn change(&mut self, change: Change) -> bool {
        match change {
            Change::Switch(mode) => self.current = mode as u16,
            Change::Push(mode) if self.depth < self.max_depth => self.push(mode as u16),
            Change::Pop | Change::PopIfAny if self.depth > 0 => self.pop(),
            Change::PopIfAny => {}
            Change::Push(_) | Change::Pop => {
                self.fault = true;
                return false;
            }
        }
        true
    }

    #[inline]
    fn take_fault(&mut self) -> bool {
        core::mem::take(&mut self.fault)
    }

    #[inline(always)]
    fn scanned_in(&self) -> usize {
        self.scanned_in as usize
    }

    #[inline(always)]
    fn begin_scan(&mut self) -> usize {
        let before = self.scanned_in;
        if before != self.current {
            self.scanned_in = self.current;
        }
        before as usize
    }
}

/// Two stacks are equal if they hold the same modes.
impl<R: Room<u16>, const BITS: usize> PartialEq for ModeStack<R, BITS> {
    fn eq(&self, other: &Self) -> bool {
        (self.current, self.depth) == (other.current, other.depth)
            && (0..self.depth).all(|level| self.outer_mode(level) == other.outer_mode(level))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fills_and_empties<const WORDS: usize, const BITS: usize>(modes: usize) {
        const DEPTH: usize = 37;
        assert_eq!(stack_shape(modes, DEPTH), (BITS, WORDS));
        let mut stack = ModeStack::<[u16; WORDS], BITS>::new(DEPTH);
        for stride in [modes - 1, 1] {
            let mode = |level: usize| level * stride % modes;
            assert!((1..=DEPTH).all(|level| stack.change(Change::Push(mode(level)))));
            assert!(!stack.change(Change::Push(0)) && stack.take_fault());
            for level in (1..DEPTH).rev() {
                assert!(stack.change(Change::Pop));
                assert_eq!((stack.current(), stack.depth()), (mode(level), level));
            }
            assert!(stack.change(Change::Pop) && !stack.change(Change::Pop));
            assert!(stack == Modes::new(DEPTH));
        }
    }

    #[test]
    fn a_stack_of_any_width_gives_back_what_was_pushed() {
        fills_and_empties::<3, 1>(2);
        fills_and_empties::<5, 2>(3);
        fills_and_empties::<10, 4>(5);
        fills_and_empties::<19, 8>(17);
        fills_and_empties::<37, 16>(300);
    }
}
