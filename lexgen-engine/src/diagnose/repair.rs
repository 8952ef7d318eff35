//! The search for one edit that turns an error into a token. The engine itself judges each edit.

use core::cmp::Reverse;
use core::fmt::{self, Debug, Display};
use core::ops::{Deref, Range};

use super::SKIPS;
use super::message::{Expected, Problem, Snippet};
use super::rules::{Rules, Stop, ascii};
use super::window::Window;
use crate::cursor::Scanner;
use crate::format::{Action, Lexeme, SKIP, Text, UNMATCHED, lexeme};
use crate::table::Scanned;

/// Edits are tried this many bytes back from where the rules stopped.
const BACK: usize = 16;

/// An edit of one character, or a swap of two.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    /// The bytes to take out. It is empty for an insertion.
    pub span: Range<usize>,
    /// What to put in their place.
    pub replacement: Replacement,
}

/// Up to two characters, held in place. It dereferences to a `str`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Replacement {
    bytes: [u8; 8],
    len: u8,
}

impl Replacement {
    fn of(characters: &[char]) -> Self {
        let mut text = Self::default();
        for character in characters {
            text.len += character
                .encode_utf8(&mut text.bytes[text.len.into()..])
                .len() as u8;
        }
        text
    }
}

impl Deref for Replacement {
    type Target = str;

    fn deref(&self) -> &str {
        str::from_utf8(&self.bytes[..self.len.into()]).unwrap_or_default()
    }
}

impl PartialEq<&str> for Replacement {
    fn eq(&self, other: &&str) -> bool {
        **self == **other
    }
}

impl Display for Replacement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(&**self, f)
    }
}

impl Debug for Replacement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(&**self, f)
    }
}

/// A repair, and the lexeme that comes of it.
pub struct Mended {
    pub repair: Repair,
    pub action: Action,
    /// Whether it adds the last character that a rule lacked.
    pub finishes: bool,
    /// If that lexeme is a keyword or another literal.
    pub misspelling: Option<Problem>,
}

/// In order of preference, the least first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Edit {
    Insert,
    Replace,
    Delete,
    Swap,
}

/// The greater is the better repair. The fields count in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    finishes: bool,
    /// The lexeme takes in the character at which the rules stopped.
    goes_past_stop: bool,
    is_literal: bool,
    /// An edit that runs on to another string's quote is the worse one.
    length: Reverse<usize>,
    at: usize,
    edit: Edit,
    is_token: bool,
}

pub fn find<S: Scanner>(
    rules: &Rules<S>,
    text: Text,
    start: usize,
    stop: &Stop,
    expected: &Expected,
    wants_more: &mut bool,
) -> Option<Mended> {
    let window = Window::new(rules, text, start, stop)?;
    let mut search = Search {
        rules,
        window: &window,
        stop,
        expected,
        best: None,
        is_undecided: false,
    };
    let bytes = window.text().bytes;
    let before_return = window.stop.saturating_sub(1).max(window.start);
    // A line break is not cut in two.
    if before_return > window.start && bytes[before_return..].starts_with(b"\r\n") {
        search.try_finishing(before_return);
    }
    if window.stop > window.start || window.start == bytes.len() {
        search.try_finishing(window.stop);
    }
    if !search.is_finished() && window.start < bytes.len() {
        let mut at = window.start;
        while at <= window.stop {
            if at >= window.seam && at + BACK >= window.stop {
                search.try_edits(at);
            }
            at = if at < bytes.len() {
                rules.after(bytes, at)
            } else {
                at + 1
            };
        }
    }
    *wants_more = search.is_undecided && window.may_grow;
    search.best.map(|(_, mended)| mended)
}

struct Search<'a, S> {
    rules: &'a Rules<'a, 'a, S>,
    window: &'a Window,
    stop: &'a Stop,
    expected: &'a Expected,
    best: Option<(Merit, Mended)>,
    /// Whether the end of the window kept some edit from being judged.
    is_undecided: bool,
}

