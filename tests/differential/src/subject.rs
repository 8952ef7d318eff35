//! One face for all the generated lexers, so that the checks are compiled once.

use std::io::Read;
use std::ops::Range;

use lexgen::{Checkpoint, Diagnosis, Filter, Lex, Lexer};
use lexgen_model::{Item, Token};

pub struct Subject {
    /// `code` or `table`.
    pub codegen: &'static str,
    /// A lexer over a text, which may be partial, in a mode.
    pub start: fn(&[u8], bool, usize) -> Box<dyn Session<'_> + '_>,
    /// By `next_token`, and for tokens that borrow nothing also by `Iterator::next`.
    pub streams: &'static [Streamer],
    pub in_range: fn(&[u8], Range<usize>) -> Box<dyn Session<'_> + '_>,
    /// If the tokens borrow nothing.
    pub document: Option<fn(&[u8]) -> Editor>,
}

/// The new text, the old range and the new length.
pub type Edit<'a> = (&'a [u8], Range<usize>, usize);

/// A `Document`. It takes an edit or none, and gives all its items, and those removed and inserted.
pub type Editor = Box<dyn FnMut(Option<Edit>) -> (Vec<Item>, Option<[Range<usize>; 2]>)>;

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
    fn checkpoint(&mut self);
    /// To a checkpoint, by the order in which they were made.
    fn rewind(&mut self, index: usize);
    fn relex(&mut self, mode: usize) -> Option<Item>;
    fn diagnose(&self) -> Option<Diagnosis>;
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

/// A lexer and its checkpoints.
pub struct Held<'s, T: Lex<'s>> {
    lexer: Lexer<'s, T>,
    checkpoints: Vec<Checkpoint<T>>,
    /// Only an enum with modes has the method.
    relex: Relex<'s, T>,
}

type Relex<'s, T> = fn(&mut Lexer<'s, T>, usize) -> Option<Result<T, <T as Lex<'s>>::Error>>;

impl<'s, T: Lex<'s>> Held<'s, T> {
    pub fn new(lexer: Lexer<'s, T>, relex: Relex<'s, T>) -> Box<Self> {
        let checkpoints = Vec::new();
        Box::new(Self {
            lexer,
            checkpoints,
            relex,
        })
    }
}

impl<'s, T: Lex<'s, Error: Numbered, Extras = usize> + Named + 's> Session<'s> for Held<'s, T> {
    fn next(&mut self) -> Option<Item> {
        Some(item(self.lexer.next()?, self.lexer.span()))
    }

    fn fork(&self) -> Box<dyn Session<'s> + 's> {
        Self::new(self.lexer.clone(), self.relex)
    }

    fn bump(&mut self, count: usize) {
        self.lexer.bump(count);
    }

    fn truncate(&mut self, count: usize) {
        self.lexer.truncate(count);
    }

    fn end(&self) -> usize {
        self.lexer.span().end
    }

    fn calls(&self) -> usize {
        self.lexer.extras
    }

    fn fold(self: Box<Self>, visit: &mut dyn FnMut(Token)) {
        self.lexer.fold((), |(), token| visit(name(token)));
    }

    fn for_each(self: Box<Self>, visit: &mut dyn FnMut(Item)) {
        let items = self.lexer.spanned();
        items.for_each(|(token, span)| visit(item(token, span)));
    }

    fn checkpoint(&mut self) {
        self.checkpoints.push(self.lexer.checkpoint());
    }

    fn rewind(&mut self, index: usize) {
        self.lexer.rewind(&self.checkpoints[index]);
    }

    fn relex(&mut self, mode: usize) -> Option<Item> {
        Some(item(
            (self.relex)(&mut self.lexer, mode)?,
            self.lexer.span(),
        ))
    }

    fn diagnose(&self) -> Option<Diagnosis> {
        self.lexer.diagnose()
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
            start: |text, partial, mode| {
                let text = <$source>::from_bytes(text);
                let new = if partial { lexgen::Lexer::<T>::new_partial } else { T::lexer };
                subject!(@ held new(text), mode $($(, $mode)+)?)
            },
            in_range: |text, range| {
                let lexer = lexgen::Lexer::<T>::in_range(<$source>::from_bytes(text), range);
                subject!(@ held lexer, 0 $($(, $mode)+)?)
            },
            streams: subject!(@ $tokens),
            document: subject!(@ $tokens $source),
        };
    };
    (@ held $lexer:expr, $first:expr) => {{
        assert_eq!($first, 0);
        Held::new($lexer, |_, _| unreachable!("the enum has no modes"))
    }};
    (@ held $lexer:expr, $first:expr $(, $mode:ident)+) => {{
        const MODES: &[TMode] = &[TMode::Initial $(, TMode::$mode)+];
        let mut lexer = $lexer;
        lexer.switch_mode(MODES[$first]);
        Held::new(lexer, |lexer, mode| lexer.relex(MODES[mode]))
    }};
    (@ borrowed $source:ty) => { None };
    (@ owned $source:ty) => {
        Some(|text| {
            let mut document = lexgen::Document::<T>::new(<$source>::from_bytes(text));
            Box::new(move |edit| {
                let change = edit.map(|(text, range, length)| {
                    document.edit(<$source>::from_bytes(text), range, length)
                });
                let mut items = Vec::new();
                for (token, span) in document.iter() {
                    items.push(item(token.clone(), span));
                }
                (items, change.map(|it| [it.removed, it.inserted]))
            })
        })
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
