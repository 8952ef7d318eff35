//! Threads of the NFA, and the assertions that they wait on.
//!
//! An assertion about what follows cannot be settled where it stands. The thread goes on under a
//! guard, which reads the same symbols until it holds or fails.

use std::collections::HashMap;

use crate::automata::alphabet::Alphabet;
use crate::automata::limits;
use crate::automata::nfa::{Nfa, Node, NodeId, Precedence};
use crate::util::intern::Interner;

/// A node's own id is that of the thread at it with no guard and no age.
pub type ThreadId = u32;
pub type GuardId = u32;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Thread {
    pub node: NodeId,
    pub guard: GuardId,
    /// At a `Match`: the units read since the match ended, or [`MOOT`].
    pub age: u32,
}

/// The age of a match that is too short to win, but may yet end its rule's less preferred threads.
pub const MOOT: u32 = u32::MAX;

impl Thread {
    pub fn is_guarded(self) -> bool {
        self.guard != HOLDS
    }
}

pub const HOLDS: GuardId = 0;
pub const FAILS: GuardId = 1;

// Any other guard is a list that starts with one of these.
/// The next symbol is in the label.
const NEXT: u32 = 2;
/// Each of the guards holds.
const ALL: u32 = 3;
/// None of the threads comes to match.
const NONE: u32 = 4;

pub struct Threads<'a> {
    pub nfa: &'a Nfa,
    pub alphabet: &'a mut Alphabet,
    /// Whether any branch is not `Precedence::Ordinary`.
    pub has_precedence: bool,
    /// The threads visited so far.
    pub steps: usize,
    /// Where one closure alone took a large share of the steps, as guards can multiply in it.
    pub overran: Option<NodeId>,
    /// The threads whose ids follow the nodes'.
    others: Vec<Thread>,
    other_ids: HashMap<Thread, ThreadId>,
    guards: Interner,
    stepped_guards: HashMap<(GuardId, u32), GuardId>,
    look_guards: HashMap<(NodeId, u32), GuardId>,
    /// For each thread, the last closure that met it.
    seen: Vec<usize>,
    closures: usize,
    /// For a fork, the last closure that met it under guards, and those guards.
    forks: HashMap<NodeId, (usize, Vec<GuardId>)>,
}

impl<'a> Threads<'a> {
    pub fn new(nfa: &'a Nfa, alphabet: &'a mut Alphabet) -> Self {
        let mut guards = Interner::new();
        guards.intern(&[HOLDS]);
        guards.intern(&[FAILS]);
        Self {
            nfa,
            alphabet,
            has_precedence: nfa
                .branches
                .iter()
                .any(|it| it.precedence != Precedence::Ordinary),
            steps: 0,
            overran: None,
            others: Vec::new(),
            other_ids: HashMap::new(),
            guards,
            stepped_guards: HashMap::new(),
            look_guards: HashMap::new(),
            seen: vec![0; nfa.nodes.len()],
            closures: 0,
            forks: HashMap::new(),
        }
    }

    /// Whether the limit on steps is passed. Closures are then cut short.
    pub fn is_spent(&self) -> bool {
        self.steps > limits::SUBSET_STEPS
    }

    pub fn get(&self, id: ThreadId) -> Thread {
        match (id as usize).checked_sub(self.nfa.nodes.len()) {
            Some(index) => self.others[index],
            None => Thread {
                node: id,
                guard: HOLDS,
                age: 0,
            },
        }
    }

