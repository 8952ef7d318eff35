//! Thompson's construction. Each part is built after what follows it, so no edge needs patching
//! but a loop's.

mod until;

use std::rc::Rc;

use crate::automata::alphabet::{Alphabet, Label, SetIds};
use crate::automata::limits::{self, Limit, TooBig};
use crate::automata::nfa::{Branch, Nfa, Node, NodeId, Precedence};
use crate::grammar::Rule;
use crate::syntax::hir::{Hir, Look, Side};
use crate::syntax::length;
use crate::util::charset::CharSet;
use crate::util::utf8;

/// The NFA of the rules with these indices.
pub fn of_rules(alphabet: &mut Alphabet, rules: &[Rule], indices: &[usize]) -> Result<Nfa, TooBig> {
    let mut builder = Builder::new(alphabet);
    for &index in indices {
        let rule = &rules[index];
        builder.branch(index, |builder, mut next| {
            if let Some(terminator) = &rule.until {
                next = builder.until(terminator, rule.pattern.unclosed, next)?;
            }
            if let Some(context) = &rule.pattern.context {
                next = builder.build(context, next)?;
            }
            builder.build(&rule.pattern.lexeme, next)
        })?;
        if let Some(branch) = builder.nfa.branches.last_mut() {
            if rule.pattern.closer.is_some() {
                branch.precedence = Precedence::Opener;
            } else if rule.pattern.unclosed {
                let is_closed_form = |it: &Rule| {
                    it.unclosed == Some(rule.action)
                        && it.pattern.lexeme == rule.pattern.lexeme
                        && it.until == rule.until
                };
                let closed = indices
                    .iter()
                    .find(|&&it| it != index && is_closed_form(&rules[it]));
                branch.precedence =
                    closed.map_or(Precedence::Ordinary, |&it| Precedence::Unclosed(it));
            }
        }
    }
    Ok(builder.nfa)
}

/// The NFA of `hir` and of the body that `until` ends, which are parts of `rule`.
pub fn of_part(
    alphabet: &mut Alphabet,
    rule: usize,
    hir: &Hir,
    until: Option<&Hir>,
) -> Result<Nfa, TooBig> {
    let mut builder = Builder::new(alphabet);
    builder.branch(rule, |builder, mut next| {
        if let Some(terminator) = until {
            next = builder.until(terminator, false, next)?;
        }
        builder.build(hir, next)
    })?;
    Ok(builder.nfa)
}

/// The NFA of `hir` and then the cut. No match is preferred to another.
pub fn before_cut(alphabet: &mut Alphabet, rule: usize, hir: &Hir) -> Result<Nfa, TooBig> {
    let mut builder = Builder::new(alphabet);
    builder.branch(rule, |builder, accept| {
        let end = builder.cut(accept);
        builder.build(hir, end)
    })?;
    builder.nfa.branches[0].ordered = false;
    Ok(builder.nfa)
}

/// Calls `visit` with each set of characters in `rule`.
pub fn sets_of<'a>(rule: &'a Rule, visit: &mut impl FnMut(&'a CharSet)) {
    sets_in(&rule.pattern.lexeme, visit);
    for part in rule.pattern.context.iter().chain(&rule.until) {
        sets_in(part, visit);
    }
}

pub fn sets_in<'a>(hir: &'a Hir, visit: &mut dyn FnMut(&'a CharSet)) {
    match hir {
        Hir::Empty | Hir::Look(Look::Mark(_)) | Hir::Reference { .. } => {}
        Hir::Char(set) | Hir::Byte(set) => visit(set),
        Hir::Concat(parts) | Hir::Alternate(parts) => {
            parts.iter().for_each(|part| sets_in(part, visit));
        }
        Hir::Repeat { body, .. } | Hir::Look(Look::NotAhead(body)) => sets_in(body, visit),
        Hir::Look(Look::Between(pairs)) => {
            for (before, after) in pairs {
                visit(&before.units);
                visit(&after.units);
            }
        }
    }
}

