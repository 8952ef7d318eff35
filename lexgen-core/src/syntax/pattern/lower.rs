//! From the spanned tree to the normalised one, refusing what a lexer's automaton cannot do.

use std::collections::HashMap;

use super::Result;
use super::look::{self, Assertion};
use super::refusal::Refusal;
use super::tree::{Count, Group, Kind, Node};
use crate::syntax::hir::{Hir, Look, Pattern};
use crate::util::charset::CharSet;

pub struct Lowering {
    utf8: bool,
    in_terminator: bool,
    in_definition: bool,
    context: Option<Hir>,
    /// By node, since a subpattern's nodes are met at each use, and `\b` has large sets.
    looks: HashMap<*const Node, Look>,
}

/// Where a node stands in its pattern.
#[derive(Clone, Copy)]
struct Place {
    /// No input can be taken before it.
    head: bool,
    /// No input can be taken after it.
    tail: bool,
    /// It ends the whole pattern, and is in no alternative, repetition or look-around.
    last: bool,
    /// It is in a `(?!..)`.
    bounded: bool,
}

impl Place {
    const WHOLE: Self = Self {
        head: true,
        tail: true,
        last: true,
        bounded: false,
    };

    /// The place of the `r` in `(?=r)` or `(?!r)`.
    fn ahead(bounded: bool) -> Self {
        Self {
            head: false,
            tail: true,
            last: false,
            bounded,
        }
    }
}

impl Lowering {
    pub fn pattern(tree: &Node, utf8: bool) -> Result<Pattern> {
        let mut lowering = Self::new(utf8, false);
        let lexeme = lowering.lower(tree, Place::WHOLE)?;
        let context = lowering.context;
        Ok(Pattern { lexeme, context })
    }

    pub fn terminator(tree: &Node, utf8: bool) -> Result<Hir> {
        Self::new(utf8, true).lower(tree, Place::WHOLE)
    }

    /// Checks a subpattern by itself. Its `^` and `$` are checked at each use: in a class they
    /// are characters.
    pub fn definition(tree: &Node, utf8: bool) -> Result<()> {
        let mut lowering = Self::new(utf8, false);
        lowering.in_definition = true;
        lowering.lower(tree, Place::WHOLE).map(drop)
    }

    fn new(utf8: bool, in_terminator: bool) -> Self {
        Self {
            utf8,
            in_terminator,
            in_definition: false,
            context: None,
            looks: HashMap::new(),
        }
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
            Kind::Concat(items) => self.append_all(items, place, parts)?,
            Kind::Alternate(choices) => parts.push(self.alternate(choices, place)?),
            Kind::Repeat(_, Count { max: None, .. }) if place.bounded => {
                return Err(Refusal::UnboundedLookahead.at(node));
            }
            Kind::Repeat(body, count) => parts.push(self.repeat(body, *count, place)?),
            Kind::Group(Group::Plain, body) => self.append(body, place, parts)?,
            Kind::Subpattern(body) => {
                let appended = self.append(body, place, parts);
                appended.map_err(|error| error.at_use(&node.span))?;
            }
            Kind::Assertion(_) | Kind::Group(..) if self.in_terminator => {
                return Err(Refusal::InTerminator.at(node));
            }
            Kind::Assertion(assertion) => {
                parts.push(Hir::Look(self.assertion(node, *assertion, place)?));
            }
            Kind::Group(group, body) => {
                parts.extend(self.look_around(node, *group, body, place)?.map(Hir::Look));
            }
        }
        Ok(())
    }

    fn append_all(&mut self, items: &[Node], place: Place, parts: &mut Vec<Hir>) -> Result<()> {
        let first_wide = items.iter().position(|item| item.has_width);
        let last_wide = items.iter().rposition(|item| item.has_width);
        for (index, item) in items.iter().enumerate() {
            let place = Place {
                head: place.head && first_wide.is_none_or(|wide| index <= wide),
                tail: place.tail && last_wide.is_none_or(|wide| index >= wide),
                last: place.last && index + 1 == items.len(),
                ..place
            };
            self.append(item, place, parts)?;
        }
        Ok(())
    }

    fn alternate(&mut self, choices: &[Node], place: Place) -> Result<Hir> {
        let place = Place {
            last: false,
            ..place
        };
        let mut lowered = Vec::with_capacity(choices.len());
        for choice in choices {
            lowered.push(self.lower(choice, place)?);
        }
        Ok(Hir::Alternate(lowered))
    }

    fn repeat(
        &mut self,
        body: &Node,
        Count { min, max, lazy }: Count,
        place: Place,
    ) -> Result<Hir> {
        let at_most_once = matches!(max, Some(0 | 1));
        let place = Place {
            head: place.head && at_most_once,
            tail: place.tail && at_most_once,
            last: false,
            ..place
        };
        let body = Box::new(self.lower(body, place)?);
        Ok(Hir::Repeat {
            body,
            min,
            max,
            lazy,
        })
    }

    fn assertion(&mut self, node: &Node, assertion: Assertion, place: Place) -> Result<Look> {
        use Assertion::{InputEnd, InputStart, LineEnd, LineStart, Word};
        let is_placed = !self.in_definition;
        let refusal = match assertion {
            InputStart | LineStart { .. } if is_placed && !place.head => Refusal::MisplacedStart,
            InputEnd | LineEnd { .. } if is_placed && !place.tail => Refusal::MisplacedEnd,
            Word { .. } if !place.head && !place.tail => Refusal::MisplacedBoundary,
            Word { unicode: true, .. } if !self.utf8 => Refusal::UnicodeBoundaryInBytes,
            _ => return self.cached(node, |this| Ok(assertion.look(this.utf8))),
        };
        Err(refusal.at(node))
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
        let refusal = match group {
            Group::Context if place.last => {
                self.context = Some(self.lower(body, Place::ahead(false))?);
                return Ok(None);
            }
            Group::Context => Refusal::MisplacedContext,
            Group::NotAhead if place.tail => {
                let body = self.lower(body, Place::ahead(true))?;
                return Ok(Some(Look::NotAhead(Box::new(body))));
            }
            Group::NotAhead => Refusal::MisplacedLookahead,
            _ if !place.head => Refusal::MisplacedLookbehind,
            _ => {
                let look = self.cached(node, |this| {
                    let set = this.one_unit(body).map_err(|refusal| refusal.at(node))?;
                    Ok(look::behind(&set, group == Group::NotBehind, this.utf8))
                });
                return look.map(Some);
            }
        };
        Err(refusal.at(node))
    }

    /// The set of a lookbehind, which sees one character of a `&str` and one byte otherwise.
    fn one_unit(&self, node: &Node) -> std::result::Result<CharSet, Refusal> {
        match &node.kind {
            Kind::Char(set) if !self.utf8 && !set.is_ascii() => Err(Refusal::WideLookbehindInBytes),
            Kind::Byte(_) if self.utf8 => Err(Refusal::InvalidUtf8),
            Kind::Char(set) | Kind::Byte(set) => Ok(set.clone()),
            Kind::Group(Group::Plain, body) => self.one_unit(body),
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
