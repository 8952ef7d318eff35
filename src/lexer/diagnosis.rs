//! Why the last item is an error.

use core::fmt::{self, Display};

use lexgen_engine::diagnose::{self, Findings, Repair, Rules};
use lexgen_engine::format::Text;
use lexgen_engine::modes::Modes;

use super::place::Place;
use super::{Lex, Lexer};
use crate::text::source::Input;

/// Why no rule matched some input, or why it is unclosed. [`Lexer::diagnose`] makes it.
///
/// It displays as a message that a compiler can print, such as
/// ``unterminated String: expected `"` before the end of the line``.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnosis(pub(crate) diagnose::Diagnosis<'static>);

impl Diagnosis {
    /// The variant whose rule got farthest. `None` if no rule started, or if that one is a skip.
    pub fn rule(&self) -> Option<&'static str> {
        self.0.rule()
    }

    /// Where that rule stopped; if none started, where the error does.
    pub fn offset(&self) -> usize {
        self.0.offset()
    }

    /// One edit of one character, or a swap of two, after which a rule matches at the error's
    /// start. It prefers an insertion that finishes the rule that got farthest.
    pub fn repair(&self) -> Option<Repair> {
        self.0.repair()
    }
}

impl Display for Diagnosis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl core::error::Error for Diagnosis {}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Why the last item is an error, if it is one for unmatched or unclosed input.
    ///
    /// The errors of callbacks and of `fail` rules have their own words, and give `None`.
    pub fn diagnose(&self) -> Option<Diagnosis> {
        examine_at(self, &self.place)
    }
}

/// The diagnosis of the item at which `place` stands in the lexer's source.
pub fn examine_at<'s, T: Lex<'s>>(
    lexer: &Lexer<'s, T>,
    place: &Place<T::__Scanner>,
) -> Option<Diagnosis> {
    let text = lexer.source.as_input_bytes();
    let findings = examine::<T>(place, text, place.cursor.partial, &lexer.extras);
    findings.diagnosis.map(Diagnosis)
}

/// A lexer keeps no record of an error, so this scans the item again as it was scanned at first.
pub fn examine<'s, T: Lex<'s>>(
    place: &Place<T::__Scanner>,
    bytes: &[u8],
    partial: bool,
    extras: &T::Extras,
) -> Findings<'static> {
    let Place { cursor, state, .. } = place;
    let start = state.lexeme_start(cursor);
    // Only `truncate` ends an item inside the `more` text that it took.
    let is_cut = cursor.end < start;
    if cursor.start == cursor.end || is_cut || state.needs_no_diagnosis() {
        return Findings::default();
    }
    let mut before = state.clone();
    before.take_back();
    let holds = |guard: usize| T::__holds(extras, guard);
    let rules = Rules {
        scanner: T::__SCANNER,
        names: T::__NAMES,
        mode: cursor.modes.scanned_in(),
        situation: before.situation(cursor, T::__SCANNER, Some(&holds)),
    };
    let origin = cursor.origin();
    let text = Text {
        bytes,
        origin,
        partial,
    };
    let mut findings = diagnose::diagnose(&rules, text, start..cursor.end);
    findings.diagnosis = findings.diagnosis.map(|it| it.shifted(place.offset));
    findings
}
