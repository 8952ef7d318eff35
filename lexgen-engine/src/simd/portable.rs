//! Tests on 8 bytes at once in a `u64`, for any target and with no `unsafe`.

pub const WIDTH: usize = 8;

const TOP_BITS: u64 = splat(0x80);

#[derive(Clone, Copy)]
pub struct Block(u64);

/// Which bytes of a block passed a test: the top bit of each. The other bits mean nothing.
#[derive(Clone, Copy)]
pub struct Hits(u64);

#[inline(always)]
const fn splat(byte: u8) -> u64 {
    u64::from_ne_bytes([byte; WIDTH])
}

impl Block {
    #[inline(always)]
    pub fn load(bytes: &[u8; WIDTH]) -> Self {
        Self(u64::from_le_bytes(*bytes))
    }

    /// Each byte with the bit set that makes an ASCII letter lower case.
    #[inline(always)]
    pub fn lowered(self) -> Self {
        Self(self.0 | splat(0x20))
    }

    /// The bytes in `low..=high`, which is not every byte.
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Hits {
        // With the top bits cleared, no sum carries into the next byte.
        let seven_bits = self.0 & !TOP_BITS;
        let from_low = seven_bits + splat(0x80 - (low & 0x7F));
        let to_high = !(seven_bits + splat(0x7F - (high & 0x7F)));
        Hits(match (low < 0x80, high < 0x80) {
            (true, true) => from_low & to_high & !self.0,
            (true, false) => from_low & !self.0 | to_high & self.0,
            (false, _) => from_low & to_high & self.0,
        })
    }
}

impl Hits {
    #[inline(always)]
    pub fn none() -> Self {
        Self(0)
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    pub fn not(self) -> Self {
        Self(!self.0)
    }

    /// One bit for each byte, the first byte's lowest.
    #[inline(always)]
    pub fn bits(self) -> u64 {
        // The product has the eight top bits side by side in its last byte.
        (self.0 & TOP_BITS).wrapping_mul(0x0002_0408_1020_4081) >> 56
    }

    #[inline(always)]
    pub fn first(self) -> Option<usize> {
        let bits = self.0 & TOP_BITS;
        (bits != 0).then(|| bits.trailing_zeros() as usize / 8)
    }
}

/// A count of hits for each byte of a block. It holds up to 255 blocks' hits.
#[derive(Clone, Copy)]
pub struct Tally(u64);

impl Tally {
    #[inline(always)]
    pub fn new() -> Self {
        Self(0)
    }

    #[inline(always)]
    pub fn with(self, hits: Hits) -> Self {
        Self(self.0 + ((hits.0 & TOP_BITS) >> 7))
    }

    #[inline(always)]
    pub fn total(self) -> usize {
        self.0.to_le_bytes().into_iter().map(usize::from).sum()
    }
}
