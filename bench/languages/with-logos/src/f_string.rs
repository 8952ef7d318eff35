//! The text of Python's f-strings, scanned by hand.

use crate::python::{Error, Token};

/// What the lexer is inside of.
#[derive(Clone, Copy)]
pub enum Part {
    Text(Quotes),
    /// A replacement field, whose brace made so many open brackets.
    Field(u32),
    Spec,
}

#[derive(Clone, Copy)]
pub struct Quotes {
    quote: u8,
    count: usize,
    is_raw: bool,
}

impl Quotes {
    pub fn of(opener: &[u8]) -> Self {
        let prefix = if opener[1].is_ascii_alphabetic() {
            2
        } else {
            1
        };
        Self {
            quote: opener[prefix],
            count: opener.len() - prefix,
            is_raw: prefix == 2,
        }
    }

    fn close(self, text: &[u8]) -> bool {
        text.starts_with(&[self.quote; 3][..self.count])
    }
}

/// The item that starts `text` and its length, in an f-string with these quotes or else in a spec.
pub fn scan(text: &[u8], quotes: Option<Quotes>) -> (Result<Token, Error>, usize) {
    let mut at = 0;
    let (stop, len) = loop {
        match (&text[at..], quotes) {
            ([], _) => break (Err(Error::UnclosedFString), 0),
            ([b'{', b'{', ..] | [b'}', b'}', ..], Some(_)) => {
                return (Ok(Token::FStringMiddle), at + 2);
            }
            ([b'{', ..], _) => break (Ok(Token::LBrace), 1),
            ([b'}', ..], None) => break (Ok(Token::RBrace), 1),
            ([b'}', ..], _) => break (Err(Error::SingleBrace), 1),
            ([b'\\', b'N', b'{', name @ ..], None | Some(Quotes { is_raw: false, .. })) => {
                match memchr::memchr(b'}', name) {
                    Some(len) => return (Ok(Token::FStringMiddle), at + len + 4),
                    None => at += 2,
                }
            }
            ([b'\\', b'{' | b'}', ..], _) => at += 1,
            ([b'\\', b'\r', b'\n', ..], _) => at += 3,
            ([b'\\', _, ..], _) => at += 2,
            ([b'\r' | b'\n', ..], Some(Quotes { count: 1, .. })) => {
                break (Err(Error::UnclosedFString), 1);
            }
            (rest @ [b'\'' | b'"', ..], Some(quotes)) if quotes.close(rest) => {
                break (Ok(Token::FStringEnd), quotes.count);
            }
            _ => at += 1,
        }
    };
    match at {
        0 => (stop, len),
        _ => (Ok(Token::FStringMiddle), at),
    }
}
