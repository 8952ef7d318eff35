// Text in any script: words and numbers in ASCII, and each other character by itself.
#[derive(lexgen::Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
pub enum Token {
    #[regex("[A-Za-z]+")]
    Word,
    #[regex("[0-9]+")]
    Number,
    #[regex(".", priority = 0)]
    Other,
}
