//! A rule set as data: printed, it is an enum for the derive; run, it is the reference.

use crate::pattern::{Case, Pattern, Regex};

#[derive(Clone)]
pub struct RuleSet {
    pub seed: u64,
    pub shape: Shape,
    /// `utf8 = false`.
    pub bytes: bool,
    pub ties: Ties,
    pub recover: Recover,
    /// `ignore(..)` on the enum.
    pub case: Case,
    /// `Initial` is the first.
    pub modes: Vec<Mode>,
    pub max_depth: usize,
    /// The variants for all modes that have none of their own.
    pub fallback: bool,
    pub eof: bool,
    pub layout: Option<Layout>,
    /// Variants.
    pub trivia: Vec<usize>,
    /// Those written on the enum come first.
    pub rules: Vec<Rule>,
}

#[derive(Clone, Default)]
pub struct Mode {
    pub parent: Option<usize>,
    pub otherwise: Option<Change>,
    /// The numbers of its own variants.
    pub fallback: Option<usize>,
    pub eof: Option<usize>,
    /// The error of `fail(eof, ..)`.
    pub fail_at_end: Option<Error>,
}

#[derive(Clone, Copy)]
pub struct Layout {
    pub brackets: bool,
    pub blank: bool,
    pub tab: Option<usize>,
    pub mismatch: Option<Error>,
}

/// 0 is the default error.
pub type Error = u8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Like a programming language, so that the fast paths apply.
    Language,
    /// Random patterns over a few characters, so that rules overlap in every way.
    Tangle,
    /// A tangle that flex can express too.
    Lex,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ties {
    Priority,
    First,
    Strict,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recover {
    Prefix,
    Character,
    NextToken,
}

#[derive(Clone)]
pub struct Rule {
    pub pattern: Pattern,
    /// The written one.
    pub priority: Option<usize>,
    pub outcome: Outcome,
    pub effect: Effect,
    /// Empty for `mode(*)`.
    pub modes: Vec<usize>,
    pub change: Option<Change>,
    pub guard: Guard,
    pub unclosed: Option<Error>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    /// By its number. Only neighbours share one.
    Variant(usize),
    Skip,
    More,
    Fail(Error),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum When {
    Always,
    /// Unless the number of callbacks so far is a multiple of this.
    CallsBetween(usize),
}

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Guard {
    pub when: Option<When>,
    /// Variants. An empty list is not written.
    pub after: Vec<usize>,
    pub not_after: Vec<usize>,
}

/// What a rule's variant holds, or its callback does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    Plain,
    /// A field for the slice, and no callback.
    Slice,
    /// A callback that only counts its calls, as all the others do too.
    Count,
    /// Gives the lexeme's length.
    Length,
    /// Fails on a lexeme of even length.
    RejectEven,
    /// Skips a lexeme of even length.
    SkipEven,
    /// Takes the next unit too.
    Bump,
    /// Keeps only the first unit.
    Truncate,
    /// `#[captures]`. A group's name starts with `opt` if it may take no part, or else with `req`.
    Groups(Fields),
}

/// How the groups get into the variant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fields {
    Tuple,
    Named,
    /// As their [`digest`].
    Callback,
}

#[derive(Clone, Copy)]
pub enum Change {
    Push(usize),
    Switch(usize),
    Pop,
    /// `pop = optional`
    PopIfAny,
}

impl Effect {
    pub fn is_callback(self) -> bool {
        self != Self::Plain && !self.borrows()
    }

    pub fn borrows(self) -> bool {
        matches!(
            self,
            Self::Slice | Self::Groups(Fields::Tuple | Fields::Named)
        )
    }
}

impl RuleSet {
    /// The variants with a role have these numbers, or for one mode higher ones.
    pub const FALLBACK: usize = 10_000;
    pub const EOF: usize = 10_001;
    pub const NEWLINE: usize = 10_002;
    pub const INDENT: usize = 10_003;
    pub const DEDENT: usize = 10_004;
    pub const BLANK: usize = 10_005;
    pub const OPEN: usize = 10_006;
    pub const CLOSE: usize = 10_007;

    pub fn has(&self, effect: Effect) -> bool {
        self.rules.iter().any(|rule| rule.effect == effect)
    }

    pub fn has_outcome(&self, outcome: Outcome) -> bool {
        self.rules.iter().any(|rule| rule.outcome == outcome)
    }

    /// Whether the enum has a lifetime.
    pub fn borrows(&self) -> bool {
        self.rules.iter().any(|rule| rule.effect.borrows())
    }

    /// The mode, its parent, and so on.
    pub fn lineage(&self, mode: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(mode), |&mode| self.modes[mode].parent)
    }

    /// The variants that have no rule.
    pub fn special_variants(&self) -> Vec<usize> {
        let general = [
            (self.fallback, Self::FALLBACK),
            (self.eof, Self::EOF),
            (self.layout.is_some(), Self::INDENT),
            (self.layout.is_some(), Self::DEDENT),
            (self.layout.is_some_and(|it| it.blank), Self::BLANK),
        ];
        let general = general.map(|(exists, variant)| exists.then_some(variant));
        let by_mode = self.modes.iter().flat_map(|it| [it.fallback, it.eof]);
        general.into_iter().chain(by_mode).flatten().collect()
    }
}

impl Rule {
    pub fn new(pattern: Pattern) -> Self {
        Self {
            pattern,
            priority: None,
            outcome: Outcome::Variant(0),
            effect: Effect::Plain,
            modes: vec![0],
            change: None,
            guard: Guard::default(),
            unclosed: None,
        }
    }

    pub fn literal(text: impl Into<Vec<u8>>, case: Case) -> Self {
        let (text, until) = (text.into(), None);
        Self::new(Pattern::Literal { text, case, until })
    }

    pub fn regex(body: impl Into<String>) -> Self {
        Self::new(Pattern::Regex(Regex {
            body: body.into(),
            ..Regex::default()
        }))
    }

    pub fn skipped(mut self) -> Self {
        self.outcome = Outcome::Skip;
        self
    }

    pub fn variant(&self) -> Option<usize> {
        match self.outcome {
            Outcome::Variant(variant) => Some(variant),
            _ => None,
        }
    }

    /// A mode that has the rule.
    pub fn home(&self) -> usize {
        self.modes.first().copied().unwrap_or(0)
    }

    /// Whether its closer repeats a group of its opener.
    pub fn repeats_opener(&self) -> bool {
        matches!(&self.pattern, Pattern::Regex(regex) if regex.repeats_opener())
    }

    /// The bytes of a `token` or `nested` rule, from which its default priority follows.
    pub fn literal_len(&self) -> Option<usize> {
        match &self.pattern {
            Pattern::Literal { text, until, .. } => Some(text.len() + until.map_or(0, str::len)),
            Pattern::Nested { open, .. } => Some(open.len()),
            Pattern::Regex(_) => None,
        }
    }
}

/// One number for what all the groups of a match hold.
pub fn digest(groups: &[Option<&[u8]>]) -> usize {
    let mut hash = 0u32;
    let mut add = |value: u32| hash = hash.wrapping_mul(1009).wrapping_add(value);
    for group in groups {
        add(256 + u32::from(group.is_some()));
        group
            .iter()
            .copied()
            .flatten()
            .for_each(|&it| add(it.into()));
    }
    hash as usize
}
