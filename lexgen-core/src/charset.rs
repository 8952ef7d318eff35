//! Sets of characters or bytes.

use std::sync::Arc;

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
