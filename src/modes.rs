//! The stack of modes.

use crate::lex::Lex;
use crate::lexer::Lexer;

/// The enum that `modes(..)` makes.
#[doc(hidden)]
pub trait Mode: Copy + 'static {
    const INITIAL: Self;
    fn index(self) -> usize;
}

/// What a lexer keeps about its modes.
pub trait Modes: Clone + Send + Sync + Unpin + 'static {
    const INITIAL: Self;
    fn index(&self) -> usize;
}

#[derive(Clone)]
#[doc(hidden)]
pub struct NoModes;

impl Modes for NoModes {
    const INITIAL: Self = Self;

    #[inline(always)]
    fn index(&self) -> usize {
        0
    }
}

#[derive(Clone)]
#[doc(hidden)]
pub struct ModeStack<M, const DEPTH: usize> {
    current: M,
    /// Whether a push or pop has failed since the generated code last asked.
    fault: bool,
    depth: usize,
    outer: [M; DEPTH],
}

impl<M: Mode + Send + Sync + Unpin, const DEPTH: usize> Modes for ModeStack<M, DEPTH> {
    const INITIAL: Self = Self {
        current: M::INITIAL,
        fault: false,
        depth: 0,
        outer: [M::INITIAL; DEPTH],
    };

    #[inline(always)]
    fn index(&self) -> usize {
        self.current.index()
    }
}

impl<M: Mode, const DEPTH: usize> ModeStack<M, DEPTH> {
    #[inline]
    pub(crate) fn current(&self) -> M {
        self.current
    }

    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.depth
    }

    #[inline]
    pub(crate) fn switch(&mut self, mode: M) {
        self.current = mode;
    }

    #[inline]
    pub(crate) fn push(&mut self, mode: M) -> bool {
        let Some(slot) = self.outer.get_mut(self.depth) else {
            self.fault = true;
            return false;
        };
        *slot = core::mem::replace(&mut self.current, mode);
        self.depth += 1;
        true
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> bool {
        let Some(&outer) = self.outer.get(self.depth.wrapping_sub(1)) else {
            self.fault = true;
            return false;
        };
        self.current = outer;
        self.depth -= 1;
        true
    }
}

/// On an enum with `#[lexer(modes(..))]`.
impl<'s, T, M: Mode, const DEPTH: usize> Lexer<'s, T>
where
    T: Lex<'s, __Modes = ModeStack<M, DEPTH>>,
{
    /// The mode in which the next token is lexed.
    #[inline]
    pub fn mode(&self) -> M {
        self.cursor.modes.current()
    }

    /// How many pushes have not been popped. Above 0 at the end, something is left open.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.cursor.modes.depth()
    }

    /// Replaces the current mode.
    #[inline]
    pub fn switch_mode(&mut self, mode: M) {
        self.cursor.modes.switch(mode);
    }

    /// Enters `mode`, and keeps the current one for [`pop_mode`](Self::pop_mode).
    ///
    /// Past `max_depth` it changes no mode and returns `false`; in a callback, that makes the
    /// item an error.
    #[inline]
    pub fn push_mode(&mut self, mode: M) -> bool {
        self.cursor.modes.push(mode)
    }

    /// Returns to the mode before the last push.
    ///
    /// With nothing to pop it changes no mode and returns `false`; in a callback, that makes the
    /// item an error.
    #[inline]
    pub fn pop_mode(&mut self) -> bool {
        self.cursor.modes.pop()
    }
}

/// Whether a push or pop has failed since the last call.
#[inline]
pub fn take_mode_fault<'s, T, M, const DEPTH: usize>(lexer: &mut Lexer<'s, T>) -> bool
where
    T: Lex<'s, __Modes = ModeStack<M, DEPTH>>,
{
    core::mem::take(&mut lexer.cursor.modes.fault)
}
