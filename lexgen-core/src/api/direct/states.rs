//! Finds the sets of positions that texts lead to.

use std::collections::{BTreeMap, HashSet};

use super::followpos::Position;
use crate::automata::alphabet::{Alphabet, Label, members};
use crate::automata::dfa::{Dfa, Edge, State};
use crate::automata::limits::{self, Limit, TooBig};
use crate::util::charset::CharSet;
use crate::util::intern::Interner;
use crate::util::partition::{below, partition};

pub struct Found {
    /// Its `accept` is an index into `rule_sets`.
    pub dfa: Dfa,
    pub rule_sets: Vec<Vec<usize>>,
    /// The positions of each state.
    pub sets: Vec<Vec<usize>>,
}

pub fn find(
    positions: &[Position],
    start: &[usize],
    alphabet: &mut Alphabet,
) -> Result<Found, TooBig> {
    let mut search = Search {
        positions,
        sets: Interner::new(),
        is_taken: vec![false; positions.len() + 1],
        steps: 0,
    };
    let (mut dfa, mut rule_sets) = (Dfa::default(), Interner::new());
    let label = alphabet.label(&below(alphabet.cut()));
    dfa.starts.extend(search.edge(label, [start].into_iter())?);
    while dfa.states.len() < search.sets.len() {
        let mut readers: BTreeMap<Label, Vec<&Position>> = BTreeMap::new();
        let mut rules = Vec::new();
        for &number in search.sets.get(dfa.states.len() as u32) {
            let position = &positions[number as usize - 1];
            match position.label {
                Some(label) => readers.entry(label).or_default().push(position),
                None => rules.push(position.rule as u32),
            }
        }
        dfa.states.push(State {
            edges: search.edges(&readers, alphabet)?,
            accept: (!rules.is_empty()).then(|| rule_sets.intern(&rules)),
            overshoot: 0,
        });
    }
    Ok(Found {
        dfa,
        rule_sets: lists(&rule_sets),
        sets: lists(&search.sets),
    })
}

struct Search<'a> {
    positions: &'a [Position],
    sets: Interner,
    /// For each position, whether it is in the set being made.
    is_taken: Vec<bool>,
    steps: usize,
}

impl Search<'_> {
    /// The edges out of the state in which these positions read each label.
    fn edges(
        &mut self,
        readers: &BTreeMap<Label, Vec<&Position>>,
        alphabet: &mut Alphabet,
    ) -> Result<Vec<Edge>, TooBig> {
        let read: Vec<&CharSet> = readers.keys().map(|&it| alphabet.classes(it)).collect();
        self.steps += 40 * read.iter().map(|set| set.ranges().len()).sum::<usize>();
        let split = partition(&below(alphabet.edge()), &read);
        let mut of_block = vec![Vec::new(); split.blocks.len()];
        for (readers, cover) in readers.values().zip(&split.covers) {
            members(cover).for_each(|block| of_block[block as usize].push(readers));
        }
        let mut edges = Vec::new();
        for (block, readers) in split.blocks.iter().zip(of_block) {
            let follows = readers.into_iter().flatten().map(|it| &*it.follow);
            edges.extend(self.edge(alphabet.label(block), follows)?);
        }
        Ok(edges)
    }

    /// The edge to the union of `parts`, unless that is empty.
    fn edge<'p>(
        &mut self,
        label: Label,
        parts: impl Iterator<Item = &'p [usize]>,
    ) -> Result<Option<Edge>, TooBig> {
        let mut set = Vec::new();
        for part in parts {
            self.steps += 4 * part.len();
            for &position in part {
                if !std::mem::replace(&mut self.is_taken[position], true) {
                    set.push(position as u32);
                }
            }
        }
        set.iter()
            .for_each(|&it| self.is_taken[it as usize] = false);
        set.sort_unstable();
        let target = (!set.is_empty()).then(|| self.sets.intern(&set));
        if self.sets.len() > limits::DFA_STATES {
            Err(self.too_big(Limit::DfaStates))
        } else if self.steps > limits::SUBSET_STEPS {
            Err(self.too_big(Limit::SubsetSteps))
        } else {
            Ok(target.map(|target| Edge { label, target }))
        }
    }

    /// Blames the rule with the most positions in its distinct shares of the last states.
    fn too_big(&self, limit: Limit) -> TooBig {
        const STATES_SAMPLED: usize = 200;
        let rule_of = |number: u32| self.positions[number as usize - 1].rule;
        let mut shares = HashSet::new();
        let mut scores: BTreeMap<usize, usize> = BTreeMap::new();
        for state in (0..self.sets.len() as u32).rev().take(STATES_SAMPLED) {
            for own in (self.sets.get(state)).chunk_by(|&a, &b| rule_of(a) == rule_of(b)) {
                if shares.insert(own) {
                    *scores.entry(rule_of(own[0])).or_default() += own.len();
                }
            }
        }
        let worst = scores.into_iter().max_by_key(|&(_, score)| score);
        TooBig {
            rule: worst.map_or(0, |(rule, _)| rule),
            limit,
            steps: self.steps,
        }
    }
}

fn lists(interner: &Interner) -> Vec<Vec<usize>> {
    let list = |id| interner.get(id).iter().map(|&it| it as usize).collect();
    (0..interner.len() as u32).map(list).collect()
}
