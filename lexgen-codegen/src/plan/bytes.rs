//! Sets of bytes, and the cheapest way to test a block of bytes against one.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bytes {
    ascii: u128,
    high: u128,
}

impl Bytes {
    pub const NONE: Self = Self { ascii: 0, high: 0 };
    pub const HIGH: Self = Self { ascii: 0, high: !0 };

    pub fn one(byte: u8) -> Self {
        Self::range(byte, byte)
    }

    pub fn range(low: u8, high: u8) -> Self {
        let from = |byte: u32| Self {
            ascii: u128::MAX.checked_shl(byte).unwrap_or(0),
            high: u128::MAX.checked_shl(byte.saturating_sub(128)).unwrap_or(0),
        };
        from(low.into()) - from(u32::from(high) + 1)
    }

    pub fn is_empty(self) -> bool {
        self.ascii | self.high == 0
    }

    pub fn len(self) -> u32 {
        self.ascii.count_ones() + self.high.count_ones()
    }

    pub fn contains(self, byte: u8) -> bool {
        (if byte < 128 { self.ascii } else { self.high }) >> (byte % 128) & 1 != 0
    }

    pub fn iter(self) -> impl Iterator<Item = u8> {
        self.ranges().into_iter().flat_map(|(low, high)| low..=high)
    }

    fn first(self) -> Option<u8> {
        let zeros = match self.ascii {
            0 => 128 + self.high.trailing_zeros(),
            ascii => ascii.trailing_zeros(),
        };
        u8::try_from(zeros).ok()
    }

    pub fn ranges(mut self) -> Vec<(u8, u8)> {
        let mut ranges = Vec::new();
        while let Some(low) = self.first() {
            let high = (Self::range(low, 255) - self)
                .first()
                .map_or(255, |after| after - 1);
            ranges.push((low, high));
            self = self - Self::range(low, high);
        }
        ranges
    }
}

impl BitOr for Bytes {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            ascii: self.ascii | other.ascii,
            high: self.high | other.high,
        }
    }
}

impl BitOrAssign for Bytes {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl BitAnd for Bytes {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self {
            ascii: self.ascii & other.ascii,
            high: self.high & other.high,
        }
    }
}

impl Not for Bytes {
    type Output = Self;

    fn not(self) -> Self {
        Self {
            ascii: !self.ascii,
            high: !self.high,
        }
    }
}

impl Sub for Bytes {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self & !other
    }
}

/// A set as a few ranges, each of which costs a vector comparison.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BlockTest {
    pub bytes: Bytes,
    pub ranges: Vec<(u8, u8)>,
    /// Ranges that a byte is tested against with its case bit set: one serves `a-z` and `A-Z`.
    pub lowered: Vec<(u8, u8)>,
    /// Whether the ranges are of the bytes outside the set.
    pub negated: bool,
}

impl BlockTest {
    /// Past this, a loop over bytes is as fast on runs of ordinary length.
    const MOST_RANGES: usize = 8;

    pub fn new(bytes: Bytes) -> Option<Self> {
        Some(Self::of_any(bytes))
            .filter(|test| test.ranges.len() + test.lowered.len() <= Self::MOST_RANGES)
    }

    /// However many ranges it takes.
    pub fn of_any(bytes: Bytes) -> Self {
        let (plain, negated) = (Self::of(bytes, false), Self::of(bytes, true));
        // No range may be all 256 bytes.
        if (!bytes).is_empty() || !bytes.is_empty() && negated.cost() < plain.cost() {
            negated
        } else {
            plain
        }
    }

    fn of(bytes: Bytes, negated: bool) -> Self {
        let tested = if negated { !bytes } else { bytes };
        let plain = Self {
            bytes,
            ranges: tested.ranges(),
            lowered: Vec::new(),
            negated,
        };
        let letters = tested & Bytes::range(0x60, 0x7F);
        let both_cases = Bytes {
            ascii: letters.ascii & tested.ascii << 32,
            high: 0,
        };
        let covered = Bytes {
            ascii: both_cases.ascii | both_cases.ascii >> 32,
            high: 0,
        };
        let still_needed =
            |&(low, high): &(u8, u8)| !(Bytes::range(low, high) - covered).is_empty();
        let ranges: Vec<(u8, u8)> = plain.ranges.iter().copied().filter(still_needed).collect();
        let lowered = both_cases.ranges();
        let folded = Self {
            ranges,
            lowered,
            ..plain
        };
        if folded.cost() < plain.cost() {
            folded
        } else {
            plain
        }
    }

    /// In vector instructions: a range takes one more than a single byte.
    fn cost(&self) -> usize {
        let ranges = self.ranges.iter().chain(&self.lowered);
        let tests: usize = ranges.map(|(low, high)| 2 + usize::from(low != high)).sum();
        tests + usize::from(!self.lowered.is_empty())
    }
}
