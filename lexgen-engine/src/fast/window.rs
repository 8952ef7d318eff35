//! Two bit masks over 64 bytes, kept between calls, which guess where each lexeme starts and ends.
//! So the next token waits for a few integer instructions, and not for this one's lookups.

use core::num::NonZeroU64;

use crate::search::ByteSet;
use crate::simd::{Block, WIDTH, padded, rare};

pub const SPAN: usize = 64;

/// A bit for each byte.
#[derive(Clone, Copy)]
pub struct Masks {
    /// Those that are not skipped.
    kept: u64,
    /// Those of them that are not followed by more of their run.
    lasts: u64,
}

/// The guess at a lexeme is a whole run of `word` or of `blank`, or else one character.
pub struct Runs {
    /// Any run of these bytes is skipped.
    pub skipped: Option<ByteSet>,
    pub word: Option<ByteSet>,
    /// Blanks that are a token.
    pub blank: Option<ByteSet>,
    /// The bytes that go on with a character, if each wide one is a lexeme.
    pub continuations: Option<ByteSet>,
}

impl Runs {
    /// The masks of the bytes from `at` on, of which there is at least one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn masks(&self, text: &[u8], at: usize, partial: bool) -> Masks {
        crate::steps::count(SPAN / WIDTH);
        let rest = &text[at..];
        let mut bits = [0; 4];
        let (mut present, mut known) = (u64::MAX, u64::MAX >> 1);
        if rest.len() > SPAN {
            for (index, bytes) in rest[..SPAN].as_chunks().0.iter().enumerate() {
                self.add(&mut bits, bytes, 0, index * WIDTH);
            }
        } else {
            if let Some(last) = text.last_chunk() {
                // The last block overlaps the one before, or the text before `at`.
                let mut offset = 0;
                for bytes in rest[..rest.len() - 1].as_chunks().0 {
                    self.add(&mut bits, bytes, 0, offset);
                    offset += WIDTH;
                }
                self.add(&mut bits, last, offset + WIDTH - rest.len(), offset);
            } else if let Some(bytes) = padded(rest).to_le_bytes().first_chunk() {
                self.add(&mut bits, bytes, 0, 0);
            }
            present = u64::MAX >> (SPAN - rest.len());
            known = present >> u32::from(partial);
        }
        let [skipped, word, blank, continuations] = bits;
        let inner = |run: u64| run & (run & present) >> 1;
        let kept = present & !skipped;
        // What follows the last byte is not known, unless it ends the input.
        let lasts = kept & known & !inner(word) & !inner(blank) & !((continuations & present) >> 1);
        Masks { kept, lasts }
    }

    /// Adds a block's bits for each set at `offset`, but for those of its first `seen` bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(&self, bits: &mut [u64; 4], bytes: &[u8; WIDTH], seen: usize, offset: usize) {
        let block = Block::load(bytes);
        bits[0] |= bits_of(&self.skipped, block) >> seen << offset;
        bits[1] |= bits_of(&self.word, block) >> seen << offset;
        bits[2] |= bits_of(&self.blank, block) >> seen << offset;
        bits[3] |= bits_of(&self.continuations, block) >> seen << offset;
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn bits_of(set: &Option<ByteSet>, block: Block) -> u64 {
    match set {
        Some(set) => set.inside(block).bits(),
        None => 0,
    }
}

#[derive(Clone, Copy)]
pub(super) struct Bounds {
    pub start: usize,
    pub end: usize,
    /// Plainly at most 64, so that no table by length is checked for bounds.
    pub len: usize,
}

/// The masks of the bytes from `base` on. Packed, it leaves its padding to a cursor's other fields.
#[derive(Clone, Copy)]
#[repr(Rust, packed(4))]
pub struct Window {
    masks: Masks,
    /// Past 4 GiB of one text, the second tier takes all.
    base: u32,
}

impl Window {
    pub const EMPTY: Self = Self::new(0, Masks { kept: 0, lasts: 0 });

    #[inline(always)]
    pub(super) const fn new(base: u32, masks: Masks) -> Self {
        Self { masks, base }
    }

    /// The first guess from `at` on, if the window has all of it.
    #[inline(always)]
    pub(super) fn guess(&self, at: usize, skips: bool) -> Option<Bounds> {
        let base = self.base as usize;
        let passed = at.wrapping_sub(base);
        if passed >= SPAN {
            rare();
            return None;
        }
        let ahead = u64::MAX << passed;
        let Some(lasts) = NonZeroU64::new(self.masks.lasts & ahead) else {
            rare();
            return None;
        };
        let last = lasts.trailing_zeros() as usize;
        let first = if skips {
            (self.masks.kept & ahead | lasts).trailing_zeros() as usize
        } else {
            passed
        };
        Some(Bounds {
            start: base + first,
            end: base + last + 1,
            len: last.wrapping_sub(first) % SPAN + 1,
        })
    }

    /// The skipped bytes at the window's start, up to [`SPAN`]; that too if all are.
    #[inline(always)]
    pub(super) fn skipped(&self) -> usize {
        self.masks.kept.trailing_zeros() as usize
    }
}
