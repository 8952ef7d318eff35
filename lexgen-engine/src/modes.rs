//! The stack of modes.

use crate::format::{Change, Plain, Room};

/// What a lexer keeps about its modes.
pub trait Modes: Plain {
    fn new(max_depth: usize) -> Self;
    fn current(&self) -> usize;
    /// The pushes that have not been popped.
    fn depth(&self) -> usize;
    /// Whether the change could be made.
    fn change(&mut self, change: Change) -> bool;
    /// Whether a change has failed since the last call.
    fn take_fault(&mut self) -> bool;
}

#[derive(Clone)]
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
}

#[derive(Clone)]
pub struct ModeStack<R> {
    current: u16,
    depth: u16,
    fault: bool,
    outer: R,
}

impl<R: Room<u16>> Modes for ModeStack<R> {
    #[inline]
    fn new(max_depth: usize) -> Self {
        let outer = R::zeroed(max_depth);
        Self {
            current: 0,
            depth: 0,
            fault: false,
            outer,
        }
    }

    #[inline(always)]
    fn current(&self) -> usize {
        self.current.into()
    }

    #[inline]
    fn depth(&self) -> usize {
        self.depth.into()
    }

    #[inline]
    fn change(&mut self, change: Change) -> bool {
        let (outer, depth) = (self.outer.as_mut(), usize::from(self.depth));
        match change {
            Change::Switch(mode) => self.current = mode as u16,
            Change::Push(mode) if depth < outer.len() => {
                outer[depth] = core::mem::replace(&mut self.current, mode as u16);
                self.depth += 1;
            }
            Change::Pop if depth > 0 => {
                self.current = outer[depth - 1];
                self.depth -= 1;
            }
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
}
