//! All of a stream but its text, so that the text can be lent while this changes.

use core::ops::Range;
use core::{mem, ptr};
use std::boxed::Box;
use std::format;
use std::io::{self, Read};

use lexgen_engine::cursor::Probe;
use lexgen_engine::format::{Action, Change, END, SKIP};
use lexgen_engine::modes::Modes;
use lexgen_engine::prelude::Scanner;

use super::feed::{Failure, Feed, LONGEST_READ};
use super::{BufferOf, ErrorOf, Item, Streams};
use crate::lexer::lex::{act, advance, keep_apart};
use crate::lexer::place::Place;
use crate::lexer::{Lex, Lexer};
use crate::text::buffer::Buffer;
use crate::text::source::{Input, Source};

pub const EXTRAS_ARE_BACK: &str = "only a running callback has the extras";

pub struct Progress<T: Lex<'static>, R> {
    pub place: Place<T::__Scanner>,
    /// `None` while a callback has them.
    pub extras: Option<T::Extras>,
    pub max_token_len: usize,
    pub feed: Feed<R>,
    /// The bytes dropped before the text.
    pub offset: u64,
    state: State<T::__Scanner>,
}

/// How the next lexeme is found.
#[repr(u8)] // The fast path tests one byte.
enum State<S: Scanner> {
    /// With no checks: the text is too short for a lexeme to pass the limit.
    Fast,
    /// In as much of the text as the limit allows.
    Checked,
    /// By going on with the scan that an error of the reader broke off.
    Waiting(Box<Probe<S>>),
    /// It is not: the input has ended, or cannot be lexed further.
    Ended,
}

/// An action to do, or else what the stream yields in place of a token.
type Step<T> = Result<Action, Stop<ErrorOf<T>>>;

pub enum Stop<E> {
    End,
    Failure(io::Error),
    /// A skip rule gave an error item.
    Error(E, Range<u64>),
}

impl<E> Stop<E> {
    #[inline]
    pub fn into_item<T>(self) -> Option<Item<T, E>> {
        match self {
            Self::End => None,
            Self::Failure(error) => Some(Err(error)),
            Self::Error(error, span) => Some(Ok((Err(error), span))),
        }
    }
}

