//! Parses one rule's pattern and terminator, for the derive and for rules given at run time.

use crate::syntax::delimiters::{EMPTY_TERMINATOR, opener_fault};
use crate::syntax::hir::{Hir, Pattern};
use crate::syntax::pattern::{self, Options, PatternError, Subpatterns, Text};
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
    pub fn parse(
        &self,
        subpatterns: &Subpatterns,
        faults: &mut Vec<(Part, String)>,
    ) -> Option<(Pattern, Option<Hir>)> {
        let Some(until) = self.until else {
            let pattern = match self.is_literal {
                true => pattern::literal(self.text, self.options).map(Pattern::from),
                false => pattern::parse(self.text, self.options, subpatterns),
            };
            let mut pattern = noted(pattern, Part::Pattern, faults)?;
            lazy::make_last_loops_greedy(&mut pattern);
            return Some((pattern, None));
        };

        let known = faults.len();
        let delimiter = |text: Text| match self.is_literal {
            true => pattern::literal(text, self.options),
            false => pattern::parse_terminator(text, self.options, subpatterns),
        };
        let opener = noted(delimiter(self.text), Part::Pattern, faults);
        if let Some(fault) = opener
            .as_ref()
            .and_then(|it| opener_fault(self.text.bytes(), it))
        {
            faults.push((Part::Pattern, fault));
        }
        let terminator = noted(delimiter(until), Part::Terminator, faults)?;
        if length::is_optional(&terminator) {
            faults.push((Part::Terminator, EMPTY_TERMINATOR.to_owned()));
        }
        (faults.len() == known).then_some((opener?.into(), Some(terminator)))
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
