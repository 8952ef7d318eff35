//! The grammar of a pattern, by recursive descent.

use std::mem;
use std::rc::Rc;

use crate::lex::cursor::{Cursor, continues_name, is_space, starts_name};
use crate::lex::pattern::class;
use crate::lex::pattern::definitions::{Definitions, State};
use crate::lex::pattern::reader::Reader;
use crate::lex::pattern::tree::{Definition, Node, Pattern};
use crate::message::{Message, Span};

/// Later passes recurse, and write definitions out.
const MAX_DEPTH: usize = 100;
const MAX_NODES: usize = 100_000;

type Result<T> = std::result::Result<T, Message>;

#[derive(Clone, Copy, PartialEq)]
struct Flags {
    ignores_case: bool,
    dot_takes_line_break: bool,
    ignores_space: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Lexeme,
    Context,
    Definition,
}

pub struct Parser<'a, 'file> {
    file: &'file [u8],
    pub reader: Reader<'file>,
    definitions: &'a mut Definitions,
    messages: &'a mut Vec<Message>,
    flags: Flags,
    /// Those outside any group.
    outer_flags: Flags,
    part: Part,
    depth: usize,
}

impl<'a, 'file> Parser<'a, 'file> {
    pub fn new(
        file: &'file [u8],
        cursor: Cursor<'file>,
        definitions: &'a mut Definitions,
        ignores_case: bool,
        messages: &'a mut Vec<Message>,
    ) -> Self {
        let flags = Flags {
            ignores_case,
            dot_takes_line_break: false,
            ignores_space: false,
        };
        Self {
            file,
            reader: Reader::new(cursor),
            definitions,
            messages,
            flags,
            outer_flags: flags,
            part: Part::Lexeme,
            depth: 0,
        }
    }

    pub fn pattern(&mut self) -> Result<Pattern> {
        self.insert_definitions()?;
        let starts_line = self.reader.eat("^");
        let lexeme = self.bounded()?;
        let mut context = None;
        if self.reader.eat("/") {
            self.part = Part::Context;
            context = Some(self.bounded()?);
        } else if self.reader.eat("$") {
            context = Some(Node::Bytes(vec![b'\n']));
        }
        match self.reader.peek(0) {
            Some(b'/' | b'$') => Err(self.error("a rule has only one `/` or `$`")),
            Some(b')') => Err(self.error("this `)` closes nothing")),
            _ => Ok(Pattern {
                starts_line,
                lexeme,
                context,
            }),
        }
    }

    fn error(&self, text: &str) -> Message {
        Message::error(self.reader.place(), text)
    }

    fn bounded(&mut self) -> Result<Node> {
        let place = self.reader.place();
        let node = self.alternatives()?;
        let extent = node.extent();
        if extent.depth > MAX_DEPTH || extent.nodes > MAX_NODES {
            return Err(too_big(place));
        }
        Ok(node)
    }

    fn alternatives(&mut self) -> Result<Node> {
        let mut choices = vec![self.sequence()?];
        while self.reader.eat("|") {
            choices.push(self.sequence()?);
        }
        Ok(Node::join(choices, Node::Alternate))
    }

    fn sequence(&mut self) -> Result<Node> {
        let mut parts = Vec::new();
        loop {
            self.insert_definitions()?;
            let place = self.reader.place();
            let is_count = self.reader.peek(0) == Some(b'{');
            if let Some((min, max)) = self.repetition()? {
                let definitions = &self.definitions;
                let is_loose =
                    is_count && (definitions.are_bare || definitions.counts_bind_loosely);
                if is_loose && !parts.is_empty() {
                    parts = vec![Node::join(parts, Node::Concat)];
                }
                let text = "there is nothing to repeat\nhelp: put the character in quotes";
                let body = Box::new(parts.pop().ok_or(Message::error(place.clone(), text))?);
                if body.extent().depth > MAX_DEPTH {
                    return Err(too_big(place));
                }
                parts.push(Node::Repeat { body, min, max });
            } else if !self.is_at_sequence_end() {
                parts.push(self.item()?);
            } else if parts.is_empty() {
                return Err(self.error("expected a pattern here"));
            } else {
                return Ok(Node::join(parts, Node::Concat));
            }
        }
    }

