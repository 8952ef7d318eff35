//! Readers that cut their input, and a check of a text's items.

use std::collections::VecDeque;
use std::fmt::Debug;
use std::io::{self, ErrorKind, Read};
use std::ops::Range;

use lexgen::{Lex, Stream};

/// Gives each piece, or error, in a read of its own, and then the end.
pub struct Reads<'a>(pub VecDeque<Result<&'a [u8], ErrorKind>>);

impl<'a> Reads<'a> {
    pub fn of<const N: usize>(reads: [Result<&'a str, ErrorKind>; N]) -> Self {
        Self(reads.map(|read| read.map(str::as_bytes)).into())
    }

    pub fn sized(bytes: &'a [u8], size: usize) -> Self {
        Self(bytes.chunks(size).map(Ok).collect())
    }
}

impl Read for Reads<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let mut piece = self.0.pop_front().unwrap_or(Ok(&[]))?;
        let count = piece.read(out)?;
        if !piece.is_empty() {
            self.0.push_front(Ok(piece));
        }
        Ok(count)
    }
}

pub fn narrow(span: Range<u64>) -> Range<usize> {
    span.start as usize..span.end as usize
}

/// Checks the items of `text`, each written `Variant(lexeme)` and an error `!(lexeme)`, from the
/// whole text and from a stream that gets it a byte at a time.
#[track_caller]
pub fn assert_items<T>(text: &str, expected: &str)
where
    T: for<'s> Lex<'s, Source = str, Extras = (), Error = ()> + Debug,
    for<'r> Stream<T, Reads<'r>>: Iterator<Item = io::Result<(Result<T, ()>, Range<u64>)>>,
{
    let written = |(item, span): (Result<T, ()>, Range<usize>)| {
        let name = item.map_or("!".into(), |token| format!("{token:?}"));
        format!("{name}({})", &text[span])
    };
    let name = std::any::type_name::<T>();
    let whole = Vec::from_iter(T::lexer(text).spanned().map(written));
    assert_eq!(whole.join(" "), expected, "{name}");

    let stream = Stream::<T, _>::new(Reads::sized(text.as_bytes(), 1)).map(Result::unwrap);
    let streamed = Vec::from_iter(stream.map(|(item, span)| written((item, narrow(span)))));
    assert_eq!(streamed, whole, "{name} in a stream");
}
