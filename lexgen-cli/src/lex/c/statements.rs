//! Splits an action into its simple statements.

use crate::lex::c::tokens::{arguments, directive, is_name};

pub struct Statement<'a> {
    /// Without the `;`.
    pub tokens: &'a [String],
    /// Whether it is under an `if`, a loop, a `switch` or an `#if`.
    pub is_conditional: bool,
    /// Whether a `break` here would leave a loop or a `switch`, and not the action.
    pub is_in_loop: bool,
}

#[derive(Clone, Copy, Default)]
struct Context {
    is_conditional: bool,
    is_in_loop: bool,
}

/// The head of an `if` or of a loop comes as a statement too, since it may do anything.
pub fn split(tokens: &[String]) -> Vec<Statement<'_>> {
    let mut statements = Vec::new();
    let mut blocks: Vec<Context> = Vec::new();
    let mut context = Context::default();
    let mut open_directives = 0_usize;
    let mut rest = tokens;
    while let Some((first, after)) = rest.split_first() {
        let mut length = 1;
        let mut is_statement = true;
        let mut next = blocks.last().copied().unwrap_or_default();
        match first.as_str() {
            "{" | "}" | ";" => {
                is_statement = false;
                match first.as_str() {
                    "{" => blocks.push(context),
                    "}" => _ = blocks.pop(),
                    _ => {}
                }
                next = blocks.last().copied().unwrap_or_default();
            }
            // The body of a `do` runs at least once.
            "if" | "else" | "for" | "while" | "switch" | "do" => {
                if first != "else" && first != "do" {
                    length += arguments(after).map_or(0, |(_, length)| length);
                }
                next = context;
                next.is_conditional |= first != "do";
                next.is_in_loop |= first != "if" && first != "else";
            }
            _ if first == "case"
                || (is_name(first) && after.first().is_some_and(|it| it == ":")) =>
            {
                length += after.iter().position(|it| it == ":").map_or(0, |at| at + 1);
                next = context;
            }
            "return" => length += value_length(after),
            _ => match directive(first) {
                Some(line) => {
                    open_directives += usize::from(line.starts_with("if"));
                    open_directives =
                        open_directives.saturating_sub(line.starts_with("endif").into());
                    next = context;
                }
                None => {
                    length += after.iter().take_while(|it| !ends_statement(it)).count();
                    // The block of a `try`, a `catch`, a lambda or a macro.
                    if rest.get(length).is_some_and(|it| it == "{") {
                        next = context;
                        next.is_conditional = true;
                    }
                }
            },
        }
        if is_statement {
            statements.push(Statement {
                tokens: &rest[..length],
                is_conditional: context.is_conditional || open_directives > 0,
                is_in_loop: context.is_in_loop,
            });
        }
        (rest, context) = (&rest[length..], next);
    }
    statements
}

/// What a `return` gives may hold braces, as `Token{PLUS, yytext}` does.
fn value_length(tokens: &[String]) -> usize {
    let mut depth = 0;
    let value = tokens.iter().take_while(|&token| {
        let is_inside = depth > 0 || token == "{";
        depth += i64::from(token == "{") - i64::from(token == "}");
        is_inside || !ends_statement(token)
    });
    value.count()
}

/// `return` ends one too, since a macro before it may need no `;`.
fn ends_statement(token: &str) -> bool {
    matches!(token, ";" | "{" | "}" | "return" | "if") || directive(token).is_some()
}
