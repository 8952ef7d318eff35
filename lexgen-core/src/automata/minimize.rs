//! Hopcroft's minimisation, on edges that carry sets of classes.
//!
//! A splitter parts states by the whole set of classes that leads into it, not a class at a time,
//! so the cost follows the edges and not the size of the alphabet.

use std::ops::Range;

use crate::automata::alphabet::{Alphabet, Label};
use crate::automata::dfa::{Dfa, Edge, State, StateId};
use crate::util::sort;

/// The minimal DFA, without dead states. Its states are in breadth-first order and its edges in
/// the order of their classes, so equivalent automata over one alphabet come out equal.
pub fn minimize(dfa: &Dfa, alphabet: &mut Alphabet) -> Dfa {
    let is_live = dfa.leading_to(|state| state.accept.is_some());
    let mut blocks = Blocks::by_outcome(dfa, &is_live);
    let incoming = dfa.reversed();
    // With the dead state left out, no first block follows from the others: all must be splitters.
    let mut splitters: Vec<usize> = (0..blocks.spans.len()).collect();
    let mut leading_in: Vec<Vec<Label>> = vec![Vec::new(); dfa.states.len()];
    while let Some(splitter) = splitters.pop() {
        let mut sources = Vec::new();
        for &state in &blocks.states[blocks.spans[splitter].clone()] {
            for edge in &incoming[state as usize] {
                let source = edge.target as usize;
                if blocks.spans[blocks.block_of[source]].len() > 1 {
                    if leading_in[source].is_empty() {
                        sources.push(source);
                    }
                    leading_in[source].push(edge.label);
                }
            }
        }
        let signature = |source: usize| {
            let label = alphabet.union_of(&leading_in[source]);
            leading_in[source].clear();
            (blocks.block_of[source], label, source as StateId)
        };
        let mut signatures: Vec<Signature> = sources.into_iter().map(signature).collect();
        sort::by_key(&mut signatures, |&(block, label, _)| {
            (block as u64) << 32 | u64::from(label)
        });
        for of_block in signatures.chunk_by(|one, other| one.0 == other.0) {
            blocks.split(of_block, &mut splitters);
        }
    }
    quotient(dfa, alphabet, &blocks, &is_live)
}

/// A state's block, the classes that lead from it into the splitter, and the state.
type Signature = (usize, Label, StateId);

/// A partition of the live states, each block a span of one array.
struct Blocks {
    states: Vec<StateId>,
    spans: Vec<Range<usize>>,
    block_of: Vec<usize>,
    position_of: Vec<usize>,
}

impl Blocks {
    fn by_outcome(dfa: &Dfa, is_live: &[bool]) -> Self {
        let outcome = |id: &StateId| (dfa.state(*id).accept, dfa.state(*id).overshoot);
        let all = 0..dfa.states.len() as StateId;
        let mut states: Vec<StateId> = all.filter(|&id| is_live[id as usize]).collect();
        sort::by_key(&mut states, outcome);
        let mut blocks = Self {
            states: Vec::new(),
            spans: Vec::new(),
            block_of: vec![0; dfa.states.len()],
            position_of: vec![0; dfa.states.len()],
        };
        for alike in states.chunk_by(|one, other| outcome(one) == outcome(other)) {
            let from = blocks.states.len();
            for &state in alike {
                blocks.block_of[state as usize] = blocks.spans.len();
                blocks.position_of[state as usize] = blocks.states.len();
                blocks.states.push(state);
            }
            blocks.spans.push(from..blocks.states.len());
        }
        blocks
    }

    /// Parts one block by these signatures of its states; those with none stay together.
    /// The biggest part keeps the block's id, and the others become splitters.
    fn split(&mut self, signatures: &[Signature], splitters: &mut Vec<usize>) {
        let block = signatures[0].0;
        let mut rest = self.spans[block].clone();
        let mut parts = Vec::new();
        for alike in signatures.chunk_by(|one, other| one.1 == other.1) {
            let from = rest.start;
            for &(_, _, state) in alike {
                let (position, displaced) =
                    (self.position_of[state as usize], self.states[rest.start]);
                self.states.swap(position, rest.start);
                self.position_of.swap(state as usize, displaced as usize);
                rest.start += 1;
            }
            parts.push(from..rest.start);
        }
        if !rest.is_empty() {
            parts.push(rest);
        }
        let biggest = (0..parts.len())
            .max_by_key(|&part| parts[part].len())
            .unwrap_or(0);
        self.spans[block] = parts.swap_remove(biggest);
        for part in parts {
            for &state in &self.states[part.clone()] {
                self.block_of[state as usize] = self.spans.len();
            }
            splitters.push(self.spans.len());
            self.spans.push(part);
        }
    }
}

/// The automaton whose states are the blocks.
fn quotient(dfa: &Dfa, alphabet: &mut Alphabet, blocks: &Blocks, is_live: &[bool]) -> Dfa {
    let mut ids: Vec<Option<StateId>> = vec![None; blocks.spans.len()];
    let mut samples: Vec<StateId> = Vec::new();
    let mut merged = |edges: &[Edge], samples: &mut Vec<StateId>| {
        let live = edges.iter().filter(|edge| is_live[edge.target as usize]);
        let mut by_block: Vec<_> = live
            .map(|it| (blocks.block_of[it.target as usize], it.label))
            .collect();
        sort::by_key(&mut by_block, |&(block, _)| block);
        let mut joined = Vec::new();
        for alike in by_block.chunk_by(|one, other| one.0 == other.0) {
            let label = alphabet.union_of(&alike.iter().map(|it| it.1).collect::<Vec<_>>());
            joined.push((alphabet.classes(label).ranges()[0].0, label, alike[0].0));
        }
        sort::by_key(&mut joined, |&(first_class, ..)| first_class);
        let edge = |(_, label, block): (u32, Label, usize)| {
            let target = *ids[block].get_or_insert_with(|| {
                samples.push(blocks.states[blocks.spans[block].start]);
                samples.len() as StateId - 1
            });
            Edge { label, target }
        };
        joined.into_iter().map(edge).collect()
    };
    let starts = merged(&dfa.starts, &mut samples);
    let mut states = Vec::new();
    while let Some(&sample) = samples.get(states.len()) {
        let state = dfa.state(sample);
        let edges = merged(&state.edges, &mut samples);
        states.push(State { edges, ..*state });
    }
    Dfa { starts, states }
}
