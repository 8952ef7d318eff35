//! A stream's modes, for its parser.

use std::io::Read;

use lexgen_engine::format::Change;
use lexgen_engine::modes::Modes;

use super::Stream;
use crate::lexer::Lex;
use crate::lexer::modes::{Modal, Mode, forward_modal};

/// On an enum with `#[lexer(modes(..))]`.
impl<T: Lex<'static, __Mode = M>, R: Read, M: Mode> Stream<T, R> {
    /// The mode in which the next token is lexed.
    pub fn mode(&self) -> M {
        M::ALL[self.progress.place.cursor.modes.current()]
    }

    /// How many pushes have not been popped. Above 0 at the end, something is left open.
    pub fn mode_depth(&self) -> usize {
        self.progress.place.cursor.modes.depth()
    }

    /// Replaces the current mode.
    pub fn switch_mode(&mut self, mode: M) {
        self.progress.change_mode(Change::Switch(mode.index()));
    }

    /// Enters `mode`. Past `max_depth` it changes no mode and returns `false`.
    pub fn push_mode(&mut self, mode: M) -> bool {
        self.progress.change_mode(Change::Push(mode.index()))
    }

    /// Returns to the mode before the last push. With nothing to pop it returns `false`.
    pub fn pop_mode(&mut self) -> bool {
        self.progress.change_mode(Change::Pop)
    }
}

impl<T: Lex<'static, __Mode = M>, R: Read, M: Mode> Modal for Stream<T, R> {
    forward_modal!(M);
}
