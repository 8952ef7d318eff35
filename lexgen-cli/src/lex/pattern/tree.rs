//! The tree of a flex pattern.

use std::rc::Rc;

use lexgen_core::internal::CharSet;

use crate::message::Span;

/// The pattern of a rule.
#[derive(Clone)]
pub struct Pattern {
    /// `^r`
    pub starts_line: bool,
    pub lexeme: Node,
    /// The `s` of `r/s`, or the line break of `r$`.
    pub context: Option<Node>,
}

#[derive(Clone)]
pub enum Node {
    /// A quoted string, or one byte.
    Bytes(Vec<u8>),
    Class(Class),
    /// `.`
    Any {
        takes_line_break: bool,
    },
    Concat(Vec<Node>),
    Alternate(Vec<Node>),
    Repeat {
        body: Box<Node>,
        min: u32,
        max: Option<u32>,
    },
    /// `(?i:r)` or `(?-i:r)`.
    Case {
        is_ignored: bool,
        body: Box<Node>,
    },
    /// `{name}`
    Use(Rc<Definition>),
}

#[derive(Clone)]
pub struct Class {
    pub is_negated: bool,
    /// In the order written.
    pub items: Vec<Item>,
    /// Whether the items hold as they stand although case is ignored, as in `[@-C]`.
    pub keeps_case: bool,
}

#[derive(Clone)]
pub enum Item {
    Range(u8, u8),
    /// The `alpha` of `[:alpha:]`, or the `^alpha` of `[:^alpha:]`.
    Named(String),
}

pub struct Definition {
    pub name: String,
    pub span: Span,
    pub node: Node,
    /// With the definitions that it uses written out.
    pub extent: Extent,
    pub is_nullable: bool,
}

#[derive(Clone, Copy)]
pub struct Extent {
    pub nodes: usize,
    pub depth: usize,
}

impl Class {
    /// The shorter way to write `set`.
    pub fn of_set(set: &CharSet, keeps_case: bool) -> Self {
        let rest = set.complement(&CharSet::any_byte());
        let is_negated = !rest.is_empty() && (set.is_empty() || set.contains(0xFF));
        let ranges = if is_negated { &rest } else { set }.ranges().iter();
        let items = ranges.map(|&(low, high)| Item::Range(low as u8, high as u8));
        Self {
            is_negated,
            items: items.collect(),
            keeps_case,
        }
    }
}

impl Node {
    /// Joins `nodes`, unless there is only one.
    pub fn join(nodes: Vec<Self>, kind: fn(Vec<Self>) -> Self) -> Self {
        <[Self; 1]>::try_from(nodes).map_or_else(kind, |[only]| only)
    }

    pub fn children(&self) -> &[Self] {
        match self {
            Self::Concat(nodes) | Self::Alternate(nodes) => nodes,
            Self::Repeat { body, .. } | Self::Case { body, .. } => std::slice::from_ref(body),
            Self::Bytes(_) | Self::Class(_) | Self::Any { .. } | Self::Use(_) => &[],
        }
    }

    pub fn extent(&self) -> Extent {
        let mut extent = Extent { nodes: 0, depth: 0 };
        if let Self::Use(definition) = self {
            extent = definition.extent;
        }
        for child in self.children().iter().map(Self::extent) {
            extent.nodes = extent.nodes.saturating_add(child.nodes);
            extent.depth = extent.depth.max(child.depth);
        }
        Extent {
            nodes: extent.nodes.saturating_add(1),
            depth: extent.depth + 1,
        }
    }

    /// Whether it matches the empty string.
    pub fn is_nullable(&self) -> bool {
        match self {
            Self::Bytes(bytes) => bytes.is_empty(),
            Self::Class(_) | Self::Any { .. } => false,
            Self::Concat(parts) => parts.iter().all(Self::is_nullable),
            Self::Alternate(choices) => choices.iter().any(Self::is_nullable),
            Self::Repeat { body, min, .. } => *min == 0 || body.is_nullable(),
            Self::Case { body, .. } => body.is_nullable(),
            Self::Use(definition) => definition.is_nullable,
        }
    }

    /// The one text that it matches, if it is spelt out.
    pub fn literal(&self) -> Option<Vec<u8>> {
        match self {
            Self::Bytes(bytes) => Some(bytes.clone()),
            Self::Concat(parts) => {
                let parts: Option<Vec<_>> = parts.iter().map(Self::literal).collect();
                Some(parts?.concat())
            }
            Self::Class(class) if !class.is_negated && !class.keeps_case => match class.items[..] {
                [Item::Range(low, high)] if low == high => Some(vec![low]),
                _ => None,
            },
            Self::Use(definition) => definition.node.literal(),
            _ => None,
        }
    }
}
