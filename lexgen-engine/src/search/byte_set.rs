//! A set of bytes, in a form for blocks and a form for single bytes.

use crate::simd::{Block, Hits};

/// Always a constant, so that the loops here unroll into a few instructions.
pub struct ByteSet {
    /// Inclusive ranges of bytes.
    pub ranges: &'static [(u8, u8)],
    /// Ranges that a byte is tested against with its case bit set.
    pub lowered: &'static [(u8, u8)],
    /// Whether the ranges are of the bytes outside the set.
    pub negated: bool,
    /// The set again, with a 1 for each member.
    pub members: &'static [u8; 256],
}

impl ByteSet {
    #[inline(always)]
    pub(crate) fn contains(&self, byte: u8) -> bool {
        self.members[byte as usize] != 0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn inside(&self, block: Block) -> Hits {
        let mut hits = Hits::none();
        for &(low, high) in self.ranges {
            hits = hits.or(block.within(low, high));
        }
        for &(low, high) in self.lowered {
            hits = hits.or(block.lowered().within(low, high));
        }
        if self.negated { hits.not() } else { hits }
    }
}
