//! The first tier: blanks, words and one-byte tokens, with no branch that depends on which.
//!
//! Two bit masks over 64 bytes, kept between calls, guess where each lexeme starts and ends.
//! So the next token waits for a few integer instructions, and not for this one's lookups.

use super::block::{Block, WIDTH};
use super::byte_set::ByteSet;
use super::{Found, found};
use crate::keywords::Keywords;

const SPAN: usize = 64;

/// The bytes that the masks cover, and enough more to load a keyword from the last of them.
pub type Stretch = [u8; SPAN + 16];

/// Where the next lexeme starts, and what it is if the first tier knows.
pub struct Quick {
    pub start: usize,
    pub found: Option<Found>,
}

impl Quick {
    #[inline(always)]
    pub fn pass(start: usize) -> Self {
        Self { start, found: None }
    }
}

/// A bit for each byte of a stretch.
#[derive(Clone, Copy)]
pub struct Masks {
    /// Those that are not skipped.
    kept: u64,
    /// Those of them that are not followed by more of their run.
    lasts: u64,
}

/// The masks of the stretch at `base`.
#[derive(Clone)]
pub struct Window {
    base: usize,
    mode: usize,
    masks: Masks,
}

impl Window {
    pub const EMPTY: Self = Self {
        base: 0,
        mode: 0,
        masks: Masks { kept: 0, lasts: 0 },
    };

    #[inline(always)]
    pub fn enter_mode(&mut self, mode: usize) {
        if self.mode != mode {
            *self = Self {
                mode,
                ..Self::EMPTY
            };
        }
    }
}

/// The guess at a lexeme is a whole run of one of `runs`, or else one byte.
pub struct Shortcuts {
    /// Any run of these bytes is skipped.
    pub skipped: Option<ByteSet>,
    /// The bytes with which a lexeme that started among skipped ones may go on.
    pub entangled: Option<ByteSet>,
    pub runs: &'static [ByteSet],
    /// For each first byte, two bytes each: the action, and the bit of its group of hazards.
    pub firsts: &'static [u8; 1024],
    /// For each byte, in two bytes: the groups whose guess is wrong if it follows.
    pub hazards: &'static [u8; 512],
}

impl Shortcuts {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn masks(&self, stretch: &Stretch) -> Masks {
        crate::steps::count(SPAN / WIDTH);
        let kept = self.skipped.as_ref().map_or(!0, |set| !mask(set, stretch));
        let mut lasts = kept;
        for set in self.runs {
            let run = mask(set, stretch);
            // A run that reaches the last bit may go on.
            lasts &= !(run & (run >> 1 | 1 << (SPAN - 1)));
        }
        Masks { kept, lasts }
    }

    /// `masks` is [`Self::masks`], out of line.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan(
        &self,
        masks: impl Fn(&Stretch) -> Masks,
        keywords: &Keywords,
        text: &[u8],
        at: usize,
        window: &mut Window,
    ) -> Quick {
        crate::steps::count(1);
        let passed = at.wrapping_sub(window.base);
        let mut ahead = u64::MAX.wrapping_shl(passed as u32);
        if passed >= SPAN || window.masks.lasts & ahead == 0 {
            let Some(stretch) = stretch_at(text, at) else {
                return Quick::pass(at);
            };
            (window.base, window.masks, ahead) = (at, masks(stretch), u64::MAX);
            if window.masks.lasts == 0 {
                let start = at + window.masks.kept.trailing_zeros() as usize;
                return self.pass(text, at, start);
            }
        }
        let Window { base, masks, .. } = *window;
        let Some(stretch) = stretch_at(text, base) else {
            return Quick::pass(at);
        };
        let last = (masks.lasts & ahead).trailing_zeros() as usize % SPAN;
        let first = match self.skipped {
            Some(_) => (masks.kept & ahead).trailing_zeros() as usize % SPAN,
            None => at.wrapping_sub(base) % SPAN,
        };
        let (start, end) = (base + first, base + last + 1);

        let entry = u32::from_le_bytes(self.firsts.as_chunks().0[usize::from(stretch[first])]);
        let hazards =
            u16::from_le_bytes(self.hazards.as_chunks().0[usize::from(stretch[last + 1])]);
        match stretch[first..].first_chunk() {
            Some(head) if (entry >> 16) as u16 & hazards == 0 => {
                let action = keywords.action_of(head, text, start, end, entry as u16);
                let found = Some(found(action, end));
                Quick { start, found }
            }
            _ => self.pass(text, at, start),
        }
    }

    /// Leaves to the next tier the lexeme at `start`, behind the skipped bytes from `at` on.
    #[inline(always)]
    fn pass(&self, text: &[u8], at: usize, start: usize) -> Quick {
        match &self.entangled {
            Some(set) if set.contains(text[start]) || start - at == SPAN => Quick::pass(at),
            _ => Quick::pass(start),
        }
    }
}

#[inline(always)]
fn stretch_at(text: &[u8], at: usize) -> Option<&Stretch> {
    text.get(at..)?.first_chunk()
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn mask(set: &ByteSet, stretch: &Stretch) -> u64 {
    let mut mask = 0;
    for (index, bytes) in stretch[..SPAN].as_chunks().0.iter().enumerate() {
        mask |= set.inside(Block::load(bytes)).bits() << (index * WIDTH);
    }
    mask
}
