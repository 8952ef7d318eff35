//! A DFA of any origin: its states, its run on a text, and its minimal form.

use std::ops::Range;
use std::sync::Arc;
use std::{fmt, iter};

use super::input::Input;
use super::parsed::Parsed;
use super::{Picture, table};
use crate::automata::alphabet::Alphabet;
use crate::automata::dfa::{self, Edge, follow};
use crate::automata::minimize::minimize;
use crate::check::ties::Judge;
use crate::compile::outcome::Outcomes;
use crate::draw::{Graph, Labels};

/// A deterministic automaton, whose accepting states each know the rule that wins there.
/// Where rules conflict, that is the earlier one.
///
/// Two are equal if they have the same states, edges and winners. Minimal DFAs are numbered in
/// one way, so they are equal just if they match alike.
pub struct Dfa {
    parsed: Arc<Parsed>,
    alphabet: Alphabet,
    /// Its `accept` is the index of a rule.
    dfa: dfa::Dfa,
    origin: Origin,
    members: Vec<Vec<usize>>,
}

/// What a DFA was made from.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    Nfa,
    Positions,
    Dfa,
}

/// The text that a rule competes with. It takes in trailing context, but no nested body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Match {
    /// The index of the rule.
    pub rule: usize,
    /// An offset in the whole text.
    pub end: usize,
}

/// A state that a run of a [`Dfa`] enters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What was read to get here. It is empty for the start state, and for the end of the text.
    pub span: Range<usize>,
    /// The number that the state has in pictures and tables.
    pub state: usize,
    /// What the state accepts. This ends before `span` does if an assertion had to read on.
    pub matched: Option<Match>,
}

impl Dfa {
    pub(super) fn new(
        parsed: &Arc<Parsed>,
        alphabet: Alphabet,
        dfa: dfa::Dfa,
        origin: Origin,
        mut members: Vec<Vec<usize>>,
    ) -> Self {
        for members in &mut members {
            members.sort_unstable();
            members.dedup();
        }
        Self {
            parsed: Arc::clone(parsed),
            alphabet,
            dfa,
            origin,
            members,
        }
    }

    /// Replaces each `accept` of `dfa`, an index into `rule_sets`, by the winner of that set.
    pub(super) fn of_rule_sets(
        parsed: &Parsed,
        alphabet: &mut Alphabet,
        dfa: &dfa::Dfa,
        rule_sets: &[Vec<usize>],
    ) -> dfa::Dfa {
        let outcomes = Outcomes::new(&parsed.grammar);
        let verdicts = Judge::new(&parsed.grammar, &outcomes.of_rule).verdicts(rule_sets);
        let mut dfa = dfa.joined(alphabet);
        for state in &mut dfa.states {
            let winner = |set: u32| verdicts[set as usize].winners[0] as u32;
            state.accept = state.accept.map(winner);
        }
        dfa
    }

    /// The states are numbered from 0. The dead state, to which missing edges lead, is not one.
    pub fn state_count(&self) -> usize {
        self.dfa.states.len()
    }

    /// What `state` stands for, in order; nothing if there is no such state.
    ///
    /// After the subset construction these are states of the NFA: those of the ε-closure that
    /// read or accept. After the direct construction they are positions, and after minimisation
    /// the states that were merged.
    pub fn members(&self, state: usize) -> &[usize] {
        self.members.get(state).map_or(&[], Vec::as_slice)
    }

    /// Hopcroft's minimisation. States that accept different rules stay apart.
    #[must_use]
    pub fn minimize(&self) -> Self {
        let mut alphabet = self.alphabet.clone();
        let minimal = minimize(&self.dfa, &mut alphabet);
        // The same text leads to a state and to the one that it was merged into.
        let mut members = vec![Vec::new(); minimal.states.len()];
        let mut is_placed = vec![false; self.state_count()];
        let mut pending = vec![(&self.dfa.starts, &minimal.starts)];
        while let Some((edges, merged_edges)) = pending.pop() {
            for &Edge { label, target } in edges {
                let class = alphabet.classes(label).ranges()[0].0;
                if let Some(merged) = follow(merged_edges, &alphabet, class)
                    && !std::mem::replace(&mut is_placed[target as usize], true)
                {
                    members[merged as usize].push(target as usize);
                    pending.push((&self.dfa.state(target).edges, &minimal.state(merged).edges));
                }
            }
        }
        Self::new(&self.parsed, alphabet, minimal, Origin::Dfa, members)
    }

