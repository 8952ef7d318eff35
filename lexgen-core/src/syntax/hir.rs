//! The normalised form of a pattern: no flags, escapes, subpatterns or parentheses.

use crate::util::charset::CharSet;

/// A parsed pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    /// All of the pattern but its trailing context.
    pub lexeme: Hir,
    /// The `r2` of `r1(?=r2)`.
    pub context: Option<Hir>,
    /// If there is one, `lexeme` is just the opener.
    pub closer: Option<Box<Closer>>,
    /// With an `until`: whether the rule matches instead where no terminator follows, up to the
    /// end of the input.
    pub unclosed: bool,
}

impl From<Hir> for Pattern {
    fn from(lexeme: Hir) -> Self {
        Self {
            lexeme,
            context: None,
            closer: None,
            unclosed: false,
        }
    }
}

/// An `until` that repeats groups of its opener.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Closer {
    /// With marks round the groups that are repeated.
    pub opener: Hir,
    pub groups: usize,
    pub terminator: Hir,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Hir {
    Empty,
    /// One character of the set, which holds no surrogate. A byte lexer matches its UTF-8.
    Char(CharSet),
    /// One byte of the set. Only in a byte lexer, and only if the set is not all ASCII.
    Byte(CharSet),
    Concat(Vec<Hir>),
    /// In order of preference, which matters only in a pattern with a lazy loop.
    Alternate(Vec<Hir>),
    Repeat {
        body: Box<Hir>,
        min: u32,
        max: Option<u32>,
        lazy: bool,
    },
    Look(Look),
    /// Only in a `Closer`: the text of one of its groups. If `folded`, it may be in another case:
    /// an ASCII one, unless `unicode`.
    Reference {
        group: u32,
        folded: bool,
        unicode: bool,
    },
}

impl Hir {
    /// Whether this or any of its parts is `wanted`. Look-aheads have no parts here.
    pub fn contains(&self, wanted: &dyn Fn(&Self) -> bool) -> bool {
        wanted(self)
            || match self {
                Self::Concat(parts) | Self::Alternate(parts) => {
                    parts.iter().any(|it| it.contains(wanted))
                }
                Self::Repeat { body, .. } => body.contains(wanted),
                _ => false,
            }
    }

    pub fn has_lazy_loop(&self) -> bool {
        self.contains(&|it| matches!(it, Self::Repeat { lazy: true, .. }))
    }

    /// The items that stand one after the other.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::Concat(parts) => parts,
            only => std::slice::from_ref(only),
        }
    }
}

/// An assertion. Its sets hold characters in a `&str` lexer and bytes in a byte lexer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Look {
    /// Holds if the units on both sides fit one of the pairs (before, after).
    /// This spells `^`, `$`, `\A`, `\z`, every word boundary, and lookbehind.
    Between(Vec<(Side, Side)>),
    /// `(?!r)`, for an `r` of bounded length. `(?=r)` is `(?!(?!r))`.
    NotAhead(Box<Hir>),
    /// Always holds, and notes its place. Group `n` lies between the marks `2n` and `2n + 1`.
    Mark(u32),
}

/// What may stand on one side of a position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Side {
    pub units: CharSet,
    /// Whether the start or end of the input fits too.
    pub edge: bool,
}
