//! The spanned syntax tree, whose depth and size are bounded as it is built.

use std::rc::Rc;

use super::look::Assertion;
use super::{Case, PatternError, Result, Span};
use crate::util::charset::CharSet;

/// How deep groups, classes, repetitions and subpatterns may nest. Later passes recurse.
pub const MAX_NESTING: usize = 250;

/// How many nodes a pattern may have once its subpatterns are written out.
const MAX_SIZE: usize = 400_000;

pub struct Node {
    pub kind: Kind,
    pub span: Span,
    nesting: usize,
    size: usize,
}

pub enum Kind {
    Char(CharSet),
    /// Never all ASCII.
    Byte(CharSet),
    Assertion(Assertion),
    Concat(Vec<Node>),
    Alternate(Vec<Node>),
    Repeat(Box<Node>, Count),
    Group(Group, Box<Node>),
    /// `(r)` or `(?<name>r)`
    Capture(Option<String>, Box<Node>),
    /// `\1` or `\k<name>`, by its digits or its name; and whether case is ignored there.
    Reference(String, Case),
    /// `(?&name)`. The spans inside are those of the subpattern's own source.
    Subpattern(Rc<Node>),
}

#[derive(Clone, Copy)]
pub struct Count {
    pub min: u32,
    pub max: Option<u32>,
    pub lazy: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Group {
    /// `(?:r)`, `(?i:r)`
    Plain,
    /// `(?=r)`
    Ahead,
    /// `(?!r)`
    NotAhead,
    /// `(?<=c)`
    Behind,
    /// `(?<!c)`
    NotBehind,
}

impl Kind {
    /// One member of `set`, which holds characters in Unicode mode and bytes outside it.
    pub fn one_of(set: CharSet, unicode: bool) -> Self {
        if unicode || set.is_ascii() {
            Self::Char(set)
        } else {
            Self::Byte(set)
        }
    }
}

impl Node {
    pub fn new(kind: Kind, span: Span) -> Result<Self> {
        let (children, levels): (&[Node], usize) = match &kind {
            Kind::Char(_) | Kind::Byte(_) | Kind::Assertion(_) | Kind::Reference(..) => (&[], 0),
            Kind::Concat(nodes) | Kind::Alternate(nodes) => (nodes, 0),
            Kind::Repeat(body, _) | Kind::Group(_, body) | Kind::Capture(_, body) => {
                (std::slice::from_ref(body), 1)
            }
            Kind::Subpattern(body) => (std::slice::from_ref(body), 1),
        };
        let (mut nesting, mut size) = (levels, 1);
        for child in children {
            nesting = nesting.max(child.nesting + levels);
            size = child.size.saturating_add(size);
        }
        if nesting > MAX_NESTING {
            return Err(too_deep(span));
        }
        if size > MAX_SIZE {
            return Err(too_large());
        }
        Ok(Self {
            kind,
            span,
            nesting,
            size,
        })
    }

    /// Joins `nodes`, unless there is only one.
    pub fn join(nodes: Vec<Node>, kind: fn(Vec<Node>) -> Kind, span: Span) -> Result<Self> {
        match <[Node; 1]>::try_from(nodes) {
            Ok([only]) => Ok(only),
            Err(nodes) => Self::new(kind(nodes), span),
        }
    }
}

pub fn too_deep(span: Span) -> PatternError {
    PatternError::new(
        span,
        format!("this is past the limit of {MAX_NESTING} on pattern nesting"),
        "each group, class, repetition and subpattern is a level: remove some, or split the rule",
    )
}

fn too_large() -> PatternError {
    PatternError::of_whole(
        format!(
            "with its subpatterns written out, the pattern is past the limit of {MAX_SIZE} items"
        ),
        "match the general shape with a loop, and check the rest in a callback",
    )
}
