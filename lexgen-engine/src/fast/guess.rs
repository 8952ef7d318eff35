//! The first tier: blanks, words and one-byte tokens, with no branch that depends on which.
//!
//! Two bit masks over 64 bytes, kept between calls, guess where each lexeme starts and ends.
//! So the next token waits for a few integer instructions, and not for this one's lookups.

use core::num::NonZeroU64;

use crate::format::guess_table::{self, GuessTable};
use crate::format::{Keywords, Lexeme, lexeme};
use crate::search::{ByteSet, pass_repeats};
use crate::simd::{Block, WIDTH, chunk_at, rare};

const SPAN: usize = 64;

/// The bytes that the masks cover, and enough more to load a keyword from the last of them.
const STRETCH: usize = SPAN + 16;

pub type Stretch = [u8; STRETCH];

/// Where the next lexeme starts, and what it is if the first tier knows.
pub struct Guess {
    pub start: usize,
    pub lexeme: Option<Lexeme>,
}

impl Guess {
    #[inline(always)]
    pub fn pass(start: usize) -> Self {
        Self {
            start,
            lexeme: None,
        }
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

/// The masks of the stretch at `base`. Packed, it leaves its padding to a cursor's other fields.
#[derive(Clone, Copy)]
#[repr(Rust, packed(4))]
pub struct Window {
    masks: Masks,
    /// Past 4 GiB of one text, the second tier takes all.
    base: u32,
}

impl Window {
    pub const EMPTY: Self = Self {
        base: 0,
        masks: Masks { kept: 0, lasts: 0 },
    };

    /// The bits from `at` on, and those of them that end a guess, if any do.
    #[inline(always)]
    fn ahead(&self, at: usize) -> Option<(u64, NonZeroU64)> {
        let passed = at.wrapping_sub(self.base as usize);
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
}

/// The guess at a lexeme is a whole run of `word` or of `blank`, or else one byte.
pub struct Guesser {
    /// Any run of these bytes is skipped.
    pub skipped: Option<ByteSet>,
    /// The bytes with which a lexeme that started among skipped ones may go on, as `#` does
    /// under the skip `([ \n]|#.*\n)+`.
    pub entangled: Option<ByteSet>,
    pub word: Option<ByteSet>,
    /// Blanks that are a token.
    pub blank: Option<ByteSet>,
    pub table: &'static GuessTable,
}

impl Guesser {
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
    ) -> Guess {
        crate::steps::count(1);
        let (ahead, lasts) = match window.ahead(at) {
            Some(bits) => bits,
            None => {
                let (Some(stretch), Ok(base)) = (chunk_at(text, at), u32::try_from(at)) else {
                    return Guess::pass(at);
                };
                (window.base, window.masks) = (base, masks(stretch));
                let Some(lasts) = NonZeroU64::new(window.masks.lasts) else {
                    let start = at + window.masks.kept.trailing_zeros() as usize;
                    return self.pass(text, at, start);
                };
                (u64::MAX, lasts)
            }
        };
        let (base, masks) = (window.base as usize, window.masks);
        let Some(stretch) = chunk_at::<STRETCH>(text, base) else {
            return Guess::pass(at);
        };
        // Both are plainly below 64, so nothing that follows is checked for bounds.
        let last = lasts.trailing_zeros() as usize;
        let first = match self.skipped {
            Some(_) => (masks.kept & ahead | lasts).trailing_zeros() as usize,
            None => at.wrapping_sub(base) % SPAN,
        };
        let (start, end) = (base + first, base + last + 1);

        let action = guess_table::action(self.table, stretch[first], stretch[last + 1]);
        match (action, stretch[first..].first_chunk()) {
            (Some(action), Some(head)) => {
                let len = last.wrapping_sub(first) % SPAN + 1;
                let action = keywords.action_of::<true>(head, len, text, start, end, action);
                let lexeme = Some(lexeme(action, end));
                Guess { start, lexeme }
            }
            _ => self.pass(text, at, start),
        }
    }

    /// Skipped bytes and one-byte tokens alone, for rules with no words.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan_bytes(&self, text: &[u8], at: usize) -> Guess {
        let mut start = at;
        // An entangled run may be handed back a byte at a time, so its scan is bounded.
        let text = match self.entangled {
            Some(_) => &text[..text.len().min(at + SPAN)],
            None => text,
        };
        while let Some(&[first, next, ..]) = chunk_at::<8>(text, start) {
            crate::steps::count(1);
            if !self.skips(first) {
                let Some(action) = guess_table::action(self.table, first, next) else {
                    return self.pass(text, at, start);
                };
                let lexeme = Some(lexeme(action, start + 1));
                return Guess { start, lexeme };
            }
            start += 1;
            if self.skips(next) {
                start = pass_repeats(text, start, next);
            }
        }
        Guess::pass(if self.entangled.is_some() { at } else { start })
    }

    #[inline(always)]
    fn skips(&self, byte: u8) -> bool {
        self.skipped.is_some() && guess_table::skips(self.table, byte)
    }

    /// Leaves to the next tier the lexeme at `start`, behind the skipped bytes from `at` on.
    #[inline(always)]
    fn pass(&self, text: &[u8], at: usize, start: usize) -> Guess {
        match &self.entangled {
            Some(set) if set.contains(text[start]) || start - at == SPAN => Guess::pass(at),
            _ => Guess::pass(start),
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
