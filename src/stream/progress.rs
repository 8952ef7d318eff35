//! All of a stream but its text, so that the text can be lent while this changes.

use core::ops::Range;
use std::format;
use std::io::{self, ErrorKind, Read};

use lexgen_engine::cursor::Probe;
use lexgen_engine::format::{Change, END};
use lexgen_engine::modes::Modes;
use lexgen_engine::prelude::Scanner;
use lexgen_engine::table::Situation;

use super::feed::{Failure, Feed};
use super::{BufferOf, ErrorOf, Item, Streams};
use crate::lexer::place::Place;
use crate::lexer::{Lex, Lexer};
use crate::text::buffer::Buffer;
use crate::text::source::{Input, Source};

pub const LOST_EXTRAS: &str = "a callback of this stream has panicked";

pub struct Progress<T: Lex<'static>, R> {
    pub place: Place<T::__Scanner>,
    /// `None` while a callback has them.
    pub extras: Option<T::Extras>,
    max_token_len: usize,
    feed: Feed<R>,
    /// The bytes dropped before the text.
    offset: u64,
    /// The scan that an error of the reader broke off.
    waiting: Option<Probe<T::__Scanner>>,
    last_read_failed: bool,
    finished: bool,
    /// Neither waiting nor finished, with one buffer, and less in it than a token may take.
    is_calm: bool,
}

/// Why there is no action to do.
pub enum Ending<E> {
    Input,
    Failure(io::Error),
    /// A skip rule gave an error item.
    Error(E, Range<u64>),
}

impl<E> Ending<E> {
    #[inline]
    pub fn into_item<T>(self) -> Option<Item<T, E>> {
        match self {
            Self::Input => None,
            Self::Failure(error) => Some(Err(error)),
            Self::Error(error, span) => Some(Ok((Err(error), span))),
        }
    }
}

type Step<T> = Result<u16, Ending<ErrorOf<T>>>;

