//! JSON's tokens, with their values.

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+", display, error = &'static str)]
#[lexer(subpattern escape = r#"\\(["\\/bfnrt]|u[[:xdigit:]]{4})"#)]
pub enum Token {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", number)]
    Number(f64),
    #[regex(r#""([^"\\\x00-\x1F]|(?&escape))*""#, string)]
    String(String),
}

fn number(lex: &Lexer<Token>) -> Result<f64, &'static str> {
    let value = lex
        .slice()
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite());
    value.ok_or("this number is too large")
}

/// The pattern has checked the escapes. Going through UTF-16 joins their surrogate pairs.
fn string(lex: &Lexer<Token>) -> Result<String, &'static str> {
    let mut rest = &lex.slice()[1..lex.slice().len() - 1];
    let mut units = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (unit, length) = match escape.as_bytes()[0] {
            b'u' => (
                u16::from_str_radix(&escape[1..5], 16).expect("hex digits"),
                5,
            ),
            b'b' => (0x08, 1),
            b'f' => (0x0C, 1),
            b'n' => (0x0A, 1),
            b'r' => (0x0D, 1),
            b't' => (0x09, 1),
            itself => (itself.into(), 1),
        };
        units.push(unit);
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    String::from_utf16(&units).map_err(|_| "this string holds half a surrogate pair")
}
