//! The body of a rule with `until`: any text through the first match of the terminator.
//!
//! "First" cannot be said with choices, so the body is the DFA of a search, copied into the NFA.
//! The search reads the cut behind its match. What it reads after that settles the terminator's
//! assertions, and becomes a look-ahead: the body ends where that holds, and else goes on.

use super::Builder;
use crate::automata::dfa::{Dfa, Edge, StateId, follow};
use crate::automata::limits::Limit;
use crate::automata::nfa::{Node, NodeId};
use crate::automata::{minimize, subset};
use crate::syntax::hir::Hir;
use crate::util::partition::below;

impl Builder<'_> {
    /// If `unclosed`, the body is instead all the rest of an input that has no terminator.
    pub(super) fn until(
        &mut self,
        terminator: &Hir,
        unclosed: bool,
        next: NodeId,
    ) -> Result<NodeId, Limit> {
        let dfa = self.search(terminator)?;
        let cut = self.alphabet.cut();
        let behind_cut = |state: StateId| follow(&dfa.state(state).edges, self.alphabet, cut);
        let ends: Vec<Option<StateId>> = (0..dfa.states.len() as StateId).map(behind_cut).collect();
        let mut looks_ahead = vec![false; ends.len()];
        for &end in ends.iter().flatten() {
            looks_ahead[end as usize] = true;
        }
        let looks_ahead = dfa.reached_from(looks_ahead, |_| true);

        let first = self.nfa.nodes.len() as NodeId;
        for _ in &dfa.states {
            self.add(Node::Match);
        }
        let closed = Vec::from_iter((!unclosed).then_some(next));
        for (index, state) in dfa.states.iter().enumerate() {
            let targets = match ends[index] {
                _ if state.accept.is_some() => continue,
                Some(end) if dfa.state(end).accept.is_some() => closed.clone(),
                end => {
                    self.inside_look = looks_ahead[index];
                    let mut onward = self.copy_edges(&state.edges, first);
                    if unclosed && !self.inside_look {
                        onward.push(self.at_end_of_input(next));
                    }
                    match end {
                        Some(end) => self.either(first + end, &closed, onward),
                        None => onward,
                    }
                }
            };
            self.nfa.nodes[first as usize + index] = Node::Split(targets);
        }
        self.inside_look = false;

        let anything = self.anything();
        let start = |edge: &Edge| match first + edge.target {
            next if edge.label == anything => next,
            next => self.between(vec![(edge.label, anything)], next),
        };
        let starts = dfa.starts.iter().map(start).collect();
        Ok(self.one_of(starts))
    }

    /// The DFA of any text, a match of `terminator` and the cut. It stops at a certain match.
    fn search(&mut self, terminator: &Hir) -> Result<Dfa, Limit> {
        let any = self.alphabet.any();
        let mut search = Builder::new(self.alphabet);
        let mut end = 0;
        let built = search.branch(0, |builder, accept| {
            end = builder.cut(accept);
            let start = builder.build(terminator, end)?;
            let fork = builder.add(Node::Match);
            let again = builder.class(any, fork);
            builder.nfa.nodes[fork as usize] = Node::Split(vec![start, again]);
            Ok(fork)
        });
        if let Err(error) = built {
            // So that this rule is the biggest, and gets the blame.
            self.size += search.size;
            return Err(error.limit);
        }
        let mut nfa = search.nfa;
        nfa.branches[0].ordered = false;
        let dfa = subset::search(&nfa, self.alphabet, end).map_err(|error| error.limit)?;
        Ok(minimize::minimize(&dfa, self.alphabet))
    }

    /// A node for each edge but the cut's. The DFA's states are the nodes from `first` on.
    fn copy_edges(&mut self, edges: &[Edge], first: NodeId) -> Vec<NodeId> {
        let (edge, mut nodes) = (self.alphabet.edge(), Vec::new());
        for &Edge { label, target } in edges {
            let classes = self.alphabet.classes(label).clone();
            let units = classes.intersection(&below(edge));
            if !units.is_empty() {
                let label = self.alphabet.label(&units);
                nodes.push(self.class(label, first + target));
            }
            if classes.contains(edge) {
                nodes.push(self.at_end_of_input(first + target));
            }
        }
        nodes
    }

    /// Nodes that go to `yes` where a path leads from `body` to a match, and else to `no`.
    fn either(&mut self, body: NodeId, yes: &[NodeId], no: Vec<NodeId>) -> Vec<NodeId> {
        let next = self.one_of(no);
        let mut nodes = vec![self.not_ahead(body, next)];
        for &next in yes {
            let accept = self.add(Node::Match);
            let fails = self.not_ahead(body, accept);
            nodes.push(self.not_ahead(fails, next));
        }
        nodes
    }

    fn at_end_of_input(&mut self, next: NodeId) -> NodeId {
        let pair = (self.anything(), self.edge());
        self.between(vec![pair], next)
    }

    /// The label of every unit, and of the edge.
    fn anything(&mut self) -> u32 {
        self.alphabet.label(&below(self.alphabet.edge() + 1))
    }
}
