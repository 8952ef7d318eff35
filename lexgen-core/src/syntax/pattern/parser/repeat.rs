//! `*`, `+`, `?` and `{m,n}`.

use super::Parser;
use crate::syntax::pattern::tree::{Count, Kind, Node};
use crate::syntax::pattern::{PatternError, Result};

impl Parser<'_> {
    /// Wraps the item that began at `start` in each repetition that follows it.
    pub fn repetitions(&mut self, item: Kind, start: usize) -> Result<Node> {
        let mut node = Node::new(item, self.cursor.span_from(start))?;
        loop {
            self.skip_layout();
            let operator = self.cursor.offset();
            let Some(symbol @ ('*' | '+' | '?' | '{')) = self.cursor.peek() else {
                return Ok(node);
            };
            self.cursor.bump();
            let (min, max) = match symbol {
                '*' => (0, None),
                '+' => (1, None),
                '?' => (0, Some(1)),
                _ => self.bounds(operator)?,
            };
            let lazy = self.cursor.eat("?") != self.flags.swap_greed;
            let repeat = Kind::Repeat(Box::new(node), Count { min, max, lazy });
            node = Node::new(repeat, self.cursor.span_from(start))?;
        }
    }

    /// What follows the `{` at `start`.
    fn bounds(&mut self, start: usize) -> Result<(u32, Option<u32>)> {
        let first = self.number()?;
        let second = if self.cursor.eat(",") {
            self.number()?
        } else {
            first
        };
        if !self.cursor.eat("}") {
            return Err(self.malformed_bounds(start, "unclosed counted repetition"));
        }
        let min = first.unwrap_or(0);
        match second {
            None if first.is_none() => {
                Err(self.malformed_bounds(start, "this repetition has no count"))
            }
            Some(max) if max < min => {
                let message = "this repetition's minimum is above its maximum";
                Err(self.error(start, message, format!("write `{{{max},{min}}}`")))
            }
            max => {
                self.skip_layout();
                Ok((min, max))
            }
        }
    }

    fn malformed_bounds(&self, start: usize, message: &str) -> PatternError {
        let help = r"write `{n}`, `{m,n}`, `{m,}` or `{,n}`, or `\{` for the character";
        self.error(
            start,
            message,
            self.subpattern_in_braces().unwrap_or(help.to_owned()),
        )
    }

    /// The help for Lex's `{name}`, if the cursor stands behind its `{`.
    pub fn subpattern_in_braces(&self) -> Option<String> {
        let mut ahead = self.cursor;
        let name = ahead.eat_while(|c| c.is_alphanumeric() || c == '_');
        let is_meant = ahead.eat("}") && self.subpatterns.contains(name);
        is_meant.then(|| format!("write `(?&{name})` to use that subpattern"))
    }

    /// White space may surround a count even without the `x` flag.
    fn number(&mut self) -> Result<Option<u32>> {
        self.cursor.eat_while(char::is_whitespace);
        let start = self.cursor.offset();
        let digits = self.gather(usize::MAX, |c| c.is_ascii_digit());
        let number = (!digits.is_empty()).then(|| digits.parse()).transpose();
        let number = number.map_err(|_| {
            let message = format!("this count is past the limit of {}", u32::MAX);
            self.error(
                start,
                message,
                "write `*` or `+`, and check the length in a callback",
            )
        })?;
        self.cursor.eat_while(char::is_whitespace);
        Ok(number)
    }
}
