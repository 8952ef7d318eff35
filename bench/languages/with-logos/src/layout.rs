//! The iterator around logos's Python lexer that adds the layout and follows f-strings.

use std::ops::Range;

use logos::{Lexer, Logos};

use crate::f_string::{self, Part, Quotes};
use crate::python::{Error, Token};

type Item = Result<Token, Error>;

pub struct Python<'s> {
    lex: Lexer<'s, Token>,
    span: Range<usize>,
    levels: Vec<u32>,
    parts: Vec<Part>,
    brackets: u32,
    line_start: usize,
    is_in_statement: bool,
    has_ended: bool,
    /// A statement's first item and its margin, while indents or dedents come before it.
    waiting: Option<(Item, u32)>,
}

impl<'s> Python<'s> {
    pub fn lexer(text: &'s str) -> Self {
        let mut lex = Token::lexer(text);
        let line_start = text.len() - text.strip_prefix('\u{FEFF}').unwrap_or(text).len();
        lex.bump(line_start);
        Self {
            lex,
            span: 0..0,
            levels: Vec::new(),
            parts: Vec::new(),
            brackets: 0,
            line_start,
            is_in_statement: false,
            has_ended: false,
            waiting: None,
        }
    }

    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    #[inline(always)]
    pub fn next(&mut self) -> Option<Item> {
        if let Some((item, width)) = self.waiting {
            return Some(self.dedent_or(item, width));
        }
        if let Some(&part) = self.parts.last()
            && let Some(item) = self.in_f_string(part)
        {
            return Some(item);
        }
        let Some(item) = self.lex.next() else {
            return self.at_end().map(Ok);
        };
        self.span = self.lex.span();
        match item {
            Ok(Token::Newline) => return Some(Ok(self.line_break())),
            Ok(Token::Comment) => return Some(item),
            Ok(Token::LPar | Token::LSqb | Token::LBrace) => self.brackets += 1,
            Ok(Token::RPar | Token::RSqb | Token::RBrace) => {
                self.brackets = self.brackets.saturating_sub(1);
            }
            Ok(Token::FStringStart) => {
                let quotes = Quotes::of(self.lex.slice().as_bytes());
                self.parts.push(Part::Text(quotes));
            }
            _ => {}
        }
        if self.is_in_statement {
            return Some(item);
        }
        Some(self.start_statement(item))
    }

    #[inline]
    fn line_break(&mut self) -> Token {
        if self.brackets > 0 {
            return Token::Nl;
        }
        self.line_start = self.span.end;
        match std::mem::take(&mut self.is_in_statement) {
            true => Token::Newline,
            false => Token::Nl,
        }
    }

    #[inline]
    fn start_statement(&mut self, item: Item) -> Item {
        self.is_in_statement = true;
        let (mut end, mut width) = (self.line_start, 0);
        for byte in &self.lex.source().as_bytes()[end..self.span.start] {
            width = match byte {
                b' ' => width + 1,
                b'\t' => width / 8 * 8 + 8,
                0x0C => 0,
                _ => break,
            };
            end += 1;
        }
        if width <= self.level() {
            return self.dedent_or(item, width);
        }
        self.levels.push(width);
        (self.span, self.waiting) = (self.line_start..end, Some((item, width)));
        Ok(Token::Indent)
    }

    #[inline]
    fn dedent_or(&mut self, item: Item, width: u32) -> Item {
        let (level, Range { start, end }) = (self.level(), self.lex.span());
        if width == level {
            (self.span, self.waiting) = (start..end, None);
            return item;
        }
        (self.span, self.waiting) = (start..start, Some((item, width.min(level))));
        if width > level {
            return Err(Error::Dedent);
        }
        self.levels.pop();
        Ok(Token::Dedent)
    }

    fn level(&self) -> u32 {
        self.levels.last().copied().unwrap_or(0)
    }

    /// The next item, unless it is code in a replacement field.
    fn in_f_string(&mut self, part: Part) -> Option<Item> {
        let rest = self.lex.remainder().as_bytes();
        let (blanks, (item, len)) = match part {
            Part::Text(quotes) => (0, f_string::scan(rest, Some(quotes))),
            Part::Spec => (0, f_string::scan(rest, None)),
            Part::Field(brackets) => {
                let is_blank = |byte: &&u8| matches!(byte, b' ' | b'\t' | 0x0C);
                let blanks = rest.iter().take_while(is_blank).count();
                match rest.get(blanks) {
                    Some(b':') if brackets == self.brackets => (blanks, (Ok(Token::Colon), 1)),
                    Some(b'}') if brackets == self.brackets => (blanks, (Ok(Token::RBrace), 1)),
                    None => (blanks, (Err(Error::UnclosedFString), 0)),
                    _ => return None,
                }
            }
        };
        self.lex.bump(blanks + len);
        self.span = self.lex.span().end - len..self.lex.span().end;
        match item {
            Ok(Token::LBrace) => {
                self.brackets += 1;
                self.parts.push(Part::Field(self.brackets));
            }
            Ok(Token::RBrace) => {
                self.brackets = self.brackets.saturating_sub(1);
                self.parts.pop();
            }
            Ok(Token::Colon) => *self.parts.last_mut()? = Part::Spec,
            Ok(Token::FStringEnd) | Err(Error::UnclosedFString) => _ = self.parts.pop(),
            _ => {}
        }
        Some(item)
    }

    #[cold]
    fn at_end(&mut self) -> Option<Token> {
        let end = self.lex.source().len();
        self.span = end..end;
        if std::mem::take(&mut self.is_in_statement) {
            Some(Token::Newline)
        } else if self.levels.pop().is_some() {
            Some(Token::Dedent)
        } else {
            (!std::mem::replace(&mut self.has_ended, true)).then_some(Token::EndMarker)
        }
    }
}
