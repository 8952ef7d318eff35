//! Compiles an `until` that repeats its opener. No DFA can hold the opener's text, so this is a
//! small NFA, which the engine runs near each place that a vector search finds.

use lexgen_engine::format::closer::{self as format, Node, Test};

use super::alphabet::members;
use super::limits::{self, Limit, TooBig};
use super::tagged::Tagged;
use super::thompson;
use crate::syntax::hir::{self, Hir, Look, Side};
use crate::syntax::slicing;
use crate::util::charset::CharSet;
use crate::util::partition::below;
use crate::util::sort;

/// The engine's `Closer` says what the fields hold.
pub struct Closer {
    pub opener: Tagged,
    pub groups: usize,
    pub nodes: Vec<Node>,
    pub start: u8,
    pub sets: Vec<u32>,
    pub needle: Vec<u32>,
    pub lead: u32,
    pub is_needle: bool,
}

impl Closer {
    pub fn new(closer: &hir::Closer, utf8: bool, rule: usize) -> Result<Self, TooBig> {
        let mut builder = Builder {
            opener: &closer.opener,
            utf8,
            nodes: vec![(Test::Match, 0)],
            sets: Vec::new(),
            known: Vec::new(),
            references: 0,
            size: 0,
        };
        let (limit, steps) = (Limit::Closer, limits::SUBSET_STEPS / 1000);
        let start = builder
            .build(&closer.terminator, 0)
            .ok_or(TooBig { rule, limit, steps })?;

        let items = closer.terminator.items();
        let (from, needle) = needle(items);
        let lead = builder.set(&slicing::bytes_in(&items[..from]));
        Ok(Self {
            opener: Tagged::new(&closer.opener, None, 2 * closer.groups, utf8, rule)?,
            groups: closer.groups,
            nodes: builder.nodes,
            start,
            sets: builder.sets,
            needle,
            lead,
            is_needle: items.iter().all(|item| spelling(item).is_some()),
        })
    }
}

/// The best text that each match holds, and the item that it starts at. One with a group of the
/// opener is likely to be the rarest.
fn needle(items: &[Hir]) -> (usize, Vec<u32>) {
    let (mut best, mut run) = ((0, Vec::new()), (0, Vec::new()));
    let has_group = |needle: &[u32]| needle.iter().any(|&it| it >= format::GROUP);
    for (index, item) in items.iter().enumerate() {
        if let Some(pieces) = spelling(item) {
            run.1.extend(pieces);
            if run.1.len() > best.1.len() || has_group(&run.1) {
                best = run.clone();
            }
        } else if has_group(&best.1) || item.contains(&|it| matches!(it, Hir::Reference { .. })) {
            // What leads up to the needle holds no group, so its bytes are known.
            break;
        } else {
            run = (index + 1, Vec::new());
        }
    }
    best
}

/// The pieces of a needle for an item that has just one match.
fn spelling(item: &Hir) -> Option<Vec<u32>> {
    match item {
        Hir::Byte(set) => Some(vec![set.as_single()?]),
        Hir::Char(set) => {
            let character = char::from_u32(set.as_single()?)?;
            Some(character.to_string().bytes().map(u32::from).collect())
        }
        Hir::Reference {
            group,
            folded: false,
            ..
        } => Some(vec![format::GROUP + group]),
        _ => None,
    }
}

/// Each method gives `None` once a limit is passed.
struct Builder<'a> {
    opener: &'a Hir,
    utf8: bool,
    nodes: Vec<Node>,
    sets: Vec<u32>,
    known: Vec<(CharSet, u32)>,
    references: u8,
    /// The parts built, empty ones too.
    size: usize,
}

