use lexgen::Lexer;

const WORD: &str = "word";

#[derive(Lexer)]
enum Arguments {
    #[token]
    Bare,
    #[regex = "a"]
    Assigned,
    #[token()]
    Empty,
    #[token(WORD)]
    Constant,
    #[regex(concat!("a", "b"))]
    Macro,
    #[token(7)]
    Number,
    #[token("b" priority = 3)]
    NoComma,
    #[token("c", "d")]
    TwoLiterals,
    Field(#[token("e")] u8),
}

#[derive(Lexer)]
enum Options {
    #[token("a", priorty = 3)]
    Misspelt,
    #[token("b", weight = 3)]
    Unknown,
    #[token("c", priority = high)]
    NotANumber,
    #[token("d", priority = -1)]
    Negative,
    #[token("e", priority = 1, priority = 2)]
    Twice,
    #[token("f", ignore(cases))]
    Flag,
    #[token("g", ignor(case))]
    MisspeltList,
    #[token("h", ignore(case, ascii_case))]
    BothFlags,
    #[token("i", allow(dead_code))]
    Lint,
    #[token("j", || true)]
    NoArgument,
    #[token("k", |_| true, callback = |_| false)]
    TwoCallbacks,
    #[token("l", |lex| lex.)]
    Unfinished,
    #[token("m")]
    Unfilled(u8, u8),
    #[token("n", until =)]
    NoValue,
    #[token("o")]
    Outlives(&'static str),
}

#[derive(Lexer)]
enum Delimiters {
    #[nested("(*")]
    NoCloser,
    #[nested("", "*)")]
    EmptyOpener,
    #[nested("|", "|")]
    Same,
    #[nested("begin", "end", ignore(case))]
    Folded,
    #[regex("#", until = "x*")]
    EmptyTerminator,
    #[regex("/*", until = r"\*/")]
    UnescapedOpener,
}

#[derive(Lexer)]
enum Roles {
    #[lexer(fallback)]
    Bad,
    #[lexer(fallback)]
    Worse,
    #[lexer(eof)]
    End(u8, u8),
    #[lexer(skip " ")]
    Blank,
    #[lexer(oef)]
    Misspelt,
}

// The errors above bring no others with them.
fn main() {
    let _ = Arguments::lexer(WORD).next();
    let _ = Options::lexer(WORD).spanned().count();
}
