//! Tokens from a reader.

mod chain;
mod feed;
mod modes;
mod progress;
#[cfg(all(test, feature = "__count_steps"))]
mod tests;

use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use core::ops::Range;
use std::io::{self, Read};
use std::vec::Vec;

use lexgen_engine::format::END;

use self::chain::Chain;
use self::progress::{EXTRAS_ARE_BACK, Progress};
use crate::lexer::diagnosis::{Diagnosis, examine};
use crate::lexer::lex::{Lend, Lex};
use crate::lexer::place::Place;
use crate::text::buffer::Buffer;
use crate::text::location::Location;
use crate::text::source::{Input, Source};

type BufferOf<T> = <<T as Lex<'static>>::Source as Input>::Buffer;
type Item<T, E> = io::Result<(Result<T, E>, Range<u64>)>;

/// A token type whose extras and error do not borrow from the source.
///
/// Each such type has it already. Name it in code that is generic over a [`Stream`]'s tokens:
///
/// ```
/// use lexgen::{Stream, Streams};
///
/// // Leave out `Token = T` to take borrowing tokens too, through `next_token`.
/// fn count<T: for<'a> Streams<'a, Token = T>>(stream: Stream<T, impl std::io::Read>) -> usize {
///     stream.count()
/// }
/// # #[derive(lexgen::Lexer)]
/// # enum Token { #[token("a")] A }
/// assert_eq!(count::<Token>(Stream::new("aaa".as_bytes())), 3);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be streamed",
    note = "a stream needs `#[derive(Lexer)]`, and extras and errors that do not borrow the source"
)]
pub trait Streams<'a>: Lex<'static> {
    /// The same type, borrowing for `'a`.
    type Token: Lex<
            'a,
            Source = Self::Source,
            Error = Self::Error,
            Extras = Self::Extras,
            __Scanner = Self::__Scanner,
        >;
}

impl<'a, T: Lex<'static> + Lend<'a>> Streams<'a> for T
where
    <T as Lend<'a>>::Token:
        Lex<'a, Source = T::Source, Error = T::Error, Extras = T::Extras, __Scanner = T::__Scanner>,
{
    type Token = <T as Lend<'a>>::Token;
}

/// Lexes what a reader gives, in memory for the longest token and not for the input.
///
/// The tokens are those of the whole text, however the reads are cut. It reads only when the next
/// token is undecided, and has its own buffer.
///
/// For a token type that borrows nothing, it is an iterator of
/// `io::Result<(Result<T, T::Error>, Range<u64>)>`. One that borrows is lent by
/// [`next_token`](Self::next_token).
///
/// ```
/// #[derive(lexgen::Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut stream = lexgen::Stream::<Token, _>::new("one two".as_bytes());
/// assert_eq!(stream.next().transpose()?, Some((Ok(Token::Word), 0..3)));
/// assert_eq!(stream.slice(), "one");
/// # Ok::<(), std::io::Error>(())
/// ```
///
/// # Callbacks
/// A callback runs once a token. Its `span()` and `location()` are those in the whole input, but
/// its `source()` and `remainder()` hold only what is buffered: it can count on its rule's trailing
/// context, and on nothing more. One that replaces its lexer with another ends the stream with an
/// error.
///
/// # Errors
/// Invalid UTF-8, a UTF-16 byte-order mark and a token past
/// [`max_token_len`](Self::max_token_len) are [`InvalidData`](io::ErrorKind::InvalidData) errors
/// that end the stream. `Interrupted` is retried. Any other error of the reader is passed on, and
/// the next call reads again with nothing lost. If that read fails too, its error is the last item,
/// except on `WouldBlock` and `TimedOut`.
pub struct Stream<T: Lex<'static>, R> {
    text: Chain<BufferOf<T>>,
    progress: Progress<T, R>,
}

