//! The bytes of a pattern, among which the text of a definition can be put.

use crate::lex::cursor::Cursor;
use crate::message::{Message, Span};

pub struct Reader<'a> {
    pub cursor: Cursor<'a>,
    /// What comes before the cursor's bytes, the last first, each with its place in the file.
    inserted: Vec<(u8, usize)>,
    inserted_in_all: usize,
}

impl<'a> Reader<'a> {
    pub fn new(cursor: Cursor<'a>) -> Self {
        Self {
            cursor,
            inserted: Vec::new(),
            inserted_in_all: 0,
        }
    }

    pub fn peek(&self, ahead: usize) -> Option<u8> {
        match self.inserted.iter().nth_back(ahead) {
            Some(&(byte, _)) => Some(byte),
            None => (self.cursor.rest().get(ahead - self.inserted.len())).copied(),
        }
    }

    /// The run of `wanted` bytes that starts so far ahead.
    pub fn peek_while(&self, ahead: usize, wanted: impl Fn(u8) -> bool) -> String {
        let bytes = (ahead..).map_while(|ahead| self.peek(ahead).filter(|&byte| wanted(byte)));
        bytes.map(char::from).collect()
    }

    pub fn bump(&mut self) -> Option<u8> {
        let inserted = self.inserted.pop().map(|(byte, _)| byte);
        inserted.or_else(|| self.cursor.bump())
    }

    pub fn skip(&mut self, count: usize) {
        for _ in 0..count {
            self.bump();
        }
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_there = (text.bytes().enumerate()).all(|(at, byte)| self.peek(at) == Some(byte));
        self.skip(if is_there { text.len() } else { 0 });
        is_there
    }

    /// The place of the next byte.
    pub fn place(&self) -> Span {
        let start = self.inserted.last().map_or(self.cursor.offset, |it| it.1);
        start..start + 1
    }

    /// Makes `text` come next, in parentheses if `is_grouped`. `place` is where it is used.
    pub fn insert(
        &mut self,
        file: &[u8],
        text: Span,
        is_grouped: bool,
        place: Span,
    ) -> Result<(), Message> {
        const MAX_BYTES: usize = 100_000;
        self.inserted_in_all += text.len();
        if self.inserted_in_all > MAX_BYTES {
            let text = "this definition uses itself, or is too long once it is written out";
            return Err(Message::error(place, text));
        }
        let parenthesis = |byte: u8| is_grouped.then_some((byte, place.start));
        self.inserted.extend(parenthesis(b')'));
        self.inserted.extend(text.rev().map(|at| (file[at], at)));
        self.inserted.extend(parenthesis(b'('));
        Ok(())
    }

    /// One byte, which may be written as an escape. `None` at the end of the line.
    pub fn byte(&mut self) -> Option<u8> {
        self.peek(0).filter(|&byte| byte != b'\n')?;
        if !self.eat("\\") {
            return self.bump();
        }
        if let Some(byte) = self.number(0, 8, 3) {
            return Some(byte);
        }
        let escaped = self.peek(0).filter(|&byte| byte != b'\n')?;
        if escaped == b'x'
            && let Some(byte) = self.number(1, 16, 2)
        {
            return Some(byte);
        }
        self.bump();
        Some(match escaped {
            b'a' => 0x07,
            b'b' => 0x08,
            b't' => b'\t',
            b'n' => b'\n',
            b'v' => 0x0B,
            b'f' => 0x0C,
            b'r' => b'\r',
            other => other,
        })
    }

    fn number(&mut self, ahead: usize, radix: u32, max_digits: usize) -> Option<u8> {
        let digit = |at: usize| char::from(self.peek(at)?).to_digit(radix);
        let digits: Vec<u32> = (ahead..ahead + max_digits).map_while(digit).collect();
        let value = digits.iter().copied().reduce(|sum, it| sum * radix + it)?;
        self.skip(ahead + digits.len());
        Some(value as u8)
    }
}
