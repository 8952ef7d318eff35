//! From the spanned tree to the normalised one, refusing what a lexer's automaton cannot do.

use std::collections::HashMap;

use super::groups::GroupNames;
use super::look::{self, Assertion};
use super::refusal::Refusal;
use super::tree::{Count, Group, Kind, Node};
use super::{Case, Result};
use crate::syntax::hir::{Hir, Look, Pattern};
use crate::util::charset::CharSet;

/// What a pattern is to its rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Whole,
    /// Before an `until`, so it has no trailing context.
    Opener,
    /// An `until`: it has no trailing context, and may repeat the groups of its opener.
    Terminator,
}

pub struct Lowering<'a> {
    utf8: bool,
    role: Role,
    /// The pattern's own, or for a terminator its opener's.
    groups: &'a mut GroupNames,
    context: Option<Hir>,
    /// By node, since a subpattern's nodes are met at each use, and `\b` has large sets.
    looks: HashMap<*const Node, Look>,
}

/// Where a node stands in its pattern.
#[derive(Clone, Copy)]
struct Place {
    /// It ends the whole rule, and is in no alternative, repetition or look-around.
    last: bool,
    /// It is in a look-ahead that is not trailing context.
    bounded: bool,
    /// A group here counts.
    captures: bool,
}

impl Place {
    /// In trailing context.
    const CONTEXT: Self = Self {
        last: false,
        bounded: false,
        captures: false,
    };

    fn last_if(self, is_last: bool) -> Self {
        Self {
            last: self.last && is_last,
            ..self
        }
    }
}

impl<'a> Lowering<'a> {
    /// Notes the pattern's groups in `groups`, and puts marks round those that it wants.
    pub fn run(tree: &Node, utf8: bool, role: Role, groups: &'a mut GroupNames) -> Result<Pattern> {
        let place = Place {
            last: role == Role::Whole,
            bounded: false,
            captures: role != Role::Terminator,
        };
        if place.captures {
            groups.names.clear();
        }
        let mut lowering = Self {
            utf8,
            role,
            groups,
            context: None,
            looks: HashMap::new(),
        };
        let lexeme = lowering.lower(tree, place)?;
        let context = lowering.context;
        Ok(Pattern {
            context,
            ..lexeme.into()
        })
    }

    fn lower(&mut self, node: &Node, place: Place) -> Result<Hir> {
        let mut parts = Vec::new();
        self.append(node, place, &mut parts)?;
        Ok(concat(parts))
    }

    /// Adds `node` to a sequence, so that groups leave no trace.
    fn append(&mut self, node: &Node, place: Place, parts: &mut Vec<Hir>) -> Result<()> {
        match &node.kind {
            Kind::Char(set) => parts.push(Hir::Char(set.clone())),
            Kind::Byte(_) if self.utf8 => return Err(Refusal::InvalidUtf8.at(node)),
            Kind::Byte(set) => parts.push(Hir::Byte(set.clone())),
            Kind::Concat(items) => {
                for (index, item) in items.iter().enumerate() {
                    self.append(item, place.last_if(index + 1 == items.len()), parts)?;
                }
            }
            Kind::Alternate(choices) => parts.push(self.alternate(choices, place.last_if(false))?),
            Kind::Repeat(_, Count { max: None, .. }) if place.bounded => {
                return Err(Refusal::UnboundedLookahead.at(node));
            }
            &Kind::Repeat(ref body, Count { min, max, lazy }) => {
                let body = Box::new(self.lower(body, place.last_if(false))?);
                parts.push(Hir::Repeat {
                    body,
                    min,
                    max,
                    lazy,
                });
            }
            Kind::Group(Group::Plain, body) => self.append(body, place, parts)?,
            Kind::Capture(name, body) if place.captures => {
                self.capture(name, body, place, parts)?
            }
            Kind::Capture(_, body) => self.append(body, place, parts)?,
            Kind::Reference(group, case) if self.role == Role::Terminator => {
                parts.push(Hir::Reference {
                    group: self.groups.refer(group, node)?,
                    folded: *case != Case::Sensitive,
                    unicode: *case == Case::Unicode,
                });
            }
            Kind::Reference(..) => return Err(Refusal::BackReference.at(node)),
            Kind::Subpattern(body) => {
                let appended = self.append(
                    body,
                    Place {
                        captures: false,
                        ..place
                    },
                    parts,
                );
                appended.map_err(|error| error.at_use(&node.span))?;
            }
            Kind::Assertion(Assertion::Word { unicode: true, .. }) if !self.utf8 => {
                return Err(Refusal::UnicodeBoundaryInBytes.at(node));
            }
            Kind::Assertion(assertion) => {
                parts.push(Hir::Look(
                    self.cached(node, |this| Ok(assertion.look(this.utf8)))?,
                ));
            }
            Kind::Group(group, body) => {
                parts.extend(self.look_around(node, *group, body, place)?.map(Hir::Look));
            }
        }
        Ok(())
    }