    fn is_at_sequence_end(&self) -> bool {
        match self.reader.peek(0) {
            None | Some(b'|' | b')' | b'/') => true,
            Some(b'$') => self.part != Part::Definition && self.reader.peek(1).is_none_or(is_space),
            Some(byte) => is_space(byte),
        }
    }

    fn repetition(&mut self) -> Result<Option<(u32, Option<u32>)>> {
        for (sign, counts) in [("*", (0, None)), ("+", (1, None)), ("?", (0, Some(1)))] {
            if self.reader.eat(sign) {
                return Ok(Some(counts));
            }
        }
        let starts_count = self.reader.peek(1).is_some_and(|it| it.is_ascii_digit());
        if self.reader.peek(0) != Some(b'{') || !starts_count {
            return Ok(None);
        }
        let error = self.error("expected a count, such as `{2}`, `{2,}` or `{2,5}`");
        let text = (self.reader).peek_while(1, |byte| byte.is_ascii_digit() || byte == b',');
        let (min, max) = text.split_once(',').unwrap_or((&text, &text));
        let max = (!max.is_empty()).then(|| max.parse()).transpose();
        match (min.parse(), max, self.reader.eat(&format!("{{{text}}}"))) {
            (Ok(min), Ok(max), true) if max.is_none_or(|max| min <= max) => Ok(Some((min, max))),
            _ => Err(error),
        }
    }

    fn item(&mut self) -> Result<Node> {
        let place = self.reader.place();
        match self.reader.peek(0) {
            Some(b'(') => self.group(),
            Some(b'[') => class::read(&mut self.reader, self.flags.ignores_case).map(Node::Class),
            Some(b'{') => {
                let help = "this `{` starts no `{name}`\nhelp: for the character, write `\"{\"`";
                let (name, place) = self.name().ok_or_else(|| self.error(help))?;
                self.reader.skip(name.len() + 2);
                self.definition(name, place).map(Node::Use)
            }
            Some(b'.') => {
                self.reader.bump();
                let takes_line_break = self.flags.dot_takes_line_break;
                Ok(Node::Any { takes_line_break })
            }
            Some(b'"') => {
                self.reader.bump();
                let unclosed =
                    || Message::error(place.clone(), "this string has no end on its line");
                let mut bytes = Vec::new();
                while !self.reader.eat("\"") {
                    bytes.push(self.reader.byte().ok_or_else(unclosed)?);
                }
                Ok(Node::Bytes(bytes))
            }
            _ => match self.reader.byte() {
                Some(byte) => Ok(Node::Bytes(vec![byte])),
                None => Err(Message::error(place, "this `\\` escapes nothing")),
            },
        }
    }

