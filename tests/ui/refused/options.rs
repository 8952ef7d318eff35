use lexgen::Lexer;

#[derive(Lexer)]
struct NotAnEnum;

#[derive(Lexer)]
#[lexer]
#[regex(" +")]
#[lexer(eof)]
#[lexer(colour = true)]
#[lexer("[ ]+")]
enum Misplaced {}

#[derive(Lexer)]
#[lexer(skip = " +")]
#[lexer(skip(nest("(*", "*)")))]
#[lexer(subpattern = "[0-9]")]
#[lexer(subpattern digit = "[0-9]", subpattern digit = "[0-7]")]
#[lexer(ties = fist)]
#[lexer(recover = panic)]
#[lexer(codegen = tables)]
#[lexer(export_dir = target)]
#[lexer(error = u8, error = u16)]
enum Values {}

#[derive(Lexer)]
#[lexer(source = String)]
enum Source {}

#[derive(Lexer)]
#[lexer(extra = usize)]
enum Misspelt {
    #[token("\n", |lex| lex.extras += 1)]
    Newline,
}

#[derive(Lexer)]
enum TwoLifetimes<'a, 'b> {
    #[token("a")]
    A(&'a str),
    B(&'b str),
}

#[derive(Lexer)]
#[lexer(lifetime = 'scr, type Txt = &str, type N = u8, type N = u16)]
enum Parameters<'src, Text, N> {
    #[token("a")]
    A(&'src str),
    B(Text, N),
}

#[derive(Lexer)]
#[lexer(max_depth = 8)]
enum NoModes {
    #[token("'", push = Text)]
    Quote,
}

#[derive(Lexer)]
#[lexer(modes(Initial, Text, Code, Text), max_depth = 0)]
enum Modes {
    #[token("a", mode = Txet)]
    Misspelt,
    #[token("b", mode())]
    Nowhere,
    #[token("c", pop, push = Code)]
    TwoChanges,
}

#[derive(Lexer)]
#[lexer(modes(Text Code), subpattern digit "[0-9]")]
enum UsesOfFaultyDeclarations {
    #[regex("(?&digit)", push = Code)]
    Digit,
}

// The errors above bring no others with them.
fn main() {
    let _ = Values::lexer("").next();
    let _: usize = Misspelt::lexer("").extras;
    Modes::lexer("").push_mode(ModesMode::Code);
    UsesOfFaultyDeclarations::lexer("").push_mode(UsesOfFaultyDeclarationsMode::Code);
}
