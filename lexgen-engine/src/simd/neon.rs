//! Tests on 16 bytes at once, with NEON.
//!
//! The module is compiled only for targets that have NEON, which is all that its intrinsics ask,
//! apart from the load.

#![allow(unsafe_code)]

use core::arch::aarch64::{
    uint8x16_t, vaddlvq_u8, vaddv_u8, vandq_u8, vceqq_u8, vcleq_u8, vdupq_n_u8, vget_high_u8,
    vget_lane_u64, vget_low_u8, vld1q_u8, vmvnq_u8, vorrq_u8, vreinterpret_u64_u8,
    vreinterpretq_u16_u8, vshrn_n_u16, vsubq_u8,
};

pub const WIDTH: usize = 16;

#[derive(Clone, Copy)]
pub struct Block(uint8x16_t);

/// Which bytes of a block passed a test.
#[derive(Clone, Copy)]
pub struct Hits(uint8x16_t);

#[inline(always)]
fn splat(byte: u8) -> uint8x16_t {
    // SAFETY: the target has NEON.
    unsafe { vdupq_n_u8(byte) }
}

impl Block {
    #[inline(always)]
    pub fn load(bytes: &[u8; WIDTH]) -> Self {
        // SAFETY: the reference covers the 16 bytes read, and this load needs no alignment.
        Self(unsafe { vld1q_u8(bytes.as_ptr()) })
    }

    /// Each byte with the bit set that makes an ASCII letter lower case.
    #[inline(always)]
    pub fn lowered(self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vorrq_u8(self.0, splat(0x20)) })
    }

    /// The bytes in `low..=high`, which is not every byte.
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Hits {
        // SAFETY: the target has NEON.
        Hits(unsafe {
            if low == high {
                vceqq_u8(self.0, splat(low))
            } else {
                vcleq_u8(vsubq_u8(self.0, splat(low)), splat(high - low))
            }
        })
    }
}

impl Hits {
    #[inline(always)]
    pub fn none() -> Self {
        Self(splat(0))
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vandq_u8(self.0, other.0) })
    }

    #[inline(always)]
    pub fn not(self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vmvnq_u8(self.0) })
    }

    /// One bit for each byte, the first byte's lowest. NEON has no instruction for that, so each
    /// byte keeps its own bit and each half is summed.
    #[inline(always)]
    pub fn bits(self) -> u64 {
        let weights = Block::load(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
        // SAFETY: the target has NEON.
        let [low, high] = unsafe {
            let weighted = vandq_u8(self.0, weights.0);
            [
                vaddv_u8(vget_low_u8(weighted)),
                vaddv_u8(vget_high_u8(weighted)),
            ]
        };
        u64::from(low) | u64::from(high) << 8
    }

    /// A narrowing shift leaves four bits of each byte, which is cheaper than [`Self::bits`].
    #[inline(always)]
    pub fn first(self) -> Option<usize> {
        // SAFETY: the target has NEON.
        let nibbles = unsafe {
            let narrowed = vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0));
            vget_lane_u64::<0>(vreinterpret_u64_u8(narrowed))
        };
        (nibbles != 0).then(|| nibbles.trailing_zeros() as usize / 4)
    }
}

/// A count of hits for each byte of a block. It holds up to 255 blocks' hits.
#[derive(Clone, Copy)]
pub struct Tally(uint8x16_t);

impl Tally {
    #[inline(always)]
    pub fn new() -> Self {
        Self(splat(0))
    }

    #[inline(always)]
    pub fn with(self, hits: Hits) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vsubq_u8(self.0, hits.0) })
    }

    #[inline(always)]
    pub fn total(self) -> usize {
        // SAFETY: the target has NEON.
        usize::from(unsafe { vaddlvq_u8(self.0) })
    }
}