impl Builder<'_> {
    fn add(&mut self, test: Test, next: u8) -> Option<u8> {
        self.nodes.push((test, next));
        (self.nodes.len() <= format::MAX_NODES).then(|| self.nodes.len() as u8 - 1)
    }

    /// The node from which a match of `hir` leads to `next`.
    fn build(&mut self, hir: &Hir, next: u8) -> Option<u8> {
        self.size = Some(self.size + 1).filter(|&size| size < limits::NFA_STATES)?;
        let test = match hir {
            Hir::Empty | Hir::Look(Look::Mark(_)) => return Some(next),
            Hir::Char(set) if !set.is_ascii() => Test::Char(self.set(set)),
            Hir::Char(set) | Hir::Byte(set) => Test::Byte(self.set(set)),
            Hir::Concat(parts) => {
                return (parts.iter().rev()).try_fold(next, |next, it| self.build(it, next));
            }
            Hir::Alternate(choices) => {
                let starts = choices.iter().map(|choice| self.build(choice, next));
                let starts = starts.collect::<Option<_>>()?;
                return self.one_of(starts);
            }
            Hir::Repeat { body, min, max, .. } => return self.repeat(body, *min, *max, next),
            Hir::Look(Look::NotAhead(body)) => Test::Unless(self.build(body, 0)?),
            Hir::Look(Look::Between(pairs)) => {
                let starts = pairs.iter().map(|(before, after)| {
                    let next = self.side(after, Test::Before, next)?;
                    self.side(before, Test::Behind, next)
                });
                let starts = starts.collect::<Option<_>>()?;
                return self.one_of(starts);
            }
            &Hir::Reference {
                group,
                folded,
                unicode,
            } => {
                let ring = self.references;
                self.references =
                    Some(ring + 1).filter(|&it| usize::from(it) <= format::MAX_REFERENCES)?;
                Test::Group {
                    group: group as u8,
                    folds: folded.then(|| self.folds(unicode)),
                    ring,
                }
            }
        };
        self.add(test, next)
    }

    fn one_of(&mut self, starts: Vec<u8>) -> Option<u8> {
        (starts[1..].iter()).try_fold(starts[0], |rest, &start| self.add(Test::Or(start), rest))
    }

    fn repeat(&mut self, body: &Hir, min: u32, max: Option<u32>, next: u8) -> Option<u8> {
        let mut start = next;
        if max.is_none() {
            start = self.add(Test::Match, next)?;
            self.nodes[usize::from(start)].0 = Test::Or(self.build(body, start)?);
        }
        for _ in min..max.unwrap_or(0) {
            let again = self.build(body, start)?;
            start = self.add(Test::Or(again), next)?;
        }
        (0..min).try_fold(start, |next, _| self.build(body, next))
    }

    fn side(&mut self, side: &Side, test: fn(u32) -> Test, next: u8) -> Option<u8> {
        let all = if self.utf8 {
            CharSet::any_char()
        } else {
            CharSet::any_byte()
        };
        let set = match side.edge {
            true if side.units == all => return Some(next),
            true => self.set(&side.units.union(&CharSet::single(format::EDGE))),
            false => self.set(&side.units),
        };
        self.add(test(set), next)
    }

    /// Adds the table of the other cases of what the opener can hold.
    fn folds(&mut self, unicode: bool) -> u32 {
        /// No later character has a case.
        const LAST_CASED: u32 = 0x1_FFFF;
        let mut held = CharSet::empty();
        thompson::sets_in(self.opener, &mut |set| held = held.union(set));
        let held = held.intersection(&below(1 + if unicode { LAST_CASED } else { 0x7F }));
        let has_case = |it: &char| it.to_lowercase().chain(it.to_uppercase()).any(|c| c != *it);
        let mut pairs = Vec::new();
        for letter in members(&held).filter_map(char::from_u32).filter(has_case) {
            let cases = match unicode {
                true => CharSet::single(letter.into()).fold_case(),
                false => CharSet::single(letter.into()).fold_ascii_case(),
            };
            pairs.extend(members(&cases).skip(1).map(|it| [it, cases.ranges()[0].0]));
        }
        sort::distinct(&mut pairs);
        let offset = self.sets.len() as u32;
        self.sets.push(pairs.len() as u32);
        self.sets.extend(pairs.as_flattened());
        offset
    }

    fn set(&mut self, set: &CharSet) -> u32 {
        if let Some(&(_, known)) = self.known.iter().find(|it| it.0 == *set) {
            return known;
        }
        let offset = self.sets.len() as u32;
        self.sets.push(2 * set.ranges().len() as u32);
        self.sets
            .extend(set.ranges().iter().flat_map(|&(low, high)| [low, high + 1]));
        self.known.push((set.clone(), offset));
        offset
    }
}