    /// Runs the automaton from the offset `start`, and falls back to the last match.
    ///
    /// ```
    /// use lexgen_core::{Rule, Rules};
    ///
    /// let rules = Rules::new([Rule::regex("Int", "[0-9]+"), Rule::regex("Real", r"[0-9]+\.[0-9]+")]);
    /// let dfa = rules.nfa()?.determinize()?;
    /// assert_eq!(dfa.longest_match("12..34", 0).map(|it| (it.rule, it.end)), Some((0, 2)));
    /// assert_eq!(dfa.steps("12..34", 0).last().map(|step| step.span), Some(2..3));
    /// # Ok::<(), lexgen_core::Error>(())
    /// ```
    pub fn longest_match(&self, text: impl AsRef<[u8]>, start: usize) -> Option<Match> {
        let steps = self.steps(text.as_ref(), start);
        steps.filter_map(|step| step.matched).last()
    }

    /// The run from the offset `start`: the start state, then each state until no edge fits.
    pub fn steps<'a, T>(&'a self, text: &'a T, start: usize) -> impl Iterator<Item = Step> + 'a
    where
        T: AsRef<[u8]> + ?Sized,
    {
        let input = Input::new(&self.alphabet, text.as_ref());
        let first = input
            .is_boundary(start)
            .then(|| input.start(&self.dfa, start));
        let first = first.flatten().map(|state| (state, start..start, false));
        let run = iter::successors(first, move |&(state, Range { end, .. }, is_last)| {
            let (symbol, width) = input.symbol(end);
            let next = input.step(&self.dfa, state, symbol).filter(|_| !is_last)?;
            Some((next, end..end + width, width == 0))
        });
        run.map(move |(id, span, _)| {
            let state = self.dfa.state(id);
            let matched = state.accept.map(|rule| Match {
                rule: rule as usize,
                end: input.back(span.end, state.overshoot as usize),
            });
            let state = id as usize;
            Step {
                span,
                state,
                matched,
            }
        })
    }

    /// The automaton, to draw.
    pub fn picture(&self) -> Picture {
        let graphs = vec![self.graph(&mut Labels::new(&self.alphabet, &self.parsed.class_names()))];
        Picture { graphs }
    }

    /// The transition table, as text: a row for each state, with its [`members`](Self::members),
    /// and a column for each class. `>` marks a start state.
    pub fn to_table(&self) -> String {
        let heading = match self.origin {
            Origin::Nfa => "NFA states",
            Origin::Positions => "positions",
            Origin::Dfa => "DFA states",
        };
        let names = self.parsed.class_names();
        let labels = &mut Labels::new(&self.alphabet, &names);
        let accepts = self.graph(labels).accepts;
        table::write(&self.dfa, heading, &self.members, &accepts, labels)
    }

    fn graph(&self, labels: &mut Labels) -> Graph {
        let title = match self.origin {
            Origin::Nfa => "DFA",
            Origin::Positions => "Direct DFA",
            Origin::Dfa => "Minimal DFA",
        };
        Graph::of_dfa(title, &self.dfa, &self.parsed.grammar.rules, labels)
    }
}

impl PartialEq for Dfa {
    fn eq(&self, other: &Self) -> bool {
        // Each automaton has an alphabet of its own, so edges are compared by their units.
        let spelt = |Self { alphabet, .. }: &Self, edges: &[Edge]| -> Vec<_> {
            let spell = |edge: &Edge| {
                let classes = alphabet.classes(edge.label);
                let reads_edge = classes.contains(alphabet.edge());
                (alphabet.units_of(classes), reads_edge, edge.target)
            };
            edges.iter().map(spell).collect()
        };
        let are_alike = |(own, its): (&dfa::State, &dfa::State)| {
            (own.accept, own.overshoot) == (its.accept, its.overshoot)
                && spelt(self, &own.edges) == spelt(other, &its.edges)
        };
        (self.alphabet.utf8, self.state_count()) == (other.alphabet.utf8, other.state_count())
            && spelt(self, &self.dfa.starts) == spelt(other, &other.dfa.starts)
            && self.dfa.states.iter().zip(&other.dfa.states).all(are_alike)
    }
}

impl Eq for Dfa {}

impl fmt::Debug for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Dfa(\n{})", self.to_table())
    }
}
