//! Reads `layout(..)`, once the variants and their rules are known.

use proc_macro2::Span;
use syn::parse::ParseStream;
use syn::{Error, Ident, Result, Token};

use super::callback::{self, Role};
use super::list::{self, Arguments, Seen, Usage, assigned};
use super::variant_index;
use crate::ast::{Layout, Lexer, Purpose};
use crate::errors::Errors;

pub const USAGE: &str = "`layout(newline = Newline, indent = Indent, dedent = Dedent)`";

const DEFAULT_TAB: usize = 8;

const OPTIONS: &[Usage] = &[
    ("newline", "`newline = Newline`"),
    ("indent", "`indent = Indent`"),
    ("dedent", "`dedent = Dedent`"),
    ("blank", "`blank = BlankLine`"),
    ("brackets", "`brackets(LParen: RParen, LBrace: RBrace)`"),
    ("mismatch", "`mismatch = Error::Dedent`"),
    ("tab", "`tab = 4`"),
];

/// Each variant that has a part in the layout, and the name of that part.
type Parts = Vec<(usize, &'static str)>;

/// `errors` is empty at first.
pub fn read(
    arguments: &Arguments,
    span: Span,
    lexer: &mut Lexer,
    errors: &mut Errors,
) -> Option<Layout> {
    let (mut seen, mut parts) = (Seen::default(), Parts::new());
    let (mut brackets, mut mismatch, mut tab) = (Vec::new(), None, DEFAULT_TAB);
    arguments.each(errors, |input, errors| {
        list::option(input, OPTIONS, errors, |name, span, errors| {
            seen.once(name, span, errors);
            match name {
                "brackets" => input.parse::<Arguments>()?.parse(|input| {
                    for (open, close) in input.parse_terminated(pair, Token![,])? {
                        let open = take_part(lexer, &mut parts, &open, "opening bracket")?;
                        let close = take_part(lexer, &mut parts, &close, "closing bracket")?;
                        brackets.push((open, close));
                    }
                    Ok(())
                })?,
                "mismatch" => {
                    input.parse::<Token![=]>()?;
                    mismatch = Some(callback::intern(
                        input,
                        Role::Error,
                        &mut lexer.named_errors,
                    )?);
                }
                "tab" => match list::assigned_number::<u16>(input)? {
                    0 => return Err(Error::new(span, "`tab` is at least 1")),
                    width => tab = width.into(),
                },
                _ => _ = take_part(lexer, &mut parts, &assigned(input)?, name)?,
            }
            Ok(())
        })
    });
    for (name, usage) in &OPTIONS[..3] {
        if !seen.has(name) {
            errors.at(
                span,
                format!("`{name}` is missing\nhelp: name its variant, as in {usage}"),
            );
        }
    }
    let variant = |name: &str| parts.iter().find(|(_, part)| *part == name).map(|it| it.0);
    Some(Layout {
        newline: variant("newline")?,
        indent: variant("indent")?,
        dedent: variant("dedent")?,
        blank: variant("blank"),
        brackets,
        mismatch,
        tab,
    })
}

fn pair(input: ParseStream) -> Result<(Ident, Ident)> {
    let open = input.parse()?;
    input.parse::<Token![:]>()?;
    Ok((open, input.parse()?))
}

/// The variant called `name`, if it can play `part`.
fn take_part(lexer: &Lexer, parts: &mut Parts, name: &Ident, part: &'static str) -> Result<usize> {
    let index = variant_index(lexer, name)?;
    let variant = &lexer.variants[index];
    let has_rule = lexer
        .rules
        .iter()
        .any(|rule| rule.purpose == Purpose::Token(index));
    let other = parts.iter().find(|it| it.0 == index && it.1 != part);
    let message = match (part, other) {
        (_, Some((_, other))) => {
            format!("`{name}` is already the {other}\nhelp: declare another variant for the {part}")
        }
        // A rule that could not be read is reported, and is not among the lexer's.
        ("newline", _) if !has_rule && !lexer.options.any_faulty(&["rule"]) => format!(
            "`{name}` has no rule for the line break\nhelp: give it `#[regex(r\"\\r?\\n\")]`"
        ),
        ("indent" | "dedent", _) if has_rule => format!(
            "`{name}` has a rule, but only a change of margin gives the {part}\n\
             help: remove the rule, and skip blanks with `skip r\"[ \\t]+\"`"
        ),
        _ if variant.fields.len() > 1 && !part.ends_with("bracket") => format!(
            "the layout has no callback to fill the fields of `{name}`\n\
             help: give it no field, or one for the slice"
        ),
        _ => {
            parts.push((index, part));
            return Ok(index);
        }
    };
    Err(Error::new(name.span(), message))
}
