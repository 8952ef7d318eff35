//! A stream's modes, for its parser.

use std::io::Read;

use super::Stream;
use crate::lex::Lex;
use crate::modes::{Mode, ModeStack};

/// On an enum with `#[lexer(modes(..))]`.
impl<T, R: Read, M: Mode, const DEPTH: usize> Stream<T, R>
where
    T: Lex<'static, __Modes = ModeStack<M, DEPTH>>,
{
    /// The mode in which the next token is lexed.
    pub fn mode(&self) -> M {
        self.progress.cursor.modes.current()
    }

    /// How many pushes have not been popped. Above 0 at the end, something is left open.
    pub fn mode_depth(&self) -> usize {
        self.progress.cursor.modes.depth()
    }

    /// Replaces the current mode.
    pub fn switch_mode(&mut self, mode: M) {
        self.progress.modes_mut().switch(mode);
    }

    /// Enters `mode`. Past `max_depth` it changes no mode and returns `false`.
    pub fn push_mode(&mut self, mode: M) -> bool {
        self.progress.modes_mut().push(mode)
    }

    /// Returns to the mode before the last push. With nothing to pop it returns `false`.
    pub fn pop_mode(&mut self) -> bool {
        self.progress.modes_mut().pop()
    }
}
