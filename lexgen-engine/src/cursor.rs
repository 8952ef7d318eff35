//! A lexer's place in its text, and the step through the three tiers to the next lexeme.

use crate::fast::{Guess, Window, give_up, rare, scan_by_table, undecided};
use crate::format::{
    Action, END, EOF, GIVE_UP, Lexeme, Room, SKIP, Storage, Tables, Text, UNMATCHED, lexeme,
};
use crate::modes::Modes;
use crate::table::failures::Failures;
use crate::table::{Needs, Scan, Scanned, Situation};

/// A set of rules, in three tiers: each takes what the one before left.
pub trait Scanner: Needs {
    type Storage: Storage;
    type Modes: Modes;
    /// Room for the sets of failed states.
    type Failures: Room<u8>;

    /// Whether the second tier may leave a lexeme to the last. If not, that takes no bytes.
    const GIVES_UP: bool = true;

    /// What the last tier runs on.
    fn tables(&self) -> &Tables<Self::Storage>;

    /// The first mode whose masks serve `mode` too.
    #[inline(always)]
    fn masks_of(&self, _mode: usize) -> usize {
        0
    }

    /// The first tier, inlined into `next`: blanks, words and one-byte tokens.
    #[inline(always)]
    fn guess(
        &self,
        _text: &[u8],
        at: usize,
        _mode: usize,
        _partial: bool,
        _window: &mut Window,
    ) -> Guess {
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

    #[inline]
    pub fn set_origin(&mut self, origin: usize) {
        self.origin = origin as u8;
    }

    /// Moves to the next lexeme that is not plainly skipped, and returns its action.
    #[inline(always)]
    pub fn advance(&mut self, scanner: &S, text: &[u8], situation: Situation) -> Action {
        let mode = self.modes.current();
        let before = self.modes.begin_scan();
        if before != mode && scanner.masks_of(before) != scanner.masks_of(mode) {
            self.window = Window::EMPTY;
        }
        // There is no loop here: the optimiser would move work from rare paths in front of it.
        let guess = scanner.guess(text, self.end, mode, self.partial, &mut self.window);
        let (mut start, mut at) = (guess.start, self.end);
        let found = match guess.lexeme {
            Some(found) => found,
            None => 'second: {
                if start >= text.len() {
                    if !self.partial && !scanner.tables().has_eof {
                        break 'second lexeme(END, start);
                    }
                } else if !(S::GIVES_UP && self.failures.any()) {
                    // Only the last tier knows the failed states, so only it may go over them.
                    let found = scanner.scan(text, start, mode, situation.context, self.partial);
                    if found.action < SKIP
                        || found.action == UNMATCHED && start != 0 && found.end > start
                    {
                        break 'second found;
                    }
                    if found.action == SKIP {
                        at = found.end;
                    }
                }
                rare();
                let found;
                (start, found) = self.slow_path(scanner, text, at, situation);
                found
            }
        };
        (self.start, self.end) = (start, found.end);
        found.action
    }

    /// It works on a copy: a pointer into the lexer would keep all of that out of registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn slow_path(
        &mut self,
        scanner: &S,
        bytes: &[u8],
        at: usize,
        situation: Situation,
    ) -> (usize, Lexeme) {
        let mut slow = SlowPath {
            origin: self.origin,
            partial: self.partial,
            eof_yielded: self.eof_yielded,
            failures: self.failures.take(),
            window: self.window,
            mode: self.modes.current(),
            situation,
        };
        let result = slow.advance(scanner, bytes, at);
        (self.origin, self.eof_yielded) = (slow.origin, slow.eof_yielded);
        (self.failures, self.window) = (slow.failures, slow.window);
        result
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

/// The whole step to a lexeme, out of line: with skips, the last tier and the edges of the text.
struct SlowPath<'a, S: Scanner> {
    mode: usize,
    situation: Situation<'a>,
    origin: u8,
    partial: bool,
    eof_yielded: bool,
    failures: Failures<S::Failures>,
    window: Window,
}

impl<S: Scanner> SlowPath<'_, S> {
    /// The first lexeme from `at` on that is not plainly skipped, and its start.
    #[inline(never)]
    fn advance(&mut self, scanner: &S, text: &[u8], mut at: usize) -> (usize, Lexeme) {
        let mut guesses = true;
        loop {
            let Guess { start, lexeme } = match guesses {
                true => scanner.guess(text, at, self.mode(), self.partial, &mut self.window),
                false => Guess::pass(at),
            };
            let found = match lexeme {
                Some(found) => found,
                None => self.scan(scanner, text, start),
            };
            if found.action == SKIP {
                at = found.end;
            } else if found.action == END && self.partial && start > at {
                // The undecided lexeme may start among the blanks that the first tier has passed.
                guesses = false;
            } else {
                return (start, found);
            }
        }
    }

    #[inline(always)]
    fn scan(&mut self, scanner: &S, text: &[u8], start: usize) -> Lexeme {
        let (mode, situation) = (self.mode(), self.situation);
        if start >= text.len() {
            let yields_eof = scanner.tables().has_eof && !self.partial && !self.eof_yielded;
            self.eof_yielded |= yields_eof;
            return lexeme(if yields_eof { EOF } else { END }, start);
        }
        let found = match S::GIVES_UP && self.failures.any() {
            true => give_up(),
            false => scanner.scan(text, start, mode, situation.context, self.partial),
        };
        let needs_recovery = found.action == UNMATCHED && found.end == start && situation.recovers;
        if S::GIVES_UP && (found.action == GIVE_UP || needs_recovery) {
            return self.last_tier(scanner, text, start);
        }
        if found.action == UNMATCHED && start == 0 && scanner.tables().skips_bom {
            match text {
                [0xEF, 0xBB, 0xBF, ..] => self.origin = 3,
                [0xEF, 0xBB] | [0xEF] if self.partial => return undecided(start),
                _ => return found,
            }
            return lexeme(SKIP, self.origin.into());
        }
        found
    }

    /// A constant in a lexer with no modes, whose tables the optimiser then sees through.
    #[inline(always)]
    fn mode(&self) -> usize {
        if size_of::<S::Modes>() == 0 {
            0
        } else {
            self.mode
        }
    }

    #[cold]
    #[inline(never)]
    fn last_tier(&mut self, scanner: &S, bytes: &[u8], start: usize) -> Lexeme {
        let (mode, situation) = (self.mode(), self.situation);
        let text = Text {
            bytes,
            origin: self.origin.into(),
            partial: self.partial,
        };
        let scratch = &mut None;
        let memo = self.failures.memo(scratch);
        match Scan::new(start).resume::<S>(scanner.tables(), mode, situation, text, memo) {
            Some(Scanned::Lexeme(found)) => found,
            Some(Scanned::ByteOrderMark { end }) => {
                self.origin = end as u8;
                lexeme(SKIP, end)
            }
            Some(Scanned::EndOfInput) | None => undecided(start),
        }
    }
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
        let scratch = &mut None;
        let (scan, memo) = (&mut self.scan, self.failures.memo(scratch));
        let scanned = scan.resume::<S>(scanner.tables(), mode, situation, text, memo);
        scanned.is_some()
    }
}
