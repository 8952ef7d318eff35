//! A scanner for the textbook language TINY, with a listing and a symbol table.

use std::collections::BTreeMap;
use std::process::ExitCode;

use lexgen::Lexer;
use string_interner::{DefaultStringInterner, DefaultSymbol, Symbol};

const SAMPLE: &str = "\
{ Counts down
  by twos. }
read n;
repeat
  write n; n := n - 2
until n < limit
";

#[derive(Lexer, Debug)]
#[lexer(extras = DefaultStringInterner, skip r"\s+", skip(r"\{", until = r"\}"))]
enum Token {
    #[token("if")]
    If,
    #[token("then")]
    Then,
    #[token("else")]
    Else,
    #[token("end")]
    End,
    #[token("repeat")]
    Repeat,
    #[token("until")]
    Until,
    #[token("read")]
    Read,
    #[token("write")]
    Write,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("/")]
    Over,
    #[token("=")]
    Equals,
    #[token("<")]
    Less,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(";")]
    Semicolon,
    #[token(":=")]
    Assign,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u32),
    #[regex("[A-Za-z]+", |lex| lex.extras.get_or_intern(lex.slice()))]
    Name(DefaultSymbol),
}

/// An error is listed in its place, and the scan goes on.
fn listing(text: &str) -> String {
    let mut lines = BTreeMap::<usize, Vec<String>>::new();
    let mut lex = Token::lexer(text);
    while let Some(item) = lex.next() {
        let description = match item {
            Ok(Token::Name(symbol)) => format!("Name #{}", symbol.to_usize()),
            Ok(Token::Number(value)) => format!("Number {value}"),
            Ok(token) => format!("{token:?}"),
            Err(()) => format!("error {:?}", lex.slice()),
        };
        lines
            .entry(lex.location().line)
            .or_default()
            .push(description);
    }
    let lines = lines
        .iter()
        .map(|(line, tokens)| format!("{line:3}: {}\n", tokens.join(", ")));
    let symbols = lex
        .extras
        .iter()
        .map(|(symbol, name)| format!("#{} {name}", symbol.to_usize()));
    format!(
        "{}symbols: {}",
        String::from_iter(lines),
        Vec::from_iter(symbols).join(", ")
    )
}

fn main() -> ExitCode {
    lexgen_examples::run(SAMPLE, |text| Ok(listing(text)))
}
