//! Automata as graphs with readable labels, which `print` writes for Graphviz or Mermaid.

pub mod export;
mod labels;
mod print;

pub use self::labels::{ClassNames, Labels};
#[cfg(feature = "api")]
pub use self::print::one_line;
pub use self::print::{dot, mermaid};
use crate::automata::dfa::Dfa;
use crate::automata::nfa::{Nfa, Node, NodeId};
use crate::grammar::Rule;

#[derive(Clone, Debug)]
pub struct Graph {
    pub title: String,
    /// For each state, what it accepts.
    pub accepts: Vec<Option<String>>,
    arrows: Vec<Arrow>,
}

#[derive(Clone, Debug)]
struct Arrow {
    /// `None` for the arrow into a start state.
    source: Option<usize>,
    target: usize,
    label: String,
}

/// The numbers that an NFA's nodes are shown by. Their ids run from the end of a pattern, so
/// these go breadth-first through each rule. Unless there is just one rule, 0 leads to them all.
pub struct Numbers {
    /// `None` where no path leads.
    pub of_node: Vec<Option<usize>>,
    pub count: usize,
    order: Vec<NodeId>,
}

impl Numbers {
    pub fn new(nfa: &Nfa) -> Self {
        let mut numbers = Self {
            of_node: vec![None; nfa.nodes.len()],
            count: usize::from(nfa.branches.len() != 1),
            order: Vec::new(),
        };
        for branch in &nfa.branches {
            let mut visited = numbers.order.len();
            numbers.add(&[branch.start]);
            while let Some(&node) = numbers.order.get(visited) {
                match &nfa.nodes[node as usize] {
                    Node::Class { next, .. } | Node::Between { next, .. } => numbers.add(&[*next]),
                    Node::Split(targets) => numbers.add(targets),
                    Node::NotAhead { body, next } => {
                        numbers.add(&[*next, look_ahead(nfa, *body).1])
                    }
                    Node::Match => {}
                }
                visited += 1;
            }
        }
        numbers
    }

    fn add(&mut self, nodes: &[NodeId]) {
        for &node in nodes {
            if self.of_node[node as usize].is_none() {
                self.of_node[node as usize] = Some(self.count);
                self.count += 1;
                self.order.push(node);
            }
        }
    }
}

/// How to word a look-ahead with this `body`, and where it reads from. `(?=r)` is `(?!(?!r))`.
fn look_ahead(nfa: &Nfa, body: NodeId) -> (&'static str, NodeId) {
    match nfa.nodes[body as usize] {
        Node::NotAhead { body, next } if matches!(nfa.nodes[next as usize], Node::Match) => {
            ("if", body)
        }
        _ => ("unless", body),
    }
}

/// The name of an accepting state. A closer that repeats its opener is found outside the automaton.
fn accepted(rule: &Rule) -> String {
    let note = match &rule.pattern {
        pattern if pattern.closer.is_some() => ", then its closer",
        pattern if pattern.unclosed => ", unclosed",
        _ => "",
    };
    let guard = if rule.guard.is_some() {
        ", guarded"
    } else {
        ""
    };
    format!("{}{note}{guard}", rule.name)
}

impl Graph {
    pub fn of_nfa(nfa: &Nfa, rules: &[Rule], labels: &mut Labels) -> Self {
        let numbers = Numbers::new(nfa);
        let number = |node: NodeId| numbers.of_node[node as usize].unwrap_or(0);
        let mut graph = Self::new("NFA", numbers.count);
        graph.arrow(None, 0, "");
        if nfa.branches.len() > 1 {
            for branch in &nfa.branches {
                graph.arrow(Some(0), number(branch.start), "ε");
            }
        }
        // For each state, the kind of look-ahead that it is in.
        let mut signs = vec![""; numbers.count];
        for &node in &numbers.order {
            let known = graph.arrows.len();
            let (source, branch) = (Some(number(node)), nfa.branch_of(node));
            match &nfa.nodes[node as usize] {
                Node::Class { label, next } => {
                    let text = labels.text(labels.alphabet.classes(*label), "end");
                    graph.arrow(source, number(*next), &text);
                }
                Node::Split(targets) => {
                    let is_ranked = nfa.branches[branch].ordered && targets.len() > 1;
                    for (rank, &target) in targets.iter().enumerate() {
                        let ranked = format!("ε ({})", rank + 1);
                        graph.arrow(
                            source,
                            number(target),
                            if is_ranked { &ranked } else { "ε" },
                        );
                    }
                }
                Node::Between { pairs, next } => {
                    for &(before, after) in pairs {
                        let before = labels.beside("after", before, "start");
                        let after = labels.beside("before", after, "end");
                        graph.arrow(source, number(*next), &format!("ε{before}{after}"));
                    }
                }
                Node::NotAhead { body, next } => {
                    let (word, body) = look_ahead(nfa, *body);
                    let condition = format!("ε {word} {} matches", number(body));
                    graph.arrow(source, number(*next), &condition);
                    graph.arrow(source, number(body), "look ahead");
                    signs[number(body)] = if word == "if" { "(?=..)" } else { "(?!..)" };
                }
                Node::Match if node == nfa.accept_of(branch) => {
                    let rule = &rules[nfa.branches[branch].rule];
                    graph.accepts[number(node)] = Some(accepted(rule));
                }
                Node::Match => graph.accepts[number(node)] = Some(signs[number(node)].to_owned()),
            }
            for arrow in &graph.arrows[known..] {
                if signs[arrow.target].is_empty() {
                    signs[arrow.target] = signs[number(node)];
                }
            }
        }
        graph
    }

    /// Each `accept` of `dfa` is the index of a rule.
    pub fn of_dfa(title: &str, dfa: &Dfa, rules: &[Rule], labels: &mut Labels) -> Self {
        let mut graph = Self::new(title, dfa.states.len());
        for edge in &dfa.starts {
            let after = labels.beside("after", edge.label, "start");
            graph.arrow(None, edge.target as usize, after.trim_start());
        }
        for (source, state) in dfa.states.iter().enumerate() {
            if let Some(rule) = state.accept {
                let name = accepted(&rules[rule as usize]);
                graph.accepts[source] = Some(match state.overshoot {
                    0 => name,
                    units => format!("{name}, {units} back"),
                });
            }
            for edge in &state.edges {
                let text = labels.text(labels.alphabet.classes(edge.label), "end");
                graph.arrow(Some(source), edge.target as usize, &text);
            }
        }
        graph
    }

    fn new(title: &str, states: usize) -> Self {
        Self {
            title: format!(
                "{title}, {states} state{}",
                if states == 1 { "" } else { "s" }
            ),
            accepts: vec![None; states],
            arrows: Vec::new(),
        }
    }

    fn arrow(&mut self, source: Option<usize>, target: usize, label: &str) {
        let label = label.to_owned();
        self.arrows.push(Arrow {
            source,
            target,
            label,
        });
    }
}
