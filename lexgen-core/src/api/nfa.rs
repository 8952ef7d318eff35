//! The NFA, and its simulation on a text.

use std::fmt;
use std::sync::Arc;

use super::dfa::Origin;
use super::input::Input;
use super::parsed::Parsed;
use super::{Dfa, Error, Match, Picture};
use crate::automata::alphabet::Alphabet;
use crate::automata::nfa::{self, Node, NodeId};
use crate::automata::{subset, thompson};
use crate::compile;
use crate::draw::{Graph, Labels, Numbers};

/// A nondeterministic automaton, from [`Rules::nfa`](crate::Rules::nfa).
pub struct Nfa {
    parsed: Arc<Parsed>,
    alphabet: Alphabet,
    nfa: nfa::Nfa,
}

impl Nfa {
    pub(super) fn new(parsed: Arc<Parsed>) -> Result<Self, Error> {
        let grammar = &parsed.grammar;
        let mut alphabet = compile::alphabet(grammar);
        let all: Vec<usize> = (0..grammar.rules.len()).collect();
        let nfa = thompson::of_rules(&mut alphabet, &grammar.rules, &all)
            .map_err(|too_big| Error::too_big(grammar, too_big))?;
        Ok(Self {
            parsed,
            alphabet,
            nfa,
        })
    }

    /// The states are numbered from 0, which is the start.
    pub fn state_count(&self) -> usize {
        Numbers::new(&self.nfa).count
    }

    /// Simulates the automaton from the offset `start`, on a set of states at a time. Gives the
    /// match of each rule that has one, in the order of the rules.
    ///
    /// ```
    /// use lexgen_core::{Rule, Rules};
    ///
    /// let nfa = Rules::new([Rule::token("If", "if"), Rule::regex("Word", "[a-z]+")]).nfa()?;
    /// let ends: Vec<_> = nfa.matches("iffy", 0).iter().map(|it| (it.rule, it.end)).collect();
    /// assert_eq!(ends, [(0, 2), (1, 4)]);
    /// # Ok::<(), lexgen_core::Error>(())
    /// ```
    pub fn matches(&self, text: impl AsRef<[u8]>, start: usize) -> Vec<Match> {
        let input = Input::new(&self.alphabet, text.as_ref());
        if !input.is_boundary(start) {
            return Vec::new();
        }
        let mut simulation = Simulation {
            nodes: &self.nfa.nodes,
            input,
            seen: vec![0; self.nfa.nodes.len()],
            closures: 0,
        };
        let own_match = |branch: &nfa::Branch| {
            let end = simulation.run(branch.start, start, branch.ordered)?;
            let rule = branch.rule;
            Some(Match { rule, end })
        };
        self.nfa.branches.iter().filter_map(own_match).collect()
    }

    /// The subset construction.
    ///
    /// # Errors
    /// The limit on DFA states, or on the work to find them. Every keyword takes states here.
    pub fn determinize(&self) -> Result<Dfa, Error> {
        let mut alphabet = self.alphabet.clone();
        let (subsets, nodes) = subset::determinize_with_nodes(&self.nfa, &mut alphabet)
            .map_err(|too_big| Error::too_big(&self.parsed.grammar, too_big))?;
        let numbers = Numbers::new(&self.nfa).of_node;
        let mut members = Vec::new();
        for (state, mut nodes) in subsets.dfa.states.iter().zip(nodes) {
            // A match leaves the threads once it is accepted.
            let rules = state.accept.map(|set| &subsets.rule_sets[set as usize]);
            nodes.extend(
                rules
                    .into_iter()
                    .flatten()
                    .map(|&it| self.nfa.accept_of(it)),
            );
            members.push(
                nodes
                    .iter()
                    .filter_map(|&it| numbers[it as usize])
                    .collect(),
            );
        }
        let origin = Origin::Nfa;
        let dfa = Dfa::of_rule_sets(
            &self.parsed,
            &mut alphabet,
            &subsets.dfa,
            &subsets.rule_sets,
        );
        Ok(Dfa::new(&self.parsed, alphabet, dfa, origin, members))
    }

    /// The automaton, to draw.
    pub fn picture(&self) -> Picture {
        let names = self.parsed.class_names();
        let labels = &mut Labels::new(&self.alphabet, &names);
        let graphs = vec![Graph::of_nfa(&self.nfa, &self.parsed.grammar.rules, labels)];
        Picture { graphs }
    }
}

impl fmt::Debug for Nfa {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Nfa({} states)", self.state_count())
    }
}

/// With the text at hand, an assertion is tested where it stands.
struct Simulation<'a> {
    nodes: &'a [Node],
    input: Input<'a>,
    /// For each node, the last closure that met it. A look-ahead's nodes are its own.
    seen: Vec<usize>,
    closures: usize,
}

impl Simulation<'_> {
    /// The end of the longest match from `start`, or of the preferred one if `ordered`.
    fn run(&mut self, start: NodeId, mut at: usize, ordered: bool) -> Option<usize> {
        let (mut roots, mut end) = (vec![start], None);
        while !roots.is_empty() {
            let (symbol, width) = self.input.symbol(at);
            for node in self.closure(std::mem::take(&mut roots), at) {
                if let Node::Class { label, next } = self.nodes[node as usize] {
                    roots.extend(self.holds(label, symbol).then_some(next));
                } else {
                    end = Some(at);
                    if ordered {
                        break;
                    }
                }
            }
            at += width;
        }
        end
    }

    /// The nodes that read or match, reached from `pending` at `at`, in order of preference.
    fn closure(&mut self, mut pending: Vec<NodeId>, at: usize) -> Vec<NodeId> {
        self.closures += 1;
        let stamp = self.closures;
        let mut reached = Vec::new();
        pending.reverse();
        while let Some(node) = pending.pop() {
            if std::mem::replace(&mut self.seen[node as usize], stamp) == stamp {
                continue;
            }
            match &self.nodes[node as usize] {
                Node::Class { .. } | Node::Match => reached.push(node),
                Node::Split(targets) => pending.extend(targets.iter().rev()),
                Node::Between { pairs, next } => {
                    let (before, after) = (self.input.symbol_before(at), self.input.symbol(at).0);
                    let fits =
                        |it: &(u32, u32)| self.holds(it.0, before) && self.holds(it.1, after);
                    pending.extend(pairs.iter().any(fits).then_some(next));
                }
                Node::NotAhead { body, next } => {
                    pending.extend(self.run(*body, at, true).is_none().then_some(next));
                }
            }
        }
        reached
    }

    fn holds(&self, label: u32, symbol: u32) -> bool {
        self.input.alphabet.classes(label).contains(symbol)
    }
}
