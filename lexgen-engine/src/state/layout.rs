//! The offside rule: indents, dedents and the ends of statements.

use crate::cursor::{Cursor, Scanner};
use crate::format::{Action, ERROR, Layout, Role};
use crate::simd::{Block, WIDTH, chunk_at};

const FORM_FEED: u8 = 0x0C;

/// Where a lexer stands in a logical line.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Line {
    phase: Phase,
    /// Where the margin starts.
    start: usize,
    /// Where the statement's first token starts, and where its lexeme does, behind `more` text.
    token: usize,
    lexeme: usize,
    brackets: u64,
    /// The phase and the brackets before the current item.
    before: (Phase, u64),
    /// The levels that are open.
    depth: usize,
    /// The current item's action, if that comes of a change of margin.
    pub(super) added: Option<Action>,
}

/// In the order in which a line goes through them.
#[derive(Clone, Copy, Default, PartialEq)]
enum Phase {
    /// It has had nothing but skips and trivia.
    #[default]
    Unmeasured,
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

    /// Where the lexeme of such a token starts.
    pub(super) fn held_lexeme(&self) -> Option<usize> {
        self.holds_a_token().then_some(self.lexeme)
    }

    /// Where the margin starts, while an indent may still span it.
    #[inline]
    pub(super) fn margin_start(&self) -> Option<usize> {
        self.is_unmeasured().then_some(self.start)
    }

    /// Compares the margin with the enclosing one, before the token at which `cursor` stands.
    /// If they differ, that token must wait, and this gives the first item to come before it.
    #[inline(always)]
    pub(super) fn measure<S: Scanner>(
        &mut self,
        levels: &mut [u32],
        layout: &Layout,
        cursor: &mut Cursor<S>,
        text: &[u8],
        lexeme: usize,
    ) -> Option<Action> {
        let start = self.start.max(cursor.origin());
        let (end, width) = margin(text, start, cursor.start, layout.tab as u32);
        let enclosing = self.width(levels);
        if width == enclosing {
            self.phase = Phase::Measured;
            return None;
        }
        (self.token, self.lexeme) = (cursor.start, lexeme);
        if width < enclosing {
            return Some(self.dedent(layout, cursor, width));
        }
        (cursor.start, cursor.end, self.phase) = (start, end, Phase::Returning);
        let Some(level) = levels.get_mut(self.depth) else {
            return Some(self.add(ERROR));
        };
        (*level, self.depth) = (width, self.depth + 1);
        Some(self.add(layout.indent))
    }

    #[inline(always)]
    fn add(&mut self, action: Action) -> Action {
        *self.added.insert(action)
    }

    /// Leaves the innermost level, for a margin that is narrower.
    #[inline(always)]
    fn dedent<S: Scanner>(
        &mut self,
        layout: &Layout,
        cursor: &mut Cursor<S>,
        width: u32,
    ) -> Action {
        (cursor.start, cursor.end) = (self.token, self.token);
        self.depth -= 1;
        self.phase = Phase::Dedenting(width);
        self.add(layout.dedent)
    }

    /// The next of what comes before a token that waits. With none left, `cursor` is back there.
    #[inline(always)]
    pub(super) fn resume<S: Scanner>(
        &mut self,
        levels: &[u32],
        layout: &Layout,
        cursor: &mut Cursor<S>,
    ) -> Option<Action> {
        if let Phase::Dedenting(width) = self.phase {
            let enclosing = self.width(levels);
            if width < enclosing {
                return Some(self.dedent(layout, cursor, width));
            } else if width > enclosing {
                (cursor.start, cursor.end, self.phase) = (self.token, self.token, Phase::Returning);
                return Some(self.add(layout.mismatch));
            }
        }
        if self.holds_a_token() {
            (cursor.end, self.phase) = (self.lexeme, Phase::Measured);
        }
        None
    }

    /// Hears of the current item. Returns whether it stands.
    #[inline(always)]
    pub(super) fn note<S: Scanner>(&mut self, role: Role, cursor: &Cursor<S>, text: &[u8]) -> bool {
        self.before = (self.phase, self.brackets);
        if role == Role::Newline {
            if self.brackets > 0 {
                return false;
            }
            let ends_statement = self.is_in_statement();
            // The rule for the line break may take the next line's margin too.
            self.start = cursor.end;
            while let Some(b' ' | b'\t' | &FORM_FEED) = text.get(self.start.wrapping_sub(1))
                && self.start > cursor.start
            {
                self.start -= 1;
            }
            self.phase = Phase::Unmeasured;
            return ends_statement;
        }
        let (opens, closes) = (role == Role::Open, role == Role::Close);
        self.brackets = (self.brackets + u64::from(opens)).saturating_sub(closes.into());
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
            (self.phase, self.before) = (Phase::Ended, (Phase::Ended, 0));
            return None;
        }
        self.depth -= 1;
        Some(self.add(layout.dedent))
    }

    pub(super) fn map_offsets(&mut self, moved: impl Fn(usize) -> usize) {
        let kept = |offset: usize, matters: bool| if matters { moved(offset) } else { 0 };
        (self.before, self.added) = Default::default();
        self.start = kept(self.start, self.is_unmeasured());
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

/// The end and the width of the margin that starts `text[start..token]`.
#[inline(always)]
fn margin(text: &[u8], start: usize, token: usize, tab: u32) -> (usize, u32) {
    // Most margins are a few spaces up to the token, and a loop over those would be mispredicted.
    let len = token.wrapping_sub(start);
    if len < 2 * WIDTH
        && let Some(bytes) = chunk_at::<{ 2 * WIDTH }>(text, start)
        && let [low, high] = bytes.as_chunks().0
    {
        crate::steps::count(1);
        let spaces = |bytes| Block::load(bytes).within(b' ', b' ').bits();
        if (spaces(low) | spaces(high) << WIDTH).trailing_ones() as usize >= len {
            return (token, len as u32);
        }
    }
    any_margin(text, start, token, tab)
}

#[inline(never)]
fn any_margin(text: &[u8], start: usize, token: usize, tab: u32) -> (usize, u32) {
    let (mut end, mut width) = (start, 0_u32);
    for &byte in text.get(start..token).unwrap_or_default() {
        width = match byte {
            b' ' => width.saturating_add(1),
            b'\t' => (width - width % tab).saturating_add(tab),
            FORM_FEED => 0,
            _ => break,
        };
        end += 1;
    }
    crate::steps::count(end - start);
    (end, width)
}
