//! As much of C's lexical syntax as it takes to find an action's end, and to read its statements.

use crate::lex::cursor::{Cursor, is_space};
use crate::message::{Message, Span};
use crate::text::lenient;

/// Moves over one comment, literal, number, word or sign.
fn eat_token(cursor: &mut Cursor) {
    let is_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || byte >= 0x80;
    if cursor.eat("/*") {
        cursor.eat_through("*/");
    } else if cursor.is_at("//") {
        cursor.eat_line();
    } else if let Some(quote @ (b'"' | b'\'')) = cursor.first() {
        cursor.bump();
        while !cursor.is_at_line_end() {
            match cursor.bump() {
                Some(b'\\') => _ = cursor.bump(),
                Some(byte) if byte == quote => break,
                _ => {}
            }
        }
    } else if cursor.first().is_some_and(|first| first.is_ascii_digit()) {
        // C++14 and C23 part digits with a quote, as in `1'000`.
        cursor.eat_while(|byte| is_word(byte) || byte == b'\'');
    } else if cursor.eat_while(is_word).is_empty()
        && !["::", "->", "==", "##", "\\\n"]
            .iter()
            .any(|it| cursor.eat(it))
    {
        cursor.bump();
    }
}

/// Stops before the next line break that is outside a comment.
pub fn eat_line(cursor: &mut Cursor) {
    while !cursor.is_at_line_end() {
        eat_token(cursor);
    }
}

/// Stops before the next line break that is outside braces too.
pub fn eat_action(cursor: &mut Cursor) -> Result<(), Message> {
    let mut openers = Vec::new();
    while let Some(byte) = cursor.first() {
        let start = cursor.offset;
        match byte {
            b'\n' if openers.is_empty() => break,
            b'{' => openers.push(start),
            b'}' => _ = openers.pop(),
            _ => {}
        }
        eat_token(cursor);
        if let Some(comment) = cursor.since(start).strip_prefix(b"/*")
            && !comment.ends_with(b"*/")
        {
            return Err(Message::error(start..start + 2, "this comment has no end"));
        }
    }
    match openers.first() {
        Some(&at) => Err(Message::error(at..at + 1, "this `{` has no `}`")),
        None => Ok(()),
    }
}

/// The tokens in a part of the file, comments among them. A preprocessor's line is one token.
pub fn split(file: &[u8], part: Span) -> Vec<String> {
    let mut cursor = Cursor::new(file, part);
    let mut tokens = Vec::new();
    let mut starts_line = true;
    loop {
        starts_line |= cursor.eat_while(is_space).contains(&b'\n');
        let start = cursor.offset;
        match cursor.first() {
            None => return tokens,
            Some(b'#') if starts_line => eat_line(&mut cursor),
            Some(_) => eat_token(&mut cursor),
        }
        starts_line = false;
        if cursor.since(start) != b"\\\n" {
            tokens.push(lenient(cursor.since(start)));
        }
    }
}

pub fn is_comment(token: &str) -> bool {
    token.starts_with("/*") || token.starts_with("//")
}

pub fn is_name(token: &str) -> bool {
    token.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
}

/// The `define X 1` of `# define X 1`.
pub fn directive(token: &str) -> Option<&str> {
    let line = token.strip_prefix('#')?.trim_start();
    is_name(line).then_some(line)
}

/// The arguments of the call whose `(` starts `tokens`, and how many tokens it takes up.
pub fn arguments(tokens: &[String]) -> Option<(Vec<&[String]>, usize)> {
    tokens.first().filter(|first| *first == "(")?;
    let (mut arguments, mut start, mut depth) = (Vec::new(), 1, 0);
    for (at, token) in tokens.iter().enumerate() {
        depth += i64::from(token == "(") - i64::from(token == ")");
        if depth == 0 || (depth == 1 && token == ",") {
            arguments.push(&tokens[start..at]);
            start = at + 1;
        }
        if depth == 0 {
            return Some((arguments, start));
        }
    }
    None
}
