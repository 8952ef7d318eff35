//! The section before the first `%%`: definitions, start conditions, options and C code.

use crate::lex::c;
use crate::lex::cursor::{Cursor, is_space};
use crate::lex::pattern::Definitions;
use crate::lex::scanner::{Condition, Scanner};
use crate::message::{Message, Span};
use crate::text::lenient;

struct Reader<'a, 'file> {
    cursor: &'a mut Cursor<'file>,
    scanner: &'a mut Scanner,
    definitions: Definitions,
}

/// Stops on the line of the `%%`, behind it.
pub fn read(
    cursor: &mut Cursor,
    scanner: &mut Scanner,
    messages: &mut Vec<Message>,
) -> Result<Definitions, Message> {
    if !cursor.is_at("%%") && !{ *cursor }.eat_through("\n%%") {
        return Err(Message::error(
            0..0,
            "this file has no rules\nhelp: in a Lex file, they follow a line that starts with `%%`",
        ));
    }
    let mut reader = Reader {
        cursor,
        scanner,
        definitions: Definitions::default(),
    };
    while !reader.cursor.eat("%%") {
        let start = reader.cursor.offset;
        if let Err(error) = reader.line() {
            if reader.cursor.first().is_none() {
                return Err(error);
            }
            messages.push(error);
            reader.cursor.eat_line();
        }
        if reader.cursor.first().is_none() {
            let text = "this takes in the `%%` that should start the rules";
            return Err(Message::error(start..start + 2, text));
        }
        reader.cursor.eat("\n");
    }
    Ok(reader.definitions)
}

/// The lines between `%{`, which was just read, and `%}`.
pub fn code_block(cursor: &mut Cursor) -> Result<Span, Message> {
    let start = cursor.offset;
    loop {
        let line = cursor.eat_line();
        let is_first = cursor.offset - line.len() == start;
        let closer = line.windows(2).position(|pair| pair == b"%}");
        if let Some(at) = closer.filter(|&at| is_first || line[..at].trim_ascii().is_empty()) {
            return Ok(start..cursor.offset - line.len() + at);
        }
        if !cursor.eat("\n") {
            return Err(Message::error(start - 2..start, "this `%{` has no `%}`"));
        }
    }
}

impl Reader<'_, '_> {
    fn line(&mut self) -> Result<(), Message> {
        let start = self.cursor.offset;
        if self.cursor.eat("%{") {
            self.scanner.prologue.push(code_block(self.cursor)?);
        } else if self.cursor.eat("%") {
            return self.directive(start);
        } else if let Some(name) = self.cursor.eat_name() {
            return self.definition(name, start);
        } else if self.cursor.first().is_some_and(is_space)
            || ["/*", "//", "#"].iter().any(|it| self.cursor.is_at(it))
        {
            self.rest_of_line(start);
        } else {
            return Err(Message::error(
                start..start + 1,
                "expected a definition, a `%` directive or `%%`\n\
                 help: indent C code, or put it between `%{` and `%}`",
            ));
        }
        Ok(())
    }

    /// Keeps it as C code. A comment in it may run over several lines.
    fn rest_of_line(&mut self, start: usize) {
        c::eat_line(self.cursor);
        if !self.cursor.since(start).trim_ascii().is_empty() {
            match self.scanner.prologue.last_mut() {
                Some(last) if last.end + 1 == start => last.end = self.cursor.offset,
                _ => self.scanner.prologue.push(start..self.cursor.offset),
            }
        }
    }

    fn definition(&mut self, name: String, start: usize) -> Result<(), Message> {
        let span = start..self.cursor.offset;
        self.cursor.eat_blanks();
        let start = self.cursor.offset;
        let length = self.cursor.eat_line().trim_ascii_end().len();
        if length == 0 {
            let text = format!("the definition `{name}` has no pattern");
            return Err(Message::error(span, text));
        }
        self.definitions.add(name, span, start..start + length)
    }

    fn directive(&mut self, start: usize) -> Result<(), Message> {
        let word = lenient(self.cursor.eat_while(|byte| byte.is_ascii_alphabetic()));
        match word.to_ascii_lowercase().as_str() {
            "option" => self.options(),
            "top" => {
                let start = self.cursor.offset;
                c::eat_action(self.cursor)?;
                self.scanner.prologue.push(start..self.cursor.offset);
            }
            // How `yytext` is kept, and the sizes of the first Lex's tables.
            "array" | "pointer" | "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" => {
                self.cursor.eat_line();
            }
            word if word.starts_with(['s', 'x']) => self.conditions(word.starts_with('x'))?,
            _ => {
                let text = format!("unknown directive `%{word}`");
                return Err(Message::error(start..self.cursor.offset, text));
            }
        }
        Ok(())
    }

    fn conditions(&mut self, is_exclusive: bool) -> Result<(), Message> {
        loop {
            self.cursor.eat_blanks();
            let start = self.cursor.offset;
            if self.cursor.is_at_line_end() || self.cursor.is_at("/") {
                self.rest_of_line(start);
                return Ok(());
            }
            let Some(name) = self.cursor.eat_name() else {
                let text = "expected the name of a start condition";
                return Err(Message::error(start..start + 1, text));
            };
            let span = start..self.cursor.offset;
            if self.scanner.condition(&name).is_some() {
                let text = format!("the start condition `{name}` is declared twice");
                return Err(Message::error(span, text));
            }
            self.scanner.conditions.push(Condition {
                name,
                span,
                is_exclusive,
            });
        }
    }

    /// The other options shape the C code, and change no token.
    fn options(&mut self) {
        let line = lenient(self.cursor.eat_line());
        let outside_quotes = line.split('"').step_by(2);
        for option in outside_quotes.flat_map(str::split_ascii_whitespace) {
            let name = option.trim_start_matches("no");
            let is_on = (option.len() - name.len()).is_multiple_of(2 * "no".len());
            match name {
                "case-insensitive" | "caseless" => self.scanner.ignores_case = is_on,
                "case-sensitive" | "caseful" => self.scanner.ignores_case = !is_on,
                "lex-compat" => self.definitions.are_bare = is_on,
                "posix-compat" | "posix" => self.definitions.counts_bind_loosely = is_on,
                _ => {}
            }
        }
    }
}
