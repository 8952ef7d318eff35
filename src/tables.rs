//! An automaton as data. The derive writes it, and the engine runs it.

use crate::engine::Text;
use crate::keywords::Keywords;

/// Little-endian numbers of one width, in a byte string: rustc reads that as a single token.
pub struct Packed {
    /// 1, 2 or 4.
    pub width: u8,
    pub bytes: &'static [u8],
}

impl Packed {
    #[inline(always)]
    pub fn get(&self, index: usize) -> usize {
        match self.width {
            1 => usize::from(self.bytes[index]),
            2 => usize::from(u16::from_le_bytes(self.bytes.as_chunks().0[index])),
            _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
        }
    }

    /// [`get`](Self::get) for rare paths, where inlining would only add bytes.
    #[inline(never)]
    pub(crate) fn fetch(&self, index: usize) -> usize {
        self.get(index)
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.bytes.len() / usize::from(self.width)
    }
}

/// The first index in `low..high` for which `before` fails.
#[inline]
pub(crate) fn partition_point(
    mut low: usize,
    mut high: usize,
    before: impl Fn(usize) -> bool,
) -> usize {
    while low < high {
        let middle = low + (high - low) / 2;
        if before(middle) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low
}

/// The class of each unit: a character, or a byte in a byte lexer.
pub struct Alphabet {
    pub utf8: bool,
    /// The classes are `0..len`. `len` stands for either edge of the input.
    pub len: usize,
    /// The class of each byte that is a unit; `len` for any other.
    pub narrow: Packed,
    /// For each 64 characters from U+0000 on, which 64 of `leaves` hold their classes.
    pub blocks: Packed,
    pub leaves: Packed,
    /// Past `blocks`: the first character of each run of one class, and that class.
    pub run_starts: Packed,
    pub run_classes: Packed,
}

impl Alphabet {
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
            at -= 1;
            while text[at] & 0xC0 == 0x80 {
                at -= 1;
            }
        }
        at
    }
}

/// A DFA whose rows are overlaid in one array.
///
/// State 0 is dead. Then come the states that do not accept, those that do, and those that
/// accept and have no way on.
pub struct Automaton {
    /// The start state of each mode; if `looks_behind`, of each mode and class before the token.
    pub starts: Packed,
    pub looks_behind: bool,
    pub first_accepting: usize,
    pub first_final: usize,
    /// Where each state's row starts in `checks` and `targets`.
    pub bases: Packed,
    /// Each state's target on the classes that its row leaves out.
    pub defaults: Packed,
    /// One more than the class that an entry is for. Rows that differ have different bases.
    pub checks: Packed,
    pub targets: Packed,
}

impl Automaton {
    #[inline(always)]
    pub fn step(&self, state: usize, class: usize) -> usize {
        let entry = self.bases.get(state) + class;
        if self.checks.get(entry) == class + 1 {
            self.targets.get(entry)
        } else {
            self.defaults.get(state)
        }
    }

    #[inline(always)]
    pub(crate) fn start(&self, alphabet: &Alphabet, mode: usize, text: Text, at: usize) -> usize {
        if !self.looks_behind {
            return self.starts.get(mode);
        }
        let before = if at == text.origin {
            alphabet.len
        } else {
            alphabet
                .unit(text.bytes, alphabet.back(text.bytes, at, 1))
                .0
        };
        self.starts.get(mode * (alphabet.len + 1) + before)
    }
}

/// How to get from a state to the end of its lexeme.
pub struct Finish {
    /// The units read only to settle an assertion.
    pub overshoot: usize,
    pub then: Then,
}

pub enum Then {
    Nothing,
    /// The lexeme may be a keyword.
    Keywords,
    /// The lexeme opens a body that nests.
    Nested {
        open: &'static [u8],
        close: &'static [u8],
    },
    /// The last so many units are trailing context.
    Back(usize),
    /// The match ends in trailing context of varying length.
    Split(&'static Split),
}

/// The two parts of `r1(?=r2)`.
pub struct Split {
    pub lexeme: Automaton,
    pub context: Automaton,
    /// `split`, with room for the states of `context`.
    pub run: fn(&Split, &Alphabet, Text, usize, usize) -> usize,
}

/// The span of input that no rule matches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recover {
    Prefix,
    Character,
    NextToken,
}

pub struct Tables {
    pub alphabet: Alphabet,
    pub automaton: Automaton,
    /// The states `1..=n` can follow a cycle of states that do not accept.
    pub rescanning_states: usize,
    /// The action of each accepting state, from the first.
    pub actions: Packed,
    /// Each state's index in `finishes`.
    pub finish_ids: Packed,
    pub finishes: &'static [Finish],
    /// By mode.
    pub keywords: &'static [Keywords],
    /// The classes that start U+017F and U+212A, if a keyword may be spelt with them.
    pub exotic_classes: &'static [usize],
    pub recover: Recover,
    pub skips_bom: bool,
    pub has_eof: bool,
    /// The actions that never give a token.
    pub skip_actions: &'static [u16],
}

impl Tables {
    #[inline(always)]
    pub(crate) fn finish(&self, state: usize) -> &Finish {
        &self.finishes[self.finish_ids.get(state)]
    }

    #[inline(always)]
    pub(crate) fn action(&self, state: usize) -> u16 {
        self.actions.get(state - self.automaton.first_accepting) as u16
    }
}
