//! A lexer's modes, by their names.

use lexgen_engine::format::Change;
use lexgen_engine::modes::Modes;

use super::{Lex, Lexer};

/// The enum that `modes(..)` makes.
#[doc(hidden)]
pub trait Mode: Copy + 'static {
    const ALL: &'static [Self];
    fn index(self) -> usize;
}

/// On an enum with `#[lexer(modes(..))]`.
impl<'s, T: Lex<'s, __Mode = M>, M: Mode> Lexer<'s, T> {
    /// The mode in which the next token is lexed.
    #[inline]
    pub fn mode(&self) -> M {
        M::ALL[self.place.cursor.modes.current()]
    }

    /// How many pushes have not been popped. Above 0 at the end, something is left open.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.place.cursor.modes.depth()
    }

    /// Replaces the current mode.
    #[inline]
    pub fn switch_mode(&mut self, mode: M) {
        change_mode(self, Change::Switch(mode.index()));
    }

    /// Enters `mode`, and keeps the current one for [`pop_mode`](Self::pop_mode).
    ///
    /// Past `max_depth` it changes no mode and returns `false`; in a callback, that makes the
    /// item an error.
    #[inline]
    pub fn push_mode(&mut self, mode: M) -> bool {
        change_mode(self, Change::Push(mode.index()))
    }

    /// Returns to the mode before the last push.
    ///
    /// With nothing to pop it changes no mode and returns `false`; in a callback, that makes the
    /// item an error.
    #[inline]
    pub fn pop_mode(&mut self) -> bool {
        change_mode(self, Change::Pop)
    }
}

/// Whether the change could be made.
#[inline]
pub fn change_mode<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, change: Change) -> bool {
    lexer.place.cursor.modes.change(change)
}

/// Whether a push or pop has failed since the last call.
#[inline]
pub fn take_mode_fault<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    lexer.place.cursor.modes.take_fault()
}
