//! The body of a `nested` rule.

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
}
