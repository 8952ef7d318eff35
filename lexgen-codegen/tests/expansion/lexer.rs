#[lexer(skip " +")]
enum Token {
    #[token("let")]
    Let,
    #[token("=")]
    Equals,
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u64),
}