impl<T: Lex<'static>, R: Read> Progress<T, R> {
    pub fn new(reader: R, extras: T::Extras) -> Self {
        Self {
            place: Place::new(T::__SCANNER, true),
            extras: Some(extras),
            max_token_len: 64 << 20,
            feed: Feed::new(reader),
            offset: 0,
            state: State::Checked,
        }
    }

    pub fn leave_fast_path(&mut self) {
        if let State::Fast = self.state {
            self.state = State::Checked;
        }
    }

    /// Forgets a scan that was broken off, as the rules for it have changed.
    pub fn restart_scan(&mut self) {
        if let State::Waiting(_) = self.state {
            self.state = State::Checked;
        }
    }

    pub fn change_mode(&mut self, change: Change) -> bool {
        self.restart_scan();
        self.place.cursor.modes.change(change)
    }

    #[inline(always)]
    pub fn span(&self) -> Range<u64> {
        self.offset + self.place.cursor.start as u64..self.offset + self.place.cursor.end as u64
    }

    #[inline(always)]
    fn advance(&mut self, text: &[u8]) -> Action {
        let extras = self.extras.as_ref();
        advance::<T>(&mut self.place, text, || extras.expect(EXTRAS_ARE_BACK))
    }

    /// The first byte of the text that is still needed. The limit counts from there.
    fn keep_from(&self) -> usize {
        self.place.state.keep_from(&self.place.cursor)
    }

    /// The next action, or `END` if that takes [`slow_path`](Self::slow_path).
    #[inline(always)]
    pub fn fast_path(&mut self, text: &T::Source) -> Action {
        match self.state {
            State::Fast => self.advance(text.as_input_bytes()),
            _ => END,
        }
    }

    /// What follows an `END` from the fast path: the next action, after as many reads as it takes.
    #[cold]
    #[inline(never)]
    pub fn slow_path(&mut self, buffer: &mut BufferOf<T>) -> Step<T> {
        loop {
            if let Some(step) = self.without_reading(buffer.text()) {
                return step;
            }
            self.refill(buffer).map_err(|failure| self.fail(failure))?;
        }
    }

    /// The next step, if `text` decides it.
    ///
    /// A lexeme is shown the bytes of the limit and one character more, however much is buffered.
    /// So whether it passes the limit does not depend on how the reads were cut.
    #[inline(never)]
    pub fn without_reading(&mut self, text: &T::Source) -> Option<Step<T>> {
        loop {
            match self.state {
                State::Ended => return Some(Err(Stop::End)),
                State::Waiting(_) => return None,
                State::Fast | State::Checked => {}
            }
            let from = self.keep_from();
            let past_limit = from.saturating_add(self.max_token_len).saturating_add(1);
            let shown = match self.place.cursor.partial {
                true => text.find_boundary(past_limit.max(self.place.cursor.end)),
                false => usize::MAX,
            };
            let action = self.advance(&text.as_input_bytes()[..shown.min(text.len())]);
            let (start, end) = (self.place.cursor.start, self.place.cursor.end);
            match action {
                END if !self.place.cursor.partial => self.state = State::Ended,
                END if shown > text.len() => return None,
                END if self.keep_from() > from => {}
                END => return Some(Err(self.too_long(from))),
                _ if end - start > self.max_token_len => return Some(Err(self.too_long(start))),
                _ => {
                    let is_short = text.len() - self.keep_from() <= self.max_token_len;
                    self.state = if is_short {
                        State::Fast
                    } else {
                        State::Checked
                    };
                    return Some(Ok(action));
                }
            }
        }
    }

    /// Reads until the next lexeme is worth another try.
    fn refill(&mut self, buffer: &mut BufferOf<T>) -> Result<(), Failure> {
        let mut probe = match mem::replace(&mut self.state, State::Checked) {
            State::Waiting(probe) => *probe,
            _ => {
                match self.release(buffer.text()) {
                    0 => {}
                    count => buffer.drop_front(count),
                }
                Probe::new(&self.place.cursor)
            }
        };
        loop {
            let before = buffer.text().len();
            let Some(room) = self.max_token_len.checked_sub(before - self.keep_from()) else {
                return Ok(());
            };
            match self.feed.fill(buffer, room.saturating_add(1)) {
                Ok(more) => self.place.cursor.partial = more,
                Err(failure) => {
                    self.state = State::Waiting(Box::new(probe));
                    return Err(failure);
                }
            }
            let (text, cursor) = (buffer.text().as_input_bytes(), &self.place.cursor);
            // The fast tiers start over, which is linear as long as each read doubles their text.
            let has_doubled = text.len() - before > before - cursor.end;
            let holds = |guard: usize| self.extras.as_ref().is_some_and(|it| T::__holds(it, guard));
            let situation = self
                .place
                .state
                .situation(cursor, T::__SCANNER, Some(&holds));
            if has_doubled || probe.is_decided(T::__SCANNER, cursor, text, situation) {
                return Ok(());
            }
        }
    }

    /// Lets go of the lexed part of `text`, and returns how many bytes the caller must drop.
    /// One character stays, for lookbehind.
    pub fn release(&mut self, text: &T::Source) -> usize {
        let (text, from) = (text.as_input_bytes(), self.keep_from());
        if from <= self.place.cursor.origin() {
            return 0;
        }
        let count = T::__SCANNER.tables().alphabet.back(text, from, 1);
        self.place.drop_front(T::__SCANNER, text, count);
        self.offset += count as u64;
        count
    }

    /// Fails if too much text has been lent, from the offset `first` on, to callbacks that skipped.
    #[inline]
    pub fn check_lent(&mut self, first: u64) -> Result<(), Stop<ErrorOf<T>>> {
        let limit = self.max_token_len.max(LONGEST_READ);
        if self.span().end - first <= limit as u64 {
            return Ok(());
        }
        Err(self.fail(Failure::invalid_data(format!(
            "from byte {first} on, variants' callbacks have skipped more than the {limit} bytes \
             that next_token may hold; skip that text on the enum, or raise max_token_len"
        ))))
    }

    #[cold]
    fn too_long(&mut self, start: usize) -> Stop<ErrorOf<T>> {
        (self.place.cursor.start, self.place.cursor.end) = (start, start);
        self.fail(Failure::invalid_data(format!(
            "the token at byte {} is longer than max_token_len, {} bytes",
            self.offset + start as u64,
            self.max_token_len
        )))
    }

    #[cold]
    fn replaced(&mut self) -> Stop<ErrorOf<T>> {
        self.fail(Failure::Fatal(io::Error::other(format!(
            "the callback of the token at byte {} replaced its lexer or moved it back, which a \
             stream cannot follow",
            self.span().start
        ))))
    }

    #[cold]
    fn fail(&mut self, failure: Failure) -> Stop<ErrorOf<T>> {
        match failure {
            Failure::Passing(error) => Stop::Failure(error),
            Failure::Fatal(error) => {
                self.state = State::Ended;
                Stop::Failure(error)
            }
        }
    }
}

