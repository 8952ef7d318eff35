//! The syntax that all attributes share: lists of options, and their values.

use lexgen_core::internal::pattern::Case;
use proc_macro2::extra::DelimSpan;
use proc_macro2::{Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{
    Error, Ident, Lit, LitInt, LitStr, MacroDelimiter, MetaList, Path, Result, Token, token,
};

use crate::ast::{Literal, Value, plain_name};
use crate::errors::{Errors, nearest, unknown};

/// An option's name, and an example of how it is written.
pub type Usage = (&'static str, &'static str);

/// What stands in a pair of parentheses, not yet read.
pub struct Arguments(MetaList);

impl Arguments {
    pub fn new(tokens: TokenStream, parentheses: DelimSpan) -> Self {
        let path = Path {
            leading_colon: None,
            segments: Punctuated::new(),
        };
        Arguments(MetaList {
            path,
            delimiter: MacroDelimiter::Paren(token::Paren(parentheses)),
            tokens,
        })
    }

    /// An early end is reported at the closing parenthesis, which bare tokens do not know.
    pub fn parse<T>(&self, parser: impl FnOnce(ParseStream) -> Result<T>) -> Result<T> {
        self.0.parse_args_with(parser)
    }

    /// [`each_item`] of these arguments.
    pub fn each(
        &self,
        errors: &mut Errors,
        item: impl FnMut(ParseStream, &mut Errors) -> Result<()>,
    ) {
        if let Err(error) = self.parse(|input| each_item(input, errors, item)) {
            errors.push(error);
        }
    }
}

impl Parse for Arguments {
    fn parse(input: ParseStream) -> Result<Self> {
        let content;
        let parentheses = syn::parenthesized!(content in input).span;
        Ok(Arguments::new(content.parse()?, parentheses))
    }
}

/// Calls `item` for each item of a comma-separated list, and goes on behind one that fails.
pub fn each_item(
    input: ParseStream,
    errors: &mut Errors,
    mut item: impl FnMut(ParseStream, &mut Errors) -> Result<()>,
) -> Result<()> {
    while !input.is_empty() {
        let attempt = input.fork();
        let ends_itself = input.peek(Ident::peek_any) && input.peek2(token::Paren);
        let separator = |()| match ends_itself {
            // logos takes `ignore(case) priority = 3`.
            true if attempt.peek(Ident::peek_any) => Ok(()),
            _ => comma(&attempt),
        };
        match item(&attempt, errors).and_then(separator) {
            Ok(()) => input.advance_to(&attempt),
            Err(error) => {
                errors.push(error);
                skip_item(input)?;
            }
        }
    }
    Ok(())
}

/// Reads the comma behind an item, which the last may lack.
pub fn comma(input: ParseStream) -> Result<()> {
    if !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
        return Err(input.error("expected `,`\nhelp: put a comma before each further option"));
    }
    Ok(())
}

/// Skips to what looks like the next option: a comma alone may stand in a type or a closure.
fn skip_item(input: ParseStream) -> Result<()> {
    let mut is_between_bars = false;
    while !input.is_empty() {
        is_between_bars ^= input.peek(Token![|]);
        let token: TokenTree = input.parse()?;
        let is_comma = matches!(token, TokenTree::Punct(punct) if punct.as_char() == ',');
        let is_inside = is_between_bars
            || input.peek2(Token![>])
            || input.peek2(Token![<])
            || input.peek2(Token![:]);
        if is_comma && input.peek(Ident::peek_any) && !is_inside {
            break;
        }
    }
    Ok(())
}

