//! Strings with code in them, and strings in that code, by a stack of modes.

use std::process::ExitCode;

use lexgen::Lexer;

const SAMPLE: &str = r#"print("has {"{n}\n"}")"#;

#[derive(Lexer, Debug)]
#[lexer(modes(Text), skip r"\s+")]
enum Token {
    #[token('"', push = Text)]
    StartString,
    #[token('"', mode = Text, pop)]
    EndString,
    #[regex(r#"[^"\\{]+"#, mode = Text)]
    Characters,
    #[regex(r#"\\["\\{nt]"#, mode = Text)]
    Escape,
    /// In code it pushes too, so that each `}` pops its own `{`.
    #[token("{", mode(Initial, Text), push = Initial)]
    OpenBrace,
    #[token("}", pop)]
    CloseBrace,
    #[regex(r"\w+")]
    Word,
    #[regex("[-+*/=(),.]")]
    Symbol,
}

/// Each token, indented by the strings and braces around it.
fn outline(text: &str) -> Result<String, String> {
    let mut lex = Token::lexer(text).triples();
    let mut lines = Vec::new();
    let mut depth_before = 0;
    while let Some(item) = lex.next() {
        let (_, token, _) = item.map_err(|error| error.to_string())?;
        let indent = "  ".repeat(lex.mode_depth().min(depth_before));
        lines.push(format!("{indent}{token:?} `{}`", lex.slice()));
        depth_before = lex.mode_depth();
    }
    match (lex.mode_depth(), lex.mode()) {
        (0, _) => Ok(lines.join("\n")),
        (_, TokenMode::Text) => Err("the input ends inside a string".into()),
        (_, TokenMode::Initial) => Err("the input ends inside braces".into()),
    }
}

fn main() -> ExitCode {
    lexgen_examples::run(SAMPLE, outline)
}
