//! Automata as one table, with their rows overlaid.

use std::collections::HashMap;
use std::ops::Range;

use lexgen_engine::format::Automaton;

use super::heap::{Heap, Packed};
use crate::automata::alphabet::{Alphabet, members};
use crate::automata::dfa::{Dfa, Edge, State};
use crate::util::charset::CharSet;
use crate::util::sort;

/// An [`Automaton`] in the making.
#[derive(Default)]
pub struct Table {
    /// For each DFA, the number that each of its states has in the table.
    pub ids: Vec<Vec<u32>>,
    /// The `accept` and the overshoot of each state of the table.
    pub results: Vec<(Option<u32>, u32)>,
    pub starts: Vec<u32>,
    pub looks_behind: bool,
    pub rescanning_states: usize,
    pub first_accepting: usize,
    pub first_final: usize,
    pub bases: Vec<u32>,
    pub defaults: Vec<u32>,
    pub checks: Vec<u32>,
    pub targets: Vec<u32>,
}

/// In the order of the table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    /// An attempt can fail here after any number of units, which are then read again.
    Rescanning,
    Passing,
    Accepting,
    Final,
}

/// A DFA, and where the starts of each of its entries lie among its starts.
pub type Entries<'a> = (&'a Dfa, &'a [Range<usize>]);

/// The classes on which a state differs from its default, and their targets.
type Row = Vec<(u32, u32)>;

impl Table {
    /// `errors_rescan`: whether what an attempt read is read again even if nothing matched.
    pub fn new(alphabet: &Alphabet, automata: &[Entries], errors_rescan: bool) -> Self {
        let dfas: Vec<&Dfa> = automata.iter().map(|it| it.0).collect();
        let mut order: Vec<(Kind, usize, usize)> = Vec::new();
        for (index, dfa) in dfas.iter().enumerate() {
            order.extend(
                kinds(dfa, errors_rescan)
                    .enumerate()
                    .map(|(state, kind)| (kind, index, state)),
            );
        }
        sort::by_key(&mut order, |&(kind, ..)| kind);
        let first = |kind: Kind| 1 + order.partition_point(|it| it.0 < kind);
        let mut table = Self {
            ids: dfas.iter().map(|dfa| vec![0; dfa.states.len()]).collect(),
            results: vec![(None, 0)],
            defaults: vec![0],
            rescanning_states: first(Kind::Passing) - 1,
            first_accepting: first(Kind::Accepting),
            first_final: first(Kind::Final),
            ..Self::default()
        };
        for (id, &(_, dfa, state)) in (1..).zip(&order) {
            table.ids[dfa][state] = id;
        }
        table.set_starts(alphabet, automata);

        let mut rows: Vec<Row> = vec![Vec::new()];
        for &(_, dfa, state) in &order {
            let state = &dfas[dfa].states[state];
            let (default, row) = sparse_row(alphabet, state, &table.ids[dfa]);
            table.results.push((state.accept, state.overshoot));
            table.defaults.push(default);
            rows.push(row);
        }
        table.overlay(&rows, alphabet.cut() as usize + 1);
        table
    }

    fn set_starts(&mut self, alphabet: &Alphabet, automata: &[Entries]) {
        let symbols = alphabet.edge() as usize + 1;
        let mut rows: Vec<Vec<u32>> = Vec::new();
        for ((dfa, entries), ids) in automata.iter().zip(&self.ids) {
            for entry in *entries {
                let mut row = vec![0; symbols];
                for edge in &dfa.starts[entry.clone()] {
                    for class in members(alphabet.classes(edge.label)) {
                        row[class as usize] = ids[edge.target as usize];
                    }
                }
                rows.push(row);
            }
        }
        self.looks_behind = rows
            .iter()
            .any(|row| row.iter().any(|&start| start != row[0]));
        let width = if self.looks_behind { symbols } else { 1 };
        self.starts = rows.iter().flat_map(|row| &row[..width]).copied().collect();
    }

    /// Gives it a start for each class before the token, even if they are all the same.
    pub fn look_behind(&mut self, alphabet: &Alphabet) {
        if !std::mem::replace(&mut self.looks_behind, true) {
            let row = |&start: &u32| std::iter::repeat_n(start, alphabet.edge() as usize + 1);
            self.starts = self.starts.iter().flat_map(row).collect();
        }
    }

