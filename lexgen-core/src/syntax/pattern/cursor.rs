//! A position in the source of a pattern.

use super::Span;

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    source: &'a str,
    rest: &'a str,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a str) -> Self {
        Self {
            source,
            rest: source,
        }
    }

    pub fn offset(&self) -> usize {
        self.source.len() - self.rest.len()
    }

    pub fn span_from(&self, start: usize) -> Span {
        start..self.offset()
    }

    pub fn text_from(&self, start: usize) -> &'a str {
        &self.source[start..self.offset()]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    pub fn bump(&mut self) -> Option<char> {
        let mut chars = self.rest.chars();
        let next = chars.next();
        self.rest = chars.as_str();
        next
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let rest = self.rest.strip_prefix(prefix);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    pub fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let start = self.offset();
        self.rest = self.rest.trim_start_matches(wanted);
        self.text_from(start)
    }

    /// Skips white space and `#` comments.
    pub fn skip_layout(&mut self) {
        self.eat_while(char::is_whitespace);
        while self.eat("#") {
            self.eat_while(|c| c != '\n');
            self.eat_while(char::is_whitespace);
        }
    }
}
