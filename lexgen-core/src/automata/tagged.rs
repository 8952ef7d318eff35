//! A DFA that finds the marks of a pattern in a text that is known to match it.
//!
//! It is a tagged DFA with one symbol of look-ahead (Laurikari, 2000; Trofimovich, 2017). A state
//! is a list of threads in order of preference, and each thread has a row of registers, one for
//! each mark. Entering a state moves the rows along with their threads. The DFA reads the match,
//! then the cut, then as much as it takes to settle the assertions. The first row is the result.

use lexgen_engine::format::{MAX_REGISTERS, OFFSET};

use crate::automata::alphabet::{Alphabet, members};
use crate::automata::dfa::{Dfa, Edge, State, StateId};
use crate::automata::limits::{self, Limit, TooBig};
use crate::automata::nfa::{Node, NodeId};
use crate::automata::subset::threads::{FAILS, GuardId, HOLDS, ThreadId, Threads};
use crate::automata::{minimize, thompson};
use crate::syntax::hir::Hir;
use crate::util::charset::CharSet;
use crate::util::intern::Interner;
use crate::util::partition::{below, partition};
use crate::util::sort;

pub struct Tagged {
    pub alphabet: Alphabet,
    /// Minimal. `accept` is an index into `moves`; the states with no edges are the last.
    pub dfa: Dfa,
    /// As in the engine's `Tagged`.
    pub moves: Vec<Vec<u32>>,
    pub registers: usize,
    /// Whether each match is preferred to all longer ones.
    pub prefers_shortest: bool,
}

impl Tagged {
    /// Finds the `marks` on the path through `hir` that the `regex` crate prefers.
    /// With `until`, the match goes on through the first match of that.
    pub fn new(
        hir: &Hir,
        until: Option<&Hir>,
        marks: usize,
        utf8: bool,
        rule: usize,
    ) -> Result<Self, TooBig> {
        let mut sets = Vec::new();
        for part in until.into_iter().chain([hir]) {
            thompson::sets_in(part, &mut |set| sets.push(set));
        }
        let mut alphabet = if utf8 {
            Alphabet::of_characters(sets)
        } else {
            Alphabet::of_bytes()
        };
        let nfa = thompson::of_part(&mut alphabet, rule, hir, until)?;
        let mut worker = Worker::new(Threads::new(&nfa, &mut alphabet), marks);
        let steps = limits::SUBSET_STEPS;
        let dfa = worker
            .run()
            .map_err(|limit| TooBig { rule, limit, steps })?;
        let moves = (0..worker.moves.len() as u32)
            .map(|id| worker.moves.get(id).to_vec())
            .collect();
        let (registers, prefers_shortest) = (worker.registers, worker.prefers_shortest);

        let mut dfa = minimize::minimize(&dfa, &mut alphabet);
        let alphabet = dfa.coarsen(&alphabet);
        Ok(Self {
            alphabet,
            dfa,
            moves,
            registers,
            prefers_shortest,
        })
    }
}

// A state's key is its phase, the block of the symbol before it, its moves and its threads.
const IN_MATCH: u32 = 0;
const BEHIND_MATCH: u32 = 1;
const DONE: u32 = 2;

/// A thread that reads or matches, with the row that it came from and the marks on the way.
struct Reached {
    node: NodeId,
    guard: GuardId,
    row: usize,
    marks: Vec<u32>,
}

struct Worker<'a> {
    threads: Threads<'a>,
    marks: usize,
    /// The symbols that no assertion tells apart.
    blocks: Vec<CharSet>,
    keys: Interner,
    moves: Interner,
    registers: usize,
    prefers_shortest: bool,
    /// For each thread, the last list that it was put in.
    seen: Vec<usize>,
    lists: usize,
}

