//! One mode's DFA as a graph of `match` statements.

use lexgen_core::internal::{CharSet, StateId};

use super::bytes::{BlockTest, Bytes};
use super::rows::{Row, Rows};
use super::structure::Structure;

pub struct Flow {
    /// The first is the entry.
    pub nodes: Vec<Node>,
    pub structure: Structure,
    /// For each state of the DFA, whether an attempt may have passed a match on its way there.
    pub follows_match: Vec<bool>,
    /// A measure of the code's size.
    pub arms: usize,
}

pub enum Node {
    /// Picks the state to start in, by its number in the table.
    Start(Vec<(u32, Target)>),
    State(Box<StateNode>),
}

pub struct StateNode {
    /// What the state passes over before it looks at a byte.
    pub run: Option<Run>,
    pub arms: Vec<(Bytes, Target)>,
    /// So many of them, from the first, are tested before a jump table is.
    pub likely_arms: usize,
    /// For a character past ASCII, by its class. If there are none, `arms` has all the bytes.
    pub wide_arms: Vec<(CharSet, Target)>,
    pub otherwise: Exit,
    /// At the end of the input.
    pub at_end: Exit,
    /// Whether the state has an edge, so that more text could change the lexeme.
    pub goes_on: bool,
}

pub struct Run {
    pub set: BlockTest,
    /// It also passes a byte of the first set that no byte of the second follows.
    pub pair: Option<[BlockTest; 2]>,
    /// Whether it is of few bytes and another run follows, as the digits before a point are.
    /// Such a run is mostly short.
    pub is_prelude: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Node(usize),
    /// The same node.
    Again,
    Exit(Exit),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// The lexeme is that of this accepting state.
    Accept(StateId),
    /// The attempt fails in this state: the lexeme is the last match, or else an error.
    Fail(StateId),
    /// The state has no code: start over on the table.
    Table,
    /// Leave the lexeme to the engine.
    GiveUp,
}

/// What a vector scan counts for, in arms.
const RUN_ARMS: usize = 12;

impl Flow {
    /// Gives code to the states nearest the start, until it has `budget` arms.
    pub fn new(rows: &mut Rows, table_ids: &[u32], several_starts: bool, budget: usize) -> Self {
        let dfa = rows.dfa;
        let mut builder = Builder {
            node_of: vec![None; dfa.states.len()],
            queue: Vec::new(),
            first_state_node: usize::from(several_starts),
            arms: 0,
            budget,
            rows,
        };
        let starts = dfa
            .starts
            .iter()
            .map(|edge| (table_ids[edge.target as usize], builder.target(edge.target)));
        let mut starts: Vec<(u32, Target)> = starts.collect();
        // Contexts may share a start.
        lexgen_core::internal::sort::by_key(&mut starts, |it| it.0);
        starts.dedup();
        let mut nodes = Vec::new();
        if several_starts || builder.queue.is_empty() {
            nodes.push(Node::Start(starts));
        }
        let mut done = 0;
        while let Some(&state) = builder.queue.get(done) {
            nodes.push(Node::State(Box::new(builder.node(state))));
            done += 1;
        }
        let successors: Vec<Vec<usize>> = nodes.iter().map(Node::successors).collect();
        Self {
            nodes,
            structure: Structure::new(&successors),
            follows_match: dfa.reached_from(
                dfa.states.iter().map(|it| it.accept.is_some()).collect(),
                |_| true,
            ),
            arms: builder.arms,
        }
    }
}

impl Flow {
    /// Where the first tier takes no words, most lexemes here are the few kinds that have a run,
    /// such as strings and numbers. A test for each is quicker than an indirect jump.
    pub fn test_runs_first(&mut self, skipped: Bytes) {
        const FEW: usize = 4;
        let state = |target: Target| match target {
            Target::Node(node) => match &self.nodes[node] {
                Node::State(state) => Some(state),
                Node::Start(_) => None,
            },
            _ => None,
        };
        let has_run = |target: Target| state(target).is_some_and(|it| it.run.is_some());
        let is_likely = |&(bytes, target): &(Bytes, Target)| {
            let run_is_near =
                has_run(target) || state(target).is_some_and(|it| it.targets().any(has_run));
            run_is_near && bytes.ranges().len() == 1 && (bytes & skipped).is_empty()
        };
        let Some(start) = state(Target::Node(0)) else {
            return;
        };
        let (likely, others): (Vec<_>, Vec<_>) = start.arms.iter().copied().partition(is_likely);
        if let Node::State(start) = &mut self.nodes[0]
            && likely.len() <= FEW
        {
            start.likely_arms = likely.len();
            start.arms = [likely, others].concat();
        }
    }
}

