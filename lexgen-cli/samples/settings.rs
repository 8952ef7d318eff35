#[derive(lexgen::Lexer)]
#[lexer(skip r"\s+")]
enum Token {
    #[token("on")]
    On,
    #[regex("[a-z]+")]
    Name,
    #[token(":=")]
    Assign,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
}