impl<T: for<'a> Streams<'a>, R: Read> Progress<T, R> {
    /// The next action that may give a token. Skip rules are done here, while the buffer can
    /// still be reused.
    #[inline(always)]
    pub fn next_to_lend(&mut self, buffer: &mut BufferOf<T>) -> Step<T> {
        loop {
            let action = match self.fast_path(buffer.text()) {
                END => self.slow_path(buffer)?,
                action => action,
            };
            if !T::__SCANNER.tables().skip_actions.contains(&action) {
                return Ok(action);
            }
            if let Some(Err(error)) = self.act(buffer.text(), action)? {
                return Err(Stop::Error(error, self.span()));
            }
        }
    }

    /// Does `action` on the current lexeme. `None` skips it.
    #[inline(always)]
    pub fn act<'a>(
        &mut self,
        source: &'a <T as Lex<'static>>::Source,
        mut action: Action,
    ) -> Result<Option<Lent<'a, T>>, Stop<ErrorOf<T>>> {
        if let Some(token) = <T as Streams<'a>>::Token::__plain(action) {
            keep_apart();
            let (place, text) = (&mut self.place, source.as_input_bytes());
            match place
                .state
                .note(&place.cursor, T::__SCANNER, text, Some(action.into()))
            {
                None => return Ok(Some(Ok(token))),
                Some(SKIP) => return Ok(None),
                Some(instead) => action = instead,
            }
        }
        let lexer: Lexer<'a, <T as Streams<'a>>::Token> = Lexer {
            source,
            place: self.place.clone(),
            extras: self.extras.take().expect(EXTRAS_ARE_BACK),
        };
        let mut loan = Loan {
            lexer: None,
            extras: &mut self.extras,
        };
        let lexer = loan.lexer.insert(lexer);
        let item = act(lexer, action);
        let (old, new) = (&self.place, &lexer.place);
        let follows = ptr::eq(lexer.source, source)
            && (new.offset, new.cursor.partial) == (old.offset, old.cursor.partial)
            && new.cursor.start >= old.cursor.start
            && (new.cursor.end >= old.cursor.end || new.cursor.end > old.cursor.start);
        if !follows {
            drop(loan);
            return Err(self.replaced());
        }
        self.place = lexer.place.clone();
        Ok(item)
    }
}

type Lent<'a, T> = Result<<T as Streams<'a>>::Token, ErrorOf<T>>;

/// The lexer that a callback gets. It gives the extras back even if the callback panics.
struct Loan<'p, 'a, T: Lex<'a>> {
    lexer: Option<Lexer<'a, T>>,
    extras: &'p mut Option<T::Extras>,
}

impl<'a, T: Lex<'a>> Drop for Loan<'_, 'a, T> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.extras = self.lexer.take().map(|lexer| lexer.extras);
    }
}