/// Reads an option's name, then its value through `value`.
///
/// A misspelt name is reported and then read as the nearest one, so that what depends on the
/// option raises no further error.
pub fn option(
    input: ParseStream,
    known: &[Usage],
    errors: &mut Errors,
    value: impl FnOnce(&'static str, Span, &mut Errors) -> Result<()>,
) -> Result<()> {
    let ident = Ident::parse_any(input).map_err(|error| {
        let error = Error::new(error.span(), "expected the name of an option");
        with_usage(&error, known[0].1)
    })?;
    let written = ident.to_string();
    if let Some((name, usage)) = known.iter().find(|(name, _)| *name == written) {
        let read = value(name, ident.span(), errors).and_then(|()| no_surplus(name, input));
        return read.map_err(|error| with_usage(&error, usage));
    }

    let names: Vec<_> = known.iter().map(|(name, _)| *name).collect();
    if written.contains("case") && names.contains(&"ignore") {
        let message = format!("unknown option `{written}`\nhelp: write `ignore(case)`");
        return Err(Error::new(ident.span(), message));
    }
    let error = Error::new(ident.span(), unknown("option", &written, &names));
    match nearest(&written, &names) {
        Some(name) if value(name, ident.span(), &mut Errors::default()).is_ok() => {
            errors.push(error);
            Ok(())
        }
        _ => Err(error),
    }
}

/// Refuses what looks like a further value, as in `display = true`, and not like a further option.
fn no_surplus(name: &str, input: ParseStream) -> Result<()> {
    if input.peek(Token![=]) || input.peek(token::Paren) {
        return Err(input.error(format!("`{name}` does not take this")));
    }
    Ok(())
}

/// Adds how the option is written to an error that has no help of its own.
pub fn with_usage(error: &Error, usage: &str) -> Error {
    let message = error.to_string();
    if message.contains("\nhelp: ") {
        return error.clone();
    }
    Error::new(error.span(), format!("{message}\nhelp: write {usage}"))
}

/// The name that comes next, if one does.
pub fn peek_name(input: ParseStream) -> Option<String> {
    input.cursor().ident().map(|(ident, _)| ident.to_string())
}

/// Reads `= value`.
pub fn assigned<T: Parse>(input: ParseStream) -> Result<T> {
    input.parse::<Token![=]>()?;
    let (span, is_quoted) = (input.span(), input.peek(LitStr));
    input.parse().map_err(|error| match is_quoted {
        true => Error::new(span, "this value takes no quotes"),
        false => error,
    })
}

/// Reads `= number`.
pub fn assigned_number<T: std::str::FromStr>(input: ParseStream) -> Result<T> {
    let number: LitInt = assigned(input)?;
    let parsed = number.base10_digits().parse();
    parsed.map_err(|_| Error::new(number.span(), "this number is negative or too large"))
}

/// Reads `(a, b)`.
pub fn names(input: ParseStream) -> Result<Vec<Ident>> {
    let list = input
        .parse::<Arguments>()?
        .parse(Punctuated::<Ident, Token![,]>::parse_terminated)?;
    Ok(list.into_iter().collect())
}

/// Reads `(a)`.
pub fn one_name(input: ParseStream) -> Result<Ident> {
    let span = input.span();
    match <[Ident; 1]>::try_from(names(input)?) {
        Ok([name]) => Ok(name),
        Err(_) => Err(Error::new(span, "expected exactly one name")),
    }
}

/// Reads the `(unreachable)` of `allow`.
pub fn allowed_lint(input: ParseStream) -> Result<bool> {
    choose(&one_name(input)?, "lint", &[("unreachable", true)])
}

/// Reads the `(case)` or `(ascii_case)` of `ignore`.
pub fn ignored_case(input: ParseStream) -> Result<Case> {
    let choices = [("case", Case::Unicode), ("ascii_case", Case::Ascii)];
    choose(&one_name(input)?, "flag", &choices)
}

/// The value that `ident` names among `choices`.
pub fn choose<T: Copy>(ident: &Ident, what: &str, choices: &[(&str, T)]) -> Result<T> {
    let written = plain_name(ident);
    match choices.iter().find(|(name, _)| *name == written) {
        Some((_, value)) => Ok(*value),
        None => {
            let names: Vec<_> = choices.iter().map(|(name, _)| *name).collect();
            Err(Error::new(ident.span(), unknown(what, &written, &names)))
        }
    }
}

/// The options that may be given only once.
#[derive(Default)]
pub struct Seen(Vec<&'static str>);

impl Seen {
    pub fn has(&self, name: &str) -> bool {
        self.0.contains(&name)
    }

    pub fn once(&mut self, name: &'static str, span: Span, errors: &mut Errors) {
        if self.has(name) {
            errors.at(span, format!("`{name}` is given twice\nhelp: keep one"));
        }
        self.0.push(name);
    }
}

impl Parse for Literal {
    fn parse(input: ParseStream) -> Result<Self> {
        const EXPECTED: &str = "expected a literal: a string, a byte string or a char";
        if input.peek(Ident) {
            return Err(input.error(format!(
                "{EXPECTED}\n\
                 help: a derive cannot read a constant or a macro; write the text in quotes, \
                 and share it through a `subpattern`"
            )));
        }
        let syntax: Lit = input
            .parse()
            .map_err(|error| Error::new(error.span(), EXPECTED))?;
        let value = match &syntax {
            Lit::Str(string) => Value::Str(string.value()),
            Lit::Char(character) => Value::Str(character.value().to_string()),
            Lit::ByteStr(bytes) => Value::Bytes(bytes.value()),
            Lit::Byte(byte) => Value::Bytes(vec![byte.value()]),
            Lit::Verbatim(malformed) => {
                let message = "Rust cannot read this literal\n\
                               help: put a pattern with backslashes in a raw string, as in `r\"\\d+\"`";
                return Err(Error::new(malformed.span(), message));
            }
            other => return Err(Error::new(other.span(), EXPECTED)),
        };
        Ok(Literal { syntax, value })
    }
}
