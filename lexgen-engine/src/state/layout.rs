//! The offside rule: indents, dedents and the ends of statements.

use crate::cursor::{Cursor, Scanner};
use crate::format::{Action, ERROR, Layout, Role};

const FORM_FEED: u8 = 0x0C;

/// Where a lexer stands in a logical line.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Line {
    phase: Phase,
    /// The margin. Until it is measured, only its start is known.
    start: usize,
    end: usize,
    /// Where the statement's first token starts, and where its lexeme does, behind `more` text.
    token: usize,
    lexeme: usize,
    brackets: u32,
    /// The phase and the brackets before the current item.
    before: (Phase, u32),
    /// The levels that are open.
    depth: usize,
}

/// In the order in which a line goes through them.
#[derive(Clone, Copy, Default, PartialEq)]
enum Phase {
    /// It has had nothing but skips and trivia.
    #[default]
    Unmeasured,
    /// Its margin is wider than the enclosing one; whether there was room for a level.
    Indenting(bool),
    /// Its margin has this width, which is no more than the enclosing one's.
    Dedenting(u32),
    /// Its first token is to be scanned again.
    Returning,
    Measured,
    InStatement,
    /// The input has ended, and all is closed.
    Ended,
}

impl Line {
    #[inline]
    pub(super) fn starting(start: usize) -> Self {
        Self {
            start,
            ..Self::default()
        }
    }

    #[inline(always)]
    pub(super) fn is_in_statement(&self) -> bool {
        matches!(self.phase, Phase::InStatement)
    }

    #[inline(always)]
    pub(super) fn is_unmeasured(&self) -> bool {
        matches!(self.phase, Phase::Unmeasured)
    }

    /// Whether the first token waits behind an indent or dedents.
    #[inline(always)]
    pub(super) fn holds_a_token(&self) -> bool {
        matches!(self.phase, Phase::Dedenting(_) | Phase::Returning)
    }

    /// Where the margin starts, while an indent may still span it.
    #[inline]
    pub(super) fn margin_start(&self) -> Option<usize> {
        self.is_unmeasured().then_some(self.start)
    }

    /// Compares the margin with the enclosing one, before the token at which `cursor` stands.
    /// Returns whether they differ, so that the token must wait.
    #[inline]
    pub(super) fn measure<S: Scanner>(
        &mut self,
        levels: &mut [u32],
        layout: &Layout,
        cursor: &Cursor<S>,
        text: &[u8],
        lexeme: usize,
    ) -> bool {
        let (start, tab) = (self.start.max(cursor.origin()), layout.tab as u32);
        let (mut end, mut width) = (start, 0_u32);
        for &byte in text.get(start..cursor.start).unwrap_or_default() {
            width = match byte {
                b' ' => width.saturating_add(1),
                b'\t' => (width - width % tab).saturating_add(tab),
                FORM_FEED => 0,
                _ => break,
            };
            end += 1;
        }
        crate::steps::count(end - start);
        let enclosing = self.width(levels);
        if width == enclosing {
            self.phase = Phase::Measured;
            return false;
        }
        (self.start, self.end, self.token, self.lexeme) = (start, end, cursor.start, lexeme);
        self.phase = match levels.get_mut(self.depth) {
            _ if width < enclosing => Phase::Dedenting(width),
            Some(level) => {
                (*level, self.depth) = (width, self.depth + 1);
                Phase::Indenting(true)
            }
            None => Phase::Indenting(false),
        };
        true
    }

    /// The next of what comes before a token that waits. With none left, `cursor` is back there.
    #[inline]
    pub(super) fn resume<S: Scanner>(
        &mut self,
        levels: &[u32],
        layout: &Layout,
        cursor: &mut Cursor<S>,
    ) -> Option<Action> {
        match self.phase {
            Phase::Indenting(fits) => {
                (cursor.start, cursor.end, self.phase) = (self.start, self.end, Phase::Returning);
                Some(if fits { layout.indent } else { ERROR })
            }
            Phase::Dedenting(width) if width != self.width(levels) => {
                (cursor.start, cursor.end) = (self.token, self.token);
                if width > self.width(levels) {
                    self.phase = Phase::Returning;
                    return Some(layout.mismatch);
                }
                self.depth -= 1;
                Some(layout.dedent)
            }
            Phase::Dedenting(_) | Phase::Returning => {
                (cursor.end, self.phase) = (self.lexeme, Phase::Measured);
                None
            }
            Phase::Unmeasured | Phase::Measured | Phase::InStatement | Phase::Ended => None,
        }
    }

    /// Hears of the item `text[start..]`. Returns whether it stands.
    #[inline(always)]
    pub(super) fn note(&mut self, role: Role, text: &[u8], start: usize) -> bool {
        self.before = (self.phase, self.brackets);
        if role == Role::Newline {
            let ends_statement = self.is_in_statement() && self.brackets == 0;
            if self.brackets == 0 {
                // The rule for the line break may take the next line's margin too.
                let margin = text[start..]
                    .iter()
                    .rev()
                    .take_while(|it| matches!(**it, b' ' | b'\t' | FORM_FEED));
                (self.start, self.phase) = (text.len() - margin.count(), Phase::Unmeasured);
            }
            return ends_statement;
        }
        let (opens, closes) = (role == Role::Open, role == Role::Close);
        self.brackets = self
            .brackets
            .saturating_add(opens.into())
            .saturating_sub(closes.into());
        if matches!(self.phase, Phase::Unmeasured | Phase::Measured) && role != Role::Trivia {
            self.phase = Phase::InStatement;
        }
        true
    }

    pub(super) fn take_back(&mut self) {
        (self.phase, self.brackets) = self.before;
    }

    /// The next of what closes the statement and the levels at the end of the input.
    pub(super) fn close(&mut self, layout: &Layout) -> Option<Action> {
        if self.is_in_statement() {
            self.brackets = 0;
            return Some(layout.newline);
        }
        if self.depth == 0 {
            self.phase = Phase::Ended;
            return None;
        }
        self.depth -= 1;
        Some(layout.dedent)
    }

    pub(super) fn map_offsets(&mut self, moved: impl Fn(usize) -> usize) {
        let kept = |offset: usize, matters: bool| if matters { moved(offset) } else { 0 };
        self.before = Default::default();
        // An indent is given as soon as the margin is measured, so its end never matters here.
        (self.start, self.end) = (kept(self.start, self.is_unmeasured()), 0);
        self.token = kept(self.token, matches!(self.phase, Phase::Dedenting(_)));
        self.lexeme = kept(self.lexeme, self.holds_a_token());
    }

    pub(super) fn depth(&self) -> usize {
        self.depth
    }

    /// The margin of the innermost level.
    #[inline]
    fn width(&self, levels: &[u32]) -> u32 {
        self.depth.checked_sub(1).map_or(0, |level| levels[level])
    }
}