impl<T: Lex<'static>, R: Read> Progress<T, R> {
    pub fn new(reader: R, extras: T::Extras) -> Self {
        Self {
            place: Place::new(T::__SCANNER, true),
            extras: Some(extras),
            max_token_len: 64 << 20,
            feed: Feed::new(reader),
            offset: 0,
            waiting: None,
            last_read_failed: false,
            finished: false,
            is_calm: false,
        }
    }

    /// Sends the next token the careful way.
    pub fn disturb(&mut self) {
        self.is_calm = false;
    }

    pub fn limit_tokens(&mut self, bytes: usize) {
        (self.max_token_len, self.is_calm) = (bytes, false);
    }

    #[inline(always)]
    pub fn span(&self) -> Range<u64> {
        self.offset + self.place.cursor.start as u64..self.offset + self.place.cursor.end as u64
    }

    /// A scan that was broken off belongs to the old mode.
    pub fn change_mode(&mut self, change: Change) -> bool {
        self.waiting = None;
        self.place.cursor.modes.change(change)
    }

    /// The next action that `text` decides, or `END`.
    #[inline(always)]
    pub fn advance(&mut self, text: &T::Source) -> u16 {
        if self.waiting.is_some() || self.finished {
            return END;
        }
        self.place
            .cursor
            .advance(T::__SCANNER, text.as_input_bytes(), Situation::PLAIN)
    }

    /// [`advance`](Self::advance) with no need to check the limit. `END` if it takes more care.
    #[inline(always)]
    pub fn advance_calmly(&mut self, text: &T::Source) -> u16 {
        if !self.is_calm {
            return END;
        }
        self.place
            .cursor
            .advance(T::__SCANNER, text.as_input_bytes(), Situation::PLAIN)
    }

    /// The next action, after as many reads as it takes.
    #[inline(always)]
    fn next_action(&mut self, buffer: &mut BufferOf<T>) -> Step<T> {
        match self.advance_calmly(buffer.text()) {
            END => self.next_action_with_care(buffer),
            action => Ok(action),
        }
    }

    /// What follows an `END` from [`advance_calmly`](Self::advance_calmly).
    #[cold]
    #[inline(never)]
    pub fn next_action_with_care(&mut self, buffer: &mut BufferOf<T>) -> Step<T> {
        let mut action = if self.is_calm {
            END
        } else {
            self.advance(buffer.text())
        };
        self.is_calm = false;
        while action == END {
            self.read_until_decided(buffer)?;
            action = self.advance(buffer.text());
        }
        self.within_limit(action)?;
        self.is_calm = buffer.text().len() <= self.max_token_len;
        Ok(action)
    }

    #[inline(always)]
    pub fn within_limit(&mut self, action: u16) -> Step<T> {
        if self.place.cursor.end - self.place.cursor.start > self.max_token_len {
            return Err(self.fail(self.too_long()));
        }
        Ok(action)
    }

    fn read_until_decided(&mut self, buffer: &mut BufferOf<T>) -> Result<(), Ending<ErrorOf<T>>> {
        if self.finished || !self.place.cursor.partial {
            return Err(Ending::Input);
        }
        let mut scan = self.waiting.take().unwrap_or_else(|| {
            buffer.drop_front(self.release(buffer.text()));
            Probe::new(&self.place.cursor)
        });
        loop {
            let pending = buffer.text().len() - self.place.cursor.start;
            let Some(room) = self.max_token_len.checked_sub(pending) else {
                return Err(self.fail(self.too_long()));
            };
            match self.feed.fill(buffer, room.saturating_add(1)) {
                Ok(more) => self.place.cursor.partial = more,
                Err(failure) => {
                    self.waiting = Some(scan);
                    return Err(self.fail(failure));
                }
            }
            self.last_read_failed = false;
            let text = buffer.text().as_input_bytes();
            // The fast tiers start over, which is linear as long as each read doubles their text.
            if self.place.cursor.partial && text.len() - self.place.cursor.start > 2 * pending {
                return Ok(());
            }
            if scan.is_decided(T::__SCANNER, &self.place.cursor, text, Situation::PLAIN) {
                return Ok(());
            }
        }
    }

    /// Lets go of the lexed part of `text`, and returns how many bytes the caller must drop.
    /// One character stays, for lookbehind.
    pub fn release(&mut self, text: &T::Source) -> usize {
        let (text, cursor) = (text.as_input_bytes(), &self.place.cursor);
        if cursor.start == cursor.origin() {
            return 0;
        }
        let count = T::__SCANNER.tables().alphabet.back(text, cursor.start, 1);
        self.place.drop_front(T::__SCANNER, text, count);
        self.offset += count as u64;
        count
    }

    #[cold]
    fn too_long(&self) -> Failure {
        Failure::invalid_data(format!(
            "the token at byte {} is longer than max_token_len, {} bytes",
            self.span().start,
            self.max_token_len
        ))
    }

    #[cold]
    fn fail(&mut self, failure: Failure) -> Ending<ErrorOf<T>> {
        self.is_calm = false;
        match failure {
            Failure::Fatal(error) => {
                self.finished = true;
                Ending::Failure(error)
            }
            Failure::Read(error) => {
                let passing = matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut);
                // Else a loop that only prints errors would never end on, say, a directory.
                if !passing && core::mem::replace(&mut self.last_read_failed, true) {
                    self.finished = true;
                    return Ending::Input;
                }
                Ending::Failure(error)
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
            let action = self.next_action(buffer)?;
            if !T::__SCANNER.tables().skip_actions.contains(&action) {
                return Ok(action);
            }
            if let Some(Err(error)) = self.act(buffer.text(), action) {
                return Err(Ending::Error(error, self.span()));
            }
        }
    }

    /// Does `action` on the current lexeme. `None` skips it.
    #[inline(always)]
    pub fn act<'a>(
        &mut self,
        source: &'a <T as Lex<'static>>::Source,
        action: u16,
    ) -> Option<Result<<T as Streams<'a>>::Token, ErrorOf<T>>> {
        if let Some(token) = <T as Streams<'a>>::Token::__plain(action) {
            return Some(Ok(token));
        }
        let mut lexer: Lexer<'a, <T as Streams<'a>>::Token> = Lexer {
            source,
            place: self.place.clone(),
            extras: self.extras.take().expect(LOST_EXTRAS),
        };
        let item = Lex::__act(&mut lexer, action);
        self.place = lexer.place;
        self.extras = Some(lexer.extras);
        item
    }
}
