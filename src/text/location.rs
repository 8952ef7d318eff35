//! Lines and columns, counted only when asked for.

use core::array;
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
}

/// A location, and how many characters before it in its line take two UTF-16 units.
#[derive(Clone, Copy)]
pub struct Position {
    pub location: Location,
    pairs: usize,
}

impl Position {
    /// Of its 128 bits, so many hold the line and so many the column. They stop at the greatest.
    const BITS: u32 = 43;

    const fn start_of(line: usize, column: usize) -> Self {
        let location = Location { line, column };
        Self { location, pairs: 0 }
    }

    pub fn utf16_column(self) -> usize {
        self.location.column.saturating_add(self.pairs)
    }

    /// The position of `to`, if `self` is that of `from`.
    fn moved(mut self, text: &[u8], from: usize, to: usize) -> Self {
        // Short enough for a count to fit a byte, so that the compiler counts by vector.
        const BLOCK: usize = 224;
        lexgen_engine::steps::count(to - from);
        let breaks = count_line_ends(text, from, to);
        let mut last_line = from;
        if breaks > 0 {
            (self, last_line) = (
                Self::start_of(self.location.line.saturating_add(breaks), 1),
                to,
            );
            while !ends_line(text, last_line - 1) {
                last_line -= 1;
            }
        }
        for block in text[last_line..to].chunks(BLOCK) {
            let (mut characters, mut pairs) = (0_u8, 0_u8);
            for &byte in block {
                characters += u8::from(byte & 0xC0 != 0x80);
                pairs += u8::from(byte >= 0xF0);
            }
            self.location.column = self.location.column.saturating_add(characters.into());
            self.pairs = self.pairs.saturating_add(pairs.into());
        }
        self
    }

    /// The same for a `to` that is not behind `from`, as an indent's is behind a comment. If it
    /// is in an earlier line, `text` has that line's start.
    fn moved_back(mut self, text: &[u8], origin: usize, from: usize, to: usize) -> Self {
        let between = Self::start_of(0, 0).moved(text, to, from);
        if between.location.line == 0 {
            self.location.column -= between.location.column;
            self.pairs -= between.pairs;
            return self;
        }
        let end_before = (origin..to).rfind(|&at| ends_line(text, at));
        let line_start = Self::start_of(self.location.line - between.location.line, 1);
        line_start.moved(text, end_before.map_or(origin, |at| at + 1), to)
    }

    #[inline]
    fn pack(self) -> Words {
        let field = |value: usize, bits: u32| (value as u128).min((1 << bits) - 1);
        let packed = field(self.location.line, Self::BITS)
            | field(self.location.column, Self::BITS) << Self::BITS
            | field(self.pairs, 128 - 2 * Self::BITS) << (2 * Self::BITS);
        array::from_fn(|word| (packed >> (word as u32 * usize::BITS)) as usize)
    }

    fn unpack(words: Words) -> Self {
        let packed = words
            .iter()
            .rfold(0, |high, &low| high << usize::BITS | low as u128);
        let field =
            |index: u32| (packed >> (index * Self::BITS) & ((1 << Self::BITS) - 1)) as usize;
        Self {
            pairs: field(2),
            ..Self::start_of(field(0), field(1))
        }
    }
}

const WORDS: usize = (128 / usize::BITS) as usize;

/// A packed [`Position`], which keeps a lexer small.
type Words = [usize; WORDS];

/// Remembers the last location asked for, through `&self`, and leaves a lexer `Sync`.
///
/// It is a sequence lock whose sequence number is the offset. A lexer cannot move while it is
/// shared, so all who share it ask for one offset and write the same values. Writers therefore
/// need not exclude each other, and loads and stores are enough.
pub struct Locator {
    offset: AtomicUsize,
    words: [AtomicUsize; WORDS],
}

/// In place of the offset, while the words are being written.
const WRITING: usize = usize::MAX;

impl Locator {
    #[inline]
    pub fn new() -> Self {
        Self::at(0, Position::start_of(1, 1).pack())
    }

    #[inline]
    fn at(offset: usize, words: Words) -> Self {
        Self {
            offset: AtomicUsize::new(offset),
            words: array::from_fn(|word| AtomicUsize::new(words[word])),
        }
    }

    #[inline]
    fn last(&self) -> (usize, Words) {
        loop {
            let offset = self.offset.load(Acquire);
            let words = array::from_fn(|word| self.words[word].load(Acquire));
            if offset != WRITING && offset == self.offset.load(Relaxed) {
                return (offset, words);
            }
        }
    }

    /// The location of `offset`. The text before `origin` takes no column.
    pub fn locate(&self, text: &[u8], origin: usize, offset: usize) -> Location {
        self.position(text, origin, offset).location
    }

    pub fn position(&self, text: &[u8], origin: usize, offset: usize) -> Position {
        let (last_offset, words) = self.last();
        let (from, last) = (last_offset.max(origin), Position::unpack(words));
        if offset <= from {
            return last.moved_back(text, origin, from, offset.max(origin));
        }
        // In a stream, a `\n` may yet follow a `\r` that ends the text.
        let settled = offset - usize::from(offset == text.len() && text[offset - 1] == b'\r');
        let position = last.moved(text, from, settled);
        if settled > from {
            self.offset.store(WRITING, Relaxed);
            for (word, value) in self.words.iter().zip(position.pack()) {
                word.store(value, Release);
            }
            self.offset.store(settled, Release);
        }
        position.moved(text, settled, offset)
    }

    /// Whether it has counted past `offset`.
    pub fn is_past(&self, offset: usize) -> bool {
        self.last().0 > offset
    }

    /// If it has counted past `offset`, it goes on from `saved`. That keeps what it counts here,
    /// so that no text is counted again for each return to one place.
    pub fn go_back(&mut self, saved: &Self, text: &[u8], origin: usize, offset: usize) {
        if self.is_past(offset) && !saved.is_past(text.len()) {
            saved.position(text, origin, offset);
            *self = saved.clone();
        }
    }

    /// Follows `text` as its first `count` bytes are dropped. It keeps at least one.
    pub fn drop_front(&mut self, text: &[u8], origin: usize, count: usize) {
        self.position(text, origin, count);
        let (offset, words) = self.last();
        *self = Self::at(offset.saturating_sub(count), words);
    }
}

impl Clone for Locator {
    #[inline]
    fn clone(&self) -> Self {
        let (offset, words) = self.last();
        Self::at(offset, words)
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
