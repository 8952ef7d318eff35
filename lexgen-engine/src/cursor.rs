//! A lexer's place in its text, and the step through the three tiers to the next lexeme.

use crate::fast::{Guess, Window, scan_by_table, undecided};
use crate::format::{Action, END, EOF, GIVE_UP, Lexeme, Room, SKIP, Storage, Tables, Text, lexeme};
use crate::modes::Modes;
use crate::table::failures::{Failures, Memo};
use crate::table::{Scan, Scanned, Situation};

/// A set of rules, in three tiers: each takes what the one before left.
pub trait Scanner {
    type Storage: Storage;
    type Modes: Modes;
    /// Room for the sets of failed states.
    type Failures: Room<u8>;

    /// What the last tier runs on.
    fn tables(&self) -> &Tables<Self::Storage>;

    /// The first tier, inlined into `next`: blanks, words and one-byte tokens.
    #[inline(always)]
    fn guess(&self, _text: &[u8], at: usize, _mode: usize, _window: &mut Window) -> Guess {
        Guess::pass(at)
    }

    /// The second tier: any lexeme that needs no long step back.
    #[inline(always)]
    fn scan(
        &self,
        text: &[u8],
        start: usize,
        mode: usize,
        context: usize,
        partial: bool,
    ) -> Lexeme {
        scan_by_table(self.tables(), text, start, mode, context, partial)
    }
}

/// The part of a lexer's state that does not borrow the text.
pub struct Cursor<S: Scanner> {
    pub start: usize,
    pub end: usize,
    origin: u8,
    /// Whether more input may follow the text.
    pub partial: bool,
    pub eof_yielded: bool,
    pub modes: S::Modes,
    pub failures: Failures<S::Failures>,
    window: Window,
}

impl<S: Scanner> Clone for Cursor<S> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            modes: self.modes.clone(),
            failures: self.failures.clone(),
            ..*self
        }
    }
}

impl<S: Scanner> Cursor<S> {
    #[inline]
    pub fn new(scanner: &S, partial: bool) -> Self {
        Self {
            start: 0,
            end: 0,
            origin: 0,
            partial,
            eof_yielded: false,
            modes: Modes::new(scanner.tables().max_depth),
            failures: Failures::new(scanner.tables()),
            window: Window::EMPTY,
        }
    }

    /// The same place, for another set of rules.
    #[inline]
    pub fn morph<U: Scanner>(&self, scanner: &U) -> Cursor<U> {
        Cursor {
            start: self.start,
            end: self.end,
            origin: self.origin,
            eof_yielded: self.eof_yielded,
            ..Cursor::new(scanner, self.partial)
        }
    }

    /// Where the input starts, for `^` and for columns: behind a skipped byte-order mark.
    #[inline(always)]
    pub fn origin(&self) -> usize {
        self.origin as usize
    }

    /// Moves to the next lexeme that is not plainly skipped, and returns its action.
    #[inline(always)]
    pub fn advance(&mut self, scanner: &S, text: &[u8], situation: Situation) -> Action {
        let mode = self.modes.current();
        if self.modes.renew_masks(mode as u16) {
            self.window = Window::EMPTY;
        }
        let mut at = self.end;
        loop {
            let Guess { start, lexeme } = scanner.guess(text, at, mode, &mut self.window);
            let Lexeme { action, end } = match lexeme {
                Some(lexeme) => lexeme,
                None => self.scan(scanner, text, start, situation),
            };
            if action != SKIP {
                (self.start, self.end) = (start, end);
                return action;
            }
            at = end;
        }
    }

    #[inline(always)]
    fn scan(&mut self, scanner: &S, bytes: &[u8], start: usize, situation: Situation) -> Lexeme {
        let (origin, partial) = (self.origin(), self.partial);
        let mode = self.modes.current();
        // Only the last tier knows the failed states, so only it may go over failed ground again.
        if !self.failures.any() {
            let found = scanner.scan(bytes, start, mode, situation.context, partial);
            if found.action != GIVE_UP {
                return found;
            }
        }
        // It works on a copy: a pointer into the lexer would keep all of that out of registers.
        let mut failures = self.failures.clone();
        let text = Text {
            bytes,
            origin,
            partial,
        };
        let scanned = last_tier(scanner, text, start, mode, situation, &mut failures);
        self.failures = failures;
        match scanned {
            None => undecided(start),
            Some(Scanned::Lexeme(found)) => found,
            Some(Scanned::ByteOrderMark { end }) => {
                self.origin = end as u8;
                lexeme(SKIP, end)
            }
            Some(Scanned::EndOfInput) if scanner.tables().has_eof && !self.eof_yielded => {
                self.eof_yielded = true;
                lexeme(EOF, bytes.len())
            }
            Some(Scanned::EndOfInput) => lexeme(END, bytes.len()),
        }
    }

    /// Follows the text as its first `count` bytes are dropped.
    pub fn drop_front(&mut self, scanner: &S, text: &[u8], count: usize) {
        self.start -= count;
        self.end -= count;
        self.origin = self.origin().saturating_sub(count) as u8;
        self.failures.drop_front(scanner.tables(), text, count);
        self.window = Window::EMPTY;
    }
}

#[cold]
#[inline(never)]
fn last_tier<S: Scanner>(
    scanner: &S,
    text: Text,
    start: usize,
    mode: usize,
    situation: Situation,
    failures: &mut Failures<S::Failures>,
) -> Option<Scanned> {
    failures
        .with_memo(|memo| Scan::new(start).resume(scanner.tables(), mode, situation, text, memo))
}

/// Watches a text grow until it decides the lexeme at which a cursor has stopped. It reads each
/// byte once, where the cursor would start over each time.
pub struct Probe<S: Scanner> {
    scan: Scan,
    failures: Failures<S::Failures>,
}

impl<S: Scanner> Probe<S> {
    pub fn new(cursor: &Cursor<S>) -> Self {
        Self {
            scan: Scan::new(cursor.end),
            failures: cursor.failures.clone(),
        }
    }

    /// `bytes` may only have grown since the last call.
    #[inline(never)]
    pub fn is_decided(
        &mut self,
        scanner: &S,
        cursor: &Cursor<S>,
        bytes: &[u8],
        situation: Situation,
    ) -> bool {
        let (origin, partial) = (cursor.origin(), cursor.partial);
        let (mode, text) = (
            cursor.modes.current(),
            Text {
                bytes,
                origin,
                partial,
            },
        );
        let resume = |memo: Memo| {
            self.scan
                .resume(scanner.tables(), mode, situation, text, memo)
        };
        self.failures.with_memo(resume).is_some()
    }
}