type LabelledSpelling = Rc<[Vec<(Label, usize)>]>;

struct Builder<'a> {
    alphabet: &'a mut Alphabet,
    nfa: Nfa,
    /// The nodes, and the empty parts: `((){1000}){1000}` must pass the limit too.
    size: usize,
    saw_lazy_loop: bool,
    inside_look: bool,
    spelled: SetIds,
    spellings: Vec<LabelledSpelling>,
}

impl<'a> Builder<'a> {
    fn new(alphabet: &'a mut Alphabet) -> Self {
        Self {
            alphabet,
            nfa: Nfa::default(),
            size: 0,
            saw_lazy_loop: false,
            inside_look: false,
            spelled: SetIds::new(),
            spellings: Vec::new(),
        }
    }

    fn branch(
        &mut self,
        rule: usize,
        build: impl FnOnce(&mut Self, NodeId) -> Result<NodeId, Limit>,
    ) -> Result<(), TooBig> {
        self.saw_lazy_loop = false;
        let size_before = self.size;
        let accept = self.add(Node::Match);
        let start = build(self, accept).map_err(|limit| TooBig {
            rule: match limit {
                Limit::NfaStates => self.bigger_than(self.size - size_before).unwrap_or(rule),
                _ => rule,
            },
            limit,
            steps: limits::SUBSET_STEPS / if limit == Limit::NfaStates { 32 } else { 1 },
        })?;
        self.nfa.branches.push(Branch {
            rule,
            start,
            end: self.nfa.nodes.len() as NodeId,
            ordered: self.saw_lazy_loop,
            precedence: Precedence::Ordinary,
        });
        Ok(())
    }

    /// The biggest of the finished rules, if it has more than `size` nodes.
    fn bigger_than(&self, size: usize) -> Option<usize> {
        let mut from = 0;
        let sizes = self.nfa.branches.iter().map(|branch| {
            (
                branch.end - std::mem::replace(&mut from, branch.end),
                branch.rule,
            )
        });
        sizes
            .max()
            .filter(|&(most, _)| most as usize > size)
            .map(|(_, rule)| rule)
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.size += 1;
        self.nfa.nodes.push(node);
        self.nfa.nodes.len() as NodeId - 1
    }

    fn class(&mut self, label: Label, next: NodeId) -> NodeId {
        if self.inside_look {
            self.nfa.look_labels.push(label);
        }
        self.add(Node::Class { label, next })
    }

    fn cut(&mut self, next: NodeId) -> NodeId {
        let label = self.alphabet.label(&CharSet::single(self.alphabet.cut()));
        self.class(label, next)
    }

    fn one_of(&mut self, targets: Vec<NodeId>) -> NodeId {
        match targets[..] {
            [only] => only,
            _ => self.add(Node::Split(targets)),
        }
    }

    /// The node from which a match of `hir` leads to `next`.
    fn build(&mut self, hir: &Hir, next: NodeId) -> Result<NodeId, Limit> {
        let size_before = self.size;
        let start = match hir {
            Hir::Empty => next,
            Hir::Char(set) if !self.alphabet.utf8 && !set.is_ascii() => self.spell(set, next),
            Hir::Char(set) | Hir::Byte(set) => {
                let label = self.alphabet.label_of_units(set);
                self.class(label, next)
            }
            Hir::Concat(parts) => {
                (parts.iter().rev()).try_fold(next, |next, part| self.build(part, next))?
            }
            Hir::Alternate(choices) => {
                let starts = choices.iter().map(|choice| self.build(choice, next));
                let starts = starts.collect::<Result<_, _>>()?;
                self.one_of(starts)
            }
            Hir::Repeat {
                body,
                min,
                max,
                lazy,
            } => self.repeat(body, *min, *max, *lazy, next)?,
            Hir::Look(look) => self.look(look, next)?,
            Hir::Reference { .. } => unreachable!("a closer has an automaton of its own"),
        };
        self.size = self.size.max(size_before + 1);
        if self.size > limits::NFA_STATES {
            Err(Limit::NfaStates)
        } else {
            Ok(start)
        }
    }

