//! A place in the bytes of a Lex file.

use crate::message::Span;

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    /// The file, up to the end of the part that is being read.
    bytes: &'a [u8],
    pub offset: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(file: &'a [u8], part: Span) -> Self {
        Self {
            bytes: &file[..part.end],
            offset: part.start,
        }
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.bytes[self.offset..]
    }

    pub fn since(&self, start: usize) -> &'a [u8] {
        &self.bytes[start..self.offset]
    }

    pub fn first(&self) -> Option<u8> {
        self.rest().first().copied()
    }

    pub fn bump(&mut self) -> Option<u8> {
        self.first().inspect(|_| self.offset += 1)
    }

    pub fn is_at(&self, text: &str) -> bool {
        self.rest().starts_with(text.as_bytes())
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_there = self.is_at(text);
        self.offset += if is_there { text.len() } else { 0 };
        is_there
    }

    pub fn eat_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a [u8] {
        let start = self.offset;
        while self.first().is_some_and(&wanted) {
            self.offset += 1;
        }
        self.since(start)
    }

    pub fn eat_blanks(&mut self) {
        self.eat_while(|byte| is_space(byte) && byte != b'\n');
    }

    /// Stops before the line break.
    pub fn eat_line(&mut self) -> &'a [u8] {
        self.eat_while(|byte| byte != b'\n')
    }

    /// Moves behind the next `closer`, or to the end if there is none.
    pub fn eat_through(&mut self, closer: &str) -> bool {
        while !self.eat(closer) {
            if self.bump().is_none() {
                return false;
            }
        }
        true
    }

    /// The name of a definition or of a start condition.
    pub fn eat_name(&mut self) -> Option<String> {
        self.first().filter(|&first| starts_name(first))?;
        let name = self.eat_while(continues_name);
        Some(String::from_utf8_lossy(name).into_owned())
    }

    pub fn is_at_line_end(&self) -> bool {
        self.first().is_none_or(|byte| byte == b'\n')
    }
}

pub fn is_space(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == 0x0B
}

pub fn starts_name(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_'
}

pub fn continues_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-')
}
