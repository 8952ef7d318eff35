//! Parses one rule's pattern and terminator, for the derive and for rules given at run time.

use crate::syntax::delimiters::{EMPTY_TERMINATOR, opener_fault};
use crate::syntax::hir::{Closer, Hir, Pattern};
use crate::syntax::pattern::{self, GroupNames, Options, PatternError, Role, Subpatterns, Text};
use crate::syntax::{lazy, length};

/// A rule's texts, as the user wrote them.
pub struct Written<'a> {
    pub text: Text<'a>,
    pub until: Option<Text<'a>>,
    pub is_literal: bool,
    pub options: Options,
}

/// The text that a fault is in.
#[derive(Clone, Copy)]
pub enum Part {
    Pattern,
    Terminator,
}

impl Written<'_> {
    /// The pattern and the terminator, if both are sound. Each is checked whatever the other
    /// gives. A fault that only follows from a subpattern's is not added to `faults`.
    /// A terminator that repeats a group is the pattern's `closer` instead.
    pub fn parse(
        &self,
        subpatterns: &Subpatterns,
        faults: &mut Vec<(Part, String)>,
    ) -> Option<(Pattern, Option<Hir>)> {
        let (known, groups) = (faults.len(), &mut GroupNames::default());
        let pattern = noted(self.pattern(subpatterns, groups), Part::Pattern, faults);
        let Some(until) = self.until else {
            let mut pattern = pattern?;
            lazy::make_last_loops_greedy(&mut pattern);
            return Some((pattern, None));
        };

        let opener = pattern.as_ref().map(|it| &it.lexeme);
        if let Some(fault) = opener.and_then(|it| opener_fault(self.text.bytes(), it)) {
            faults.push((Part::Pattern, fault));
        }
        groups.are_unknown = opener.is_none();
        let terminator = self.parse_as(Role::Terminator, until, subpatterns, groups);
        let terminator = noted(terminator, Part::Terminator, faults)?.lexeme;
        if length::is_optional(&terminator) {
            faults.push((Part::Terminator, EMPTY_TERMINATOR.to_owned()));
        }
        let mut pattern = pattern.filter(|_| faults.len() == known)?;
        if groups.wanted.is_empty() {
            return Some((pattern, Some(terminator)));
        }
        let opener = self.pattern(subpatterns, groups).ok()?.lexeme;
        let groups = groups.wanted.len();
        pattern.closer = Some(Box::new(Closer {
            opener,
            groups,
            terminator,
        }));
        lazy::make_last_loops_greedy(&mut pattern);
        Some((pattern, None))
    }

    /// The pattern as it is written, with marks round the `groups` that are wanted.
    pub(crate) fn pattern(
        &self,
        subpatterns: &Subpatterns,
        groups: &mut GroupNames,
    ) -> Result<Pattern, PatternError> {
        let role = self.until.map_or(Role::Whole, |_| Role::Opener);
        self.parse_as(role, self.text, subpatterns, groups)
    }

    fn parse_as(
        &self,
        role: Role,
        text: Text,
        subpatterns: &Subpatterns,
        groups: &mut GroupNames,
    ) -> Result<Pattern, PatternError> {
        match self.is_literal {
            true => pattern::literal(text, self.options).map(Pattern::from),
            false => pattern::parse_as(role, text, self.options, subpatterns, groups),
        }
    }
}

fn noted<T>(
    parsed: Result<T, PatternError>,
    part: Part,
    faults: &mut Vec<(Part, String)>,
) -> Option<T> {
    if let Err(error) = &parsed
        && !error.is_follow_on()
    {
        faults.push((part, error.to_string()));
    }
    parsed.ok()
}