    fn repeat(
        &mut self,
        body: &Hir,
        mut min: u32,
        max: Option<u32>,
        lazy: bool,
        next: NodeId,
    ) -> Result<NodeId, Limit> {
        // What `(?!r)` rules out does not depend on which match of `r` is preferred.
        self.saw_lazy_loop |= lazy && !self.inside_look;
        let choice = |again: NodeId| {
            Node::Split(if lazy {
                vec![next, again]
            } else {
                vec![again, next]
            })
        };
        let mut start = next;
        if let Some(max) = max {
            // As `(a(a)?)?`: with `a?a?`, each state would stand for all the copies after it.
            for _ in min..max {
                let again = self.build(body, start)?;
                start = self.add(choice(again));
            }
        } else {
            let fork = self.add(Node::Match);
            let again = self.build(body, fork)?;
            self.nfa.nodes[fork as usize] = choice(again);
            start = match min {
                // As `(a+)?`, which keeps the order of preference when `a` can be empty.
                0 if length::shortest(body) == Some(0) => self.add(choice(again)),
                0 => fork,
                _ => again,
            };
            min = min.saturating_sub(1);
        }
        (0..min).try_fold(start, |next, _| self.build(body, next))
    }

    fn look(&mut self, look: &Look, next: NodeId) -> Result<NodeId, Limit> {
        Ok(match look {
            Look::Between(pairs) => {
                let labels = |(before, after): &(Side, Side)| (self.side(before), self.side(after));
                let pairs = pairs.iter().map(labels).collect();
                self.between(pairs, next)
            }
            Look::NotAhead(body) => {
                let accept = self.add(Node::Match);
                let outer = std::mem::replace(&mut self.inside_look, true);
                let body = self.build(body, accept)?;
                self.inside_look = outer;
                self.not_ahead(body, next)
            }
            Look::Mark(mark) => {
                let node = self.add(Node::Split(vec![next]));
                self.nfa.marks.push((node, *mark));
                node
            }
        })
    }

    fn between(&mut self, pairs: Vec<(Label, Label)>, next: NodeId) -> NodeId {
        let labels = pairs.iter().flat_map(|&(before, after)| [before, after]);
        let edge = self.edge();
        self.nfa.look_labels.extend(labels.chain([edge]));
        self.add(Node::Between { pairs, next })
    }

    fn not_ahead(&mut self, body: NodeId, next: NodeId) -> NodeId {
        let edge = self.edge();
        self.nfa.look_labels.push(edge);
        self.add(Node::NotAhead { body, next })
    }

    fn edge(&mut self) -> Label {
        self.alphabet.label(&CharSet::single(self.alphabet.edge()))
    }

    fn side(&mut self, side: &Side) -> Label {
        let mut label = self.alphabet.label_of_units(&side.units);
        if side.edge {
            let edge = self.edge();
            label = self.alphabet.union(label, edge);
        }
        label
    }

    fn spell(&mut self, set: &CharSet, next: NodeId) -> NodeId {
        let id = self.spelled.id(set) as usize;
        if id == self.spellings.len() {
            let mut labelled = |edges: &Vec<(CharSet, usize)>| {
                let edges = edges.iter();
                edges
                    .map(|(bytes, target)| (self.alphabet.label(bytes), *target))
                    .collect()
            };
            let spelling = utf8::spell(set).states.iter().map(&mut labelled).collect();
            self.spellings.push(spelling);
        }
        let mut nodes = vec![next];
        for edges in &Rc::clone(&self.spellings[id])[1..] {
            let edges = edges
                .iter()
                .map(|&(label, target)| self.class(label, nodes[target]));
            let edges = edges.collect();
            nodes.push(self.one_of(edges));
        }
        nodes[nodes.len() - 1]
    }
}