    pub fn node(&self, id: ThreadId) -> &'a Node {
        let nodes: &[Node] = &self.nfa.nodes;
        let plain = (id as usize) < nodes.len();
        &nodes[if plain { id } else { self.get(id).node } as usize]
    }

    pub fn id(&mut self, node: NodeId, guard: GuardId, age: u32) -> ThreadId {
        if guard == HOLDS && age == 0 {
            return node;
        }
        // A hash map is slow unoptimised.
        self.steps += 10;
        let thread = Thread { node, guard, age };
        *self.other_ids.entry(thread).or_insert_with(|| {
            self.others.push(thread);
            self.seen.push(0);
            self.seen.len() as ThreadId - 1
        })
    }

    pub fn mooted(&mut self, id: ThreadId) -> ThreadId {
        let thread = self.get(id);
        self.id(thread.node, thread.guard, MOOT)
    }

    /// What the thread becomes by reading `class`, which its node, if it reads, must take.
    pub fn step(&mut self, id: ThreadId, class: u32) -> Option<ThreadId> {
        let thread = self.get(id);
        let guard = match thread.guard {
            HOLDS => HOLDS,
            guard if class == self.alphabet.cut() => guard,
            guard => self.step_guard(guard, class),
        };
        let (node, age) = match *self.node(id) {
            Node::Class { next, .. } => (next, 0),
            _ => (
                thread.node,
                thread
                    .age
                    .saturating_add(u32::from(class < self.alphabet.edge())),
            ),
        };
        (guard != FAILS).then(|| self.id(node, guard, age))
    }

    /// The threads that read or match, reached from `roots` without reading, in order of
    /// preference. `before` is the symbol last read.
    pub fn closure(&mut self, mut roots: Vec<ThreadId>, before: u32) -> Vec<ThreadId> {
        // A guard's closure runs inside this one, but on nodes of its own.
        self.closures += 1;
        let (stamp, steps_before) = (self.closures, self.steps);
        let mut reached = Vec::with_capacity(roots.len() + 4);
        roots.reverse();
        let mut pending = roots;
        while let Some(id) = pending.pop() {
            self.steps += 1;
            let seen = &mut self.seen.as_mut_slice()[id as usize];
            if *seen == stamp {
                continue;
            }
            *seen = stamp;
            if id as usize >= self.nfa.nodes.len() && self.comes_round(id, stamp) {
                continue;
            }
            match self.node(id) {
                Node::Class { .. } | Node::Match => reached.push(id),
                Node::Split(targets) => {
                    let guard = self.get(id).guard;
                    let mut targets = targets.as_slice();
                    while let [earlier @ .., last] = targets {
                        pending.push(self.id(*last, guard, 0));
                        targets = earlier;
                    }
                }
                Node::Between { next, .. } | Node::NotAhead { next, .. } => {
                    let thread = self.get(id);
                    if self.is_spent() {
                        let is_to_blame = self.steps - steps_before > limits::SUBSET_STEPS / 8;
                        self.overran = is_to_blame.then_some(thread.node).or(self.overran);
                        break;
                    }
                    let own = self.look_guard(thread.node, before);
                    let guard = self.all(vec![thread.guard, own]);
                    if guard != FAILS {
                        pending.push(self.id(*next, guard, 0));
                    }
                }
            }
        }
        reached
    }

    /// Whether the closure has met this guarded thread's fork under a guard that its own implies.
    /// A loop that came round through assertions alone would put its exits in the wrong order.
    fn comes_round(&mut self, id: ThreadId, stamp: usize) -> bool {
        let Thread { node, guard, .. } = self.get(id);
        if !matches!(self.node(id), Node::Split(_))
            || !self.nfa.branches[self.nfa.branch_of(node)].ordered
        {
            return false;
        }
        let mut met = self
            .forks
            .remove(&node)
            .filter(|it| it.0 == stamp)
            .unwrap_or((stamp, Vec::new()));
        let is_implied = |&earlier: &GuardId| self.all(vec![guard, earlier]) == guard;
        let comes_round = met.1.iter().any(is_implied) || self.seen[node as usize] == stamp;
        met.1.push(guard);
        self.forks.insert(node, met);
        comes_round
    }

    pub fn look_guard(&mut self, node: NodeId, before: u32) -> GuardId {
        self.steps += 20;
        if let Some(&known) = self.look_guards.get(&(node, before)) {
            return known;
        }
        let guard = match self.node(node) {
            Node::NotAhead { body, .. } => self.none(vec![*body], before),
            Node::Between { pairs, .. } => {
                let fitting = pairs
                    .iter()
                    .filter(|it| self.alphabet.classes(it.0).contains(before));
                let afters: Vec<u32> = fitting.map(|&(_, after)| after).collect();
                let label = self.alphabet.union_of(&afters);
                match *self.alphabet.classes(label).ranges() {
                    [] => FAILS,
                    [(0, last)] if last == self.alphabet.edge() => HOLDS,
                    _ => self.guards.intern(&[NEXT, label]),
                }
            }
            _ => HOLDS,
        };
        self.look_guards.insert((node, before), guard);
        guard
    }

    pub fn step_guard(&mut self, guard: GuardId, class: u32) -> GuardId {
        if guard == HOLDS {
            return HOLDS;
        }
        self.steps += 10;
        if let Some(&known) = self.stepped_guards.get(&(guard, class)) {
            return known;
        }
        let stepped = match self.guards.get(guard).to_vec()[..] {
            [NEXT, label] if self.alphabet.classes(label).contains(class) => HOLDS,
            [ALL, ref parts @ ..] => {
                let parts = parts
                    .iter()
                    .map(|&part| self.step_guard(part, class))
                    .collect();
                self.all(parts)
            }
            [NONE, ref threads @ ..] => {
                let mut roots = Vec::new();
                for &id in threads {
                    match *self.node(id) {
                        Node::Class { label, .. }
                            if !self.alphabet.classes(label).contains(class) => {}
                        _ => roots.extend(self.step(id, class)),
                    }
                }
                self.none(roots, class)
            }
            _ => FAILS,
        };
        self.stepped_guards.insert((guard, class), stepped);
        stepped
    }

    pub fn all(&mut self, guards: Vec<GuardId>) -> GuardId {
        let mut parts = Vec::new();
        for guard in guards {
            match self.guards.get(guard) {
                [HOLDS] => {}
                [FAILS] => return FAILS,
                [ALL, inner @ ..] => parts.extend_from_slice(inner),
                _ => parts.push(guard),
            }
        }
        self.steps += 10 + 4 * parts.len();
        parts.sort_unstable();
        parts.dedup();
        match parts[..] {
            [] => HOLDS,
            [only] => only,
            _ => self.list(ALL, parts),
        }
    }

    fn none(&mut self, roots: Vec<ThreadId>, before: u32) -> GuardId {
        let threads = self.closure(roots, before);
        let matches =
            |&id: &ThreadId| matches!(self.node(id), Node::Match) && !self.get(id).is_guarded();
        if threads.is_empty() {
            HOLDS
        } else if threads.iter().any(matches) {
            FAILS
        } else {
            self.list(NONE, threads)
        }
    }

    fn list(&mut self, kind: u32, mut members: Vec<u32>) -> GuardId {
        members.sort_unstable();
        members.dedup();
        members.insert(0, kind);
        self.guards.intern(&members)
    }
}
