//! Which lexemes the first tier can tell from bit masks and two table lookups.
//!
//! That tier guesses that a lexeme is a whole run of one of a few byte sets, or else one byte.
//! The guess is right if every such text with that first byte has one action, and the byte
//! behind it is no *hazard*: one with which some rule could go on.

use lexgen_core::internal::format::guess_table::{self, END_OF_INPUT, GROUPS, NEVER};
use lexgen_core::internal::format::{Action, GIVE_UP, SKIP};
use lexgen_core::internal::sort;
use lexgen_core::internal::{Keyword, KeywordCase, StateId, Then};

use super::bytes::{BlockTest, Bytes};
use super::rows::Rows;

pub struct Guesses {
    pub skipped: Option<Skipped>,
    /// The two kinds of run. They share no byte with each other, or with `skipped`.
    pub word: Option<BlockTest>,
    pub blank: Option<BlockTest>,
    /// The bytes that go on with a character, if each wide one is a lexeme.
    pub continuations: Option<BlockTest>,
    pub table: Vec<u8>,
}

/// Bytes of which any run is skipped.
pub struct Skipped {
    pub set: BlockTest,
    /// The bytes with which a lexeme that started in such a run may go on.
    pub entangled: Bytes,
}

struct Guess {
    firsts: Bytes,
    action: u16,
    hazards: Bytes,
}

impl Guesses {
    /// All that the masks and their use depend on.
    pub fn runs(&self) -> [Option<Bytes>; 5] {
        let skipped = self.skipped.as_ref();
        let [word, blank, continuations] = [&self.word, &self.blank, &self.continuations]
            .map(|run| run.as_ref().map(|it| it.bytes));
        [
            skipped.map(|it| it.set.bytes),
            skipped.map(|it| it.entangled),
            word,
            blank,
            continuations,
        ]
    }

    /// A lexeme may start in any of `starts`. `unmatched` is the action of a byte that starts none,
    /// if that byte is all of the error.
    pub fn new(
        rows: &mut Rows,
        starts: &[StateId],
        keywords: &[Keyword],
        unmatched: Option<Action>,
    ) -> Option<Self> {
        let mut finder = Finder::new(rows, starts)?;
        let skipped = finder.skipped();
        let skipped_bytes = skipped.as_ref().map_or(Bytes::NONE, |it| it.set.bytes);
        let taken = skipped_bytes | lookalikes(keywords);
        let word = finder.best_run(letters(), taken);
        // With no words, the masks cost more than they save.
        let blank =
            (word.as_ref()).and_then(|it| finder.best_run(Bytes::one(b' '), taken | it.bytes));

        let entangled = skipped.as_ref().map_or(Bytes::NONE, |it| it.entangled);
        let mut singles = !(taken | entangled);
        let mut continuations = None;
        if finder.rows.compiled.alphabet.utf8 {
            let left = (word.iter().chain(&blank)).fold(singles, |left, run| left - run.bytes);
            let wide = finder.guesses(left & Bytes::HIGH, Bytes::NONE);
            if word.is_some() && wide.iter().any(|guess| guess.firsts == Bytes::HIGH) {
                continuations = BlockTest::new(Bytes::range(0x80, 0xBF));
            } else {
                singles = singles - Bytes::HIGH;
            }
        }
        if word.is_none() {
            // With no words, the first tier looks no keyword up.
            singles = singles - first_bytes(keywords, |it| it.bytes.len() == 1);
        }
        let mut guesses = Vec::new();
        for run in word.iter().chain(&blank) {
            guesses.extend(finder.guesses(run.bytes - entangled, run.bytes));
            singles = singles - run.bytes;
        }
        guesses.extend(finder.guesses(singles, Bytes::NONE));
        // The lead of a byte-order mark is left to the cursor.
        let mut dead = singles - Bytes::one("\u{FEFF}".as_bytes()[0]);
        for &start in starts {
            dead = dead - finder.rows.get(start).live();
        }
        guesses.extend(unmatched.map(|action| Guess {
            firsts: dead,
            action,
            hazards: Bytes::NONE,
        }));

        // The first tier gives no skip, so that what it gives needs no test.
        guesses.retain(|guess| guess.action != SKIP);
        let skipped_words = first_bytes(keywords, |it| it.action == SKIP);
        guesses
            .iter_mut()
            .for_each(|it| it.firsts = it.firsts - skipped_words);
        guesses.retain(|guess| word.is_some() || guess.hazards.is_empty());

        let groups = groups(&guesses);
        let [mut actions, mut group_bits, mut hazards] =
            [GIVE_UP, NEVER, NEVER].map(|it| [it; 256]);
        for byte in skipped_bytes.iter() {
            actions[usize::from(byte)] = SKIP;
        }
        for guess in &guesses {
            let covering = (0..groups.len()).filter(|&it| (guess.hazards - groups[it]).is_empty());
            let group = covering.min_by_key(|&it| groups[it].len())?;
            for byte in guess.firsts.iter().map(usize::from) {
                (actions[byte], group_bits[byte]) = (guess.action, 2 << group);
            }
        }
        for (group, bytes) in groups.iter().enumerate() {
            for byte in bytes.iter() {
                hazards[usize::from(byte)] |= 2 << group;
            }
        }
        let planes = &[actions, group_bits, hazards][..if word.is_some() { 3 } else { 1 }];
        Some(Self {
            skipped,
            word,
            blank,
            continuations,
            table: guess_table::encode(planes).collect(),
        })
    }
}

