//! One face for all the generated lexers, so that the checks are compiled once.

use std::io::Read;
use std::ops::Range;

use lexgen::{Filter, Lex, Lexer};
use lexgen_model::{Item, Token};

pub struct Subject {
    /// `code` or `table`.
    pub codegen: &'static str,
    /// A lexer over a text, which may be partial, in a mode.
    pub start: fn(&[u8], bool, usize) -> Box<dyn Session<'_> + '_>,
    /// By `next_token`, and for tokens that borrow nothing also by `Iterator::next`.
    pub streams: &'static [Streamer],
}

/// Streams all of a reader, and returns how many callbacks ran.
pub type Streamer = fn(&mut dyn Read, &mut dyn FnMut(Item)) -> usize;

/// A `Lexer`.
pub trait Session<'s> {
    fn next(&mut self) -> Option<Item>;
    fn fork(&self) -> Box<dyn Session<'s> + 's>;
    fn bump(&mut self, count: usize);
    fn truncate(&mut self, count: usize);
    /// Where `remainder` starts.
    fn end(&self) -> usize;
    fn calls(&self) -> usize;
    /// `Lexer::fold`, which gives no spans.
    fn fold(self: Box<Self>, visit: &mut dyn FnMut(Token));
    /// `SpannedIter::for_each`.
    fn for_each(self: Box<Self>, visit: &mut dyn FnMut(Item));
}

pub trait Named {
    /// The variant's number, and the length that its field tells.
    fn name(self) -> (usize, usize);
}

/// A lexer's error type.
pub trait Numbered {
    fn number(self) -> u8;
}

impl Numbered for () {
    fn number(self) -> u8 {
        0
    }
}

impl Numbered for u16 {
    fn number(self) -> u8 {
        self.try_into().unwrap()
    }
}

fn name(token: Result<impl Named, impl Numbered>) -> Token {
    match token {
        Ok(token) => Ok(token.name()),
        Err(error) => Err(error.number()),
    }
}

pub fn item(token: Result<impl Named, impl Numbered>, span: Range<usize>) -> Item {
    let token = name(token);
    Item { token, span }
}

impl<'s, T: Lex<'s, Error: Numbered, Extras = usize> + Named + 's> Session<'s> for Lexer<'s, T> {
    fn next(&mut self) -> Option<Item> {
        let token = Iterator::next(self)?;
        Some(item(token, self.span()))
    }

    fn fork(&self) -> Box<dyn Session<'s> + 's> {
        Box::new(self.clone())
    }

    fn bump(&mut self, count: usize) {
        Lexer::bump(self, count);
    }

    fn truncate(&mut self, count: usize) {
        Lexer::truncate(self, count);
    }

    fn end(&self) -> usize {
        self.span().end
    }

    fn calls(&self) -> usize {
        self.extras
    }

    fn fold(self: Box<Self>, visit: &mut dyn FnMut(Token)) {
        Iterator::fold(*self, (), |(), token| visit(name(token)));
    }

    fn for_each(self: Box<Self>, visit: &mut dyn FnMut(Item)) {
        (*self)
            .spanned()
            .for_each(|(token, span)| visit(item(token, span)));
    }
}

/// A lexer's source.
pub trait Text {
    fn from_bytes(bytes: &[u8]) -> &Self;
    /// The width of the first unit, or 0.
    #[allow(dead_code, reason = "a few rule sets may have no callback that asks")]
    fn first_width(&self) -> usize;
}

impl Text for str {
    fn from_bytes(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).unwrap()
    }

    fn first_width(&self) -> usize {
        self.chars().next().map_or(0, char::len_utf8)
    }
}

impl Text for [u8] {
    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }

    fn first_width(&self) -> usize {
        self.len().min(1)
    }
}

#[allow(dead_code, reason = "a few rule sets may have no such callback")]
pub fn skip_even(length: usize) -> Filter<()> {
    match length % 2 {
        0 => Filter::Skip,
        _ => Filter::Emit(()),
    }
}

/// Declares `SUBJECT` for the enum `T` beside it.
macro_rules! subject {
    ($codegen:literal, $tokens:ident, $source:ty $($(, $mode:ident)+)?) => {
        pub const SUBJECT: Subject = Subject {
            codegen: $codegen,
            start: |text, partial, _mode| {
                let text = <$source>::from_bytes(text);
                let new = if partial { lexgen::Lexer::<T>::new_partial } else { T::lexer };
                #[allow(unused_mut, reason = "only a lexer with modes is changed")]
                let mut lexer = new(text);
                $(lexer.switch_mode([TMode::Initial $(, TMode::$mode)+][_mode]);)?
                Box::new(lexer)
            },
            streams: subject!(@ $tokens),
        };
    };
    (@ borrowed) => { &[subject!(@ next_token)] };
    (@ owned) => { &[subject!(@ next_token), subject!(@ next)] };
    (@ $next:ident) => {
        |reader, visit| {
            let mut stream = lexgen::Stream::<T, _>::new(reader);
            while let Some(next) = stream.$next() {
                let (token, span) = next.unwrap();
                visit(item(token, span.start as usize..span.end as usize));
            }
            *stream.extras()
        }
    };
}
pub(crate) use subject;