impl Node {
    /// With a repeat for each further arm that leads to the same node.
    fn successors(&self) -> Vec<usize> {
        let targets: Vec<Target> = match self {
            Self::Start(starts) => starts.iter().map(|it| it.1).collect(),
            Self::State(state) => state.targets().collect(),
        };
        let node = |target: Target| {
            if let Target::Node(node) = target {
                Some(node)
            } else {
                None
            }
        };
        targets.into_iter().filter_map(node).collect()
    }
}

impl StateNode {
    pub fn targets(&self) -> impl Iterator<Item = Target> {
        self.arms
            .iter()
            .map(|it| it.1)
            .chain(self.wide_arms.iter().map(|it| it.1))
    }
}

struct Builder<'a, 'b> {
    rows: &'a mut Rows<'b>,
    node_of: Vec<Option<usize>>,
    /// The states that have a node, in the order of their nodes.
    queue: Vec<StateId>,
    first_state_node: usize,
    arms: usize,
    budget: usize,
}

impl Builder<'_, '_> {
    fn target(&mut self, state: StateId) -> Target {
        let edges = &self.rows.dfa.state(state).edges;
        if let Some(node) = self.node_of[state as usize] {
            return Target::Node(node);
        }
        if edges.is_empty() && self.rows.get(state).live().is_empty() {
            return Target::Exit(Exit::Accept(state));
        }
        let loops = edges.iter().any(|edge| edge.target == state);
        let arms = edges.len() + 1 + if loops { RUN_ARMS } else { 0 };
        if self.arms + arms > self.budget {
            return Target::Exit(Exit::Table);
        }
        self.arms += arms;
        let node = self.first_state_node + self.queue.len();
        self.node_of[state as usize] = Some(node);
        self.queue.push(state);
        Target::Node(node)
    }

    fn node(&mut self, state: StateId) -> StateNode {
        let row = self.rows.get(state);
        let run = self.run(state, &row);
        let mut target = |to: StateId| {
            if to == state {
                Target::Again
            } else {
                self.target(to)
            }
        };
        let edges = row
            .edges
            .iter()
            .filter(|&&(_, to)| to != state || run.is_none());
        let mut arms: Vec<_> = edges.map(|&(bytes, to)| (bytes, target(to))).collect();
        let wide_edges = row
            .wide_edges
            .iter()
            .filter(|(classes, _)| !classes.is_empty());
        let mut wide_arms: Vec<_> = wide_edges
            .map(|(classes, to)| (classes.clone(), target(*to)))
            .collect();
        if !row.folds.is_empty() {
            arms.push((row.folds, Target::Exit(Exit::GiveUp)));
        }
        for &class in &row.fold_classes {
            wide_arms.push((CharSet::single(class), Target::Exit(Exit::GiveUp)));
        }
        let (dfa, alphabet) = (self.rows.dfa, &self.rows.compiled.alphabet);
        let accepts = |state: StateId| dfa.state(state).accept.is_some();
        let edges = &dfa.state(state).edges;
        let on_end = edges
            .iter()
            .find(|it| alphabet.classes(it.label).contains(alphabet.edge()));
        let otherwise = if accepts(state) {
            Exit::Accept(state)
        } else {
            Exit::Fail(state)
        };
        StateNode {
            run,
            arms,
            likely_arms: 0,
            wide_arms,
            otherwise,
            at_end: on_end.map_or(otherwise, |it| Exit::Accept(it.target)),
            goes_on: !edges.is_empty(),
        }
    }

    fn run(&mut self, state: StateId, row: &Row) -> Option<Run> {
        let looping = row.bytes_to(state);
        let set = BlockTest::new(looping).filter(|_| !looping.is_empty())?;
        let mut others = row.edges.iter().filter(|&&(_, to)| to != state);
        let pair = others.find_map(|&(first, to)| self.pair(state, row, first, to));
        let dfa = self.rows.dfa;
        let next = |state: StateId| dfa.state(state).edges.iter().map(|edge| edge.target);
        let loops = |other: StateId| other != state && next(other).any(|it| it == other);
        let is_prelude = looping.len() <= 16 && next(state).flat_map(next).any(loops);
        Some(Run {
            set,
            pair,
            is_prelude,
        })
    }

    /// The terminator whose `first` byte leads to `next`, if most bytes lead back from there.
    fn pair(
        &mut self,
        state: StateId,
        row: &Row,
        first: Bytes,
        next: StateId,
    ) -> Option<[BlockTest; 2]> {
        /// More bytes than this are no terminator's.
        const FEW: u32 = 3;
        let accepts = |state: StateId| self.rows.dfa.state(state).accept.is_some();
        let second = match (accepts(state), accepts(next)) {
            (false, false) => !row.agreeing(&self.rows.get(next)),
            // A match must not be lost or made up, so the run has to go on behind `first`.
            (true, _) => !(row.bytes_to(state) & self.rows.get(next).bytes_to(state)),
            (false, true) => return None,
        };
        if first.len() > FEW || second.len() > FEW || second.is_empty() {
            return None;
        }
        Some([BlockTest::new(first)?, BlockTest::new(second)?])
    }
}