    fn capture(
        &mut self,
        name: &Option<String>,
        body: &Node,
        place: Place,
        parts: &mut Vec<Hir>,
    ) -> Result<()> {
        let numbers = self.groups.numbers_of(self.groups.names.len());
        self.groups.names.push(name.clone());
        let marks = |side: u32| {
            numbers
                .iter()
                .map(move |it| Hir::Look(Look::Mark(2 * it + side)))
        };
        parts.extend(marks(0));
        self.append(body, place, parts)?;
        parts.extend(marks(1));
        Ok(())
    }

    fn alternate(&mut self, choices: &[Node], place: Place) -> Result<Hir> {
        let mut lowered = Vec::with_capacity(choices.len());
        for choice in choices {
            lowered.push(self.lower(choice, place)?);
        }
        Ok(Hir::Alternate(lowered))
    }

    fn cached(&mut self, node: &Node, build: impl FnOnce(&Self) -> Result<Look>) -> Result<Look> {
        let key = std::ptr::from_ref(node);
        if !self.looks.contains_key(&key) {
            self.looks.insert(key, build(self)?);
        }
        Ok(self.looks[&key].clone())
    }

    /// Gives `None` for trailing context, which is kept apart from the lexeme.
    fn look_around(
        &mut self,
        node: &Node,
        group: Group,
        body: &Node,
        place: Place,
    ) -> Result<Option<Look>> {
        let not = |body: Hir| Look::NotAhead(Box::new(body));
        let ahead = Place {
            bounded: true,
            ..Place::CONTEXT
        };
        Ok(Some(match group {
            Group::Ahead if place.last => {
                self.context = Some(self.lower(body, Place::CONTEXT)?);
                return Ok(None);
            }
            Group::Ahead => not(Hir::Look(not(self.lower(body, ahead)?))),
            Group::NotAhead => not(self.lower(body, ahead)?),
            _ => self.cached(node, |this| {
                let set = this.one_unit(body).map_err(|refusal| refusal.at(node))?;
                Ok(look::behind(&set, group == Group::NotBehind, this.utf8))
            })?,
        }))
    }

    /// The set of a lookbehind, which sees one character of a `&str` and one byte otherwise.
    fn one_unit(&self, node: &Node) -> std::result::Result<CharSet, Refusal> {
        match &node.kind {
            Kind::Char(set) if !self.utf8 && !set.is_ascii() => Err(Refusal::WideLookbehindInBytes),
            Kind::Byte(_) if self.utf8 => Err(Refusal::InvalidUtf8),
            Kind::Char(set) | Kind::Byte(set) => Ok(set.clone()),
            Kind::Group(Group::Plain, body) | Kind::Capture(_, body) => self.one_unit(body),
            Kind::Subpattern(body) => self.one_unit(body),
            Kind::Alternate(choices) => {
                let mut set = CharSet::empty();
                for choice in choices {
                    set = set.union(&self.one_unit(choice)?);
                }
                Ok(set)
            }
            _ => Err(Refusal::LongLookbehind),
        }
    }
}

pub fn concat(parts: Vec<Hir>) -> Hir {
    match <[Hir; 1]>::try_from(parts) {
        Ok([only]) => only,
        Err(parts) if parts.is_empty() => Hir::Empty,
        Err(parts) => Hir::Concat(parts),
    }
}
