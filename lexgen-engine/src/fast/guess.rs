//! The first tier: blanks, words and one-byte tokens, with no branch that depends on which.

use super::window::{Bounds, Masks, Runs, SPAN, Window};
use crate::format::guess_table::{self, GuessTable};
use crate::format::{Action, GIVE_UP, Keywords, Lexeme, SKIP, lexeme};
use crate::search::{ByteSet, pass_repeats, run};
use crate::simd::{bytewise, head_at, rare};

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

/// The first tier of the modes that have the same runs and keywords.
pub struct Guesser {
    pub runs: Runs,
    /// The bytes with which a lexeme that started among skipped ones may go on, as `#` does
    /// under the skip `([ \n]|#.*\n)+`.
    pub entangled: Option<ByteSet>,
    pub keywords: &'static Keywords,
    /// [`Runs::masks`], out of line.
    pub masks: fn(&[u8], usize, bool) -> Masks,
}

impl Guesser {
    #[inline(always)]
    pub fn guess(
        &self,
        table: &GuessTable,
        text: &[u8],
        at: usize,
        partial: bool,
        window: &mut Window,
    ) -> Guess {
        crate::steps::count(1);
        if bytewise!() {
            self.pass_blanks(text, at)
        } else if self.runs.word.is_some() {
            self.by_masks(table, text, at, partial, window)
        } else {
            self.by_bytes(table, text, at)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn by_masks(
        &self,
        table: &GuessTable,
        text: &[u8],
        at: usize,
        partial: bool,
        window: &mut Window,
    ) -> Guess {
        let skips = self.runs.skipped.is_some();
        let bounds = match window.guess(at, skips) {
            Some(guess) => guess,
            None => {
                let (true, Ok(base)) = (at < text.len(), u32::try_from(at)) else {
                    return Guess::pass(at);
                };
                *window = Window::new(base, (self.masks)(text, at, partial));
                match window.guess(at, skips) {
                    Some(guess) => guess,
                    None => return self.pass(text, at, text.len().min(at + window.skipped())),
                }
            }
        };
        let Bounds { start, end, .. } = bounds;
        match self.action(table, text, bounds) {
            Some(action) => Guess {
                start,
                lexeme: Some(lexeme(action, end)),
            },
            None => self.pass(text, at, start),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn action(&self, table: &GuessTable, text: &[u8], bounds: Bounds) -> Option<Action> {
        let Bounds { start, end, len } = bounds;
        let head = match self.keywords.is_empty() {
            true => (*text.get(start)?).into(),
            false => head_at(text, start),
        };
        let next = match text.get(end) {
            Some(&next) => next,
            None => {
                rare();
                guess_table::END_OF_INPUT
            }
        };
        if guess_table::is_hazard(table, head as u8, next) {
            rare();
            return None;
        }
        let action = guess_table::action(table, head as u8);
        Some(
            self.keywords
                .action_of::<true>(head, len, text, start, end, action),
        )
    }

    /// Skipped bytes and one-byte tokens alone, for rules with no words.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn by_bytes(&self, table: &GuessTable, whole: &[u8], at: usize) -> Guess {
        // An entangled run may be handed back a byte at a time, so its scan is bounded.
        let text = match self.entangled {
            Some(_) => &whole[..whole.len().min(at + SPAN)],
            None => whole,
        };
        let action_at = |at: usize| Some(guess_table::action(table, *text.get(at)?));
        let mut start = at;
        let mut action = action_at(start);
        while let Some(skipped) = &self.runs.skipped
            && action == Some(SKIP)
        {
            crate::steps::count(1);
            start += 1;
            action = action_at(start);
            if action == Some(SKIP) {
                // Blanks come as repeats of one byte, and skipped prose does not.
                start = match skipped.contains(b'e') {
                    true => run(text, start, skipped),
                    false => pass_repeats(text, start, text[start]),
                };
                action = action_at(start);
            }
        }
        match action {
            Some(GIVE_UP) | None => self.pass(text, at, start),
            Some(action) => Guess {
                start,
                lexeme: Some(lexeme(action, start + 1)),
            },
        }
    }

    /// All that a debug build gains by.
    #[inline(always)]
    fn pass_blanks(&self, text: &[u8], at: usize) -> Guess {
        let (Some(set), None) = (&self.runs.skipped, &self.entangled) else {
            return Guess::pass(at);
        };
        let (members, mut start) = (set.members, at);
        while start < text.len() && members[text[start] as usize] != 0 {
            #[cfg(feature = "count_steps")]
            crate::steps::count(1);
            start += 1;
        }
        Guess::pass(start)
    }

    /// Leaves to the next tier the lexeme at `start`, behind the skipped bytes from `at` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass(&self, text: &[u8], at: usize, start: usize) -> Guess {
        Guess::pass(match (&self.entangled, text.get(start)) {
            (None, _) => start,
            (Some(set), Some(&byte)) if !set.contains(byte) && start - at < SPAN => start,
            (Some(_), _) => at,
        })
    }
}
