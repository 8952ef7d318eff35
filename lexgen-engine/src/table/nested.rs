//! The body of a `nested` rule.

use super::Needs;
use crate::format::{Cases, Nested, Storage};
use crate::search::find_either;

pub struct Nesting {
    at: usize,
    depth: usize,
}

impl Nesting {
    /// A body that starts at `at`, behind its opener.
    #[inline]
    pub fn new(at: usize) -> Self {
        Self { at, depth: 1 }
    }

    /// Where it has paused, if no inner body is open there.
    pub(crate) fn outermost_at(&self) -> Option<usize> {
        (self.depth == 1).then_some(self.at)
    }

    /// The end of the closer that balances the opener, if `text` has it. Where both delimiters
    /// match, the longer counts. In a `partial` text, it pauses before one that is cut short.
    #[inline]
    pub fn run(&mut self, text: &[u8], open: &[u8], close: &[u8], partial: bool) -> Option<usize> {
        loop {
            self.at = find_either(text, self.at, open[0], close[0]);
            let rest = &text[self.at..];
            let cut_short =
                |delimiter: &[u8]| delimiter.len() > rest.len() && delimiter.starts_with(rest);
            if rest.is_empty() || partial && (cut_short(open) || cut_short(close)) {
                return None;
            }
            let (opens, closes) = (rest.starts_with(open), rest.starts_with(close));
            if closes && !(opens && open.len() > close.len()) {
                self.at += close.len();
                self.depth -= 1;
                if self.depth == 0 {
                    return Some(self.at);
                }
            } else if opens {
                self.at += open.len();
                self.depth += 1;
            } else {
                self.at += 1;
            }
        }
    }

    /// As [`run`](Self::run), for a rule that may ignore case.
    #[inline(always)]
    pub(crate) fn run_rule<N: Needs, S: Storage>(
        &mut self,
        text: &[u8],
        rule: &Nested<S>,
        partial: bool,
    ) -> Option<usize> {
        if !N::CASES || rule.open_cases.is_empty() {
            return self.run(text, &rule.open, &rule.close, partial);
        }
        while self.at < text.len() {
            let rest = &text[self.at..];
            let open = spelt::<S>(&rule.open_cases, rest, partial)?;
            let close = spelt::<S>(&rule.close_cases, rest, partial)?;
            self.at += open.max(close).max(1);
            if open > close {
                self.depth += 1;
            } else if close > 0 {
                self.depth -= 1;
                if self.depth == 0 {
                    return Some(self.at);
                }
            }
        }
        None
    }
}

/// The length of the delimiter that starts `text`, or 0. `None` asks for more text.
#[inline]
fn spelt<S: Storage>(delimiter: &Cases<S>, text: &[u8], partial: bool) -> Option<usize> {
    let mut len = 0;
    for cases in delimiter.iter() {
        let rest = &text[len..];
        match cases.iter().find(|case| rest.starts_with(case)) {
            Some(case) => len += case.len(),
            None if partial && cases.iter().any(|case| case.starts_with(rest)) => return None,
            None => return Some(0),
        }
    }
    Some(len)
}
