//! Runs a closer's NFA, on a set of nodes at a time.

use core::ops::Range;

use super::Spans;
use crate::format::closer::{Closer, EDGE, MAX_GROUP_LEN, MAX_REFERENCES, Test};
use crate::format::{Storage, Text, partition_point};
use crate::steps;

/// In no set, since it is a surrogate.
const NO_CHARACTER: u32 = 0xD800;

/// One bit for each node.
type Nodes = u128;

/// The threads that have read a character or a group, each filed under the offset where that ends.
#[derive(Clone, Copy)]
pub struct Threads {
    /// By that offset modulo 4.
    nodes: [Nodes; 4],
    /// For each node that reads a group, a bit for that offset modulo 256.
    rings: [[u64; 4]; MAX_REFERENCES],
}

impl Threads {
    pub const NONE: Self = Self {
        nodes: [0; 4],
        rings: [[0; 4]; MAX_REFERENCES],
    };

    pub fn are_none(&self) -> bool {
        self.nodes == Self::NONE.nodes && self.rings == Self::NONE.rings
    }
}

pub enum Step {
    /// A thread matches here.
    Match,
    /// The width of the unit here; 0 at the end of the input.
    Read(usize),
}

/// Each method that gives `None` asks for more text.
pub struct Run<'a, S: Storage> {
    pub closer: &'a Closer<S>,
    pub text: Text<'a>,
    pub groups: Spans,
}

