//! Rules and inputs on which a plain longest-match lexer, or a plain stream, takes quadratic time.

use std::io::{self, Read};

/// How the text reaches the lexer.
#[derive(Clone, Copy)]
pub enum Feed {
    Slice,
    /// Through a `Stream`, in reads of at most so many bytes.
    Reads(usize),
}

pub struct WorstCase {
    pub name: &'static str,
    /// The text's start, the part that is repeated, and its end.
    parts: [&'static str; 3],
    /// How many items so many repeats must give.
    pub items: fn(usize) -> usize,
    /// Lexes a text and counts its items.
    pub count: fn(&str, Feed) -> io::Result<usize>,
}

impl WorstCase {
    pub fn repeats_in(&self, bytes: usize) -> usize {
        bytes.div_ceil(self.parts[1].len())
    }

    pub fn text(&self, repeats: usize) -> String {
        let [start, repeated, end] = self.parts;
        [start, &repeated.repeat(repeats), end].concat()
    }
}

struct ShortReads<'a> {
    text: &'a [u8],
    limit: usize,
}

impl Read for ShortReads<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(self.limit);
        self.text.read(&mut buffer[..length])
    }
}

macro_rules! case {
    ($name:literal, $token:ty, $parts:expr, $items:expr) => {
        WorstCase {
            name: $name,
            parts: $parts,
            items: $items,
            count: |text, feed| match feed {
                Feed::Slice => Ok(<$token>::lexer(text).count()),
                Feed::Reads(limit) => {
                    let text = text.as_bytes();
                    let mut stream = lexgen::Stream::<$token, _>::new(ShortReads { text, limit });
                    stream.try_fold(0, |count, item| item.map(|_| count + 1))
                }
            },
        }
    };
}

/// Rules that fail far from where they start, both with a shorter match and without one.
macro_rules! rescanning {
    ($name:ident $(, recover = $recover:ident)?) => {
        #[derive(lexgen::Lexer)]
        #[lexer(skip " +" $(, recover = $recover)?)]
        enum $name {
            #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
            Comment,
            #[token("/")]
            Slash,
            #[token("*")]
            Star,
            #[token("abc")]
            One,
            #[regex("(abc)+d")]
            Many,
            #[regex(r#""([^"\\]|\\.)*""#)]
            String,
        }
    };
}

rescanning!(Plain);
rescanning!(ByCharacter, recover = character);
rescanning!(ToNextToken, recover = next_token);

/// Each token changes the mode, and each mode has its own rule that fails at the end.
#[derive(lexgen::Lexer)]
#[lexer(modes(Inner))]
enum Modes {
    #[token("a", push = Inner)]
    Enter,
    #[regex("(ab)+c")]
    Outer,
    #[token("b", mode = Inner, pop)]
    Leave,
    #[regex("(ba)+c", mode = Inner)]
    Inner,
}

#[derive(lexgen::Lexer)]
#[lexer(skip " +")]
enum Bodies {
    #[nested("(*", "*)")]
    Nested,
    #[token("<!--", until = "-->")]
    Until,
    #[regex(r"(?s)\[\[.*?\]\]")]
    Lazy,
    #[regex(r"[<!\[-]")]
    Mark,
    #[regex(r"\w+")]
    Word,
}

const COMMENTS: [&str; 3] = ["", "/* ", ""];
const ABC: [&str; 3] = ["", "abc", ""];
/// Each quote opens a string in which all later ones are escaped.
const QUOTES: [&str; 3] = ["", "\"\\", ""];

#[rustfmt::skip]
pub static WORST_CASES: &[WorstCase] = &[
    case!("unclosed-comments", Plain, COMMENTS, |n| 2 * n),
    case!("unclosed-comments/character", ByCharacter, COMMENTS, |n| 2 * n),
    case!("unclosed-comments/next_token", ToNextToken, COMMENTS, |n| 2 * n),
    case!("abc", Plain, ABC, |n| n),
    case!("abc/character", ByCharacter, ABC, |n| n),
    case!("abc/next_token", ToNextToken, ABC, |n| n),
    case!("unclosed-strings", Plain, QUOTES, |_| 1),
    case!("unclosed-strings/character", ByCharacter, QUOTES, |n| 2 * n),
    case!("unclosed-strings/next_token", ToNextToken, QUOTES, |_| 1),
    case!("modes", Modes, ["", "ab", ""], |n| 2 * n),
    case!("unclosed-nested", Bodies, ["", "(* ", ""], |_| 1),
    case!("unclosed-until", Bodies, ["", "<!-- ", ""], |n| 4 * n),
    case!("unclosed-lazy", Bodies, ["", "[[ ", ""], |n| 2 * n),
    case!("long-nested", Bodies, ["(*", "(* *) ", "*)"], |_| 1),
    case!("long-word", Bodies, ["", "aé", ""], |_| 1),
    case!("long-string", Plain, ["\"", "text \\\" ", "\""], |_| 1),
    case!("long-skip", Plain, ["", " ", "/"], |_| 1),
];
