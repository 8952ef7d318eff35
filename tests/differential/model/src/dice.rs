//! Random choices that are the same on every target.
//!
//! A rule set is drawn twice, on the host for the derive and on the target for the reference, and
//! fastrand's own choices depend on the width of `usize`.

use std::ops::Range;

use fastrand::Rng;

pub trait Dice {
    fn number(&mut self, range: Range<usize>) -> usize;

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.number(0..choices.len())].clone()
    }

    fn one_in(&mut self, n: usize) -> bool {
        self.number(0..n) == 0
    }

    fn mix<T>(&mut self, items: &mut [T]) {
        for index in 1..items.len() {
            items.swap(index, self.number(0..index + 1));
        }
    }

    /// Up to `count` of the choices, none of them twice.
    fn some_of<T: Clone>(&mut self, choices: &[T], count: usize) -> Vec<T> {
        let mut choices = choices.to_vec();
        self.mix(&mut choices);
        choices.truncate(count);
        choices
    }
}

impl Dice for Rng {
    fn number(&mut self, range: Range<usize>) -> usize {
        self.u32(range.start as u32..range.end as u32) as usize
    }
}
