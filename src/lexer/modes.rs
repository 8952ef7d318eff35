//! A lexer's modes, by their names.

use core::fmt::Debug;
use core::hash::Hash;

use lexgen_engine::format::Change;
use lexgen_engine::modes::Modes;

pub use super::mode_enum::Mode;
use super::{Lex, Lexer};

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

/// The methods for modes, for code that is generic over its lexer or its token type.
///
/// [`Lexer`](struct@Lexer), `Buffered` and `Stream` have it, on an enum with `modes(..)`.
///
/// ```
/// use lexgen::{Lex, Lexer, Modal};
///
/// fn is_closed<'s, T: Lex<'s>>(mut lex: Lexer<'s, T>) -> bool
/// where
///     Lexer<'s, T>: Modal,
/// {
///     lex.by_ref().for_each(drop);
///     Modal::mode_depth(&lex) == 0
/// }
///
/// #[derive(Lexer)]
/// #[lexer(modes(Inner))]
/// enum Token {
///     #[token("(", mode(Initial, Inner), push = Inner)]
///     Open,
///     #[token(")", mode = Inner, pop)]
///     Close,
/// }
///
/// assert!(is_closed(Token::lexer("(())")) && !is_closed(Token::lexer("(()")));
/// ```
pub trait Modal {
    /// The enum that `modes(..)` declares.
    type Mode: Copy + Eq + Hash + Debug;

    /// The mode in which the next token is lexed.
    fn mode(&self) -> Self::Mode;

    /// How many pushes have not been popped.
    fn mode_depth(&self) -> usize;

    /// Replaces the current mode.
    fn switch_mode(&mut self, mode: Self::Mode);

    /// Enters `mode`. Past `max_depth` it changes no mode and returns `false`.
    fn push_mode(&mut self, mode: Self::Mode) -> bool;

    /// Returns to the mode before the last push. With nothing to pop it returns `false`.
    fn pop_mode(&mut self) -> bool;
}

/// The body of an impl of [`Modal`] for a type that has the same methods of its own.
macro_rules! forward_modal {
    ($mode:ty) => {
        type Mode = $mode;

        fn mode(&self) -> $mode {
            Self::mode(self)
        }

        fn mode_depth(&self) -> usize {
            Self::mode_depth(self)
        }

        fn switch_mode(&mut self, mode: $mode) {
            Self::switch_mode(self, mode);
        }

        fn push_mode(&mut self, mode: $mode) -> bool {
            Self::push_mode(self, mode)
        }

        fn pop_mode(&mut self) -> bool {
            Self::pop_mode(self)
        }
    };
}
#[cfg(feature = "std")]
pub(crate) use forward_modal;

impl<'s, T: Lex<'s, __Mode = M>, M: Mode> Modal for Lexer<'s, T> {
    forward_modal!(M);
}

/// The number of the current mode.
#[inline]
pub fn mode_index<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> usize {
    lexer.place.cursor.modes.current()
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
