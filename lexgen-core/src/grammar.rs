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
    /// Whether a leading byte-order mark that no rule matches is skipped.
    pub skips_bom: bool,
    /// The most pushes, and the most levels of layout, that may be open.
    pub max_depth: usize,
    /// Pairs of a mode and the one whose rules it inherits. They form no circle.
    pub parents: Vec<(usize, usize)>,
    /// What changes a mode where none of its rules matches. The switches form no circle.
    pub otherwise: Vec<(usize, Change)>,
    /// The variants for unmatched input.
    pub fallbacks: ByMode<usize>,
    /// The variants for the end of the input.
    pub eofs: ByMode<usize>,
    /// The actions of `fail(eof, ..)`.
    pub eof_errors: ByMode<Action>,
    pub variants: Vec<Variant>,
    pub layout: Option<Layout>,
    /// What each action does.
    pub effects: Vec<Effect>,
    /// Whether the groups of a `#[captures]` may depend on the character before its lexeme.
    pub groups_look_behind: bool,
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
            parents: Vec::new(),
            otherwise: Vec::new(),
            fallbacks: Vec::new(),
            eofs: Vec::new(),
            eof_errors: Vec::new(),
            variants: Vec::new(),
            layout: None,
            effects: Vec::new(),
            skips_bom: false,
            groups_look_behind: false,
        }
    }
}

impl Grammar {
    /// `mode`, and then those that it inherits from.
    pub fn lineage(&self, mode: usize) -> Vec<usize> {
        let parent = |heir: &usize| Some(self.parents.iter().find(|it| it.0 == *heir)?.1);
        std::iter::successors(Some(mode), parent)
            .take(self.modes.len())
            .collect()
    }

    /// For each rule, how many steps of inheritance bring it to `mode`, if any do.
    pub fn distances(&self, mode: usize) -> Vec<Option<usize>> {
        let lineage = self.lineage(mode);
        let distance = |rule: &Rule| match rule.modes[..] {
            [] => Some(lineage.len()),
            _ => lineage.iter().position(|it| rule.modes.contains(it)),
        };
        self.rules.iter().map(distance).collect()
    }

    pub fn fallback(&self, mode: usize) -> Option<usize> {
        Some(self.nearest(&self.fallbacks, mode)?.1)
    }

    pub fn eof(&self, mode: usize) -> Option<usize> {
        Some(self.nearest(&self.eofs, mode)?.1)
    }

    /// The entry that serves `mode`.
    pub fn nearest<T: Copy>(&self, list: &ByMode<T>, mode: usize) -> Option<(Option<usize>, T)> {
        let mut modes = self.lineage(mode).into_iter().map(Some).chain([None]);
        modes.find_map(|mode| list.iter().copied().find(|it| it.0 == mode))
    }
}

/// Each serves its mode and that mode's heirs. One with no mode serves the rest.
pub type ByMode<T> = Vec<(Option<usize>, T)>;

#[derive(Clone, Debug)]
pub struct Variant {
    pub name: String,
    /// Whether guards and layout pass over it.
    pub is_trivia: bool,
}

/// The offside rule. The first four actions each give a variant of their own, and do no more.
#[derive(Clone, Debug)]
pub struct Layout {
    pub newline: Action,
    pub indent: Action,
    pub dedent: Action,
    pub blank: Option<Action>,
    pub mismatch: Action,
    /// At least 1.
    pub tab: usize,
    /// Pairs of variants.
    pub brackets: Vec<(usize, usize)>,
}

/// When a rule competes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Guard {
    /// The number of a function of the extras.
    pub when: Option<usize>,
    /// The last token is one of these variants.
    pub after: Option<Vec<usize>>,
    /// The last token is none of these.
    pub not_after: Vec<usize>,
}

impl Guard {
    pub fn is_some(&self) -> bool {
        self.when.is_some() || self.after.is_some() || !self.not_after.is_empty()
    }

    /// Whether its lists hold behind the variant `last`, or before the first token.
    pub fn holds_after(&self, last: Option<usize>) -> bool {
        let has = |list: &Vec<usize>| last.is_some_and(|last| list.contains(&last));
        self.after.as_ref().is_none_or(has) && !has(&self.not_after)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Gives {
    /// The variant with this index.
    Token(usize),
    /// Nothing: it is a rule of this variant whose callback always skips.
    Dropped(usize),
    Skip,
    /// The start of the next item.
    More,
    Error,
}

/// What an action does, but for its callback.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Effect {
    pub gives: Gives,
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
    /// The terminator. It has no trailing context.
    pub until: Option<Hir>,
    pub nested: Option<Nested>,
    /// For a `token` or `nested` rule, the bytes of its literal and of its `until`.
    pub literal_len: Option<usize>,
    /// The written priority.
    pub priority: Option<u64>,
    /// What a match does. Rules that give the same variant in the same way share an action.
    pub action: Action,
    /// Indices into [`Grammar::modes`]. With none, every mode inherits the rule.
    pub modes: Vec<usize>,
    pub guard: Guard,
    /// The action for an opener with no closer.
    pub unclosed: Option<Action>,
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
