//! The tokens of the three calculators.

use lexgen::{Lexer, Location, Span};

pub const SAMPLE: &str = "2 * (3 + 4) - -1.5 / 3";

/// A recursive parser needs a bound, or deep input overflows its stack.
const MAX_OPEN_BRACKETS: u32 = 64;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+", extras = u32)]
pub enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("(", |lex| { lex.extras += 1; lex.extras <= MAX_OPEN_BRACKETS })]
    Open,
    #[token(")", |lex| lex.extras = lex.extras.saturating_sub(1))]
    Close,
}

/// The message for a parser that could not go on at `span`, which is empty at the end.
pub fn unexpected(text: &str, span: Span) -> String {
    match &text[span.clone()] {
        "" => "unexpected end of input".into(),
        lexeme => format!(
            "unexpected {lexeme:?} at {}",
            Location::of(text, span.start)
        ),
    }
}
