//! Lines and columns, counted only when asked for.

use core::fmt::{self, Display};
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use lexgen_engine::search::{count_line_ends, ends_line};

/// A place in the source. It reads like `line 2, column 3`.
///
/// `\n`, `\r\n` and a lone `\r` each end a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// The line, from 1.
    pub line: usize,
    /// The column, from 1, in characters.
    pub column: usize,
}

impl Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

impl Location {
    /// The location of the byte `offset` in `source`, for a parser that has kept only spans.
    ///
    /// It counts from the start, or from behind a byte-order mark, at each call. An offset past
    /// the end stands for the end.
    ///
    /// ```
    /// use lexgen::Location;
    ///
    /// assert_eq!(Location::of("a\né?", 4), Location { line: 2, column: 2 });
    /// ```
    pub fn of(source: impl AsRef<[u8]>, offset: usize) -> Self {
        let text = source.as_ref();
        let behind_mark = text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(text);
        Locator::new().locate(text, text.len() - behind_mark.len(), offset.min(text.len()))
    }

    /// The location of `to`, if `self` is that of `from`.
    fn moved(self, text: &[u8], from: usize, to: usize) -> Self {
        // Short enough for a count to fit a byte, so that the compiler counts by vector.
        const BLOCK: usize = 224;
        lexgen_engine::steps::count(to - from);
        let breaks = count_line_ends(text, from, to);
        let mut last_line = from;
        let mut column = self.column;
        if breaks > 0 {
            (column, last_line) = (1, to);
            while !ends_line(text, last_line - 1) {
                last_line -= 1;
            }
        }
        for block in text[last_line..to].chunks(BLOCK) {
            let starts_char = |&byte: &u8| u8::from(byte & 0xC0 != 0x80);
            column = column.saturating_add(block.iter().map(starts_char).sum::<u8>().into());
        }
        Self {
            line: self.line.saturating_add(breaks),
            column,
        }
    }

    /// The same for a `to` that is not behind `from`, as an indent's is behind a comment. If it
    /// is in an earlier line, `text` has that line's start.
    fn moved_back(self, text: &[u8], origin: usize, from: usize, to: usize) -> Self {
        let between = Self { line: 0, column: 0 }.moved(text, to, from);
        if between.line == 0 {
            return Self {
                column: self.column - between.column,
                ..self
            };
        }
        let end_before = (origin..to).rfind(|&at| ends_line(text, at));
        let line_start = Self {
            line: self.line - between.line,
            column: 1,
        };
        line_start.moved(text, end_before.map_or(origin, |at| at + 1), to)
    }
}

/// Remembers the last location asked for, through `&self`, and leaves a lexer `Sync`.
///
/// It is a sequence lock whose sequence number is the offset. A lexer cannot move while it is
/// shared, so all who share it ask for one offset and write the same values. Writers therefore
/// need not exclude each other, and loads and stores are enough.
pub struct Locator {
    offset: AtomicUsize,
    line: AtomicUsize,
    column: AtomicUsize,
}

/// In place of the offset, while the line and the column are being written.
const WRITING: usize = usize::MAX;

impl Locator {
    #[inline]
    pub fn new() -> Self {
        Self::at(0, Location { line: 1, column: 1 })
    }

    #[inline]
    fn at(offset: usize, location: Location) -> Self {
        Self {
            offset: AtomicUsize::new(offset),
            line: AtomicUsize::new(location.line),
            column: AtomicUsize::new(location.column),
        }
    }

    #[inline]
    fn last(&self) -> (usize, Location) {
        loop {
            let offset = self.offset.load(Acquire);
            let (line, column) = (self.line.load(Acquire), self.column.load(Acquire));
            if offset != WRITING && offset == self.offset.load(Relaxed) {
                return (offset, Location { line, column });
            }
        }
    }

    /// The location of `offset`. The text before `origin` takes no column.
    pub fn locate(&self, text: &[u8], origin: usize, offset: usize) -> Location {
        let (last_offset, last) = self.last();
        let from = last_offset.max(origin);
        if offset <= from {
            return last.moved_back(text, origin, from, offset.max(origin));
        }
        // In a stream, a `\n` may yet follow a `\r` that ends the text.
        let settled = offset - usize::from(offset == text.len() && text[offset - 1] == b'\r');
        let location = last.moved(text, from, settled);
        if settled > from {
            self.offset.store(WRITING, Relaxed);
            self.line.store(location.line, Release);
            self.column.store(location.column, Release);
            self.offset.store(settled, Release);
        }
        location.moved(text, settled, offset)
    }

    /// Whether it has counted past `offset`.
    pub fn is_past(&self, offset: usize) -> bool {
        self.last().0 > offset
    }

    /// Follows `text` as its first `count` bytes are dropped. It keeps at least one.
    #[cfg(feature = "std")]
    pub fn drop_front(&mut self, text: &[u8], origin: usize, count: usize) {
        self.locate(text, origin, count);
        let (offset, location) = self.last();
        *self = Self::at(offset.saturating_sub(count), location);
    }
}

impl Clone for Locator {
    #[inline]
    fn clone(&self) -> Self {
        let (offset, location) = self.last();
        Self::at(offset, location)
    }
}

#[cfg(all(test, feature = "__count_steps"))]
mod tests {
    use lexgen_engine::steps;

    use crate::Lexer;

    #[derive(Lexer)]
    #[lexer(crate = crate, skip "[ \r\n]")]
    enum Token {
        #[token("a", |lex| _ = lex.location())]
        Asks,
        #[token("b")]
        Silent,
    }

    #[test]
    fn asking_at_every_token_counts_each_byte_once() {
        for piece in ["b ", "b\n", "b\r\n", "b\r"] {
            let text = piece.repeat(1_000);
            let mut lex = Token::lexer(&text);
            let mut counted = 0;
            while lex.next().is_some() {
                counted += steps::taken_by(|| _ = (lex.location(), lex.location()));
            }
            assert_eq!(counted, text.len() - piece.len());
        }
    }

    #[test]
    fn a_locator_steps_back() {
        let text = "\u{FEFF}ab\r\n\né d\re".as_bytes();
        for (last, offset) in (3..=text.len()).flat_map(|last| (0..last).map(move |it| (last, it)))
        {
            let locator = super::Locator::new();
            locator.locate(text, 3, last);
            assert_eq!(
                locator.locate(text, 3, offset),
                super::Location::of(text, offset)
            );
        }
    }

    #[test]
    fn callbacks_parsers_and_errors_do_not_make_each_other_count_again() {
        let [short, long] = [100, 1_000].map(|size| {
            let text = "a b ? ".repeat(size);
            steps::taken_by(|| {
                Token::lexer(&text).triples().count();
                let mut tokens = Token::lexer(&text).buffered();
                while tokens.next().is_some() {
                    tokens.peek_nth(3);
                    tokens.location();
                }
            })
        });
        assert!(long <= 11 * short, "{short} steps, then {long}");
    }
}
