//! The offside rule: margins become `Indent` and `Dedent` tokens.
//!
//! `examples/languages` has the whole of Python.

use std::process::ExitCode;

use lexgen::Lexer;

const SAMPLE: &str = "\
for row in rows:
    if row:  # blank lines and comments do not count

        show(row,
    2)
done()
";

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(error = Error, skip r"[ \t]+", skip "(?R)#.*", skip r"\\(\r\n?|\n)")]
#[lexer(layout(
    newline = Newline, indent = Indent, dedent = Dedent, brackets(Open: Close),
    tab = 1, mismatch = Error::Margin,
))]
enum Token {
    #[regex(r"\w+")]
    #[regex(r#""([^"\\\r\n]|\\.)*"|'([^'\\\r\n]|\\.)*'"#)]
    #[regex("[-+*/%<>=!]=?|[:,.]")]
    Code,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[regex(r"\r\n?|\n")]
    Newline,
    Indent,
    Dedent,
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Error {
    #[default]
    Unexpected,
    Margin,
}

fn main() -> ExitCode {
    lexgen_examples::run(SAMPLE, |text| {
        let mut shown = String::new();
        let mut lex = Token::lexer(text);
        while let Some(item) = lex.next() {
            let (lexeme, at) = (lex.slice(), lex.location());
            shown += &match item {
                Ok(Token::Code | Token::Open | Token::Close) => format!("{lexeme} "),
                Ok(Token::Newline) => "Newline\n".into(),
                Ok(token) => format!("{token:?} "),
                Err(Error::Margin) => return Err(format!("the margin at {at} matches no block")),
                Err(Error::Unexpected) => return Err(format!("unexpected {lexeme:?} at {at}")),
            };
        }
        Ok(shown)
    })
}
