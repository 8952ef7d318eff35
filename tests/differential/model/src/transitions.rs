//! Texts that take every transition of a mode's automaton.
//!
//! The automaton is the product of the reference's DFAs, one for each rule. It is not minimal, so it
//! tells apart all that the generated lexer does, but for assertions.

use std::collections::{HashMap, HashSet};

use regex_automata::hybrid::LazyStateID;

use crate::reference::Reference;

/// The rules that can still match, each with its own state.
type State = Vec<(usize, LazyStateID)>;

/// Only a Unicode class spelt out as bytes, or a tangle, has more.
const MOST_STATES: usize = 1500;

/// For each pair of states with an edge between them, the dead state included, the shortest text
/// that ends in the lowest of `units` on that edge, and one for the highest. From the start state
/// and from a state that loops, which is where code tests whole sets of bytes, one for every unit.
pub fn transitions(reference: &Reference, mode: usize, units: &[Vec<u8>]) -> Vec<Vec<u8>> {
    let starts = reference.active(mode);
    let start: State = starts
        .map(|(rule, _)| (rule, reference.matchers[rule].dfa().start(b"", 0)))
        .collect();
    let mut seen = HashSet::from([start.clone()]);
    let mut states = vec![(start, Vec::new())];
    let mut texts = Vec::new();
    let mut index = 0;
    while let Some((state, path)) = states.get(index).cloned() {
        let targets: Vec<State> = units.iter().map(|it| step(reference, &state, it)).collect();
        let takes_all = index == 0 || targets.contains(&state);
        let highest: HashMap<&State, usize> = targets.iter().zip(0..).collect();
        let mut taken = HashSet::new();
        for (position, target) in targets.iter().enumerate() {
            if taken.insert(target) || takes_all || highest[target] == position {
                let text = [&path[..], &units[position]].concat();
                if !target.is_empty() && states.len() < MOST_STATES && seen.insert(target.clone()) {
                    states.push((target.clone(), text.clone()));
                }
                texts.push(text);
            }
        }
        index += 1;
    }
    texts
}

fn step(reference: &Reference, state: &State, unit: &[u8]) -> State {
    let step = |&(rule, state): &(usize, LazyStateID)| {
        let dfa = reference.matchers[rule].dfa();
        let next = (unit.iter()).fold(state, |state, &byte| dfa.step(state, Some(byte)));
        dfa.is_viable(next).then_some((rule, next))
    };
    state.iter().filter_map(step).collect()
}
