//! The first tier: blanks, words and one-byte tokens, with no branch that depends on which.
//!
//! Two bit masks over 64 bytes, kept between calls, guess where each lexeme starts and ends.
//! So the next token waits for a few integer instructions, and not for this one's lookups.

use core::num::NonZeroU64;

use super::block::{Block, WIDTH, chunk_at};
use super::byte_set::ByteSet;
use super::runs::pass_repeats;
use super::{Found, found, rare};
use crate::keywords::Keywords;

const SPAN: usize = 64;
/// The entry in [`Shortcuts::entries`] of a skipped byte.
const SKIPPED: u32 = 3;

/// The bytes that the masks cover, and enough more to load a keyword from the last of them.
const STRETCH: usize = SPAN + 16;

pub type Stretch = [u8; STRETCH];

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

    /// The bits from `at` on, and those of them that end a guess, if any do.
    #[inline(always)]
    fn ahead(&self, at: usize) -> Option<(u64, NonZeroU64)> {
        let passed = at.wrapping_sub(self.base);
        if passed >= SPAN {
            rare();
            return None;
        }
        let ahead = u64::MAX << passed;
        let Some(lasts) = NonZeroU64::new(self.masks.lasts & ahead) else {
            rare();
            return None;
        };
        Some((ahead, lasts))
    }

    /// Each mode has its own masks.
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

/// The guess at a lexeme is a whole run of `word` or of `blank`, or else one byte.
pub struct Shortcuts {
    /// Any run of these bytes is skipped.
    pub skipped: Option<ByteSet>,
    /// The bytes with which a lexeme that started among skipped ones may go on.
    pub entangled: Option<ByteSet>,
    pub word: Option<ByteSet>,
    /// Blanks that are a token.
    pub blank: Option<ByteSet>,
    /// Four bytes for each first byte: the bit of its group, and its action. Then two for each
    /// byte: the groups whose guess is wrong if it follows. As one table, they take one register.
    pub entries: &'static [u8; 256 * 6],
}

impl Shortcuts {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn masks(&self, stretch: &Stretch) -> Masks {
        crate::steps::count(SPAN / WIDTH);
        let kept = !mask(&self.skipped, stretch);
        // A run that reaches the last bit may go on.
        let inner = |run: u64| run & (run >> 1 | 1 << (SPAN - 1));
        let lasts = kept & !inner(mask(&self.word, stretch)) & !inner(mask(&self.blank, stretch));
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
        let (ahead, lasts) = match window.ahead(at) {
            Some(bits) => bits,
            None => {
                let Some(stretch) = chunk_at(text, at) else {
                    return Quick::pass(at);
                };
                (window.base, window.masks) = (at, masks(stretch));
                let Some(lasts) = NonZeroU64::new(window.masks.lasts) else {
                    let start = at + window.masks.kept.trailing_zeros() as usize;
                    return self.pass(text, at, start);
                };
                (u64::MAX, lasts)
            }
        };
        let Window { base, masks, .. } = *window;
        let Some(stretch) = chunk_at::<STRETCH>(text, base) else {
            return Quick::pass(at);
        };
        // Both are plainly below 64, so nothing that follows is checked for bounds.
        let last = lasts.trailing_zeros() as usize;
        let first = match self.skipped {
            Some(_) => (masks.kept & ahead | lasts).trailing_zeros() as usize,
            None => at.wrapping_sub(base) % SPAN,
        };
        let (start, end) = (base + first, base + last + 1);

        let action = self.action(stretch[first], stretch[last + 1]);
        match (action, stretch[first..].first_chunk()) {
            (Some(action), Some(head)) => {
                let len = last.wrapping_sub(first) % SPAN + 1;
                let action = keywords.action_of::<true>(head, len, text, start, end, action);
                let found = Some(found(action, end));
                Quick { start, found }
            }
            _ => self.pass(text, at, start),
        }
    }

    /// Skipped bytes and one-byte tokens alone, for rules with no words.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan_bytes(&self, text: &[u8], at: usize) -> Quick {
        let mut start = at;
        // An entangled run may be handed back a byte at a time, so its scan is bounded.
        let text = match self.entangled {
            Some(_) => &text[..text.len().min(at + SPAN)],
            None => text,
        };
        while let Some(&[first, next, ..]) = chunk_at::<8>(text, start) {
            crate::steps::count(1);
            if !self.skips(first) {
                let Some(action) = self.action(first, next) else {
                    return self.pass(text, at, start);
                };
                let found = Some(found(action, start + 1));
                return Quick { start, found };
            }
            start += 1;
            if self.skips(next) {
                start = pass_repeats(text, start, next);
            }
        }
        Quick::pass(if self.entangled.is_some() { at } else { start })
    }

    #[inline(always)]
    fn skips(&self, byte: u8) -> bool {
        self.skipped.is_some() && self.entry(byte) == SKIPPED
    }

    #[inline(always)]
    fn entry(&self, first: u8) -> u32 {
        u32::from_le_bytes(self.entries.as_chunks().0[usize::from(first)])
    }

    /// The action of the guess that starts with `first`, if it is right before `next`.
    #[inline(always)]
    fn action(&self, first: u8, next: u8) -> Option<u16> {
        let entry = self.entry(first);
        let hazards = u16::from_le_bytes(self.entries.as_chunks().0[512 + usize::from(next)]);
        (entry as u16 & hazards == 0).then_some((entry >> 16) as u16)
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

#[cfg_attr(not(debug_assertions), inline(always))]
fn mask(set: &Option<ByteSet>, stretch: &Stretch) -> u64 {
    let Some(set) = set else { return 0 };
    let mut mask = 0;
    for (index, bytes) in stretch[..SPAN].as_chunks().0.iter().enumerate() {
        mask |= set.inside(Block::load(bytes)).bits() << (index * WIDTH);
    }
    mask
}
