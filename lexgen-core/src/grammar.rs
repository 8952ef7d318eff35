//! The input of the pipeline: parsed rules, and how their ties are settled.

use lexgen_engine::format::{Action, Change, Recover};

pub use crate::syntax::delimiters::Nested;
use crate::syntax::hir::{Hir, Pattern};

/// The rules of one lexer.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// In the order written.
    pub rules: Vec<Rule>,
    /// The names of the modes. There is at least one, `Initial`.
    pub modes: Vec<String>,
    pub ties: Ties,
    /// Whether the input is `&str`, not `&[u8]`.
    pub utf8: bool,
    pub recover: Recover,
    /// The most pushes that may be open.
    pub max_depth: usize,
    pub has_eof: bool,
    /// What each action does.
    pub effects: Vec<Effect>,
}

impl Default for Grammar {
    fn default() -> Self {
        Self {
            rules: Vec::new(),
            modes: vec!["Initial".to_owned()],
            ties: Ties::Priority,
            utf8: true,
            recover: Recover::Prefix,
            max_depth: 256,
            has_eof: false,
            effects: Vec::new(),
        }
    }
}

/// What an action does, but for its callback.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Effect {
    /// The variant that it gives; `None` for a skip.
    pub variant: Option<usize>,
    pub change: Option<Change>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// The variant's name, or `skip`.
    pub name: String,
    /// The pattern as the user wrote it, with its quotes, for messages.
    pub written: String,
    /// For a nested rule, its opener.
    pub pattern: Pattern,
    /// The terminator. It has no assertion and no trailing context.
    pub until: Option<Hir>,
    pub nested: Option<Nested>,
    /// For a `token` or `nested` rule, the bytes of its literal and of its `until`.
    pub literal_len: Option<usize>,
    /// The written priority.
    pub priority: Option<u64>,
    /// What a match does. Rules that give the same variant in the same way share an action.
    pub action: Action,
    /// Indices into [`Grammar::modes`].
    pub modes: Vec<usize>,
    pub allow_unreachable: bool,
}

/// How a tie between matches of equal length is settled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ties {
    /// The higher priority, written or default; then the narrower rule.
    #[default]
    Priority,
    /// The higher written priority; then the earlier rule.
    First,
    /// The higher written priority; then a literal over a pattern; then the narrower rule.
    Strict,
}