impl<'a> Worker<'a> {
    fn new(threads: Threads<'a>, marks: usize) -> Self {
        let mut labels = threads.nfa.look_labels.clone();
        sort::distinct(&mut labels);
        let sets: Vec<&CharSet> = labels
            .iter()
            .map(|&it| threads.alphabet.classes(it))
            .collect();
        let blocks = partition(&below(threads.alphabet.edge() + 1), &sets).blocks;
        let mut moves = Interner::new();
        moves.intern(&[]);
        Self {
            threads,
            marks,
            blocks,
            keys: Interner::new(),
            moves,
            registers: marks,
            prefers_shortest: true,
            seen: Vec::new(),
            lists: 0,
        }
    }

    fn run(&mut self) -> Result<Dfa, Limit> {
        let mut dfa = Dfa::default();
        let start = self.threads.nfa.branches[0].start;
        for (block, symbols) in (0..).zip(self.blocks.clone()) {
            let target = self.keys.intern(&[IN_MATCH, block, 0, start]);
            dfa.starts.push(self.edge(&symbols, target));
        }
        while dfa.states.len() < self.keys.len() {
            let key = self.keys.get(dfa.states.len() as StateId).to_vec();
            let (phase, before, moves, threads) = (key[0], key[1], key[2], &key[3..]);
            let mut edges = Vec::new();
            for after in (0..self.blocks.len() as u32).filter(|_| phase != DONE) {
                let reached = self.closure(threads, before, after);
                match phase {
                    IN_MATCH => self.read(&reached, after, &mut edges),
                    _ => edges.extend(self.settle(&reached, after)),
                }
            }
            if phase == IN_MATCH {
                let target = self
                    .keys
                    .intern(&[&[BEHIND_MATCH, before, 0], threads].concat());
                edges.push(self.edge(&CharSet::single(self.threads.alphabet.cut()), target));
            }
            let accept = (moves != 0 || phase == DONE).then_some(moves);
            dfa.states.push(State {
                edges,
                accept,
                overshoot: 0,
            });
            // Each state has a twin behind the cut.
            if self.keys.len() > 2 * limits::DFA_STATES {
                return Err(Limit::DfaStates);
            } else if self.threads.is_spent() || self.registers > MAX_REGISTERS {
                return Err(Limit::SubsetSteps);
            }
        }
        Ok(dfa)
    }

    /// Where `threads` come without reading, between symbols of the blocks `before` and `after`.
    /// Each guard has read that next symbol already.
    fn closure(&mut self, threads: &[ThreadId], before: u32, after: u32) -> Vec<Reached> {
        let [before, after] = [before, after].map(|it| self.blocks[it as usize].ranges()[0].0);
        let mut pending = Vec::new();
        for (row, &id) in threads.iter().enumerate().rev() {
            let thread = self.threads.get(id);
            let guard = self.threads.step_guard(thread.guard, after);
            pending.push(Reached {
                node: thread.node,
                guard,
                row,
                marks: Vec::new(),
            });
        }
        self.lists += 1;
        let (nfa, mut reached) = (self.threads.nfa, Vec::new());
        while let Some(mut it) = pending.pop().filter(|_| !self.threads.is_spent()) {
            self.threads.steps += 8 + it.marks.len();
            if it.guard == FAILS || self.new_in_list(it.node, it.guard).is_none() {
                continue;
            }
            match &nfa.nodes[it.node as usize] {
                Node::Class { .. } | Node::Match => reached.push(it),
                Node::Split(targets) => {
                    if let Ok(index) = nfa.marks.binary_search_by_key(&it.node, |mark| mark.0) {
                        it.marks.push(nfa.marks[index].1);
                    }
                    let fork = |&node: &NodeId| Reached {
                        node,
                        marks: it.marks.clone(),
                        ..it
                    };
                    pending.extend(targets.iter().rev().map(fork));
                }
                Node::Between { next, .. } | Node::NotAhead { next, .. } => {
                    let own = self.threads.look_guard(it.node, before);
                    let own = self.threads.step_guard(own, after);
                    let guard = self.threads.all(vec![it.guard, own]);
                    pending.push(Reached {
                        node: *next,
                        guard,
                        ..it
                    });
                }
            }
        }
        reached
    }

