//! One mode's DFA as a graph of `match` statements.

use lexgen_core::internal::{CharSet, StateId};

use super::bytes::{BlockTest, Bytes};
use super::rows::{Row, Rows};
use super::structure::Structure;

pub struct Flow {
    /// The first is the entry.
    pub nodes: Vec<Node>,
    pub structure: Structure,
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
    /// The lexeme is that of the accepting `state`, which was entered `back` bytes ago.
    Accept { state: StateId, back: usize },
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
            fallbacks: fallbacks(rows),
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
            arms: builder.arms,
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
    fallbacks: Vec<Exit>,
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
            return Target::Exit(Exit::Accept { state, back: 0 });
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
        let (edges, alphabet) = (
            &self.rows.dfa.state(state).edges,
            &self.rows.compiled.alphabet,
        );
        let asserts_end =
            (edges.iter()).any(|it| alphabet.classes(it.label).contains(alphabet.edge()));
        let otherwise = self.fallbacks[state as usize];
        StateNode {
            run,
            arms,
            wide_arms,
            otherwise,
            at_end: if asserts_end { Exit::GiveUp } else { otherwise },
            goes_on: !edges.is_empty(),
        }
    }

    fn run(&mut self, state: StateId, row: &Row) -> Option<Run> {
        let looping = row.bytes_to(state);
        let set = BlockTest::new(looping).filter(|_| !looping.is_empty())?;
        let mut others = row.edges.iter().filter(|&&(_, to)| to != state);
        let pair = others.find_map(|&(first, to)| self.pair(state, row, first, to));
        Some(Run { set, pair })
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
        let second = !row.agreeing(&self.rows.get(next));
        let accepts = |state: StateId| self.rows.dfa.state(state).accept.is_some();
        if accepts(state)
            || accepts(next)
            || first.len() > FEW
            || second.len() > FEW
            || second.is_empty()
        {
            return None;
        }
        Some([BlockTest::new(first)?, BlockTest::new(second)?])
    }
}

/// For each state, how an attempt ends there. Where every path passed the same accepting state
/// the same number of bytes ago, the code steps back without having kept a last match.
fn fallbacks(rows: &Rows) -> Vec<Exit> {
    let (dfa, alphabet) = (rows.dfa, &rows.compiled.alphabet);
    let mut exits: Vec<Option<Exit>> = vec![None; dfa.states.len()];
    let mut pending: Vec<StateId> = Vec::new();
    for (id, _) in (0..)
        .zip(&dfa.states)
        .filter(|(_, state)| state.accept.is_some())
    {
        exits[id as usize] = Some(Exit::Accept { state: id, back: 0 });
        pending.push(id);
    }
    for edge in &dfa.starts {
        exits[edge.target as usize] = Some(Exit::GiveUp);
        pending.push(edge.target);
    }
    let is_narrow = |label| {
        let mut classes = lexgen_core::internal::members(alphabet.classes(label));
        !alphabet.utf8
            || classes.all(|class| class >= alphabet.edge() || alphabet.units(class).is_ascii())
    };
    let result = |state: StateId| (dfa.state(state).accept, dfa.state(state).overshoot);
    while let Some(source) = pending.pop() {
        for edge in dfa
            .state(source)
            .edges
            .iter()
            .filter(|edge| dfa.state(edge.target).accept.is_none())
        {
            let known = exits[edge.target as usize];
            let exit = match (exits[source as usize], known) {
                (_, Some(Exit::GiveUp)) => continue,
                (Some(Exit::Accept { state, back }), None) if is_narrow(edge.label) => {
                    Exit::Accept {
                        state,
                        back: back + 1,
                    }
                }
                (
                    Some(Exit::Accept { state, back }),
                    Some(Exit::Accept {
                        state: other,
                        back: other_back,
                    }),
                ) if result(state) == result(other)
                    && back + 1 == other_back
                    && is_narrow(edge.label) =>
                {
                    continue;
                }
                _ => Exit::GiveUp,
            };
            exits[edge.target as usize] = Some(exit);
            pending.push(edge.target);
        }
    }
    exits
        .into_iter()
        .map(|exit| exit.unwrap_or(Exit::GiveUp))
        .collect()
}
