//! Reads the `#[lexer(..)]` attributes of a variant.

use syn::Result;
use syn::parse::ParseStream;

use super::list::{self, Arguments, Seen, Usage};
use super::rule::Form;
use super::{modes, options, rule_options, serve};
use crate::ast::{Lexer, plain_name};
use crate::errors::Errors;

pub const USAGE: &str = "`#[lexer(fallback)]`, `#[lexer(eof)]` or `#[lexer(trivia)]`";

const OPTIONS: &[Usage] = &[
    (
        "fallback",
        "`#[lexer(fallback)]` or `#[lexer(fallback, mode = Text)]`",
    ),
    ("eof", "`#[lexer(eof)]` or `#[lexer(eof, mode = Text)]`"),
    ("trivia", "`#[lexer(trivia)]`"),
    modes::MODE,
];

/// Reads one attribute of the variant at `index`. `errors` is empty at first.
pub fn read(lexer: &mut Lexer, index: usize, arguments: &Arguments, errors: &mut Errors) {
    let (mut seen, mut roles, mut modes) = (Seen::default(), Vec::new(), None);
    arguments.each(errors, |input, errors| {
        refuse_misplaced(input)?;
        list::option(input, OPTIONS, errors, |name, span, errors| {
            seen.once(name, span, errors);
            match name {
                "trivia" => lexer.variants[index].is_trivia = true,
                "mode" => modes = Some((modes::list(input, span, &lexer.options)?, span)),
                _ => roles.push((name, span)),
            }
            Ok(())
        })
    });
    if !errors.is_empty() {
        return;
    }
    let (modes, mode_span) = modes.unzip();
    if let (Some(span), []) = (mode_span, &roles[..]) {
        let message = "here `mode` says where a `fallback` or an `eof` serves\n\
                       help: for a rule's mode, put it in the rule, behind the pattern";
        errors.at(span, message);
    }
    let modes = modes.unwrap_or_default();
    for (name, span) in roles {
        let role = match name {
            "fallback" => &mut lexer.fallbacks,
            _eof => &mut lexer.eofs,
        };
        if lexer.variants[index].fields.len() > 1 {
            let help = "give it no field, or one for the slice";
            let fault = format!("the `{name}` variant has no callback to fill several fields");
            errors.at(span, format!("{fault}\nhelp: {help}"));
        } else if let Some(earlier) = serve(role, &modes, index) {
            let earlier = plain_name(lexer.variants[earlier].ident);
            let help = match lexer.options.has_modes() {
                true => "keep one, or give each a `mode = ..` of its own",
                false => "keep one",
            };
            errors.at(
                span,
                format!("`{earlier}` is already the `{name}` variant\nhelp: {help}"),
            );
        }
    }
}

/// Says where an option belongs that is known, but not here.
fn refuse_misplaced(input: ParseStream) -> Result<()> {
    let name = list::peek_name(input).unwrap_or_default();
    let is_among = |known: &[Usage]| known.iter().any(|(known, _)| *known == name);
    let help = match (name.as_str(), Form::of_attribute(&name)) {
        (_, Some(form)) => Some(format!("write {} as an attribute of its own", form.usage())),
        ("mode", _) => None,
        ("error", _) => Some("for input that no rule matches, write `#[lexer(fallback)]`".into()),
        ("skip", _) => Some(
            "put it on the enum, or give this variant's rule the callback `lexgen::skip`".into(),
        ),
        _ if is_among(rule_options::OPTIONS) => {
            Some("put it in the rule, behind the pattern".into())
        }
        _ => is_among(options::OPTIONS).then(|| "put it on the enum".into()),
    };
    if let Some(help) = help {
        return Err(input.error(format!(
            "`{name}` is not an option of a variant\nhelp: {help}"
        )));
    }
    Ok(())
}