    pub fn automaton(&self) -> Automaton<Heap> {
        Automaton {
            starts: Packed::new(&self.starts),
            looks_behind: self.looks_behind,
            first_accepting: self.first_accepting,
            first_final: self.first_final,
            bases: Packed::new(&self.bases),
            defaults: Packed::new(&self.defaults),
            checks: Packed::new(&self.checks),
            targets: Packed::new(&self.targets),
        }
    }

    /// Gives each row the first base at which it fits, the fullest rows first.
    fn overlay(&mut self, rows: &[Row], symbols: usize) {
        /// The bases tried for one row before the search moves to the end of the array.
        const TRIES: usize = 96;
        let mut order: Vec<usize> = (0..rows.len()).collect();
        sort::by_key(&mut order, |&state| std::cmp::Reverse(rows[state].len()));
        self.bases = vec![0; rows.len()];
        let mut placed: HashMap<&Row, u32> = HashMap::new();
        let mut is_base: Vec<bool> = Vec::new();
        // For each first class, the base from which to search: those before it have failed.
        let mut resume = vec![0; symbols];
        let mut end: usize = 0;
        for state in order {
            let row = &rows[state];
            self.bases[state] = *placed.entry(row).or_insert_with(|| {
                let first = row.first().map_or(0, |&(class, _)| class as usize);
                let size = end + 2 * symbols + 1;
                self.checks.resize(size, 0);
                self.targets.resize(size, 0);
                is_base.resize(size, false);
                let checks = self.checks.as_mut_slice();
                let fits = |&base: &usize| {
                    !is_base[base] && row.iter().all(|it| checks[base + it.0 as usize] == 0)
                };
                let near = resume[first]..(resume[first] + TRIES).min(end);
                let far = end.saturating_sub(first).max(near.end)..;
                let base = near.clone().chain(far).find(fits).unwrap_or(end);
                resume[first] = if base < near.end { base } else { near.end };
                is_base[base] = true;
                for &(class, target) in row {
                    checks[base + class as usize] = class + 1;
                    self.targets[base + class as usize] = target;
                }
                end = end.max(base + row.last().map_or(0, |&(class, _)| class as usize) + 1);
                base as u32
            });
        }
        let last_base = self.bases.iter().max().map_or(0, |&base| base as usize);
        self.checks.resize(last_base + symbols, 0);
        self.targets.truncate(end);
    }
}

fn kinds(dfa: &Dfa, errors_rescan: bool) -> impl Iterator<Item = Kind> {
    let accepts: Vec<bool> = dfa
        .states
        .iter()
        .map(|state| state.accept.is_some())
        .collect();
    let follows_match = dfa.reached_from(accepts.clone(), |_| true);
    let rescans =
        dfa.behind_cycles(|state| !accepts[state] && (errors_rescan || follows_match[state]));
    dfa.states
        .iter()
        .zip(rescans)
        .map(|(state, rescans)| match state.accept {
            None if rescans => Kind::Rescanning,
            None => Kind::Passing,
            Some(_) if state.edges.is_empty() => Kind::Final,
            Some(_) => Kind::Accepting,
        })
}

/// A state's most common target, and its other transitions.
fn sparse_row(alphabet: &Alphabet, state: &State, ids: &[u32]) -> (u32, Row) {
    let size = |edge: &&Edge| -> u32 {
        alphabet
            .classes(edge.label)
            .ranges()
            .iter()
            .map(|(low, high)| high - low + 1)
            .sum()
    };
    let dead = alphabet.cut() + 1 - state.edges.iter().map(|edge| size(&edge)).sum::<u32>();
    let widest = state
        .edges
        .iter()
        .max_by_key(size)
        .filter(|edge| size(edge) > dead);
    let mut row = Vec::new();
    for edge in state.edges.iter().filter(|&edge| Some(edge) != widest) {
        row.extend(
            members(alphabet.classes(edge.label)).map(|class| (class, ids[edge.target as usize])),
        );
    }
    if widest.is_some() {
        let live = state
            .edges
            .iter()
            .flat_map(|edge| alphabet.classes(edge.label).ranges());
        let dead = CharSet::new(vec![(0, alphabet.cut())])
            .difference(&CharSet::new(live.copied().collect()));
        row.extend(members(&dead).map(|class| (class, 0)));
    }
    sort::by_key(&mut row, |&(class, _)| class);
    (widest.map_or(0, |edge| ids[edge.target as usize]), row)
}