    /// The thread, unless the current list has it already, or has its node with no guard.
    fn new_in_list(&mut self, node: NodeId, guard: GuardId) -> Option<ThreadId> {
        let id = self.threads.id(node, guard, 0);
        self.seen.resize(self.seen.len().max(id as usize + 1), 0);
        let is_new = self.seen[node as usize] != self.lists && self.seen[id as usize] != self.lists;
        self.seen[id as usize] = self.lists;
        is_new.then_some(id)
    }

    /// Adds the edges that read the units of the block `after`.
    fn read(&mut self, reached: &[Reached], after: u32, edges: &mut Vec<Edge>) {
        let (nodes, alphabet) = (&self.threads.nfa.nodes, &*self.threads.alphabet);
        let (mut readers, mut sets) = (Vec::new(), Vec::new());
        for it in reached {
            if let Node::Class { label, next } = nodes[it.node as usize] {
                readers.push((next, it));
                sets.push(alphabet.classes(label));
            } else {
                self.prefers_shortest &= readers.is_empty();
            }
        }
        sets.push(&self.blocks[after as usize]);
        self.threads.steps += 10 * sets.iter().map(|set| set.ranges().len()).sum::<usize>();
        let split = partition(&below(alphabet.edge() + 1), &sets);
        let mut lists = vec![Vec::new(); split.blocks.len()];
        for (&reader, cover) in readers.iter().zip(&split.covers) {
            members(cover).for_each(|part| lists[part as usize].push(reader));
        }
        for part in members(&split.covers[readers.len()]) {
            let list = &lists[part as usize];
            if !list.is_empty() {
                let target = self.state(IN_MATCH, after, list);
                edges.push(self.edge(&split.blocks[part as usize], target));
            }
        }
    }

    /// The edge that reads the block `after` behind the match, for the guards alone.
    fn settle(&mut self, reached: &[Reached], after: u32) -> Option<Edge> {
        let nodes = &self.threads.nfa.nodes;
        let matches = reached
            .iter()
            .filter(|it| matches!(nodes[it.node as usize], Node::Match));
        let list: Vec<(NodeId, &Reached)> = matches.map(|it| (it.node, it)).collect();
        let is_settled = list.first()?.1.guard == HOLDS;
        let phase = if is_settled { DONE } else { BEHIND_MATCH };
        let target = self.state(phase, 0, &list);
        Some(self.edge(&self.blocks[after as usize].clone(), target))
    }

    /// The state whose threads are at these nodes, each having come from a thread reached.
    fn state(&mut self, phase: u32, before: u32, list: &[(NodeId, &Reached)]) -> StateId {
        self.lists += 1;
        let (mut threads, mut arrivals) = (Vec::new(), Vec::new());
        for &(node, it) in list {
            if let Some(id) = self.new_in_list(node, it.guard) {
                threads.push(id);
                arrivals.push(it);
            }
        }
        self.threads.steps += 60 + list.len() * (8 + 2 * self.marks);
        self.registers = self.registers.max(arrivals.len() * self.marks);
        let moves = self.moves.intern(&moves(&arrivals, self.marks));
        self.keys
            .intern(&[&[phase, before, moves], &threads[..]].concat())
    }

    fn edge(&mut self, symbols: &CharSet, target: StateId) -> Edge {
        let label = self.threads.alphabet.label(symbols);
        Edge { label, target }
    }
}

/// The moves that give each thread the row of its index. Each row has `width` registers.
fn moves(threads: &[&Reached], width: usize) -> Vec<u32> {
    let (mut up, mut down, mut sets) = (Vec::new(), Vec::new(), Vec::new());
    for (row, thread) in threads.iter().enumerate() {
        for mark in 0..width {
            let [new, old] = [row, thread.row].map(|row| (row * width + mark) as u32);
            if thread.marks.contains(&(mark as u32)) {
                sets.push([new, OFFSET]);
            } else if new != old {
                let copies = if new > old { &mut up } else { &mut down };
                copies.push([new, old + 1]);
            }
        }
    }
    // Threads keep their order, so in this order no register is written before it is read.
    up.reverse();
    [up, down, sets].concat().into_flattened()
}
