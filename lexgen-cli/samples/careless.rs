#[derive(lexgen::Lexer)]
#[lexer(skip r"\s+")]
enum Token {
    #[token("\n")]
    Newline,
    #[regex("'.*'")]
    Text,
}
