//! The first tier: blanks, words and one-byte tokens, with few branches.

use super::byte_set::ByteSet;
use super::runs::run;
use super::{Found, found};
use crate::keywords::Keywords;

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

#[derive(Clone)]
pub struct Window;

impl Window {
    pub const EMPTY: Self = Self;
}

/// The lexemes of one mode that are one byte, or one byte and a run of `word`.
pub struct Shortcuts {
    /// Any run of these bytes is skipped.
    pub blank: Option<ByteSet>,
    pub word: Option<ByteSet>,
    /// For each first byte: its action in two bytes, its flags, and the groups of bytes that
    /// could make the lexeme something else by following it.
    pub firsts: &'static [u8; 1024],
    /// For each byte, the groups that it is in. Every byte is in the lowest.
    pub groups: &'static [u8; 256],
}

const STARTS_WORD: u8 = 1;
const IS_BLANK: u8 = 2;

impl Shortcuts {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan(&self, keywords: &Keywords, text: &[u8], at: usize, _: &mut Window) -> Quick {
        let first = |byte: u8| self.firsts.as_chunks::<4>().0[usize::from(byte)];
        let mut start = at;
        let (head, [low, high, flags, hazards]) = loop {
            let Some(head) = text.get(start..).and_then(|rest| rest.first_chunk::<16>()) else {
                return Quick::pass(at);
            };
            let entry = first(head[0]);
            if self.blank.is_none() || entry[2] & IS_BLANK == 0 {
                break (head, entry);
            }
            start += 1;
        };
        let action = u16::from_le_bytes([low, high]);
        let is_safe = |next: u8| hazards & self.groups[usize::from(next)] == 0;
        if let Some(word) = &self.word
            && flags & STARTS_WORD != 0
        {
            let end = run(text, start + 1, word);
            if text.get(end).is_some_and(|&next| is_safe(next)) {
                let action = keywords.action_of(head, text, start, end, action);
                let found = Some(found(action, end));
                return Quick { start, found };
            }
        } else if is_safe(head[1]) {
            let found = Some(found(action, start + 1));
            return Quick { start, found };
        }
        Quick::pass(start)
    }
}
