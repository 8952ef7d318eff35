//! The subset construction: each DFA state is a set of NFA threads.

mod accept;
pub mod threads;

use std::rc::Rc;

use self::threads::{ThreadId, Threads};
use crate::automata::alphabet::{Alphabet, Label, members};
use crate::automata::dfa::{Dfa, Edge, State, StateId};
use crate::automata::limits::{self, Limit, TooBig};
use crate::automata::nfa::{Nfa, Node, NodeId};
use crate::util::charset::CharSet;
use crate::util::intern::Interner;
use crate::util::partition::{below, partition};
use crate::util::sort;

pub struct Subsets {
    /// Its states are in breadth-first order, and `accept` is an index into `rule_sets`.
    pub dfa: Dfa,
    /// The sets of rules that match together.
    pub rule_sets: Vec<Vec<usize>>,
    /// For each state, whether a match in it still waits on an assertion.
    pub is_waiting: Vec<bool>,
    /// Pairs of a rule, and one whose longer match was known before its assertion was settled.
    pub outrun: Vec<(usize, usize)>,
}

pub fn determinize(nfa: &Nfa, alphabet: &mut Alphabet) -> Result<Subsets, TooBig> {
    Worker::new(nfa, alphabet, None).run()
}

/// As [`determinize`], with the nodes at which each state's threads go on.
#[cfg(feature = "api")]
pub fn determinize_with_nodes(
    nfa: &Nfa,
    alphabet: &mut Alphabet,
) -> Result<(Subsets, Vec<Vec<NodeId>>), TooBig> {
    let mut worker = Worker::new(nfa, alphabet, None);
    let subsets = worker.run()?;
    let nodes = (0..worker.keys.len() as StateId).map(|state| {
        let key = worker.keys.get(state);
        let threads = key[..key.len() - 2].iter();
        threads.map(|&id| worker.threads.get(id).node).collect()
    });
    Ok((subsets, nodes.collect()))
}

/// The DFA in which a thread that comes to the node `goal`, with no guard, ends all the others.
pub fn search(nfa: &Nfa, alphabet: &mut Alphabet, goal: NodeId) -> Result<Dfa, TooBig> {
    Ok(Worker::new(nfa, alphabet, Some(goal)).run()?.dfa)
}

/// Symbols that no thread of a state, and no assertion, tells apart.
struct Group {
    label: Label,
    sample: u32,
    /// Which of the state's labels hold them.
    readers: Vec<usize>,
}

struct Worker<'a> {
    threads: Threads<'a>,
    goal: Option<NodeId>,
    has_ordered: bool,
    look_labels: Vec<Label>,
    /// Each state's threads, then its rule set and its overshoot.
    keys: Interner,
    rule_sets: Interner,
    /// Many states read the same labels, so the groups for each list of labels are kept.
    label_lists: Interner,
    groups: Vec<Rc<[Group]>>,
    /// For each label, its index in the list being made.
    label_slots: Vec<usize>,
    outrun: Vec<(usize, usize)>,
}

impl<'a> Worker<'a> {
    fn new(nfa: &'a Nfa, alphabet: &'a mut Alphabet, goal: Option<NodeId>) -> Self {
        let mut look_labels = nfa.look_labels.clone();
        sort::distinct(&mut look_labels);
        let mut rule_sets = Interner::new();
        rule_sets.intern(&[]);
        Self {
            threads: Threads::new(nfa, alphabet),
            goal,
            has_ordered: nfa.branches.iter().any(|branch| branch.ordered),
            look_labels,
            keys: Interner::new(),
            rule_sets,
            label_lists: Interner::new(),
            groups: Vec::new(),
            label_slots: Vec::new(),
            outrun: Vec::new(),
        }
    }

