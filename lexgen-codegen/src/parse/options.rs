//! Reads the `#[lexer(..)]` attributes of the enum.

use lexgen_core::internal::Ties;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, Lifetime, LitBool, Path, Result, Token, Type, token};

use super::list::{self, Arguments, Seen, Usage, assigned, choose};
use crate::ast::Recover;
use crate::ast::{INITIAL_MODE, Literal, Options, SourceLifetime, plain_name};
use crate::errors::Errors;

pub const SKIP_USAGE: &str =
    r#"`skip "pattern"`, `skip("pattern", options)` or `skip(nested("open", "close"), options)`"#;

pub const OPTIONS: &[Usage] = &[
    ("skip", SKIP_USAGE),
    ("subpattern", r#"`subpattern name = "pattern"`"#),
    ("extras", "`extras = Type`"),
    ("error", "`error = Type` or `error(Type, callback)`"),
    ("utf8", "`utf8 = false`"),
    ("source", "`source = [u8]` or `source = str`"),
    ("crate", "`crate = path::to::lexgen`"),
    ("lifetime", "`lifetime = 'a` or `lifetime = none`"),
    ("type", "`type P = Type`"),
    ("ties", "`ties = first` or `ties = strict`"),
    ("allow", "`allow(unreachable)`"),
    ("recover", "`recover = character` or `recover = next_token`"),
    ("modes", "`modes(Text, Code)`"),
    ("max_depth", "`max_depth = 64`"),
    ("display", "`display`"),
    ("codegen", "`codegen = table`"),
    ("export_dir", r#"`export_dir = "dir"`"#),
];

const REPEATABLE: &[&str] = &["skip", "subpattern", "type", "allow", "modes"];

#[derive(Default)]
pub struct Reader {
    options: Options,
    /// The arguments of each skip. They are read last, because they may name modes.
    skips: Vec<(Span, Arguments)>,
    seen: Seen,
}

impl Reader {
    pub fn read(&mut self, arguments: &Arguments, errors: &mut Errors) {
        arguments.each(errors, |input, errors| {
            if let Some(name @ ("fallback" | "eof")) = list::peek_name(input).as_deref() {
                return Err(input.error(format!(
                    "`{name}` is not an option of the enum\n\
                     help: put `#[lexer({name})]` on a variant"
                )));
            }
            list::option(input, OPTIONS, errors, |name, span, errors| {
                if !REPEATABLE.contains(&name) {
                    let setting = if name == "source" { "utf8" } else { name };
                    self.seen.once(setting, span, errors);
                }
                self.value(name, span, input, errors)
                    .inspect_err(|_| self.options.faulty.push(name))
            })
        });
    }

    pub fn finish(self, errors: &mut Errors) -> (Options, Vec<(Span, Arguments)>) {
        let options = self.options;
        if let Some((_, span)) = options.max_depth
            && !options.has_modes()
            && !options.any_faulty(&["modes"])
        {
            let message = "`max_depth` limits the stack of modes, but this enum has no modes\n\
                           help: add `modes(..)`, or remove `max_depth`";
            errors.at(span, message);
        }
        (options, self.skips)
    }

    fn value(
        &mut self,
        name: &str,
        span: Span,
        input: ParseStream,
        errors: &mut Errors,
    ) -> Result<()> {
        let options = &mut self.options;
        match name {
            "skip" if input.peek(token::Paren) => {
                self.skips.push((span, input.parse()?));
            }
            "skip" => {
                if let Some(equals) = input.parse::<Option<Token![=]>>()? {
                    let pattern = input.fork().parse::<Literal>();
                    let pattern = pattern.map_or(r#""pattern""#.to_owned(), |it| it.written());
                    let message = format!("`skip` takes no `=`\nhelp: write `skip {pattern}`");
                    errors.at(equals.span, message);
                }
                let pattern: Literal = input.parse()?;
                let parentheses = token::Paren(span).span;
                let arguments = Arguments::new(pattern.syntax.into_token_stream(), parentheses);
                self.skips.push((span, arguments));
            }
            "subpattern" => {
                let unnamed = |_| Error::new(span, "this subpattern has no name");
                let name = Ident::parse_any(input).map_err(unnamed)?;
                match assigned(input) {
                    Ok(pattern) => options.subpatterns.push((name, Some(pattern))),
                    Err(error) => {
                        options.subpatterns.push((name, None));
                        return Err(error);
                    }
                }
            }
            "extras" => options.extras = Some(assigned(input)?),
            "error" if input.peek(token::Paren) => {
                let arguments: Arguments = input.parse()?;
                arguments.parse(|input| error_with_callback(input, options))?;
            }
            "error" => options.error = Some(assigned(input)?),
            "utf8" => options.bytes = !assigned::<LitBool>(input)?.value,
            "source" => options.bytes = source_is_bytes(&assigned(input)?, span)?,
            "crate" => options.runtime = Some(assigned::<Path>(input)?),
            "lifetime" => options.lifetime = source_lifetime(input)?,
            "type" => options.fixed_types.push((input.parse()?, assigned(input)?)),
            "ties" => {
                let choices = [("first", Ties::First), ("strict", Ties::Strict)];
                options.ties = choose(&assigned(input)?, "`ties` value", &choices)?;
            }
            "allow" => options.allow_unreachable = list::allowed_lint(input)?,
            "recover" => {
                let choices = [
                    ("character", Recover::Character),
                    ("next_token", Recover::NextToken),
                ];
                options.recover = choose(&assigned(input)?, "`recover` value", &choices)?;
            }
            "modes" => declare_modes(input, &mut options.modes, errors)?,
            "max_depth" => options.max_depth = Some((max_depth(input, span)?, span)),
            "display" => options.display = true,
            "codegen" => {
                options.table = choose(&assigned(input)?, "`codegen` value", &[("table", true)])?;
            }
            _export_dir => options.export_dir = Some(assigned(input)?),
        }
        Ok(())
    }
}

/// Reads the inside of `error(Type, callback)`.
fn error_with_callback(input: ParseStream, options: &mut Options) -> Result<()> {
    options.error = Some(input.parse()?);
    if input.parse::<Option<Token![,]>>()?.is_none() || input.is_empty() {
        return Ok(());
    }
    if input.peek(Ident) && input.peek2(Token![=]) {
        choose(&input.parse()?, "option", &[("callback", ())])?;
        input.parse::<Token![=]>()?;
    }
    options.error_callback = Some(input.parse()?);
    input.parse::<Option<Token![,]>>()?;
    Ok(())
}

fn source_is_bytes(source: &Type, span: Span) -> Result<bool> {
    if let Type::Paren(inner) = source {
        return source_is_bytes(&inner.elem, span);
    }
    let mut written = source.to_token_stream().to_string();
    written.retain(|character| !character.is_whitespace());
    match written.as_str() {
        "str" => Ok(false),
        "[u8]" => Ok(true),
        _ => Err(Error::new(span, "a lexer reads either `str` or `[u8]`")),
    }
}

fn source_lifetime(input: ParseStream) -> Result<SourceLifetime> {
    input.parse::<Token![=]>()?;
    if input.peek(Lifetime) {
        return input.parse().map(SourceLifetime::Named);
    }
    if list::peek_name(input).as_deref() != Some("none") {
        return Err(input.error("expected a lifetime or `none`"));
    }
    input.parse::<Ident>()?;
    Ok(SourceLifetime::Separate)
}

fn max_depth(input: ParseStream, span: Span) -> Result<usize> {
    match list::assigned_number::<u16>(input)? {
        0 => Err(Error::new(span, "`max_depth` is at least 1")),
        depth => Ok(depth.into()),
    }
}

/// Reads `(A, B)`. It takes every name in a faulty list too, so that their uses add no error.
fn declare_modes(input: ParseStream, modes: &mut Vec<Ident>, errors: &mut Errors) -> Result<()> {
    if modes.is_empty() {
        modes.push(Ident::new(INITIAL_MODE, Span::call_site()));
    }
    let verdict = list::names(&input.fork()).map(drop);
    let written = input.parse::<Arguments>()?.parse(TokenStream::parse)?;
    let as_name = |token: TokenTree| syn::parse2::<Ident>(token.into()).ok();
    for mode in written.into_iter().filter_map(as_name) {
        let name = plain_name(&mode);
        if name == INITIAL_MODE {
            let message = "every lexer has the mode `Initial`\nhelp: list only the other modes";
            errors.at(mode.span(), message);
        } else if modes.iter().any(|earlier| plain_name(earlier) == name) {
            let message = format!("the mode `{name}` is declared twice\nhelp: keep one");
            errors.at(mode.span(), message);
        } else {
            modes.push(mode);
        }
    }
    verdict
}
