//! Tests on 16 bytes at once, with SSE2.
//!
//! The module is compiled only for targets that have SSE2, which is all that its intrinsics ask,
//! apart from the load.

#![allow(unsafe_code)]

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_and_si128, _mm_andnot_si128, _mm_cmpeq_epi8, _mm_cmpgt_epi8,
    _mm_extract_epi16, _mm_loadu_si128, _mm_movemask_epi8, _mm_or_si128, _mm_sad_epu8,
    _mm_set1_epi8, _mm_sub_epi8,
};

pub const WIDTH: usize = 16;

#[derive(Clone, Copy)]
pub struct Block(__m128i);

/// Which bytes of a block passed a test.
#[derive(Clone, Copy)]
pub struct Hits(__m128i);

#[inline(always)]
fn splat(byte: u8) -> __m128i {
    // SAFETY: the target has SSE2.
    unsafe { _mm_set1_epi8(byte.cast_signed()) }
}

impl Block {
    #[inline(always)]
    pub fn load(bytes: &[u8; WIDTH]) -> Self {
        // SAFETY: the reference covers the 16 bytes read, and this load needs no alignment.
        Self(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    /// Each byte with the bit set that makes an ASCII letter lower case.
    #[inline(always)]
    pub fn lowered(self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_or_si128(self.0, splat(0x20)) })
    }

    /// The bytes in `low..=high`, which is not every byte.
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Hits {
        // SAFETY: the target has SSE2.
        Hits(unsafe {
            if low == high {
                _mm_cmpeq_epi8(self.0, splat(low))
            } else {
                // SSE2 compares only with sign, so move the range to the top of `i8`.
                let moved = _mm_add_epi8(self.0, splat(0x7F_u8.wrapping_sub(high)));
                _mm_cmpgt_epi8(moved, splat(0x7E_u8.wrapping_sub(high - low)))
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
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }

    #[inline(always)]
    pub fn not(self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_andnot_si128(self.0, splat(0xFF)) })
    }

    /// One bit for each byte, the first byte's lowest.
    #[inline(always)]
    pub fn bits(self) -> u64 {
        // SAFETY: the target has SSE2.
        u64::from(unsafe { _mm_movemask_epi8(self.0) }.cast_unsigned())
    }

    #[inline(always)]
    pub fn first(self) -> Option<usize> {
        let bits = self.bits();
        (bits != 0).then(|| bits.trailing_zeros() as usize)
    }
}

/// A count of hits for each byte of a block. It holds up to 255 blocks' hits.
#[derive(Clone, Copy)]
pub struct Tally(__m128i);

impl Tally {
    #[inline(always)]
    pub fn new() -> Self {
        Self(splat(0))
    }

    #[inline(always)]
    pub fn with(self, hits: Hits) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_sub_epi8(self.0, hits.0) })
    }

    #[inline(always)]
    pub fn total(self) -> usize {
        // SAFETY: the target has SSE2.
        let total = unsafe {
            let halves = _mm_sad_epu8(self.0, splat(0));
            _mm_extract_epi16::<0>(halves) + _mm_extract_epi16::<4>(halves)
        };
        total as usize
    }
}
