//! A short copy of an error and the text behind it, in which edits are tried.

use core::ops::Range;

use super::rules::{Rules, Stop};
use crate::cursor::Scanner;
use crate::format::{Text, Then};
use crate::table::nested::Nesting;

/// Of a longer error, at most so much of each end is kept.
const END: usize = 320;
/// How far a repair looks past the place where the rules stopped.
const AHEAD: usize = 256;

#[derive(Clone)]
pub struct Window {
    bytes: [u8; 2 * END + AHEAD + 32],
    len: usize,
    /// Where the error starts, behind one character for lookbehind.
    pub start: usize,
    /// Where the rules stopped.
    pub stop: usize,
    /// The text from here on is whole, and lies `shift` bytes further on in the original.
    pub seam: usize,
    pub shift: usize,
    partial: bool,
    /// Whether more input would make the window longer.
    pub may_grow: bool,
}

impl Window {
    /// `None` if the error is long, and has no middle that the rules would not miss.
    pub fn new<S: Scanner>(
        rules: &Rules<S>,
        text: Text,
        start: usize,
        stop: &Stop,
    ) -> Option<Self> {
        let before = match start == text.origin {
            true => start,
            false => rules.tables().alphabet.back(text.bytes, start, 1),
        };
        let middle = match stop.at - start <= 2 * END {
            true => start..start,
            false => middle(rules, text.bytes, start, stop)?,
        };
        let seen = rules.cut(text, stop.at + AHEAD);
        let shift = before + middle.len();
        let mut window = Self {
            bytes: [0; 2 * END + AHEAD + 32],
            len: 0,
            start: start - before,
            stop: stop.at - shift,
            seam: middle.end - shift,
            shift,
            partial: seen.partial,
            may_grow: text.partial && text.bytes.len() < stop.at + AHEAD,
        };
        window.push(&text.bytes[before..middle.start])?;
        window.push(&seen.bytes[middle.end..])?;
        Some(window)
    }

    pub fn text(&self) -> Text<'_> {
        Text {
            bytes: &self.bytes[..self.len],
            origin: 0,
            partial: self.partial,
        }
    }

    /// Its offsets are still those of the text before the edit.
    pub fn edited(&self, span: Range<usize>, replacement: &[u8]) -> Option<Self> {
        let mut edited = Self {
            len: span.start,
            ..*self
        };
        edited.push(replacement)?;
        edited.push(&self.bytes[span.end..self.len])?;
        Some(edited)
    }

    fn push(&mut self, bytes: &[u8]) -> Option<()> {
        let room = self.bytes.get_mut(self.len..self.len + bytes.len())?;
        room.copy_from_slice(bytes);
        self.len += bytes.len();
        Some(())
    }
}

/// A stretch of the error before and behind which the scan is in the same state.
fn middle<S: Scanner>(
    rules: &Rules<S>,
    text: &[u8],
    start: usize,
    stop: &Stop,
) -> Option<Range<usize>> {
    let tail = rules.boundary(text, stop.at - END + 4);
    if let Some((state, opener_end)) = stop.opener {
        let Then::Nested(index) = rules.tables().finish(state).then else {
            return (opener_end <= tail).then_some(opener_end..tail);
        };
        let nested = &rules.tables().nested[index];
        let mut nesting = Nesting::new(opener_end);
        let near_end = rules.boundary(text, stop.at - 8);
        nesting.run_rule::<S, _>(text.get(..near_end.max(opener_end))?, nested, true);
        return nesting.outermost_at().map(|at| opener_end..at);
    }
    let (mut state, mut at) = (stop.first, start);
    while at < tail + END / 2 {
        let (mut earlier, mut head) = (stop.first, start);
        while at >= tail && head < start + END {
            (earlier, head) = rules.read(earlier, text, head);
            if earlier == state {
                return Some(head..at);
            }
        }
        (state, at) = rules.read(state, text, at);
    }
    None
}
