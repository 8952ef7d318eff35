//! A calculator in winnow, over a slice of `triples()`.

use std::process::ExitCode;

use lexgen_examples::arithmetic::{SAMPLE, Token, unexpected};
use winnow::combinator::{alt, cut_err, preceded, repeat, terminated};
use winnow::error::{ContextError, ErrMode};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

type Triple = (usize, Token, usize);
type Input<'t> = TokenSlice<'t, Triple>;

fn just<'t>(wanted: Token) -> impl Parser<Input<'t>, Token, ErrMode<ContextError>> {
    any.verify_map(move |&(_, token, _): &Triple| (token == wanted).then_some(token))
}

fn sum(input: &mut Input) -> ModalResult<f64> {
    let first = product(input)?;
    let sign = alt((just(Token::Plus), just(Token::Minus)));
    let add = |left, (sign, right)| match sign {
        Token::Plus => left + right,
        _ => left - right,
    };
    repeat(0.., (sign, cut_err(product)))
        .fold(|| first, add)
        .parse_next(input)
}

fn product(input: &mut Input) -> ModalResult<f64> {
    let first = factor(input)?;
    let sign = alt((just(Token::Star), just(Token::Slash)));
    let multiply = |left, (sign, right)| match sign {
        Token::Star => left * right,
        _ => left / right,
    };
    repeat(0.., (sign, cut_err(factor)))
        .fold(|| first, multiply)
        .parse_next(input)
}

fn factor(input: &mut Input) -> ModalResult<f64> {
    let minuses: usize = repeat(0.., just(Token::Minus)).parse_next(input)?;
    let number = any.verify_map(|triple: &Triple| match triple.1 {
        Token::Number(value) => Some(value),
        _ => None,
    });
    let group = preceded(
        just(Token::Open),
        cut_err(terminated(sum, just(Token::Close))),
    );
    let value = alt((number, group)).parse_next(input)?;
    Ok(if minuses.is_multiple_of(2) {
        value
    } else {
        -value
    })
}

fn calculate(text: &str) -> Result<String, String> {
    let tokens: Result<Vec<_>, _> = Token::lexer(text).triples().collect();
    let tokens = tokens.map_err(|error| error.to_string())?;

    match sum.parse(TokenSlice::new(&tokens)) {
        Ok(value) => Ok(value.to_string()),
        Err(error) => Err(match tokens.get(error.offset()) {
            Some(&(start, _, end)) => unexpected(text, start..end),
            None => unexpected(text, text.len()..text.len()),
        }),
    }
}

fn main() -> ExitCode {
    lexgen_examples::run(SAMPLE, calculate)
}
