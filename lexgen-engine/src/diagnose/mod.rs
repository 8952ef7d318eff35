//! Why no rule matched: which got how far, what it expected, and the one edit that mends the text.
//!
//! All of it is read off the tables when it is asked for. Beside one pass over the error's own
//! text, the work is bounded, and nothing is allocated.

mod message;
mod repair;
mod rules;
mod window;

use core::ops::Range;

pub use self::message::Snippet;
use self::message::{Expected, Found, Problem};
pub use self::repair::{Repair, Replacement};
pub use self::rules::Rules;
use self::rules::Stop;
use crate::cursor::Scanner;
use crate::format::closer::{GROUP, MAX_REFERENCES};
use crate::format::{Lexeme, Recover, Text, Then, UNMATCHED};
use crate::groups;
use crate::table::Scanned;

/// In place of a name: the action of a skip or a `more`.
pub const SKIPS: &str = "";
/// In place of a name: the action of a `fail` rule.
pub const FAILS: &str = "!";
/// In place of a name: the action for an opener with no closer.
pub const UNCLOSED: &str = "?";

/// How far past an error a rule is followed. Only an error under `recover` ends before its rule.
const FOLLOWED: usize = 4096;

/// Why some text is an error. It displays as a message for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnosis<'n> {
    rule: Option<&'n str>,
    offset: usize,
    repair: Option<Repair>,
    problem: Problem,
}

impl<'n> Diagnosis<'n> {
    pub fn rule(&self) -> Option<&'n str> {
        self.rule
    }

    pub fn offset(&self) -> usize {
        self.offset
    }

    pub fn repair(&self) -> Option<Repair> {
        self.repair.clone()
    }

    /// The same, in an input that has `by` more bytes before the text.
    #[must_use]
    pub fn shifted(mut self, by: usize) -> Self {
        self.offset = self.offset.wrapping_add(by);
        if let Some(Repair { span, .. }) = &mut self.repair {
            *span = span.start.wrapping_add(by)..span.end.wrapping_add(by);
        }
        self
    }
}

#[derive(Default)]
pub struct Findings<'n> {
    /// `None` if a rule matches.
    pub diagnosis: Option<Diagnosis<'n>>,
    /// Whether more of a partial text could change the repair.
    pub wants_more: bool,
}

/// Examines the lexeme `error`. An empty one is the end of the input, behind waiting `more` text.
pub fn diagnose<'n, S: Scanner>(
    rules: &Rules<'_, 'n, S>,
    text: Text,
    error: Range<usize>,
) -> Findings<'n> {
    let mut wants_more = false;
    let diagnosis = examine(rules, text, error, &mut wants_more);
    Findings {
        diagnosis,
        wants_more,
    }
}

fn examine<'n, S: Scanner>(
    rules: &Rules<'_, 'n, S>,
    text: Text,
    error: Range<usize>,
    wants_more: &mut bool,
) -> Option<Diagnosis<'n>> {
    let (start, followed) = (error.start, rules.cut(text, error.end + FOLLOWED));
    let mut stop = rules.farthest(followed, start);
    let mut is_lost = false;
    match rules.scan(followed, start) {
        Some(Scanned::EndOfInput) => {}
        Some(Scanned::Lexeme(Lexeme { action, end })) if action == UNMATCHED && end == start => {}
        Some(Scanned::Lexeme(Lexeme { action, end }))
            if (action == UNMATCHED || rules.name(action) == UNCLOSED) && end == error.end =>
        {
            stop.at = end;
        }
        None if rules.tables().recover != Recover::Prefix && !stop.has_matched => is_lost = true,
        _ => return None,
    }

    let has_started = stop.at > start || error.is_empty();
    let (action, expected) = match stop.opener {
        _ if !has_started => (None, Expected::Unknown),
        Some((state, end)) => (
            Some(rules.tables().action(state)),
            closer(rules, text, state, start..end),
        ),
        None => rules.way_on(stop.state),
    };
    let mended = (!is_lost).then(|| repair::find(rules, text, start, &stop, &expected, wants_more));
    let mended = mended.flatten();
    let finished = mended.as_ref().filter(|it| it.finishes);
    let action = finished.map(|it| it.action).or(action);
    let expected = match finished {
        Some(it) if error.is_empty() => {
            Expected::Text(Snippet::of(it.repair.replacement.as_bytes()))
        }
        _ => expected,
    };

    let is_in_body = stop.opener.is_some() || has_started && rules.is_body(stop.state);
    let problem = match mended.as_ref().and_then(|it| it.misspelling.clone()) {
        Some(misspelling) if !is_in_body => misspelling,
        _ if !has_started => Problem::Unexpected(Snippet::of(&text.bytes[error])),
        _ => Problem::Unfinished {
            opener: Snippet::of(&text.bytes[start..rules.spelt_end(text, start, &stop)]),
            expected,
            found: found(rules, text, &stop, is_lost),
            has_body: is_in_body || stop.has_body,
        },
    };
    let overshoot = match stop.opener {
        Some(_) => 0,
        None => rules.tables().finish(stop.state).overshoot,
    };
    Some(Diagnosis {
        rule: action.map(|it| rules.name(it)).filter(|it| *it != SKIPS),
        offset: rules.tables().alphabet.back(text.bytes, stop.at, overshoot),
        repair: mended.map(|it| it.repair),
        problem,
    })
}

/// What closes the body behind `opener`, which ends in the accepting `state`.
fn closer<S: Scanner>(
    rules: &Rules<S>,
    text: Text,
    state: usize,
    opener: Range<usize>,
) -> Expected {
    let tables = rules.tables();
    if let Then::Nested(index) = tables.finish(state).then {
        return Expected::Closer(Snippet::of(&tables.nested[index].close));
    }
    let Some(closer) = tables.closer(state).filter(|it| it.needle.len() > 0) else {
        return Expected::Unknown;
    };
    let marks: [usize; 2 * MAX_REFERENCES] =
        groups::marks(&closer.opener, text, opener.start, opener.end);
    let (mut needle, mut len) = ([0; Snippet::ROOM + 1], 0);
    for piece in (0..closer.needle.len()).map(|it| closer.needle.get(it)) {
        let byte = [piece as u8];
        let bytes = piece
            .checked_sub(GROUP as usize)
            .map_or(&byte[..], |group| {
                text.bytes
                    .get(marks[2 * group]..marks[2 * group + 1])
                    .unwrap_or_default()
            });
        for (room, byte) in needle[len..].iter_mut().zip(bytes) {
            (*room, len) = (*byte, len + 1);
        }
    }
    Expected::Closer(Snippet::of(&needle[..len]))
}

fn found<S: Scanner>(rules: &Rules<S>, text: Text, stop: &Stop, is_lost: bool) -> Found {
    match text.bytes.get(stop.at) {
        _ if is_lost => Found::Nothing,
        None => Found::EndOfInput,
        Some(b'\n' | b'\r') => Found::EndOfLine,
        Some(_) => Found::Text(Snippet::of(
            &text.bytes[stop.at..rules.after(text.bytes, stop.at)],
        )),
    }
}
