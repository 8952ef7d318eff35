//! The body of a rule whose `until` repeats its opener.
//!
//! A vector search finds the closer's `needle`, and its `nfa` runs only from just before there
//! until no thread is left. Neither goes back over what the other has passed, so time is linear.

mod needle;
mod nfa;

use self::nfa::{Run, Threads};
use crate::format::closer::{Closer, MAX_GROUP_LEN, MAX_REFERENCES};
use crate::format::{Action, Lexeme, Storage, Text};
use crate::groups::{self, UNSET};

/// Where each group of the opener starts and ends.
type Spans = [[usize; 2]; MAX_REFERENCES];

/// The search for one closer.
#[derive(Clone)]
pub struct Closing {
    groups: Spans,
    at: usize,
    /// The NFA runs at least up to here, which is behind the start of the last needle.
    sure_until: usize,
    threads: Threads,
}

impl Closing {
    /// The search behind the opener `start..end`; `None` if one of its groups is too long.
    pub fn new<S: Storage>(
        closer: &Closer<S>,
        text: Text,
        start: usize,
        end: usize,
    ) -> Option<Self> {
        Some(Self {
            groups: spans(closer, text, start, end)?,
            at: end,
            sure_until: end,
            threads: Threads::NONE,
        })
    }

    /// The end of the first closer, if `text` has one. In a partial text, it pauses where more
    /// text would matter.
    pub fn run<S: Storage>(&mut self, closer: &Closer<S>, text: Text) -> Option<usize> {
        let run = Run {
            closer,
            text,
            groups: self.groups,
        };
        loop {
            if self.at >= self.sure_until && self.threads.are_none() {
                let from = match needle::find(closer, &self.groups, text.bytes, self.at) {
                    Ok(found) if closer.is_needle => return Some(found.end),
                    Ok(found) => found.start,
                    Err(_) if !text.partial => return None,
                    Err(cut_short) => cut_short,
                };
                self.at = run.before_lead(self.at, from);
                self.sure_until = from + 1;
            }
            match run.step(&mut self.threads, self.at, Some(closer.start))? {
                nfa::Step::Match => return Some(self.at),
                nfa::Step::Read(0) => return None,
                nfa::Step::Read(width) => self.at += width,
            }
        }
    }
}

/// For the second tier: the lexeme that has the opener `start..end`, if `bytes` settles it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn closed<S: Storage>(
    closer: &Closer<S>,
    action: Action,
    bytes: &[u8],
    start: usize,
    end: usize,
) -> Option<Lexeme> {
    // Only the last tier knows whether the input starts behind a byte-order mark.
    if closer.opener.automaton.looks_behind && bytes[..start] == *"\u{FEFF}".as_bytes() {
        return None;
    }
    let text = Text {
        bytes,
        origin: 0,
        partial: true,
    };
    let end = match closer.is_needle {
        true => {
            needle::find(closer, &spans(closer, text, start, end)?, bytes, end)
                .ok()?
                .end
        }
        false => Closing::new(closer, text, start, end)?.run(closer, text)?,
    };
    Some(Lexeme { action, end })
}

/// The groups of the opener `start..end`, unless one is too long. One that took no part is empty.
#[cfg_attr(not(debug_assertions), inline(always))]
fn spans<S: Storage>(closer: &Closer<S>, text: Text, start: usize, end: usize) -> Option<Spans> {
    let marks: [usize; 2 * MAX_REFERENCES] = groups::marks(&closer.opener, text, start, end);
    let mut spans = [[start; 2]; MAX_REFERENCES];
    for (span, &[start, end]) in spans[..closer.groups].iter_mut().zip(marks.as_chunks().0) {
        if start != UNSET {
            *span = (end - start <= MAX_GROUP_LEN).then_some([start, end])?;
        }
    }
    Some(spans)
}
