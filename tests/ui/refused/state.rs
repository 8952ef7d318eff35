use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(A: B, B: C, C: A, Own: Own, Orphan: Intial))]
enum Inheritance {}

#[derive(Lexer)]
#[lexer(modes(A, B: Initial + A))]
enum TwoParents {}

#[derive(Lexer)]
#[lexer(modes(A, B, C))]
#[lexer(otherwise(mode = A, switch = B), otherwise(mode = B, switch = A))]
#[lexer(otherwise(mode = A, pop))]
#[lexer(otherwise(mode = C))]
#[lexer(otherwise(mode = C, push = A))]
#[lexer(otherwise(mode(*), pop))]
enum Otherwise {
    #[token("a", pop = maybe)]
    Pop,
    #[token("b", mode(*, A))]
    Star,
    #[lexer(fallback, mode = A)]
    First,
    #[lexer(fallback, mode(B, A))]
    Second,
    #[token("c")]
    #[lexer(mode = A)]
    NoRole,
}

#[derive(Lexer)]
#[lexer(otherwise(pop), more = "b", ignore(case), trivia)]
enum NoModes {
    #[token("a", pop = optional)]
    Pop,
    #[nested("begin", "BEGIN")]
    Letters,
}

#[derive(Lexer)]
#[lexer(error = u8, modes(Text))]
#[lexer(fail("a"))]
#[lexer(fail("b", mode = Text))]
#[lexer(fail(eof))]
#[lexer(fail(eof, 1, pop))]
#[lexer(fail(eof, 1), fail(eof, 2, mode = Initial))]
enum Errors {
    #[regex("'.*'", unclosed = 3)]
    NoCloser,
}

struct Fault;

#[derive(Lexer)]
#[lexer(fail("a", Fault))]
enum NoErrorType {}

#[derive(Lexer)]
#[lexer(extras = u32)]
enum Guards {
    #[token("a", after = [Nmae])]
    Name,
    #[token("b", after = Name)]
    NoBrackets,
    #[token("c", not_after(Name))]
    Parentheses,
    #[token("d", after = [])]
    Never,
    #[token("e", not_after = [Comment])]
    AfterTrivia,
    #[lexer(trivia)]
    Comment,
    #[token("f", when = extras > 1)]
    NoFunction,
    #[token("g", when = |year| *year)]
    NoBool,
}

#[derive(Lexer)]
#[lexer(layout(newline = Line, indent = In, dedent = Out, blank = Pair, tab = 0))]
enum LayoutRules {
    Line,
    #[token("  ")]
    In,
    Out,
    Pair(u8, u8),
}

#[derive(Lexer)]
#[lexer(layout(newline = Line, indent = Line, brackets(Open: Open)))]
enum LayoutParts {
    #[token("\n")]
    Line,
    Open,
}

#[derive(Lexer)]
#[lexer(kind)]
enum Kinds {}

fn main() {}