impl<S: Scanner> Search<'_, S> {
    fn is_finished(&self) -> bool {
        self.best.as_ref().is_some_and(|(merit, _)| merit.finishes)
    }

    fn try_finishing(&mut self, at: usize) {
        if !self.is_finished() {
            self.for_characters(at, |search, it| {
                search.judge(Edit::Insert, at..at, &[it], true)
            });
        }
    }

    fn try_edits(&mut self, at: usize) {
        let text = self.window.text();
        // Each edit in such a body costs a try of every character, so only its end gets them.
        if self.stop.opener.is_some() && at + 2 < self.window.stop {
            return;
        }
        let first = self.character(at);
        let second = first.as_ref().and_then(|(_, end)| self.character(*end));
        self.is_undecided |= text.partial && second.is_none();
        if let (Some((Some(first), _)), Some((Some(second), end))) = (first, second) {
            self.judge(Edit::Swap, at..end, &[second, first], false);
        }
        if let Some((_, end)) = first {
            self.judge(Edit::Delete, at..end, &[], false);
        }
        self.for_characters(at, |search, it| {
            search.judge(Edit::Insert, at..at, &[it], false);
            if let Some((_, end)) = first {
                search.judge(Edit::Replace, at..end, &[it], false);
            }
        });
    }

    /// The unit at `at`, if it is a character, and its end.
    fn character(&self, at: usize) -> Option<(Option<char>, usize)> {
        let bytes = self.window.text().bytes;
        let end = (at < bytes.len()).then(|| self.rules.after(bytes, at))?;
        let text = str::from_utf8(&bytes[at..end]).unwrap_or_default();
        Some((text.chars().next(), end))
    }

    /// Calls `each` with one character for each way in which the lexeme could go on at `at`.
    fn for_characters(&mut self, at: usize, mut each: impl FnMut(&mut Self, char)) {
        let (rules, window) = (self.rules, self.window);
        let (tables, bytes) = (rules.tables(), window.text().bytes);
        if self.stop.opener.is_some() {
            // The automaton does not know the closer.
            let closer = match self.expected {
                Expected::Closer(closer) => closer.bytes(),
                _ => &[],
            };
            let closer = closer.utf8_chunks().flat_map(|it| it.valid().chars());
            let closer = closer.filter(|it| tables.alphabet.utf8 || it.is_ascii());
            return closer
                .chain(ascii().map(char::from))
                .for_each(|it| each(self, it));
        }
        let (mut state, mut read) = (self.stop.first, window.start);
        while read < at {
            (state, read) = rules.read(state, bytes, read);
        }
        // Nor does it know the keywords, or the rules of other guards.
        let keywords = &tables.keywords[rules.mode];
        let has_keywords = keywords.exact.is_some() || keywords.folded.is_some();
        let tries_all = at == window.start && !tables.entrants.is_empty();
        let spells = has_keywords && at > window.start && at - window.start < Snippet::ROOM;
        let (mut targets, mut count) = ([0; 256], 1);
        let mut is_new = |target: usize| {
            let is_new = count < targets.len() && !targets[..count].contains(&target);
            if is_new {
                (targets[count], count) = (target, count + 1);
            }
            is_new
        };
        for byte in ascii() {
            let target = rules.step_on(state, byte);
            if is_new(target) || tries_all || spells && target != 0 && !self.stop.has_body {
                each(self, byte.into());
            }
        }
        for class in (0..tables.alphabet.len).filter(|&it| is_new(rules.step(state, it))) {
            rules
                .sample(class)
                .into_iter()
                .for_each(|it| each(self, it));
        }
    }

    /// Keeps the edit if it is the best so far. `may_finish` if it stands where the rules stopped.
    fn judge(&mut self, edit: Edit, span: Range<usize>, characters: &[char], may_finish: bool) {
        let (rules, window, replacement) = (self.rules, self.window, Replacement::of(characters));
        let Some(edited) = window.edited(span.clone(), replacement.as_bytes()) else {
            return;
        };
        let (text, start, edit_end) = (edited.text(), window.start, span.start + replacement.len());
        let Lexeme { action, end } = match rules.scan(text, start) {
            Some(Scanned::Lexeme(found)) => found,
            Some(Scanned::EndOfInput) => lexeme(SKIP, start),
            Some(Scanned::ByteOrderMark { .. }) => return,
            None => return self.is_undecided = true,
        };
        let is_at_start = span.start == start;
        let is_token = rules.name(action) != SKIPS;
        let old_end = if end >= edit_end {
            end - edit_end + span.end
        } else {
            end.min(span.start)
        };
        let is_mended = match edit {
            // Waiting text needs a token to end it.
            Edit::Insert if may_finish => is_token || !is_at_start,
            // A token before the error, or one that leaves the most of it, mends nothing.
            // One that ends before the edit has needed it as its context.
            _ if old_end < window.stop && (is_at_start || end > span.start) => false,
            Edit::Insert if is_at_start => end > edit_end,
            Edit::Swap if is_at_start => end >= edit_end,
            _ => true,
        };
        if action == UNMATCHED || rules.is_error(action) || !is_mended {
            return;
        }

        let is_keyword = || {
            let keywords = &rules.tables().keywords[rules.mode];
            !is_at_start && keywords.action(text.bytes, start, end, UNMATCHED) == action
        };
        let is_spelt = || {
            let is_evident = match edit {
                Edit::Delete if is_at_start => false,
                _ if end > start + 2 => true,
                // Any sign is one edit away from a literal of two, and `-` is no misspelt `-0`.
                Edit::Replace if is_at_start => false,
                Edit::Insert | Edit::Replace if !is_at_start => rules.ways(self.stop.state) <= 8,
                _ => true,
            };
            is_evident && rules.spelt(self.stop.first, text.bytes, start, end) == end
        };
        let is_literal = end > start + 1 && end >= edit_end && (is_keyword() || is_spelt());
        let finishes = may_finish && (end <= edit_end || is_literal);
        let merit = Merit {
            finishes,
            goes_past_stop: finishes || old_end > window.stop,
            is_literal,
            length: Reverse(if is_at_start { usize::MAX } else { old_end }),
            at: span.start,
            edit,
            is_token,
        };
        if self.best.as_ref().is_some_and(|(best, _)| *best >= merit) {
            return;
        }
        let misspelling = (is_literal && old_end >= window.stop).then(|| Problem::Misspelt {
            text: Snippet::of(&window.text().bytes[start..old_end]),
            meant: Snippet::of(&text.bytes[start..end]),
        });
        let span = span.start + window.shift..span.end + window.shift;
        let mended = Mended {
            repair: Repair { span, replacement },
            action,
            finishes,
            misspelling,
        };
        self.best = Some((merit, mended));
    }
}
