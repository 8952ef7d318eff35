use lexgen::Lexer;

#[derive(Lexer)]
enum Overlap {
    #[regex("[g-k]+")]
    Early,
    #[regex("[k-p]+")]
    Late,
}

#[derive(Lexer)]
enum SameLiteralTwice {
    #[token("fn")]
    Func,
    #[token("fn")]
    Lambda,
}

#[derive(Lexer)]
enum SameVariantOtherCallback {
    #[regex("[0-9]+", |_| 10)]
    #[regex("[1-9a-f]+", |_| 16)]
    Radix(u8),
}

#[derive(Lexer)]
#[lexer(skip r"[ \n]+")]
enum WithASkip {
    #[regex(r"[\n;]")]
    End,
}

#[derive(Lexer)]
#[lexer(modes(Text))]
enum InOneMode {
    #[regex("[a-m]", mode(Initial, Text))]
    Low,
    #[regex("[m-z]", mode = Text)]
    High,
}

#[derive(Lexer)]
#[lexer(ties = strict)]
enum Strict {
    #[regex("ab[a-z]*")]
    Prefixed,
    #[regex("[a-z]*b")]
    Suffixed,
}

#[derive(Lexer)]
enum NeverWins {
    #[token("let", priority = 1)]
    Binding,
    #[regex("[a-z]+")]
    Name,
}

#[derive(Lexer)]
#[lexer(ties = first)]
enum HiddenByTwo {
    #[regex("[0-4]")]
    Low,
    #[regex("[5-9]")]
    High,
    #[regex("[3-6]")]
    Middle,
}

#[derive(Lexer)]
enum Outrun {
    #[regex(r"a\B")]
    Prefix,
    #[regex(r"a\w")]
    Pair,
}

fn main() {}
