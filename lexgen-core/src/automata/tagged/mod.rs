//! A DFA that finds the marks of a pattern in a text that is known to match it.
//!
//! It is a tagged DFA with one symbol of look-ahead (Laurikari, 2000; Trofimovich, 2017). A state
//! is a list of threads in order of preference, and each thread has a row of registers, one for
//! each mark. Entering a state moves the rows along with their threads. The DFA reads the match,
//! then the cut, then as much as it takes to settle the assertions. The first row is the result.
//!
//! To find the last place of a single mark instead, the threads have no order, and where two meet
//! the greater offset is kept. Ordering them by that offset would multiply the states.

mod moves;

use lexgen_engine::format::MAX_REGISTERS;

use self::moves::Arrival;
use crate::automata::alphabet::{Alphabet, members};
use crate::automata::dfa::{Dfa, Edge, State, StateId};
use crate::automata::limits::{self, Limit, TooBig};
use crate::automata::nfa::{Node, NodeId};
use crate::automata::subset::threads::{FAILS, GuardId, HOLDS, ThreadId, Threads};
use crate::automata::{minimize, thompson};
use crate::syntax::hir::{Hir, Look};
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
}

impl Tagged {
    /// Finds the `marks` on the path through `hir` that the `regex` crate prefers.
    pub fn of_groups(hir: &Hir, marks: usize, utf8: bool, rule: usize) -> Result<Self, TooBig> {
        Self::new(hir, marks, false, utf8, rule)
    }

    /// Finds the end of `lexeme` in a match of `lexeme(?=context)`: the preferred one if it has a
    /// lazy loop, and else the last.
    pub fn of_context(
        lexeme: &Hir,
        context: &Hir,
        utf8: bool,
        rule: usize,
    ) -> Result<Self, TooBig> {
        let is_lazy = lexeme.contains(&|it| matches!(it, Hir::Repeat { lazy: true, .. }));
        let both = Hir::Concat(vec![
            lexeme.clone(),
            Hir::Look(Look::Mark(0)),
            context.clone(),
        ]);
        Self::new(&both, 1, !is_lazy, utf8, rule)
    }

    fn new(
        hir: &Hir,
        marks: usize,
        takes_last: bool,
        utf8: bool,
        rule: usize,
    ) -> Result<Self, TooBig> {
        let mut sets = Vec::new();
        thompson::sets_in(hir, &mut |set| sets.push(set));
        let mut alphabet = if utf8 {
            Alphabet::of_characters(sets)
        } else {
            Alphabet::of_bytes()
        };
        let nfa = thompson::of_part(&mut alphabet, rule, hir)?;
        let last_mark = takes_last.then(|| nfa.marks[0].0);
        let mut worker = Worker::new(Threads::new(&nfa, &mut alphabet), marks, last_mark);
        let steps = limits::SUBSET_STEPS;
        let dfa = worker
            .run()
            .map_err(|limit| TooBig { rule, limit, steps })?;
        let moves = (0..worker.moves.len() as u32)
            .map(|id| worker.moves.get(id).to_vec())
            .collect();
        let registers = worker.registers;

        let mut dfa = minimize::minimize(&dfa, &mut alphabet);
        let alphabet = dfa.coarsen(&alphabet);
        Ok(Self {
            alphabet,
            dfa,
            moves,
            registers,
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
    /// The node of the only mark, if it is to be as late as it can. Nodes before it have higher ids.
    last_mark: Option<NodeId>,
    /// The symbols that no assertion tells apart.
    blocks: Vec<CharSet>,
    keys: Interner,
    moves: Interner,
    registers: usize,
    /// For each thread, the last list that it was put in.
    seen: Vec<usize>,
    lists: usize,
}

impl<'a> Worker<'a> {
    fn new(threads: Threads<'a>, marks: usize, last_mark: Option<NodeId>) -> Self {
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
            last_mark,
            blocks,
            keys: Interner::new(),
            moves,
            registers: marks,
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
        let (nfa, mut reached, mut row) = (self.threads.nfa, Vec::new(), 0);
        while let Some(mut it) = pending.pop().filter(|_| !self.threads.is_spent()) {
            self.threads.steps += 8 + it.marks.len();
            // Behind the last mark, each row's offset may be the greater, so none hides another.
            if std::mem::replace(&mut row, it.row) != it.row
                && self.last_mark.is_some_and(|mark| it.node < mark)
            {
                self.lists += 1;
            }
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
        let deciding = if self.last_mark.is_some() {
            list.len()
        } else {
            1
        };
        let is_settled = list
            .get(..deciding.max(1))?
            .iter()
            .all(|it| it.1.guard == HOLDS);
        let phase = if is_settled { DONE } else { BEHIND_MATCH };
        let target = self.state(phase, 0, &list);
        Some(self.edge(&self.blocks[after as usize].clone(), target))
    }

    /// The state whose threads are at these nodes, each having come from a thread reached.
    fn state(&mut self, phase: u32, before: u32, list: &[(NodeId, &Reached)]) -> StateId {
        self.lists += 1;
        let mut arrivals = Vec::new();
        for &(node, it) in list {
            let id = match self.last_mark {
                Some(_) => Some(self.threads.id(node, it.guard, 0)),
                None => self.new_in_list(node, it.guard),
            };
            let has_offset = self.last_mark.is_none_or(|mark| node < mark);
            arrivals.extend(id.map(|id| Arrival {
                id,
                row: has_offset.then_some(it.row),
                marks: &it.marks,
            }));
        }
        self.threads.steps += 60 + list.len() * (8 + 2 * self.marks);
        let moves = match self.last_mark {
            Some(_) => moves::greatest(&mut arrivals),
            None => moves::in_order(&arrivals, self.marks),
        };
        let written = moves.iter().map(|it| it[0] as usize + 1);
        self.registers = written.fold(self.registers.max(arrivals.len() * self.marks), usize::max);
        let mut key = vec![phase, before, self.moves.intern(moves.as_flattened())];
        key.extend(arrivals.iter().map(|it| it.id));
        self.keys.intern(&key)
    }

    fn edge(&mut self, symbols: &CharSet, target: StateId) -> Edge {
        let label = self.threads.alphabet.label(symbols);
        Edge { label, target }
    }
}
