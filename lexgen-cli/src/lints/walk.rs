//! Runs a DFA on made-up texts, and finds texts that lead to its states.

use std::collections::VecDeque;

use lexgen_core::internal::{Alphabet, Dfa, Edge, StateId, follow};

use crate::text::quoted;

/// Only a loop over nearly anything takes all of this.
pub const WORDS: &str = " q Z7 q";

/// Characters, or bytes in a lexer of bytes.
pub type Units = Vec<u32>;

#[derive(Clone, Copy)]
pub struct Walker<'a> {
    pub dfa: &'a Dfa,
    pub alphabet: &'a Alphabet,
}

pub fn units(text: &str) -> Units {
    text.chars().map(u32::from).collect()
}

impl Walker<'_> {
    /// Where a token starts behind the text `before`.
    pub fn start(self, before: &[u32]) -> Option<StateId> {
        let class = before.last().map(|&unit| self.alphabet.class_of(unit));
        let class = class.unwrap_or(self.alphabet.edge());
        follow(&self.dfa.starts, self.alphabet, class)
    }

    pub fn run(self, from: StateId, text: &[u32]) -> Option<StateId> {
        text.iter().try_fold(from, |state, &unit| {
            let class = self.alphabet.class_of(unit);
            follow(&self.dfa.state(state).edges, self.alphabet, class)
        })
    }

    /// The set of rules that match all the text that leads to `state`.
    pub fn accepted(self, state: StateId) -> Option<usize> {
        let state = self.dfa.state(state);
        let set = state.accept.filter(|_| state.overshoot == 0);
        set.map(|set| set as usize)
    }

    /// Whether any words can follow, as in the body of a comment or a string.
    pub fn is_in_body(self, state: StateId) -> bool {
        self.run(state, &units(WORDS)).is_some()
    }

    /// The states behind `from`, each with a shortest text that leads there, the shortest first.
    pub fn paths(self, from: StateId) -> Vec<(StateId, Units)> {
        const MAX_LENGTH: usize = 40;
        let mut is_seen = vec![false; self.dfa.states.len()];
        let mut pending = VecDeque::from([(from, Units::new())]);
        let mut paths = Vec::new();
        while let Some((state, path)) = pending.pop_front().filter(|it| it.1.len() < MAX_LENGTH) {
            let edges = self.dfa.state(state).edges.iter();
            let unseen = edges.filter(|edge| !is_seen[edge.target as usize]);
            let mut steps: Vec<_> = unseen
                .filter_map(|it| Some((self.sample(it)?, it.target)))
                .collect();
            steps.sort_by_key(|&(unit, _)| ugliness(unit));
            for (unit, target) in steps {
                if !std::mem::replace(&mut is_seen[target as usize], true) {
                    let step = (target, [&path[..], &[unit]].concat());
                    paths.push(step.clone());
                    pending.push_back(step);
                }
            }
        }
        paths
    }

    fn sample(self, edge: &Edge) -> Option<u32> {
        let units = self.alphabet.units_of(self.alphabet.classes(edge.label));
        let ascii = (0..0x80).filter(|&unit| units.contains(unit));
        (ascii.min_by_key(|&unit| ugliness(unit))).or(units.ranges().first().map(|it| it.0))
    }

    pub fn quoted(self, text: &[u32]) -> String {
        let characters = text.iter().filter_map(|&unit| char::from_u32(unit));
        match self.alphabet.utf8 {
            true => quoted(String::from_iter(characters).as_bytes()),
            false => quoted(&Vec::from_iter(text.iter().map(|&unit| unit as u8))),
        }
    }
}

fn ugliness(unit: u32) -> u8 {
    match char::from_u32(unit) {
        Some('a'..='z' | ' ') => 0,
        Some('!'..='~') => 1,
        Some('\n') => 2,
        _ => 3,
    }
}
