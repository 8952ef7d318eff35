//! A nondeterministic automaton over classes.

use crate::automata::alphabet::Label;

pub type NodeId = u32;

pub enum Node {
    /// Reads one class of the label.
    Class {
        label: Label,
        next: NodeId,
    },
    /// Goes to each without reading, in order of preference.
    Split(Vec<NodeId>),
    /// Goes on where the symbols before and after fit one of the pairs.
    Between {
        pairs: Vec<(Label, Label)>,
        next: NodeId,
    },
    /// Goes on where no path leads from `body` to a `Match`.
    NotAhead {
        body: NodeId,
        next: NodeId,
    },
    Match,
}

#[derive(Default)]
pub struct Nfa {
    pub nodes: Vec<Node>,
    /// One for each rule. Their nodes lie in this order, and no edge joins two of them.
    pub branches: Vec<Branch>,
    /// The labels that assertions test.
    pub look_labels: Vec<Label>,
    /// The nodes that are marks, in order, and their numbers. Each is a `Split` with one target.
    pub marks: Vec<(NodeId, u32)>,
}

pub struct Branch {
    pub rule: usize,
    pub start: NodeId,
    /// Its nodes end before this one.
    pub end: NodeId,
    /// Whether the preferred match counts, not the longest: so it is with a lazy loop.
    pub ordered: bool,
    pub precedence: Precedence,
}

/// What counts before the length of a match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Precedence {
    Ordinary,
    /// An opener whose closer repeats it: once it matches, the other kinds of rule are out.
    Opener,
    /// The unclosed form of the rule with this index: once that matches, this is out.
    Unclosed(usize),
}

impl Nfa {
    /// The index of the branch that holds `node`.
    pub fn branch_of(&self, node: NodeId) -> usize {
        self.branches.partition_point(|branch| branch.end <= node)
    }

    /// The `Match` of the branch with this index, which is its first node.
    pub fn accept_of(&self, branch: usize) -> NodeId {
        let earlier = self.branches[..branch].last();
        earlier.map_or(0, |earlier| earlier.end)
    }
}
