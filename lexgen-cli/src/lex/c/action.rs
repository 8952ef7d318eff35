//! Reads off an action the token that it returns, and what it does to the mode.

use crate::lex::c::program::{CARRIED, Program, is_call, uncarried};
use crate::lex::c::statements::{self, Statement};
use crate::lex::c::tokens::{self, arguments, is_comment, is_name};
use crate::message::Span;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Returned {
    /// With its path, as in `Keyword::AND`.
    Name(String),
    /// `'c'`
    Character(u8),
    /// `yytext[0]`
    FirstByte,
    /// `0` or `yyterminate()`, which tell the parser that the input has ended.
    End,
}

/// Each names a start condition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change<Mode = String> {
    Switch(Mode),
    Push(Mode),
    Pop,
}

#[derive(Clone, Default)]
pub struct Action {
    /// The likeliest, where that depends on the code.
    pub returned: Option<Returned>,
    /// What it returns on other paths.
    pub also_returned: Vec<Returned>,
    pub change: Option<Change>,
    /// `yymore()`
    pub keeps_text: bool,
    /// Whether there is more to it than these fields say.
    pub has_other_code: bool,
    pub token_depends_on_code: bool,
    pub mode_depends_on_code: bool,
    /// The other things that it does to the scanner, each as a message.
    pub losses: Vec<String>,
}

struct Reader<'a> {
    program: &'a Program,
    is_condition: &'a dyn Fn(&str) -> bool,
    action: Action,
    /// The last change that is made on some paths only.
    possible_change: Option<Change>,
    /// Whether a path has left the action, so that what follows may not run.
    may_have_left: bool,
}

impl Action {
    pub fn read(
        file: &[u8],
        code: Span,
        program: &Program,
        is_condition: &dyn Fn(&str) -> bool,
    ) -> Self {
        let mut written = tokens::split(file, code);
        let count = written.len();
        written.retain(|token| !is_comment(token));
        let tokens = program.expand(written.clone());
        let mut reader = Reader {
            program,
            is_condition,
            action: Action::default(),
            possible_change: None,
            may_have_left: false,
        };
        reader.action.has_other_code = written.len() < count || tokens != written;
        let statements = statements::split(&tokens);
        let last = statements.iter().position(|it| reader.statement(it));
        reader.action.has_other_code |= last.is_some_and(|last| last + 1 < statements.len());

        let mut action = reader.action;
        // With several ways out, it belongs to one of the others.
        if action.change.is_none() && action.also_returned.is_empty() {
            action.change = reader.possible_change;
        }
        if action.returned.is_none() {
            let unknown = statements.iter().find(|it| is_unknown_macro(it, program));
            action.losses.extend(unknown.map(|statement| {
                format!(
                    "`{}` looks like a macro from another file\n\
                     help: if it returns a token or changes the mode, say so in the rule",
                    statement.tokens[0]
                )
            }));
        }
        action.losses.dedup();
        action
    }

    pub fn steers(&self) -> bool {
        self.returned.is_some()
            || self.change.is_some()
            || self.keeps_text
            || self.mode_depends_on_code
    }
}

