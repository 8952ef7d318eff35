//! A calculator in LALRPOP, which takes `triples()` as they are.

use std::process::ExitCode;

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen_examples::arithmetic::{SAMPLE, Token, unexpected};

lalrpop_mod!(grammar, "/bin/lalrpop-calculator/grammar.rs");

fn calculate(text: &str) -> Result<String, String> {
    match grammar::SumParser::new().parse(Token::lexer(text).triples()) {
        Ok(value) => Ok(value.to_string()),
        Err(ParseError::User { error }) => Err(error.to_string()),
        Err(ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token }) => {
            let (start, _, end) = token;
            Err(unexpected(text, start..end))
        }
        Err(_) => Err(unexpected(text, text.len()..text.len())),
    }
}

fn main() -> ExitCode {
    lexgen_examples::run(SAMPLE, calculate)
}
