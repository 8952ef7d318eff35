//! Spells a set of characters as bytes, for a byte lexer.

use std::collections::HashMap;

use crate::util::charset::CharSet;
use crate::util::sort;

/// The minimal automaton of a set's UTF-8. Each state leads only to earlier ones: the first is
/// the end of a character, and the last is its start.
pub struct Spelling {
    pub states: Vec<Vec<(CharSet, usize)>>,
}

/// For each count of continuation bytes: the characters, and the bits that mark their lead byte.
const WIDTHS: [(u32, u32, u32); 4] = [
    (0, 0x7F, 0),
    (0x80, 0x7FF, 0xC0),
    (0x800, 0xFFFF, 0xE0),
    (0x1_0000, 0x10_FFFF, 0xF0),
];

pub fn spell(set: &CharSet) -> Spelling {
    let mut speller = Speller {
        states: vec![Vec::new()],
        known: HashMap::new(),
    };
    let mut start = Row::new();
    for (following, (low, high, marker)) in (0..).zip(WIDTHS) {
        let part = set.intersection(&CharSet::new(vec![(low, high)]));
        speller.add_bytes(&mut start, part.ranges(), marker, following);
    }
    speller.states.push(edges(start));
    Spelling {
        states: speller.states,
    }
}

/// Bytes, each behind the state that it leads to.
type Row = Vec<(usize, u32)>;

fn edges(mut row: Row) -> Vec<(CharSet, usize)> {
    sort::by_key(&mut row, |&(target, _)| target);
    let mut edges = Vec::new();
    for alike in row.chunk_by(|one, other| one.0 == other.0) {
        let bytes = alike.iter().map(|&(_, byte)| (byte, byte));
        edges.push((CharSet::new(bytes.collect()), alike[0].0));
    }
    edges
}

struct Speller {
    states: Vec<Vec<(CharSet, usize)>>,
    /// The state for so many continuation bytes whose bits lie in these ranges.
    known: HashMap<(u32, Vec<(u32, u32)>), usize>,
}

impl Speller {
    /// Adds to `row` the bytes that hold the top bits of `ranges`, with `following` bytes to come.
    fn add_bytes(&mut self, row: &mut Row, ranges: &[(u32, u32)], marker: u32, following: u32) {
        let shift = 6 * following;
        let mut rests: Vec<(u32, Vec<(u32, u32)>)> = Vec::new();
        for &(low, high) in ranges {
            for top in low >> shift..=high >> shift {
                let (base, last) = (top << shift, ((top + 1) << shift) - 1);
                let rest = (low.max(base) - base, high.min(last) - base);
                match rests.last_mut() {
                    Some((last_top, ranges)) if *last_top == top => ranges.push(rest),
                    _ => rests.push((top, vec![rest])),
                }
            }
        }
        for (top, rest) in rests {
            row.push((self.state(following, rest), marker | top));
        }
    }

    fn state(&mut self, bytes: u32, ranges: Vec<(u32, u32)>) -> usize {
        if bytes == 0 {
            return 0;
        }
        let key = (bytes, ranges);
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let mut row = Row::new();
        self.add_bytes(&mut row, &key.1, 0x80, bytes - 1);
        self.states.push(edges(row));
        self.known.insert(key, self.states.len() - 1);
        self.states.len() - 1
    }
}
