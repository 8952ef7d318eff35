//! A text as a row of symbols.

use crate::automata::alphabet::Alphabet;
use crate::automata::dfa::{Dfa, StateId, follow};

#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub alphabet: &'a Alphabet,
    pub bytes: &'a [u8],
}

impl<'a> Input<'a> {
    pub fn new(alphabet: &'a Alphabet, bytes: &'a [u8]) -> Self {
        Self { alphabet, bytes }
    }

    /// The symbol at `at`, and its bytes: none for the end of the text.
    pub fn symbol(self, at: usize) -> (u32, usize) {
        let (unit, width) = match self.bytes.get(at) {
            None => return (self.alphabet.edge(), 0),
            Some(&byte) if byte.is_ascii() || !self.alphabet.utf8 => (byte.into(), 1),
            Some(&lead) => {
                let width = lead.leading_ones() as usize;
                let decoded = self.bytes.get(at..at + width).and_then(character);
                decoded.map_or((char::REPLACEMENT_CHARACTER.into(), 1), |it| (it, width))
            }
        };
        (self.alphabet.class_of(unit), width)
    }

    /// Whether `at` lies in the text or at its end, and inside no character.
    pub fn is_boundary(self, at: usize) -> bool {
        let mut earlier = at.saturating_sub(3)..at;
        at <= self.bytes.len() && earlier.all(|from| from + self.symbol(from).1 <= at)
    }

    /// The symbol that ends at `at`.
    pub fn symbol_before(self, at: usize) -> u32 {
        match at {
            0 => self.alphabet.edge(),
            _ => self.symbol(self.back(at, 1)).0,
        }
    }

    /// The offset so many units before `at`.
    pub fn back(self, at: usize, units: usize) -> usize {
        let widest = if self.alphabet.utf8 { 4 } else { 1 };
        (0..units).fold(at, |at, _| {
            let fits = |width: &usize| character(&self.bytes[at - width..at]).is_some();
            at.saturating_sub((2..=at.min(widest)).find(fits).unwrap_or(1))
        })
    }

    /// The state in which `dfa` starts a match at `at`.
    pub fn start(self, dfa: &Dfa, at: usize) -> Option<StateId> {
        follow(&dfa.starts, self.alphabet, self.symbol_before(at))
    }

    pub fn step(self, dfa: &Dfa, state: StateId, symbol: u32) -> Option<StateId> {
        follow(&dfa.state(state).edges, self.alphabet, symbol)
    }
}

/// The character that `bytes` spell, if they spell just one.
fn character(bytes: &[u8]) -> Option<u32> {
    let first = str::from_utf8(bytes).ok()?.chars().next()?;
    (first.len_utf8() == bytes.len()).then_some(first.into())
}
