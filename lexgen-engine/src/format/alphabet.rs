//! From the text to the classes that automata read.

use super::storage::{Packed, Static, Storage, partition_point};

#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub bytes: &'a [u8],
    /// Where the input starts.
    pub origin: usize,
    /// Whether more input may follow.
    pub partial: bool,
}

/// The class of each unit: a character, or a byte in a byte lexer.
pub struct Alphabet<S: Storage = Static> {
    pub utf8: bool,
    /// Whether the text may be invalid UTF-8. Each faulty byte is then read as U+FFFD.
    pub lossy: bool,
    /// The classes are `0..len`. `len` stands for either edge of the input.
    pub len: usize,
    /// The class of each byte that is a unit; `len` for any other.
    pub narrow: Packed<S>,
    /// For each 64 characters from U+0000 on, which 64 of `leaves` hold their classes.
    pub blocks: Packed<S>,
    pub leaves: Packed<S>,
    /// Past `blocks`: the first character of each run of one class, and that class.
    pub run_starts: Packed<S>,
    pub run_classes: Packed<S>,
}

impl<S: Storage> Alphabet<S> {
    #[inline(always)]
    pub fn class_of_byte(&self, byte: u8) -> usize {
        self.narrow.get(usize::from(byte))
    }

    /// The class and the width of the unit at `at`.
    #[inline(always)]
    pub fn unit(&self, text: &[u8], at: usize) -> (usize, usize) {
        let byte = text[at];
        if byte < 0x80 || !self.utf8 {
            (self.class_of_byte(byte), 1)
        } else {
            self.wide(text, at)
        }
    }

    /// The class and the width of the non-ASCII character at `at`.
    #[inline(always)]
    pub fn wide(&self, text: &[u8], at: usize) -> (usize, usize) {
        let bits = |offset: usize| usize::from(text[at + offset] & 0x3F);
        let lead = usize::from(text[at]);
        let (block, last, width) = match lead {
            _ if self.lossy && !starts_with_character(&text[at..]) => (0xFFFD / 64, 0xFFFD % 64, 1),
            ..0xE0 => (lead & 0x1F, bits(1), 2),
            0xE0..0xF0 => ((lead & 0x0F) << 6 | bits(1), bits(2), 3),
            _ => ((lead & 0x07) << 12 | bits(1) << 6 | bits(2), bits(3), 4),
        };
        if block < self.blocks.len() {
            (self.leaves.get(self.blocks.get(block) * 64 + last), width)
        } else {
            (self.search_runs(block as u32 * 64 + last as u32), width)
        }
    }

    #[inline(never)]
    fn search_runs(&self, character: u32) -> usize {
        let runs = partition_point(0, self.run_starts.len(), |run| {
            self.run_starts.fetch(run) as u32 <= character
        });
        self.run_classes.fetch(runs - 1)
    }

    /// The offset `count` units before `at`.
    #[inline(always)]
    pub fn back(&self, text: &[u8], mut at: usize, count: usize) -> usize {
        if !self.utf8 {
            return at - count;
        }
        for _ in 0..count {
            let mut width = 1;
            while width < at.min(4) && text[at - width] & 0xC0 == 0x80 {
                width += 1;
            }
            let is_faulty = self.lossy && str::from_utf8(&text[at - width..at]).is_err();
            at -= if is_faulty { 1 } else { width };
            crate::steps::count(1);
        }
        at
    }
}

fn starts_with_character(text: &[u8]) -> bool {
    let bytes = text.get(..text[0].leading_ones() as usize);
    bytes.is_some_and(|bytes| str::from_utf8(bytes).is_ok())
}