    fn group(&mut self) -> Result<Node> {
        let (opener, outer) = (self.reader.place(), self.flags);
        self.reader.bump();
        if self.reader.eat("?") {
            self.group_flags()?;
        }
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(too_big(opener));
        }
        let body = self.alternatives()?;
        self.depth -= 1;
        if self.reader.peek(0) == Some(b'/') {
            let text = "trailing context cannot stand in a group\n\
                        help: for the character, write `\"/\"`";
            return Err(self.error(text));
        } else if !self.reader.eat(")") {
            let text = "this `(` has no `)`\nnote: white space ends a pattern, unless it is quoted";
            return Err(Message::error(opener, text));
        }
        let is_ignored = mem::replace(&mut self.flags, outer).ignores_case;
        if is_ignored == outer.ignores_case {
            return Ok(body);
        }
        let body = Box::new(body);
        Ok(Node::Case { is_ignored, body })
    }

    fn group_flags(&mut self) -> Result<()> {
        let mut is_on = true;
        while !self.reader.eat(":") {
            match self.reader.peek(0) {
                Some(b'i') => self.flags.ignores_case = is_on,
                Some(b's') => self.flags.dot_takes_line_break = is_on,
                Some(b'x') => self.flags.ignores_space = is_on,
                Some(b'-') => is_on = false,
                _ => return Err(self.error("expected `i`, `s`, `x`, `-` or `:`")),
            }
            self.reader.bump();
        }
        Ok(())
    }

    fn skip_comments(&mut self) -> Result<()> {
        loop {
            let (place, ignores_space) = (self.reader.place(), self.flags.ignores_space);
            let closer = if self.reader.eat("(?#") {
                ")"
            } else if ignores_space && self.reader.eat("/*") {
                "*/"
            } else if ignores_space && self.reader.peek(0).is_some_and(is_space) {
                self.reader.bump();
                continue;
            } else {
                return Ok(());
            };
            while !self.reader.eat(closer) {
                let unclosed = || Message::error(place.clone(), "this comment has no end");
                self.reader.bump().ok_or_else(unclosed)?;
            }
        }
    }

    /// The `{name}` that comes next.
    fn name(&self) -> Option<(String, Span)> {
        self.reader.peek(0).filter(|&byte| byte == b'{')?;
        self.reader.peek(1).filter(|&byte| starts_name(byte))?;
        let name = self.reader.peek_while(1, continues_name);
        let start = self.reader.place().start;
        let place = start..start + name.len() + 2;
        (self.reader.peek(name.len() + 1) == Some(b'}')).then_some((name, place))
    }

    /// Passes over comments, and writes out each `{name}` ahead whose meaning depends on its place.
    fn insert_definitions(&mut self) -> Result<()> {
        self.skip_comments()?;
        while let Some((name, place)) = self.name()
            && let Some(entry) = self.definitions.by_name.get(&name)
        {
            let span = entry.text.clone();
            let text = &self.file[span.clone()];
            let ends_context = self.part == Part::Context
                && !self.flags.ignores_space
                && self.reader.peek(name.len() + 2).is_none_or(is_space);
            // In each of these cases flex leaves out the parentheses.
            let is_bare = self.definitions.are_bare
                || (text.starts_with(b"^") || text.ends_with(b"$"))
                || (ends_context && text.contains(&b'|'));
            if !is_bare && self.flags == self.outer_flags {
                break;
            }
            self.reader.skip(name.len() + 2);
            self.reader.insert(self.file, span, !is_bare, place)?;
            self.skip_comments()?;
        }
        Ok(())
    }

    fn definition(&mut self, name: String, place: Span) -> Result<Rc<Definition>> {
        let Some(entry) = self.definitions.by_name.get_mut(&name) else {
            let text = format!("`{name}` is not defined\nhelp: define it before the first `%%`");
            return Err(Message::error(place, text));
        };
        match entry.state.clone() {
            State::Read(result) => return result,
            State::BeingRead => return Err(Message::error(place, format!("`{name}` uses itself"))),
            State::Unused if self.depth >= MAX_DEPTH => return Err(too_big(place)),
            State::Unused => entry.state = State::BeingRead,
        }
        let span = entry.text.clone();
        warn_of_stray_bytes(&self.file[span.clone()], span.start, self.messages);
        let mut inner = Parser {
            reader: Reader::new(Cursor::new(self.file, span.clone())),
            definitions: self.definitions,
            messages: self.messages,
            part: Part::Definition,
            depth: self.depth + 1,
            ..*self
        };
        let result = inner.whole_definition().map(|node| {
            Rc::new(Definition {
                name: name.clone(),
                span,
                extent: node.extent(),
                is_nullable: node.is_nullable(),
                node,
            })
        });
        let entry = self.definitions.by_name.entry(name);
        entry.and_modify(|entry| entry.state = State::Read(result.clone()));
        result
    }

    fn whole_definition(&mut self) -> Result<Node> {
        let node = self.bounded()?;
        let rest = self.reader.peek_while(0, |_| true);
        let is_comment = rest.starts_with([' ', '\t']) && rest.trim_start().starts_with("/*");
        match rest.bytes().next() {
            Some(b')') => Err(self.error("this `)` closes nothing")),
            Some(b'/') => Err(self.error("trailing context cannot stand in a definition")),
            Some(_) if !is_comment => Err(self.error("white space in a pattern needs quotes")),
            _ => Ok(node),
        }
    }
}

fn too_big(place: Span) -> Message {
    let text = format!(
        "with its definitions written out, this pattern nests deeper than {MAX_DEPTH} levels, or \
         has more than {MAX_NODES} items"
    );
    Message::error(place, text)
}

pub fn warn_of_stray_bytes(pattern: &[u8], start: usize, messages: &mut Vec<Message>) {
    if let Err(error) = str::from_utf8(pattern) {
        let (byte, at) = (pattern[error.valid_up_to()], start + error.valid_up_to());
        let text = format!(
            "the byte {byte:#04X} is not UTF-8, so this pattern is for text in another encoding\n\
             help: save the file as UTF-8, or write `\\x{byte:02X}` to keep the byte"
        );
        messages.push(Message::warning(at..at + 1, text));
    }
}
