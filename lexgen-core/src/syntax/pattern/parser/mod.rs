//! Recursive descent over alternatives and sequences. Each other construct has its own file.

mod class;
mod escape;
mod group;
mod property;
mod repeat;
mod subpattern;

use std::collections::HashMap;
use std::rc::Rc;

use self::escape::{Escape, Unit};
use super::cursor::Cursor;
use super::flags::Flags;
use super::look::Assertion;
use super::subpatterns::Subpatterns;
use super::tree::{Kind, MAX_NESTING, Node, too_deep};
use super::{PatternError, Result, sets};
use crate::util::charset::CharSet;

pub struct Parser<'a> {
    pub cursor: Cursor<'a>,
    pub flags: Flags,
    pub subpatterns: &'a Subpatterns,
    /// How many of the subpatterns, in order of definition, the current source may use.
    pub visible: usize,
    /// Each subpattern is parsed once for each set of flags that it is used under.
    pub expansions: HashMap<(usize, Flags), Rc<Node>>,
    /// The same for uses inside a class.
    pub class_expansions: HashMap<(usize, Flags), CharSet>,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn parse(source: &'a str, flags: Flags, subpatterns: &'a Subpatterns) -> Result<Node> {
        let mut parser = Self {
            cursor: Cursor::new(source),
            flags,
            subpatterns,
            visible: usize::MAX,
            expansions: HashMap::new(),
            class_expansions: HashMap::new(),
            depth: 0,
        };
        parser.whole_source()
    }

    pub fn whole_source(&mut self) -> Result<Node> {
        let node = self.alternatives()?;
        let end = self.cursor.offset();
        if self.cursor.eat(")") {
            let help = r"remove it, or write `\)` for the character";
            return Err(self.error(end, "this `)` closes no group", help));
        }
        Ok(node)
    }

    /// Stops before a `)` or at the end.
    pub fn alternatives(&mut self) -> Result<Node> {
        let start = self.cursor.offset();
        let mut choices = vec![self.sequence()?];
        while self.cursor.eat("|") {
            choices.push(self.sequence()?);
        }
        Node::join(choices, Kind::Alternate, self.cursor.span_from(start))
    }

    fn sequence(&mut self) -> Result<Node> {
        let first = self.cursor.offset();
        let mut items = Vec::new();
        loop {
            self.skip_layout();
            let start = self.cursor.offset();
            let item = match self.cursor.peek() {
                None | Some('|' | ')') => break,
                Some('(') => self.group()?,
                Some(next) => Some(self.atom(next)?),
            };
            if let Some(kind) = item {
                items.push(self.repetitions(kind, start)?);
            }
        }
        decode_bytes(&mut items);
        Node::join(items, Kind::Concat, self.cursor.span_from(first))
    }

    /// An item that holds no other pattern, and starts with `next`.
    fn atom(&mut self, next: char) -> Result<Kind> {
        let start = self.cursor.offset();
        let flags = self.flags;
        self.cursor.bump();
        Ok(match next {
            '[' => Kind::one_of(self.class(start)?, flags.unicode),
            '.' => Kind::one_of(flags.dot(), flags.unicode),
            '^' => Kind::Assertion(Assertion::caret(flags)),
            '$' => Kind::Assertion(Assertion::dollar(flags)),
            '*' | '+' | '?' | '{' => {
                let message = format!("`{next}` has nothing before it to repeat");
                let help = format!(r"write `\{next}` for the character");
                let meant = self.subpattern_in_braces().filter(|_| next == '{');
                return Err(self.error(start, message, meant.unwrap_or(help)));
            }
            '\\' => match self.escape(start)? {
                Escape::Unit(Unit::Char(c)) => Kind::Char(sets::cases_of(c, flags.case())),
                Escape::Unit(Unit::Byte(byte)) => Kind::Byte(CharSet::single(byte.into())),
                Escape::Set(set) => Kind::one_of(set, flags.unicode),
                Escape::Reference(group) => Kind::Reference(group, flags.case()),
                Escape::Assertion(assertion) => Kind::Assertion(assertion),
            },
            _ => Kind::Char(sets::cases_of(next, flags.case())),
        })
    }

    /// Runs `parse` one level deeper, for the construct that opened at `start`.
    pub fn nested<T>(
        &mut self,
        start: usize,
        parse: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if self.depth == MAX_NESTING {
            return Err(too_deep(self.cursor.span_from(start)));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    pub fn skip_layout(&mut self) {
        if self.flags.verbose {
            self.cursor.skip_layout();
        }
    }

    /// Takes characters while they are `wanted`, across the layout that the `x` flag allows.
    pub fn gather(&mut self, limit: usize, wanted: fn(char) -> bool) -> String {
        let mut text = String::new();
        while text.len() < limit {
            self.skip_layout();
            match self.cursor.peek() {
                Some(next) if wanted(next) => text.extend(self.cursor.bump()),
                _ => break,
            }
        }
        text
    }

    /// An error about the source from `start` to the cursor.
    pub fn error(
        &self,
        start: usize,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> PatternError {
        PatternError::new(self.cursor.span_from(start), message, help)
    }
}

/// Turns bytes that spell a character, as `\xC3\xA9` does, into it: a `&str` can hold that.
fn decode_bytes(items: &mut Vec<Node>) {
    let as_byte = |node: &Node| match &node.kind {
        Kind::Byte(set) => set.as_single().and_then(|byte| u8::try_from(byte).ok()),
        _ => None,
    };
    if !items.iter().any(|item| matches!(item.kind, Kind::Byte(_))) {
        return;
    }
    let mut rest = std::mem::take(items).into_iter();
    while let Some(mut item) = rest.next() {
        let ahead = std::iter::once(&item).chain(rest.as_slice());
        let bytes: Vec<u8> = ahead.take(4).map_while(as_byte).collect();
        let valid = bytes.utf8_chunks().next().map(|chunk| chunk.valid());
        if let Some(c) = valid.and_then(|text| text.chars().next())
            && let Some(last) = rest.nth(c.len_utf8() - 2)
        {
            item.kind = Kind::Char(CharSet::single(c.into()));
            item.span.end = last.span.end;
        }
        items.push(item);
    }
}
