//! Parses one rule's pattern and terminator, for the derive and for rules given at run time.

use crate::syntax::delimiters::{opener_fault, terminator_fault};
use crate::syntax::hir::{Hir, Pattern};
use crate::syntax::lazy;
use crate::syntax::pattern::{self, Options, PatternError, Subpatterns, Text};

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
        let pattern = if self.is_literal {
            let context = None;
            pattern::literal(self.text, self.options).map(|lexeme| Pattern { lexeme, context })
        } else {
            pattern::parse(self.text, self.options, subpatterns)
        };
        let pattern = noted(pattern, Part::Pattern, faults);
        let Some(until) = self.until else {
            let mut pattern = pattern?;
            lazy::make_last_loops_greedy(&mut pattern);
            return Some((pattern, None));
        };

        let known = faults.len();
        let text = match self.text {
            Text::Str(text) => text.as_bytes(),
            Text::Bytes(bytes) => bytes,
        };
        if let Some(fault) = pattern.as_ref().and_then(|it| opener_fault(text, it)) {
            faults.push((Part::Pattern, fault));
        }
        let terminator = if self.is_literal {
            pattern::literal(until, self.options)
        } else {
            pattern::parse_terminator(until, self.options, subpatterns)
        };
        let terminator = noted(terminator, Part::Terminator, faults)?;
        if let Some(fault) = terminator_fault(&terminator, pattern.as_ref()) {
            faults.push((Part::Terminator, fault.to_owned()));
        }
        (faults.len() == known).then_some((pattern?, Some(terminator)))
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
