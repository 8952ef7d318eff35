use lexgen::Lexer;

type Number = u8;

#[derive(Lexer)]
enum Groups<'s> {
    #[captures("(?<key>[a-z]+)=(?<valeu>[a-z]+)")]
    Misspelt { key: &'s str, value: &'s str },
    #[captures("a(b)")]
    Unnamed { text: &'s str },
    #[captures("(c|d)(e)")]
    TooMany(&'s str),
    #[captures("f")]
    TooFew(&'s str),
    #[captures("g(h)?")]
    Optional(&'s str),
    #[captures("(i)", |lex| lex.slice())]
    OneArgument(&'s str),
    #[captures("(j)")]
    NotParsed(Vec<char>),
    #[captures("k([0-9])?")]
    OptionalAlias(Number),
}

fn main() {}
