//! The section between the two `%%`: the rules, in their scopes of start conditions.

use std::mem;

use crate::lex::c;
use crate::lex::cursor::{Cursor, is_space};
use crate::lex::declarations::code_block;
use crate::lex::pattern::{self, Definitions};
use crate::lex::scanner::{Rule, Scanner};
use crate::message::{Message, Span};

struct Reader<'a> {
    file: &'a [u8],
    cursor: Cursor<'a>,
    definitions: Definitions,
    scanner: &'a mut Scanner,
    messages: &'a mut Vec<Message>,
    /// Each open `<A,B>{`, with the conditions of those around it too.
    scopes: Vec<(Span, Vec<usize>)>,
    remarks: Vec<Span>,
    /// The rules whose action is `|`.
    waiting: Vec<Rule>,
    /// Before the first rule, an indented line is code.
    has_started: bool,
}

pub fn read<'a>(
    file: &'a [u8],
    mut cursor: Cursor<'a>,
    definitions: Definitions,
    scanner: &'a mut Scanner,
    messages: &'a mut Vec<Message>,
) {
    cursor.eat_line();
    let mut reader = Reader {
        file,
        cursor,
        definitions,
        scanner,
        messages,
        scopes: Vec::new(),
        remarks: Vec::new(),
        waiting: Vec::new(),
        has_started: false,
    };
    while reader.cursor.eat("\n") && !reader.cursor.eat("%%") {
        if let Err(error) = reader.line() {
            reader.messages.push(error);
            // Its action would be read as rules, and give more errors.
            _ = c::eat_action(&mut reader.cursor);
        }
    }
    reader.finish();
}

impl Reader<'_> {
    /// Stops before a line break.
    fn line(&mut self) -> Result<(), Message> {
        let start = self.cursor.offset;
        self.cursor.eat_blanks();
        if self.cursor.eat("%{") {
            let code = code_block(&mut self.cursor)?;
            self.scanner.entry_code.push(code.clone());
            self.remarks.push(code);
        } else if self.cursor.is_at_line_end() {
        } else if let [b'/', b'/', b'.' | b'[' | b'(', ..] = self.file[start..] {
            let text = "a pattern cannot start with `/`\nhelp: for the characters, write `\"//\"`";
            return Err(Message::error(start..start + 2, text));
        } else if self.cursor.is_at("/*") || self.cursor.is_at("//") {
            self.remark(start);
        } else if self.cursor.offset > start && !self.has_started {
            self.remark(start);
            self.scanner.entry_code.push(start..self.cursor.offset);
        } else if !self.scopes.is_empty() && self.cursor.eat("}") {
            self.scopes.pop();
            self.remark(self.cursor.offset);
        } else {
            self.has_started = true;
            self.rule()?;
        }
        Ok(())
    }

    fn remark(&mut self, start: usize) {
        c::eat_line(&mut self.cursor);
        if !self.cursor.since(start).trim_ascii().is_empty() {
            self.remarks.push(start..self.cursor.offset);
        }
    }

    fn rule(&mut self) -> Result<(), Message> {
        let scope = self.scopes.last();
        let mut conditions = scope.map_or_else(Vec::new, |(_, outer)| outer.clone());
        if self.cursor.is_at("<") && !self.cursor.is_at("<<EOF>>") {
            let start = self.cursor.offset;
            conditions.extend(self.conditions()?);
            conditions.sort_unstable();
            conditions.dedup();
            self.cursor.eat_while(is_space);
            if self.eat_scope_opener() {
                self.scopes.push((start..self.cursor.offset, conditions));
                self.cursor.eat_blanks();
                return match self.cursor.is_at_line_end() {
                    true => Ok(()),
                    false => self.line(),
                };
            }
        }

        let start = self.cursor.offset;
        let pattern = match self.cursor.eat("<<EOF>>") {
            true => None,
            false => Some(pattern::read(
                self.file,
                &mut self.cursor,
                &mut self.definitions,
                self.scanner.ignores_case,
                self.messages,
            )?),
        };
        let span = start..self.cursor.offset;
        self.cursor.eat_blanks();
        let is_shared = self.cursor.eat("|");
        let action = match is_shared {
            true => {
                self.remark(self.cursor.offset);
                0..0
            }
            false => self.action()?,
        };
        self.waiting.push(Rule {
            span,
            conditions,
            pattern,
            action: 0..0,
            remarks: mem::take(&mut self.remarks),
        });
        if !is_shared {
            for mut rule in self.waiting.drain(..) {
                rule.action = action.clone();
                self.scanner.rules.push(rule);
            }
        }
        Ok(())
    }

    /// A `{` that starts no `{name}`. Scopes nest no deeper than is of any use.
    fn eat_scope_opener(&mut self) -> bool {
        const MAX_DEPTH: usize = 100;
        let mut ahead = self.cursor;
        let is_name = ahead.eat("{") && ahead.eat_name().is_some() && ahead.eat("}");
        !is_name && self.scopes.len() < MAX_DEPTH && self.cursor.eat("{")
    }

    /// `<A,B>` or `<*>`.
    fn conditions(&mut self) -> Result<Vec<usize>, Message> {
        if self.cursor.eat("<*>") {
            return Ok((0..self.scanner.conditions.len()).collect());
        }
        let opener = self.cursor.offset;
        self.cursor.bump();
        let mut conditions = Vec::new();
        loop {
            self.cursor.eat_while(is_space);
            let start = self.cursor.offset;
            let Some(name) = self.cursor.eat_name() else {
                break;
            };
            match self.scanner.condition(&name) {
                Some(condition) => conditions.push(condition),
                None => self.messages.push(Message::error(
                    start..self.cursor.offset,
                    format!(
                        "unknown start condition `{name}`\n\
                         help: declare it before the first `%%`, as in `%x {name}`"
                    ),
                )),
            }
            self.cursor.eat_while(is_space);
            if self.cursor.eat(">") {
                return Ok(conditions);
            } else if !self.cursor.eat(",") {
                break;
            }
        }
        self.cursor.offset = opener;
        Err(Message::error(
            opener..opener + 1,
            "expected a list of start conditions, such as `<A,B>`\n\
             help: for the character, write `\"<\"`",
        ))
    }

    fn action(&mut self) -> Result<Span, Message> {
        let start = self.cursor.offset;
        if !self.cursor.eat("%{") {
            c::eat_action(&mut self.cursor)?;
            return Ok(start..self.cursor.offset);
        }
        if !self.cursor.eat_through("%}") {
            return Err(Message::error(start..start + 2, "this `%{` has no `%}`"));
        }
        let action = start + 2..self.cursor.offset - 2;
        self.remark(self.cursor.offset);
        Ok(action)
    }

    fn finish(mut self) {
        if let Some(rule) = self.waiting.pop() {
            let text = "this rule's `|` has no next rule to take the action from";
            self.messages.push(Message::error(rule.span, text));
        }
        if let Some((span, _)) = self.scopes.pop() {
            let text = "this scope has no `}`";
            self.messages.push(Message::error(span, text));
        }
        self.scanner.epilogue = self.remarks;
        let user_code = self.cursor.offset..self.file.len();
        self.scanner.epilogue.push(user_code);
    }
}
