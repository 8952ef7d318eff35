// The mistakes of docs/rustc-errors.md that would keep rustc from reporting the others.

#[derive(lexgen::Lexer)]
#[logos(skip " +")]
enum Moved {
    #[error]
    Error,
}

fn main() {}
