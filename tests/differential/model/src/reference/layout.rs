//! The offside rule.

use super::Item;
use crate::rules::{Layout, RuleSet};

#[derive(Clone, Default)]
pub struct Lines {
    /// The widths of the enclosing margins, but for the outermost, which is 0.
    levels: Vec<usize>,
    brackets: usize,
    /// Behind the last line break.
    pub start: usize,
    /// Whether the margin has been compared.
    is_measured: bool,
    in_statement: bool,
}

fn empty(variant: usize, at: usize) -> Item {
    Item {
        token: Ok((variant, 0)),
        span: at..at,
    }
}

impl Lines {
    /// What comes before a token at `at`, if that is a statement's first.
    pub fn before_token(
        &mut self,
        set: &RuleSet,
        layout: Layout,
        text: &[u8],
        at: usize,
    ) -> Vec<Item> {
        if self.in_statement || std::mem::replace(&mut self.is_measured, true) {
            return Vec::new();
        }
        let tab = layout.tab.unwrap_or(8);
        let (mut width, mut span) = (0, self.start..self.start);
        for byte in &text[self.start..at] {
            width = match byte {
                b' ' => width + 1,
                b'\t' => (width / tab + 1) * tab,
                b'\x0C' => 0,
                _ => break,
            };
            span.end += 1;
        }
        if width > self.level() {
            if self.levels.len() == set.max_depth {
                return vec![Item {
                    token: Err(0),
                    span,
                }];
            }
            self.levels.push(width);
            return vec![Item {
                token: Ok((RuleSet::INDENT, 0)),
                span,
            }];
        }
        let mut items = Vec::new();
        while self.levels.pop_if(|level| *level > width).is_some() {
            items.push(empty(RuleSet::DEDENT, at));
        }
        if width != self.level() {
            items.push(Item {
                token: Err(layout.mismatch.unwrap_or(0)),
                span: at..at,
            });
        }
        items
    }

    fn level(&self) -> usize {
        self.levels.last().copied().unwrap_or(0)
    }

    pub fn open_statement(&mut self) {
        self.in_statement = true;
    }

    /// What a token of `variant` at the end of `text` turns into. `None` drops it.
    pub fn take(&mut self, layout: Layout, variant: usize, text: &[u8]) -> Option<usize> {
        match variant {
            RuleSet::OPEN => self.brackets += 1,
            RuleSet::CLOSE => self.brackets = self.brackets.saturating_sub(1),
            RuleSet::NEWLINE => {
                self.start = text
                    .iter()
                    .rposition(|&it| it == b'\n')
                    .map_or(0, |it| it + 1);
                self.is_measured = false;
                if self.brackets > 0 || !std::mem::take(&mut self.in_statement) {
                    return layout.blank.then_some(RuleSet::BLANK);
                }
            }
            _ => {}
        }
        Some(variant)
    }

    pub fn at_end(&mut self, end: usize) -> Vec<Item> {
        let newline = self.in_statement.then_some(RuleSet::NEWLINE);
        let dedents = self.levels.drain(..).map(|_| RuleSet::DEDENT);
        let variants = newline.into_iter().chain(dedents);
        variants.map(|variant| empty(variant, end)).collect()
    }
}