    fn run(&mut self) -> Result<Subsets, TooBig> {
        let mut dfa = Dfa::default();
        let roots: Vec<NodeId> = self
            .threads
            .nfa
            .branches
            .iter()
            .map(|it| it.start)
            .collect();
        for group in self.split(&[], self.threads.alphabet.edge()) {
            let label = group.label;
            let target = self.state(roots.clone(), group.sample, None)?;
            dfa.starts
                .extend(target.map(|target| Edge { label, target }));
        }
        let mut is_waiting = Vec::new();
        while dfa.states.len() < self.keys.len() {
            let key = self.keys.get(dfa.states.len() as StateId).to_vec();
            let (threads, end) = key.split_at(key.len() - 2);
            let (edges, waits) = self.edges(threads, (end[0] == 0).then_some(end[1]))?;
            is_waiting.push(waits);
            dfa.states.push(State {
                edges,
                accept: end[0].checked_sub(1),
                overshoot: end[1],
            });
        }
        let rule_set = |id: u32| {
            self.rule_sets
                .get(id)
                .iter()
                .map(|&it| it as usize)
                .collect()
        };
        sort::distinct(&mut self.outrun);
        Ok(Subsets {
            dfa,
            rule_sets: (1..self.rule_sets.len() as u32).map(rule_set).collect(),
            is_waiting,
            outrun: std::mem::take(&mut self.outrun),
        })
    }

    /// The edges out of a state, and whether one of its threads is a waiting match.
    /// `overshoot` is the state's, unless it accepts.
    fn edges(
        &mut self,
        threads: &[ThreadId],
        overshoot: Option<u32>,
    ) -> Result<(Vec<Edge>, bool), TooBig> {
        let (labels, readers, waiting) = self.by_label(threads);
        let list = self.label_lists.intern(&labels) as usize;
        if list == self.groups.len() {
            let groups = self.split(&labels, self.threads.alphabet.cut());
            self.groups.push(groups.into());
        }
        let mut edges = Vec::new();
        for group in Rc::clone(&self.groups[list]).iter() {
            let mut positions: Vec<u32> = Vec::new();
            if group.sample != self.threads.alphabet.cut() {
                positions.extend_from_slice(&waiting);
            }
            for &reader in &group.readers {
                positions.extend_from_slice(&readers[reader]);
            }
            if positions.is_empty() {
                continue;
            }
            if self.has_ordered {
                positions.sort_unstable();
            }
            let mut roots = Vec::with_capacity(positions.len());
            let mut rest = positions.as_slice();
            while let [position, later @ ..] = rest {
                if let Some(stepped) = self.threads.step(threads[*position as usize], group.sample)
                {
                    roots.push(stepped);
                }
                rest = later;
            }
            self.threads.steps += positions.len();
            let label = group.label;
            edges.extend(
                self.state(roots, group.sample, overshoot)?
                    .map(|target| Edge { label, target }),
            );
        }
        Ok((edges, !waiting.is_empty()))
    }

    /// The labels that `threads` read, the positions of the readers of each, and those of the rest.
    fn by_label(&mut self, threads: &[ThreadId]) -> (Vec<Label>, Vec<Vec<u32>>, Vec<u32>) {
        let (mut labels, mut readers, mut waiting) = (Vec::new(), Vec::new(), Vec::new());
        let mut position = 0;
        while position < threads.len() {
            if let Node::Class { label, .. } = *self.threads.node(threads[position]) {
                if label as usize >= self.label_slots.len() {
                    self.label_slots.resize(label as usize + 1, 0);
                }
                // A slot left by an earlier state is told by not pointing back at its label.
                let slot = &mut self.label_slots.as_mut_slice()[label as usize];
                if *slot >= labels.len() || labels.as_slice()[*slot] != label {
                    *slot = labels.len();
                    labels.push(label);
                    readers.push(Vec::new());
                }
                readers.as_mut_slice()[*slot].push(position as u32);
            } else {
                waiting.push(position as u32);
            }
            position += 1;
        }
        self.threads.steps += threads.len();
        (labels, readers, waiting)
    }

