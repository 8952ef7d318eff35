//! A lexer's place in its text, and the step to the next lexeme.

use crate::engine::failures::{Failures, Words};
use crate::engine::{Lexeme, Scan, Text};
use crate::fast::{Found, Quick, Window, undecided};
use crate::lex::Scanner;
use crate::modes::Modes;

/// The action of a lexeme that is dropped. The actions of rules lie below these four.
pub const SKIP: u16 = 0xFFF0;
/// The action of input that no rule matches.
pub const UNMATCHED: u16 = 0xFFF1;
/// The action that yields the `eof` variant.
pub const EOF: u16 = 0xFFF2;
/// No lexeme: the input is used up, or is partial and leaves the next one undecided.
pub const END: u16 = 0xFFF3;

/// The part of a lexer's state that does not borrow the text.
#[derive(Clone)]
pub struct Cursor<M, W> {
    pub start: usize,
    pub end: usize,
    /// Where the input starts, for `^` and for columns: behind a skipped byte-order mark.
    pub origin: usize,
    /// Whether more input may follow the text.
    pub partial: bool,
    pub eof_yielded: bool,
    pub modes: M,
    pub failures: Failures<W>,
    pub window: Window,
}

pub type CursorOf<T> = Cursor<<T as Scanner>::__Modes, <T as Scanner>::__Failures>;

impl<M: Modes, W: Words> Cursor<M, W> {
    #[inline]
    pub fn new(partial: bool) -> Self {
        Self {
            start: 0,
            end: 0,
            origin: 0,
            partial,
            eof_yielded: false,
            modes: M::INITIAL,
            failures: Failures::NONE,
            window: Window::EMPTY,
        }
    }

    /// The same place, for another set of rules.
    #[inline]
    pub fn morph<M2: Modes, W2: Words>(&self) -> Cursor<M2, W2> {
        Cursor {
            start: self.start,
            end: self.end,
            origin: self.origin,
            eof_yielded: self.eof_yielded,
            ..Cursor::new(self.partial)
        }
    }

    /// Moves to the next lexeme that is not plainly skipped, and returns its action.
    #[inline(always)]
    pub fn advance<T: Scanner>(&mut self, text: &[u8]) -> u16 {
        let mode = self.modes.index();
        let mut at = self.end;
        loop {
            let Quick { start, found } = T::__quick(text, at, mode, &mut self.window);
            let Found { action, end } = found.unwrap_or_else(
                #[inline(always)]
                || self.scan::<T>(text, start, mode),
            );
            if action != SKIP {
                (self.start, self.end) = (start, end);
                return action;
            }
            at = end;
        }
    }

    #[inline(always)]
    fn scan<T: Scanner>(&mut self, text: &[u8], start: usize, mode: usize) -> Found {
        // Only the engine knows the failed states, so only it may go over failed ground again.
        if !self.failures.cover(start) {
            let found = T::__scan(text, start, mode, self.partial);
            if found.action != Found::NOTHING.action {
                return found;
            }
        }
        self.with_engine(|engine| engine.scan::<T>(text, start, mode))
    }

    /// Runs `scan` over what it has not yet seen of `text`. `None` asks for more text.
    #[cfg(feature = "std")]
    pub fn resume<T: Scanner>(&mut self, scan: &mut Scan, text: &[u8]) -> Option<Found> {
        let mode = self.modes.index();
        self.with_engine(|engine| engine.resume::<T>(scan, text, mode))
    }

    /// The engine works on a copy: a pointer into the lexer would keep all of it out of registers.
    #[inline(always)]
    fn with_engine<R>(&mut self, work: impl FnOnce(&mut Engine<W>) -> R) -> R {
        let mut engine = Engine {
            origin: self.origin,
            partial: self.partial,
            eof_yielded: self.eof_yielded,
            failures: self.failures.clone(),
        };
        let result = work(&mut engine);
        self.origin = engine.origin;
        self.eof_yielded = engine.eof_yielded;
        self.failures = engine.failures;
        result
    }

    /// Follows the text as its first `count` bytes are dropped.
    #[cfg(feature = "std")]
    pub fn drop_front<T: Scanner>(&mut self, text: &[u8], count: usize) {
        self.start -= count;
        self.end -= count;
        self.origin = self.origin.saturating_sub(count);
        self.failures.drop_front(T::__TABLES, text, count);
        self.window = Window::EMPTY;
    }
}

/// The fields of a [`Cursor`] that the last tier uses.
struct Engine<W> {
    origin: usize,
    partial: bool,
    eof_yielded: bool,
    failures: Failures<W>,
}

impl<W: Words> Engine<W> {
    #[cold]
    #[inline(never)]
    fn scan<T: Scanner>(&mut self, text: &[u8], start: usize, mode: usize) -> Found {
        self.resume::<T>(&mut Scan::new(start), text, mode)
            .unwrap_or(undecided(start))
    }

    #[inline(never)]
    fn resume<T: Scanner>(&mut self, scan: &mut Scan, text: &[u8], mode: usize) -> Option<Found> {
        let text = Text {
            bytes: text,
            origin: self.origin,
            partial: self.partial,
        };
        let (action, end) = match scan.resume(T::__TABLES, mode, text, self.failures.memo())? {
            Lexeme::Rule(found) => return Some(found),
            Lexeme::ByteOrderMark { end } => {
                self.origin = end;
                (SKIP, end)
            }
            Lexeme::EndOfInput if T::__TABLES.has_eof && !self.eof_yielded => {
                self.eof_yielded = true;
                (EOF, text.bytes.len())
            }
            Lexeme::EndOfInput => (END, text.bytes.len()),
        };
        Some(Found { action, end })
    }
}