impl<S: Storage> Run<'_, S> {
    /// The first offset from `floor` on at which a match whose needle is at `at` could start.
    pub fn before_lead(&self, floor: usize, mut at: usize) -> usize {
        let Self { closer, text, .. } = self;
        let is_inside =
            |at: usize| self.is_utf8() && text.bytes.get(at).is_some_and(|it| it & 0xC0 == 0x80);
        while at > floor
            && (is_inside(at) || self.holds(closer.lead as u32, text.bytes[at - 1].into()))
        {
            steps::count(1);
            at -= 1;
        }
        at
    }

    /// Takes the threads at `at`, and a `fresh` one, over the unit there. With `None` they stay.
    pub fn step(&self, threads: &mut Threads, at: usize, fresh: Option<u8>) -> Option<Step> {
        let (word, bit) = (at / 64 % 4, 1 << (at % 64));
        let mut stepped = *threads;
        let mut pending =
            core::mem::take(&mut stepped.nodes[at % 4]) | fresh.map_or(0, |it| 1 << it);
        for &(test, next) in self.closer.nodes.iter() {
            if let Test::Group { ring, .. } = test {
                let word = &mut stepped.rings[usize::from(ring)][word];
                pending |= Nodes::from(*word & bit != 0) << next;
                *word &= !bit;
            }
        }
        let (mut seen, mut is_undecided): (Nodes, bool) = (0, false);
        while pending != 0 {
            steps::count(1);
            let node = pending.trailing_zeros();
            seen |= 1 << node;
            let (test, next) = self.closer.nodes[node as usize];
            match (test, self.read(test, at)) {
                (Test::Match, _) => return Some(Step::Match),
                (Test::Or(other), _) => pending |= 1 << other | 1 << next,
                (_, None) => is_undecided = true,
                (_, Some(None)) => {}
                (_, Some(Some(0))) => pending |= 1 << next,
                (Test::Group { ring, .. }, Some(Some(len))) => {
                    stepped.rings[usize::from(ring)][(at + len) / 64 % 4] |= 1 << ((at + len) % 64);
                }
                (_, Some(Some(len))) => stepped.nodes[(at + len) % 4] |= 1 << next,
            }
            pending &= !seen;
        }
        let (_, width) = self.unit(at, self.is_utf8()).filter(|_| !is_undecided)?;
        *threads = stepped;
        Some(Step::Read(width))
    }

    /// The bytes that `test` reads at `at`, if it passes.
    fn read(&self, test: Test, at: usize) -> Option<Option<usize>> {
        let Self { closer, text, .. } = *self;
        let (passes, len) = match test {
            Test::Match | Test::Or(_) => (true, 0),
            Test::Char(set) | Test::Byte(set) => {
                let (unit, width) = self.unit(at, matches!(test, Test::Char(_)))?;
                (self.holds(set, unit), width)
            }
            Test::Before(set) => (self.holds(set, self.unit(at, self.is_utf8())?.0), 0),
            Test::Behind(set) if at == text.origin => (self.holds(set, EDGE), 0),
            Test::Behind(set) => {
                let before = closer.opener.alphabet.back(text.bytes, at, 1);
                (self.holds(set, self.unit(before, self.is_utf8())?.0), 0)
            }
            Test::Unless(body) => (!self.matches(body, at)?, 0),
            Test::Group { group, folds, .. } => {
                let [start, end] = self.groups[usize::from(group)];
                if let Some(folds) = folds {
                    return self.read_folded(start..end, folds, at);
                }
                let (wanted, rest) = (&text.bytes[start..end], &text.bytes[at..]);
                if text.partial && rest.len() < wanted.len() && wanted.starts_with(rest) {
                    return None;
                }
                (rest.starts_with(wanted), wanted.len())
            }
        };
        Some(passes.then_some(len))
    }

    /// The bytes that repeat `group` at `start`, in any case. Cases may differ in their widths.
    fn read_folded(
        &self,
        mut group: Range<usize>,
        folds: u32,
        start: usize,
    ) -> Option<Option<usize>> {
        let mut at = start;
        while !group.is_empty() {
            // In a lexer of bytes, a group need not be text.
            let is_character =
                |&(unit, width): &(u32, usize)| unit != NO_CHARACTER && width <= group.len();
            let decode = self
                .unit(group.start, true)
                .is_some_and(|it| is_character(&it));
            let (wanted, found) = (self.unit(group.start, decode)?, self.unit(at, decode)?);
            let [one, other] =
                [wanted.0, found.0].map(|it| if decode { self.fold(folds, it) } else { it });
            (group.start, at) = (group.start + wanted.1, at + found.1);
            if one != other || at - start > MAX_GROUP_LEN {
                return Some(None);
            }
        }
        Some(Some(at - start))
    }

    fn fold(&self, folds: u32, character: u32) -> u32 {
        let (sets, first) = (&self.closer.sets, folds as usize + 1);
        let count = sets.get(first - 1);
        let pair = |index: usize| [0, 1].map(|side| sets.get(first + 2 * index + side) as u32);
        let index = partition_point(0, count, |index| pair(index)[0] < character);
        match (index < count).then(|| pair(index)) {
            Some([cased, least]) if cased == character => least,
            _ => character,
        }
    }

    /// Whether a path leads from `node` at `at` to a match.
    fn matches(&self, node: u8, mut at: usize) -> Option<bool> {
        let (mut threads, mut fresh) = (Threads::NONE, Some(node));
        while fresh.is_some() || !threads.are_none() {
            match self.step(&mut threads, at, fresh.take())? {
                Step::Match => return Some(true),
                Step::Read(0) => break,
                Step::Read(width) => at += width,
            }
        }
        Some(false)
    }

    /// The byte at `at`, or the character if `decode`, and its width.
    fn unit(&self, at: usize, decode: bool) -> Option<(u32, usize)> {
        let rest = &self.text.bytes[at..];
        let len = match rest.first() {
            None => return (!self.text.partial).then_some((EDGE, 0)),
            Some(&byte) if byte.is_ascii() || !decode => return Some((byte.into(), 1)),
            Some(lead) => rest.len().min(lead.leading_ones() as usize),
        };
        match str::from_utf8(&rest[..len]) {
            Ok(text) => Some((text.chars().next()?.into(), len)),
            Err(error) if error.error_len().is_none() && self.text.partial => None,
            Err(_) if self.is_utf8() => Some((char::REPLACEMENT_CHARACTER.into(), 1)),
            Err(_) => Some((NO_CHARACTER, 1)),
        }
    }

    fn holds(&self, set: u32, unit: u32) -> bool {
        let (sets, first) = (&self.closer.sets, set as usize + 1);
        let end = first + sets.get(first - 1);
        (partition_point(first, end, |bound| sets.get(bound) as u32 <= unit) - first) % 2 == 1
    }

    fn is_utf8(&self) -> bool {
        self.closer.opener.alphabet.utf8
    }
}
