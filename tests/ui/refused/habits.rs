// What people write who come from other tools.

use lexgen::Lexer;

#[derive(Lexer)]
enum Owned {
    #[regex("[a-z]+")]
    Name(String),
    #[regex("[A-Z]+")]
    Boxed(Box<str>),
}

#[derive(Lexer)]
#[lexer(modes(Text), display = true, extras = "usize")]
enum Values {
    #[token("a", case_insensitive = true)]
    Case,
    #[token("b", priority = "3")]
    Quoted,
    #[token("c", push = ValuesMode::Text)]
    Path,
    #[token("d", pop())]
    Call,
    #[token("e" | "f")]
    Either,
    #[regex('g'..='k')]
    Range,
}

#[derive(Lexer)]
enum Places {
    #[lexer(token = "a")]
    Rule,
    #[lexer(error)]
    Error,
    #[token("b")]
    #[lexer(priority = 3)]
    OfARule,
    #[lexer(extras = usize)]
    OfTheEnum,
}

fn main() {}
