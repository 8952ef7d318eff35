//! A calculator in chumsky, which takes pairs of a token and its span.

use std::process::ExitCode;

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use lexgen_examples::arithmetic::{SAMPLE, Token, unexpected};

fn sum<'t, I>() -> impl Parser<'t, I, f64, extra::Err<Simple<'t, Token>>>
where
    I: ValueInput<'t, Token = Token, Span = SimpleSpan>,
{
    recursive(|sum| {
        let number = select! { Token::Number(value) => value };
        let atom = number.or(sum.delimited_by(just(Token::Open), just(Token::Close)));
        let factor = just(Token::Minus).repeated().foldr(atom, |_, value| -value);
        let factors = one_of([Token::Star, Token::Slash]).then(factor.clone());
        let product = factor.foldl(factors.repeated(), |left, (sign, right)| match sign {
            Token::Star => left * right,
            _ => left / right,
        });
        let products = one_of([Token::Plus, Token::Minus]).then(product.clone());
        product.foldl(products.repeated(), |left, (sign, right)| match sign {
            Token::Plus => left + right,
            _ => left - right,
        })
    })
}

fn calculate(text: &str) -> Result<String, String> {
    let tokens: Result<Vec<_>, _> = Token::lexer(text).triples().collect();
    let tokens = tokens.map_err(|error| error.to_string())?;
    let spanned = tokens
        .into_iter()
        .map(|(start, token, end)| (token, (start..end).into()));
    let input = Stream::from_iter(spanned).map((text.len()..text.len()).into(), |pair| pair);

    match sum().parse(input).into_result() {
        Ok(value) => Ok(value.to_string()),
        Err(errors) => Err(unexpected(text, errors[0].span().into_range())),
    }
}

fn main() -> ExitCode {
    lexgen_examples::run(SAMPLE, calculate)
}
