//! A deterministic automaton over classes. A missing edge leads to the dead state.

use crate::automata::alphabet::{Alphabet, Label};
use crate::util::sort;

pub type StateId = u32;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dfa {
    /// Where a token starts, by the symbol before it.
    pub starts: Vec<Edge>,
    pub states: Vec<State>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct State {
    /// Their labels are disjoint.
    pub edges: Vec<Edge>,
    /// What matches here. The stage that made the automaton says what the number stands for.
    pub accept: Option<u32>,
    /// The units read only to settle an assertion: the match, or the prefix of one, ends before them.
    pub overshoot: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub label: Label,
    pub target: StateId,
}

/// The target of the edge that reads `class`.
pub fn follow(edges: &[Edge], alphabet: &Alphabet, class: u32) -> Option<StateId> {
    let edge = edges
        .iter()
        .find(|edge| alphabet.classes(edge.label).contains(class))?;
    Some(edge.target)
}

impl Dfa {
    pub fn state(&self, id: StateId) -> &State {
        &self.states[id as usize]
    }

    pub fn edges_mut(&mut self) -> impl Iterator<Item = &mut Edge> {
        let edges = self.states.iter_mut().flat_map(|state| &mut state.edges);
        self.starts.iter_mut().chain(edges)
    }

    /// Moves the automaton to the alphabet with the fewest classes that it needs, and gives that.
    pub fn coarsen(&mut self, alphabet: &Alphabet) -> Alphabet {
        let mut labels: Vec<Label> = self.edges_mut().map(|edge| edge.label).collect();
        sort::distinct(&mut labels);
        let (coarse, relabelled) = alphabet.coarsen(&labels);
        for edge in self.edges_mut() {
            edge.label = relabelled[labels.partition_point(|&label| label < edge.label)];
        }
        coarse
    }

    /// The same automaton with at most one edge from a state to another.
    pub fn joined(&self, alphabet: &mut Alphabet) -> Self {
        let mut dfa = self.clone();
        join(&mut dfa.starts, alphabet);
        for state in &mut dfa.states {
            join(&mut state.edges, alphabet);
        }
        dfa
    }

    /// For each state, the edges into it, each turned round to point at its source.
    pub fn reversed(&self) -> Vec<Vec<Edge>> {
        let mut incoming = vec![Vec::new(); self.states.len()];
        for (source, state) in (0..).zip(&self.states) {
            for &Edge { label, target } in &state.edges {
                incoming[target as usize].push(Edge {
                    label,
                    target: source,
                });
            }
        }
        incoming
    }

    /// The states from which one that is `wanted` can be reached, those included.
    pub fn leading_to(&self, wanted: impl Fn(&State) -> bool) -> Vec<bool> {
        let incoming = self.reversed();
        let marks = self.states.iter().map(wanted).collect();
        spread(marks, |state| &incoming[state], |_| true)
    }

    /// The states that can be reached from the `marked` ones through states that `pass`.
    pub fn reached_from(&self, marked: Vec<bool>, pass: impl Fn(usize) -> bool) -> Vec<bool> {
        spread(marked, |state| &self.states[state].edges, pass)
    }

    /// Among the states that are `included`, those on a cycle or behind one.
    pub fn behind_cycles(&self, included: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut remaining: Vec<bool> = (0..self.states.len()).map(included).collect();
        let mut entries = vec![0_u32; self.states.len()];
        for (state, _) in self
            .states
            .iter()
            .zip(&remaining)
            .filter(|(_, is_in)| **is_in)
        {
            for edge in &state.edges {
                entries[edge.target as usize] += 1;
            }
        }
        // Peel off the states that nothing leads to, as a topological sort does.
        let is_source = |state: &usize| remaining[*state] && entries[*state] == 0;
        let mut sources: Vec<usize> = (0..self.states.len()).filter(is_source).collect();
        while let Some(state) = sources.pop() {
            remaining[state] = false;
            for edge in &self.states[state].edges {
                let target = edge.target as usize;
                entries[target] -= 1;
                if entries[target] == 0 && remaining[target] {
                    sources.push(target);
                }
            }
        }
        remaining
    }
}

fn join(edges: &mut Vec<Edge>, alphabet: &mut Alphabet) {
    for edge in std::mem::take(edges) {
        match edges.iter_mut().find(|it| it.target == edge.target) {
            Some(twin) => twin.label = alphabet.union(twin.label, edge.label),
            None => edges.push(edge),
        }
    }
}

fn spread<'a>(
    mut marks: Vec<bool>,
    edges: impl Fn(usize) -> &'a [Edge],
    pass: impl Fn(usize) -> bool,
) -> Vec<bool> {
    let mut pending: Vec<usize> = (0..marks.len()).filter(|&state| marks[state]).collect();
    while let Some(state) = pending.pop() {
        for edge in edges(state) {
            let target = edge.target as usize;
            if !marks[target] && pass(target) {
                marks[target] = true;
                pending.push(target);
            }
        }
    }
    marks
}
