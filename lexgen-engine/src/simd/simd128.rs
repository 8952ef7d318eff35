//! Tests on 16 bytes at once, with WebAssembly's simd128.

use core::arch::wasm32::{
    u8x16_bitmask, u8x16_eq, u8x16_le, u8x16_splat, u8x16_sub, u16x8_extadd_pairwise_u8x16,
    u32x4_extadd_pairwise_u16x8, u32x4_extract_lane, v128, v128_and, v128_load, v128_not, v128_or,
};

pub const WIDTH: usize = 16;

#[derive(Clone, Copy)]
pub struct Block(v128);

/// Which bytes of a block passed a test.
#[derive(Clone, Copy)]
pub struct Hits(v128);

impl Block {
    #[allow(unsafe_code)]
    #[inline(always)]
    pub fn load(bytes: &[u8; WIDTH]) -> Self {
        // SAFETY: the reference covers the 16 bytes read, and this load needs no alignment.
        Self(unsafe { v128_load(bytes.as_ptr().cast()) })
    }

    /// Each byte with the bit set that makes an ASCII letter lower case.
    #[inline(always)]
    pub fn lowered(self) -> Self {
        Self(v128_or(self.0, u8x16_splat(0x20)))
    }

    /// The bytes in `low..=high`, which is not every byte.
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Hits {
        Hits(if low == high {
            u8x16_eq(self.0, u8x16_splat(low))
        } else {
            u8x16_le(u8x16_sub(self.0, u8x16_splat(low)), u8x16_splat(high - low))
        })
    }
}

impl Hits {
    #[inline(always)]
    pub fn none() -> Self {
        Self(u8x16_splat(0))
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(v128_and(self.0, other.0))
    }

    #[inline(always)]
    pub fn not(self) -> Self {
        Self(v128_not(self.0))
    }

    /// One bit for each byte, the first byte's lowest.
    #[inline(always)]
    pub fn bits(self) -> u64 {
        u64::from(u8x16_bitmask(self.0))
    }

    #[inline(always)]
    pub fn first(self) -> Option<usize> {
        let bits = u32::from(u8x16_bitmask(self.0));
        (bits != 0).then(|| bits.trailing_zeros() as usize)
    }
}

/// A count of hits for each byte of a block. It holds up to 255 blocks' hits.
#[derive(Clone, Copy)]
pub struct Tally(v128);

impl Tally {
    #[inline(always)]
    pub fn new() -> Self {
        Self(u8x16_splat(0))
    }

    #[inline(always)]
    pub fn with(self, hits: Hits) -> Self {
        Self(u8x16_sub(self.0, hits.0))
    }

    #[inline(always)]
    pub fn total(self) -> usize {
        let sums = u32x4_extadd_pairwise_u16x8(u16x8_extadd_pairwise_u8x16(self.0));
        let low = u32x4_extract_lane::<0>(sums) + u32x4_extract_lane::<1>(sums);
        (low + u32x4_extract_lane::<2>(sums) + u32x4_extract_lane::<3>(sums)) as usize
    }
}