fn letters() -> Bytes {
    Bytes::range(b'a', b'z') | Bytes::range(b'A', b'Z')
}

/// The bytes that the first tier's lookup would take for a key's padding, or, as it ignores every
/// case bit, for a keyword's digit or sign.
fn lookalikes(keywords: &[Keyword]) -> Bytes {
    let mut bytes = if keywords.is_empty() {
        Bytes::NONE
    } else {
        Bytes::one(0)
    };
    for keyword in keywords.iter().filter(|it| it.case != KeywordCase::Exact) {
        for byte in keyword.bytes.iter().filter(|it| !it.is_ascii_alphabetic()) {
            bytes |= Bytes::one(byte ^ 0x20);
        }
    }
    bytes
}

/// The bytes that start the `wanted` keywords, in either case.
fn first_bytes(keywords: &[Keyword], wanted: impl Fn(&&Keyword) -> bool) -> Bytes {
    let firsts = keywords.iter().filter(wanted).map(|it| it.bytes[0]);
    firsts.fold(Bytes::NONE, |all, it| {
        all | Bytes::one(it) | Bytes::one(it.to_ascii_uppercase())
    })
}

/// At most [`GROUPS`] sets, one of which holds each guess's hazards.
fn groups(guesses: &[Guess]) -> Vec<Bytes> {
    let mut groups: Vec<Bytes> = guesses.iter().map(|guess| guess.hazards).collect();
    sort::distinct(&mut groups);
    while groups.len() > GROUPS {
        let differing = |(a, b): &(usize, usize)| {
            let (a, b) = (groups[*a], groups[*b]);
            ((a | b) - (a & b)).len()
        };
        let pairs = (0..groups.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        let (a, b) = pairs.min_by_key(differing).unwrap_or((0, 1));
        let merged = groups.swap_remove(b);
        groups[a] |= merged;
    }
    groups
}

struct Finder<'a, 'b> {
    rows: &'a mut Rows<'b>,
    starts: &'a [StateId],
    /// The edges that all the start states have.
    first_edges: Vec<(Bytes, StateId)>,
}

impl<'a, 'b> Finder<'a, 'b> {
    fn new(rows: &'a mut Rows<'b>, starts: &'a [StateId]) -> Option<Self> {
        let (&first, others) = starts.split_first()?;
        let row = rows.get(first);
        let mut first_edges = row.edges.clone();
        for &other in others {
            let agreeing = row.agreeing(&rows.get(other));
            for (bytes, _) in &mut first_edges {
                *bytes = *bytes & agreeing;
            }
        }
        Some(Self {
            rows,
            starts,
            first_edges,
        })
    }

    /// The action of a lexeme that ends in `state`, if it takes no more than a keyword lookup.
    fn action(&self, state: StateId) -> Option<u16> {
        let outcome = self.rows.outcome(state)?;
        let is_simple = matches!(outcome.then, Then::Nothing | Then::Keywords);
        (is_simple && self.rows.dfa.state(state).overshoot == 0).then_some(outcome.action)
    }

    fn only_skips(&self, state: StateId) -> bool {
        let looks_up = (self.rows.outcome(state)).is_some_and(|it| it.then == Then::Keywords);
        self.action(state) == Some(SKIP) && !looks_up
    }

    /// Whether the end of the input would make a match in `state`, as for ` +\z`.
    fn awaits_the_end(&self, state: StateId) -> bool {
        let alphabet = &self.rows.compiled.alphabet;
        let mut edges = self.rows.dfa.state(state).edges.iter();
        edges.any(|edge| alphabet.classes(edge.label).contains(alphabet.edge()))
    }

    /// The states that `bytes` lead to from `states`, those included; `None` if they are many.
    fn closure(&mut self, mut states: Vec<StateId>, bytes: Bytes) -> Option<Vec<StateId>> {
        const MANY: usize = 64;
        let mut done = 0;
        while let Some(&state) = states.get(done) {
            for &(label, target) in &self.rows.get(state).edges {
                if !(label & bytes).is_empty() && !states.contains(&target) {
                    states.push(target);
                }
            }
            done += 1;
            if states.len() > MANY {
                return None;
            }
        }
        Some(states)
    }

    fn skipped(&mut self) -> Option<Skipped> {
        let mut skipping = self.first_edges.clone();
        skipping.retain(|&(bytes, state)| {
            !(bytes & Bytes::range(0, b' ')).is_empty() && self.only_skips(state)
        });
        self.skipped_among(&skipping).or_else(|| {
            skipping.retain(|(bytes, _)| bytes.contains(b' '));
            self.skipped_among(&skipping)
        })
    }

    fn skipped_among(&mut self, edges: &[(Bytes, StateId)]) -> Option<Skipped> {
        let bytes = edges.iter().fold(Bytes::NONE, |all, edge| all | edge.0) - Bytes::HIGH;
        let set = BlockTest::new(bytes).filter(|_| !bytes.is_empty())?;
        let states = self.closure(edges.iter().map(|edge| edge.1).collect(), bytes)?;
        let (mut entangled, mut wide_restarts) = (Bytes::NONE, true);
        for &state in &states {
            if self.rows.outcome(state).is_some() && !self.only_skips(state)
                || self.awaits_the_end(state)
            {
                return None;
            }
            let row = self.rows.get(state);
            let narrow = (row.edges.iter()).fold(row.folds, |all, edge| all | edge.0) - bytes;
            entangled |= row.live() - bytes;
            wide_restarts &= narrow.is_empty()
                && row.fold_classes.is_empty()
                && row.wide_edges.iter().all(|edge| {
                    states.contains(&edge.1)
                        && self.only_skips(edge.1)
                        && (self.starts.iter())
                            .all(|&it| self.rows.get(it).wide_edges.contains(edge))
                });
        }
        // As for `\s+`: a lexeme that starts at the wide blank goes on just as this one would.
        if wide_restarts {
            entangled = Bytes::NONE;
        }
        Some(Skipped { set, entangled })
    }

    /// The loop of a state near the start that gives right guesses for most of `firsts`.
    fn best_run(&mut self, firsts: Bytes, taken: Bytes) -> Option<BlockTest> {
        let firsts = firsts - taken;
        let mut states = Vec::new();
        for &(bytes, state) in &self.first_edges {
            if !(bytes & firsts).is_empty() {
                states.push(state);
                states.extend(self.rows.get(state).edges.iter().map(|edge| edge.1));
            }
        }
        let looping = |state: StateId| self.rows.get(state).bytes_to(state) - taken;
        let mut sets: Vec<Bytes> = states.into_iter().map(looping).collect();
        sort::distinct(&mut sets);
        let scored = sets.into_iter().filter_map(|set| {
            let guesses = self.guesses(firsts & set, set);
            let right: u32 = guesses.iter().map(|guess| guess.firsts.len()).sum();
            (right > 0).then_some(((right, set.len()), BlockTest::new(set)?))
        });
        Some(scored.max_by_key(|it| it.0)?.1)
    }

    /// The guesses that hold for lexemes of one of `firsts` and then any number of `rest`.
    fn guesses(&mut self, firsts: Bytes, rest: Bytes) -> Vec<Guess> {
        let edges = self.first_edges.clone().into_iter();
        edges
            .filter_map(|(bytes, state)| self.guess(bytes & firsts, state, rest))
            .collect()
    }

    fn guess(&mut self, firsts: Bytes, first_state: StateId, rest: Bytes) -> Option<Guess> {
        let action = self.action(first_state).filter(|_| !firsts.is_empty())?;
        let mut hazards = Bytes::NONE;
        for state in self.closure(vec![first_state], rest)? {
            let row = self.rows.get(state);
            let stopping = row.edges.iter().fold(rest, |left, edge| left - edge.0);
            if self.action(state) != Some(action) || !stopping.is_empty() {
                return None;
            }
            hazards |= row.live() - rest;
            if self.awaits_the_end(state) {
                hazards |= Bytes::one(END_OF_INPUT);
            }
        }
        Some(Guess {
            firsts,
            action,
            hazards,
        })
    }
}
