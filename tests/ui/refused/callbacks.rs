use lexgen::Lexer;

fn takes_text(text: &str) -> usize {
    text.len()
}

#[derive(Lexer)]
enum NoCallback {
    #[regex("[0-9]+")]
    Number(u64),
}

#[derive(Lexer)]
enum Results {
    #[token("a", |lex| lex.slice().len())]
    WrongField(String),
    #[token("b", |lex| Some(lex.span()))]
    WrongInOption(u8),
    #[token("c", |lex| lex.slice().len())]
    NoField,
    #[token("d", |lex| lex.slice().parse())]
    WrongError(u8),
    #[token("e", |_| (1, 2, 3))]
    WrongTuple(u8, u8),
}

#[derive(Lexer)]
enum Argument {
    #[token("a", takes_text)]
    Length(usize),
}

#[derive(Lexer)]
#[lexer(skip(" ", |_| InASkip::Blank))]
enum InASkip {
    Blank,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Fault;

#[derive(Lexer)]
#[lexer(error(Fault, |lex| lex.span()))]
enum ErrorCallback {}

#[derive(Clone, Debug, PartialEq)]
struct NoDefault;

#[derive(Lexer)]
#[lexer(error = NoDefault)]
enum ErrorType {}

fn main() {}