impl Reader<'_> {
    /// Returns whether the action ends here on every path.
    fn statement(&mut self, statement: &Statement) -> bool {
        let tokens = statement.tokens;
        let is_certain = !statement.is_conditional && !self.may_have_left;
        let mut read_up_to = 1;
        let mut leaves = false;
        match tokens[0].as_str() {
            "return" | "yyterminate" => {
                self.returns(tokens);
                self.action.token_depends_on_code |= !is_certain;
                leaves = true;
            }
            "break" | "continue" | "YY_BREAK" | "goto"
                if !statement.is_in_loop || tokens[0] == "goto" =>
            {
                self.action.token_depends_on_code |= tokens[0] == "goto";
                leaves = true;
            }
            "yymore" => {
                self.action.keeps_text = true;
                self.action.token_depends_on_code |= !is_certain;
            }
            "BEGIN" | "yy_push_state" | "yy_pop_state" => self.changes_mode(tokens, is_certain),
            _ => {
                read_up_to = 0;
                self.action.has_other_code = true;
            }
        }
        (read_up_to..tokens.len()).for_each(|at| self.other_token(tokens, at));
        self.may_have_left |= leaves;
        leaves && !statement.is_conditional
    }

    fn other_token(&mut self, tokens: &[String], at: usize) {
        let (name, action) = (&tokens[at], &mut self.action);
        if let Some(help) = uncarried(tokens, at) {
            (action.losses).push(format!("`{name}` cannot be carried over\nhelp: {help}"));
        } else if CARRIED.contains(&name.as_str()) {
            action.mode_depends_on_code = true;
        } else if self.program.steers(name) && (is_call(tokens, at) || self.program.is_macro(name))
        {
            action.losses.push(format!(
                "`{name}` changes the mode or moves in the input, which is not carried over\n\
                 help: do that with the rule's options, or in a callback"
            ));
        } else {
            return;
        }
        action.has_other_code = true;
    }

    fn returns(&mut self, statement: &[String]) {
        let value = unwrapped(&statement[1..]);
        let plain = match statement[0].as_str() {
            "return" => self.plain_value(value),
            _ => Some(Returned::End),
        };
        self.action.token_depends_on_code |= plain.is_none();
        self.action.has_other_code |= plain.is_none() || value.iter().any(|it| it == "(");
        let returned = plain.unwrap_or_else(|| Returned::Name(likely_name(value)));
        let earlier = self.action.returned.replace(returned);
        self.action.also_returned.extend(earlier);
    }

    fn plain_value(&self, value: &[String]) -> Option<Returned> {
        let is_path = |(at, token): (usize, &String)| match at % 2 {
            0 => is_name(token),
            _ => token == "::",
        };
        Some(match value.concat().as_str() {
            "" | "0" | "YY_NULL" | "EOF" | "YYEOF" | "-1" => Returned::End,
            "yytext[0]" | "*yytext" | "YYText()[0]" => Returned::FirstByte,
            text if value.len() == 1 && text.starts_with('\'') => match character(text)? {
                0 => Returned::End,
                byte => Returned::Character(byte),
            },
            text if value.len() == 1 && text.starts_with(|it: char| it.is_ascii_digit()) => {
                Returned::Name(format!("CODE_{text}"))
            }
            text if self.program.is_variable(text) => return None,
            path if value.iter().enumerate().all(is_path) => Returned::Name(path.to_owned()),
            _ => Returned::Name(made_by_bison(value)?.to_owned()),
        })
    }

    fn changes_mode(&mut self, statement: &[String], is_certain: bool) {
        let call = arguments(&statement[1..]).filter(|call| call.1 + 1 == statement.len());
        let target = unwrapped(call.map_or(&statement[1..], |call| call.0[0])).concat();
        let target = match target.as_str() {
            "0" => "INITIAL".to_owned(),
            _ => target,
        };
        let change = match statement[0].as_str() {
            "yy_pop_state" => Change::Pop,
            "BEGIN" if target == "YY_START" || target == "YYSTATE" => return,
            _ if !(self.is_condition)(&target) => {
                (self.action.mode_depends_on_code, self.action.has_other_code) = (true, true);
                return;
            }
            "BEGIN" => Change::Switch(target),
            _ => Change::Push(target),
        };
        if !is_certain {
            self.action.mode_depends_on_code = true;
            self.possible_change = Some(change);
            return;
        }
        self.action.change = match (self.action.change.take(), change) {
            (None, change) | (Some(Change::Switch(_)), change @ Change::Pop) => Some(change),
            (Some(Change::Switch(_)), Change::Switch(mode))
            | (Some(Change::Pop), Change::Push(mode)) => Some(Change::Switch(mode)),
            (Some(Change::Push(_)), Change::Switch(mode)) => Some(Change::Push(mode)),
            (Some(Change::Push(_)), Change::Pop) => None,
            (Some(_), last) => {
                self.action.has_other_code = true;
                self.action.losses.push(
                    "a rule changes the mode only once, so only the last change is carried over\n\
                     help: call the lexer's mode methods in a callback"
                        .to_owned(),
                );
                Some(last)
            }
        };
    }
}

/// Without the parentheses around it, and without a cast before it.
fn unwrapped(mut value: &[String]) -> &[String] {
    while let Some((parts, length)) = arguments(value) {
        value = match (&parts[..], &value[length..]) {
            ([inner], []) => inner,
            ([cast], rest @ [next, ..])
                if cast.iter().all(|it| is_name(it)) && (is_name(next) || next == "*") =>
            {
                rest
            }
            _ => break,
        };
    }
    value
}

/// The value of a character constant.
fn character(constant: &str) -> Option<u8> {
    let inner = constant.strip_prefix('\'')?.strip_suffix('\'')?;
    match inner.as_bytes() {
        &[byte] => Some(byte),
        [b'\\', b'x', ..] => u8::from_str_radix(&inner[2..], 16).ok(),
        [b'\\', b'0'..=b'7', ..] => u8::from_str_radix(&inner[1..], 8).ok(),
        &[b'\\', escaped] => Some(match b"abtnvfr".iter().position(|&it| it == escaped) {
            Some(index) => 0x07 + index as u8,
            None => escaped,
        }),
        _ => None,
    }
}

/// The `NAME` of `yy::parser::make_NAME(..)`.
fn made_by_bison(value: &[String]) -> Option<&str> {
    let (path, call) = value.split_at(value.iter().position(|it| it == "(")?);
    let is_whole =
        arguments(call)?.1 == call.len() && path.iter().all(|it| is_name(it) || it == "::");
    let name = path.last()?.strip_prefix("make_")?;
    (is_whole && !name.contains(char::is_lowercase)).then_some(name)
}

/// A name for a token that code works out: a constant in the expression, or else its function.
fn likely_name(value: &[String]) -> String {
    let names = || (0..value.len()).filter(|&at| is_name(&value[at]));
    let is_constant = |&at: &usize| {
        let name = &value[at];
        let is_token = !name.starts_with("YY") && name != "NULL";
        is_token && !name.contains(char::is_lowercase) && !is_call(value, at)
    };
    let found = (names().rfind(is_constant))
        .or_else(|| names().find(|&at| is_call(value, at)))
        .or_else(|| names().next());
    found.map_or("COMPUTED", |at| &value[at]).to_owned()
}

fn is_unknown_macro(statement: &Statement, program: &Program) -> bool {
    const FLEX: [&str; 5] = ["BEGIN", "ECHO", "REJECT", "YY_BREAK", "YY_FATAL_ERROR"];
    let name = statement.tokens[0].as_str();
    is_name(name)
        && !name.contains(char::is_lowercase)
        && (statement.tokens.len() == 1 || is_call(statement.tokens, 0))
        && !FLEX.contains(&name)
        && !program.is_macro(name)
}
