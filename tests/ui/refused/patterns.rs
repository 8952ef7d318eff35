use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9]")]
enum EveryErrorInOneBuild {
    #[regex("(a")]
    A,
    #[regex(r"\p{Klingon}")]
    B,
    #[regex("(?&digt)")]
    C,
    #[token("d", priorty = 3)]
    D,
    #[regex("[e-f]")]
    E,
    #[regex("[f-g]")]
    F,
}

#[derive(Lexer)]
#[lexer(skip "[ \t", subpattern broken = "[z-a]")]
enum Syntax {
    #[regex("(?&broken)+")]
    ReportedOnlyAtTheSubpattern,
    #[regex(r"\p{XID_Strat}")]
    Property,
    #[regex("+")]
    Plus,
    #[regex(r"(a)\1")]
    BackReference,
    #[regex(r"a\bc")]
    InnerAssertion,
    #[regex("#", until = "(")]
    Terminator,
}

#[derive(Lexer)]
enum NotUtf8 {
    #[token(b"\xFF")]
    Literal,
    #[regex("(?-u)[^a]")]
    Class,
}

#[derive(Lexer)]
#[lexer(skip " *")]
enum Lexemes {
    #[regex("[0-9]*")]
    Digits,
    #[token("")]
    Blank,
    #[regex("[a&&b]")]
    Impossible,
}

#[derive(Lexer)]
enum Places {
    #[regex("a^")]
    Start,
    #[regex("b$c")]
    End,
    #[regex("(?<=cc)d")]
    LongLookbehind,
    #[regex("e(?!f+)")]
    UnboundedLookahead,
    #[regex("g(?=h)i")]
    Context,
}

#[derive(Lexer)]
enum NotRaw {
    #[regex("\d+")]
    Digits,
}

fn main() {}
