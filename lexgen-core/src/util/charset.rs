//! Sets of characters or bytes.

use std::sync::Arc;

use super::unicode::Unicode;

/// A set of code points or bytes, as sorted inclusive ranges that neither touch nor overlap.
///
/// Clones share their ranges, since a Unicode class has hundreds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CharSet(Arc<[(u32, u32)]>);

impl CharSet {
    /// The union of `ranges`, which may come in any order.
    pub fn new(mut ranges: Vec<(u32, u32)>) -> Self {
        ranges.sort_unstable();
        let mut merged: Vec<(u32, u32)> = Vec::with_capacity(ranges.len());
        for (low, high) in ranges {
            match merged.last_mut() {
                Some(last) if low <= last.1 + 1 => last.1 = last.1.max(high),
                _ => merged.push((low, high)),
            }
        }
        Self(merged.into())
    }

    pub fn single(unit: u32) -> Self {
        Self(Arc::new([(unit, unit)]))
    }

    /// Every `char`, so no surrogate.
    pub fn any_char() -> Self {
        Self(Arc::new([(0, 0xD7FF), (0xE000, 0x10_FFFF)]))
    }

    pub fn any_byte() -> Self {
        Self(Arc::new([(0, 0xFF)]))
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_ascii(&self) -> bool {
        self.0.last().is_none_or(|&(_, high)| high < 0x80)
    }

    pub fn contains(&self, unit: u32) -> bool {
        let index = self.0.partition_point(|&(_, high)| high < unit);
        self.0.get(index).is_some_and(|&(low, _)| low <= unit)
    }
}

/// Set algebra.
impl CharSet {
    pub fn empty() -> Self {
        Self(Arc::new([]))
    }

    /// The set's member, if it has just one.
    pub fn as_single(&self) -> Option<u32> {
        match *self.0 {
            [(low, high)] if low == high => Some(low),
            _ => None,
        }
    }

    pub fn union(&self, other: &Self) -> Self {
        match (self.is_empty(), other.is_empty()) {
            (true, _) => other.clone(),
            (_, true) => self.clone(),
            _ if Arc::ptr_eq(&self.0, &other.0) => self.clone(),
            _ => self.combine(other, |left, right| left || right),
        }
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left && right)
    }

    pub fn difference(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left && !right)
    }

    pub fn symmetric_difference(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left != right)
    }

    /// The rest of `universe`, which is [`Self::any_char`] or [`Self::any_byte`].
    pub fn complement(&self, universe: &Self) -> Self {
        universe.difference(self)
    }

    /// Adds the other case of each of A-Z and a-z.
    pub fn fold_ascii_case(&self) -> Self {
        let other_case = (b'A'..=b'Z')
            .chain(b'a'..=b'z')
            .map(u32::from)
            .filter(|&letter| self.contains(letter))
            .map(|letter| (letter ^ 0x20, letter ^ 0x20));
        self.union(&Self::new(other_case.collect()))
    }

    /// Adds each character that equals a member under Unicode simple case folding.
    pub fn fold_case(&self) -> Self {
        // regex-syntax visits every character of a range that has a cased one, and skips any
        // other range at once. Most blocks have none, so wide ranges go in by the block.
        const BLOCK: u32 = 0x400;
        let mut folded = Vec::new();
        for &(low, high) in self.ranges() {
            for block in low / BLOCK..=high / BLOCK {
                let first = char::from_u32(low.max(block * BLOCK));
                let last = char::from_u32(high.min(block * BLOCK + (BLOCK - 1)));
                if let (Some(first), Some(last)) = (first, last) {
                    folded.extend((Unicode::get().folded)(first, last));
                }
            }
        }
        Self::new(folded)
    }

    /// Sweeps over the bounds of both sets. `keep(false, false)` must be false.
    fn combine(&self, other: &Self, keep: fn(bool, bool) -> bool) -> Self {
        // Bound 2n enters range n and bound 2n + 1 leaves it, so an odd count passed is inside.
        let bound = |ranges: &[(u32, u32)], index: usize| match ranges.get(index / 2) {
            None => u32::MAX,
            Some(&(low, _)) if index & 1 == 0 => low,
            Some(&(_, high)) => high + 1,
        };
        let (left, right) = (self.ranges(), other.ranges());
        let (mut passed_left, mut passed_right) = (0, 0);
        let mut ranges = Vec::new();
        let mut entered = None;
        loop {
            let (next_left, next_right) = (bound(left, passed_left), bound(right, passed_right));
            let at = next_left.min(next_right);
            if at == u32::MAX {
                return Self(ranges.into());
            }
            passed_left += usize::from(next_left == at);
            passed_right += usize::from(next_right == at);
            if keep(passed_left & 1 == 1, passed_right & 1 == 1) {
                entered.get_or_insert(at);
            } else if let Some(low) = entered.take() {
                ranges.push((low, at - 1));
            }
        }
    }
}