impl<T: Lex<'static>, R: Read> Stream<T, R> {
    /// A stream over `reader`. Pass `&mut reader` to keep it.
    pub fn new(reader: R) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(reader, T::Extras::default())
    }

    /// A stream over `reader` whose callbacks start from `extras`.
    pub fn with_extras(reader: R, extras: T::Extras) -> Self {
        Self {
            text: Chain::default(),
            progress: Progress::new(reader, extras),
        }
    }

    /// Sets how many bytes a token, or the attempt at one, may take. The default is 64 MiB.
    #[must_use]
    pub fn max_token_len(mut self, bytes: usize) -> Self {
        self.progress.max_token_len = bytes;
        self.progress.leave_fast_path();
        self
    }

    /// The next item, whose token may borrow from the stream.
    ///
    /// Text that a variant's callback skips stays in memory until this returns, so a stretch of it
    /// fails past [`max_token_len`](Self::max_token_len) or 64 KiB, whichever is more. Text that a
    /// `skip` on the enum matches is not kept.
    #[inline]
    pub fn next_token<'a>(&'a mut self) -> Option<Item<<T as Streams<'a>>::Token, ErrorOf<T>>>
    where
        T: for<'b> Streams<'b>,
    {
        let Self { text, progress } = self;
        let mut step = progress.next_to_lend(text.collapse());
        let mut link: &'a Chain<_> = text;
        let first = progress.span().start;
        loop {
            let text = link.buffer.text();
            match step.and_then(|action| progress.act(text, action)) {
                Ok(Some(item)) => return Some(Ok((item, progress.span()))),
                Ok(None) => {}
                Err(stop) => return stop.into_item(),
            }
            step = progress.check_lent(first).and_then(|()| {
                progress.without_reading(text).unwrap_or_else(|| {
                    let successor = link.buffer.tail(progress.release(text));
                    link.extend(successor, |buffer| progress.next_to_lend(buffer))
                })
            });
            link = link.last();
        }
    }

    /// The byte range of the last token.
    pub fn span(&self) -> Range<u64> {
        self.progress.span()
    }

    /// The text of the last token.
    pub fn slice(&self) -> <T::Source as Source>::Slice<'_> {
        let cursor = &self.progress.place.cursor;
        self.text().input_part(cursor.start..cursor.end)
    }

    /// The line and column at which the last token starts.
    pub fn location(&self) -> Location {
        self.progress.place.location(self.text().as_input_bytes())
    }

    /// The column of [`location`](Self::location) in UTF-16 units, from 1.
    pub fn utf16_column(&self) -> usize {
        self.progress
            .place
            .utf16_column(self.text().as_input_bytes())
    }

    /// Why the last item is an error, as [`Lexer::diagnose`](crate::Lexer::diagnose) tells it.
    ///
    /// It reads on while the repair depends on more text, which is a few hundred bytes at most. If
    /// that read fails, the repair may be missing, and the failure comes in its turn.
    pub fn diagnose(&mut self) -> Option<Diagnosis> {
        let (buffer, progress) = (self.text.collapse(), &mut self.progress);
        progress.leave_fast_path();
        loop {
            let extras = progress.extras.as_ref().expect(EXTRAS_ARE_BACK);
            let (text, partial) = (buffer.text().as_input_bytes(), !progress.feed.has_ended());
            let findings = examine::<T>(&progress.place, text, partial, extras);
            if !findings.wants_more || !progress.feed.read_ahead(buffer) {
                return findings.diagnosis.map(Diagnosis);
            }
        }
    }

    /// The callbacks' state.
    pub fn extras(&self) -> &T::Extras {
        self.progress.extras.as_ref().expect(EXTRAS_ARE_BACK)
    }

    /// The callbacks' state, to change it.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.progress.restart_scan();
        self.progress.extras.as_mut().expect(EXTRAS_ARE_BACK)
    }

    /// The reader.
    pub fn get_ref(&self) -> &R {
        self.progress.feed.reader()
    }

    /// The reader, and the bytes that were read from it but not lexed.
    pub fn into_parts(self) -> (R, Vec<u8>) {
        let Place { cursor, state, .. } = &self.progress.place;
        let from = state.untaken_from(cursor);
        let mut unlexed = self.text().as_input_bytes()[from..].to_vec();
        (self.progress.feed.into_reader(&mut unlexed), unlexed)
    }

    fn text(&self) -> &T::Source {
        self.text.last().buffer.text()
    }
}

type ErrorOf<T> = <T as Lex<'static>>::Error;

impl<T: for<'a> Streams<'a, Token = T>, R: Read> Iterator for Stream<T, R> {
    type Item = Item<T, ErrorOf<T>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Self { text, progress } = self;
        let buffer = text.collapse();
        loop {
            let step = match progress.fast_path(buffer.text()) {
                END => progress.slow_path(buffer),
                action => Ok(action),
            };
            match step.and_then(|action| progress.act(buffer.text(), action)) {
                Ok(Some(item)) => return Some(Ok((item, progress.span()))),
                Ok(None) => {}
                Err(stop) => return stop.into_item(),
            }
        }
    }
}

impl<T: for<'a> Streams<'a, Token = T>, R: Read> FusedIterator for Stream<T, R> {}

impl<T: Lex<'static>, R: Read> Debug for Stream<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("span", &self.span())
            .finish_non_exhaustive()
    }
}