    /// The groups of the symbols up to `last`, for a state that reads `labels`.
    fn split(&mut self, labels: &[Label], last: u32) -> Vec<Group> {
        let alphabet = &mut *self.threads.alphabet;
        let cut = CharSet::single(alphabet.cut());
        let sets = labels
            .iter()
            .chain(&self.look_labels)
            .map(|&label| alphabet.classes(label));
        let sets: Vec<&CharSet> = sets.chain([&cut]).collect();
        self.threads.steps += 40 * sets.iter().map(|set| set.ranges().len()).sum::<usize>();
        let split = partition(&below(last + 1), &sets);
        let group = |block: &CharSet| Group {
            label: alphabet.label(block),
            sample: block.ranges()[0].0,
            readers: Vec::new(),
        };
        let mut groups: Vec<Group> = split.blocks.iter().map(group).collect();
        for (reader, cover) in split.covers[..labels.len()].iter().enumerate() {
            for block in members(cover) {
                groups[block as usize].readers.push(reader);
            }
        }
        groups
    }

    /// The state that `roots` lead to without reading, unless it is dead.
    fn state(
        &mut self,
        roots: Vec<ThreadId>,
        before: u32,
        last_overshoot: Option<u32>,
    ) -> Result<Option<StateId>, TooBig> {
        let mut reached = self.threads.closure(roots, before);
        if self.threads.is_spent() {
            return Err(self.too_big(Limit::SubsetSteps));
        } else if reached.is_empty() {
            return Ok(None);
        } else if let Some(goal) = self.goal.filter(|goal| reached.contains(goal)) {
            reached = vec![goal];
        }
        let settled = accept::settle(
            &mut self.threads,
            reached,
            self.has_ordered,
            &mut self.outrun,
        );
        let mut key = settled.threads;
        key.push(self.rule_sets.intern(&settled.rules));
        key.push(match last_overshoot.filter(|_| settled.rules.is_empty()) {
            // An error keeps the prefix that a thread had reached, even once that thread is dead.
            Some(last) => settled.overshoot.min(last + 1),
            None => settled.overshoot,
        });
        let state = self.keys.intern(&key);
        self.threads.steps += 30;
        if self.keys.len() > limits::DFA_STATES {
            Err(self.too_big(Limit::DfaStates))
        } else {
            Ok(Some(state))
        }
    }

    /// Blames the rule whose own threads differ the most over the last states, or are the most.
    fn too_big(&self, limit: Limit) -> TooBig {
        const THREADS_SAMPLED: usize = 200_000;
        let nfa = self.threads.nfa;
        let mut scores = vec![0; nfa.branches.len()];
        let mut parts = Interner::new();
        let mut sampled = 0;
        for state in (0..self.keys.len() as StateId).rev() {
            let key = self.keys.get(state);
            let branch = |&id: &ThreadId| nfa.branch_of(self.threads.get(id).node);
            let mut threads: Vec<_> = key[..key.len() - 2]
                .iter()
                .map(|id| (branch(id), *id))
                .collect();
            sort::by_key(&mut threads, |&(branch, _)| branch);
            for own in threads.chunk_by(|one, other| one.0 == other.0) {
                let is_new = parts.is_new(&own.iter().map(|it| it.1).collect::<Vec<_>>());
                scores[own[0].0] += match limit {
                    Limit::SubsetSteps => own.len(),
                    _ => usize::from(is_new),
                };
            }
            sampled += key.len();
            if sampled > THREADS_SAMPLED {
                break;
            }
        }
        if let Some(node) = self.threads.overran {
            scores[nfa.branch_of(node)] = usize::MAX;
        }
        let worst = (0..scores.len())
            .rev()
            .max_by_key(|&branch| scores[branch])
            .unwrap_or(0);
        TooBig {
            rule: nfa.branches[worst].rule,
            limit,
            steps: self.threads.steps + 10 * sampled,
        }
    }
}
