//! Reads the `#[lexer(..)]` attributes of the enum.

use lexgen_core::internal::Ties;
use proc_macro2::Span;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Ident, Lifetime, LitBool, Path, Result, Token, Type, token};

use super::callback::{self, Role};
use super::list::{self, Arguments, Seen, Usage, assigned, choose};
use super::rule::{Form, OTHERWISE_USAGE};
use super::{layout, modes};
use crate::ast::{Literal, Options, Recover, SourceLifetime};
use crate::errors::Errors;

pub const OPTIONS: &[Usage] = &[
    ("skip", Form::Skip.usage()),
    ("more", Form::More.usage()),
    ("fail", Form::Fail.usage()),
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
    ("ignore", "`ignore(case)` or `ignore(ascii_case)`"),
    (
        "modes",
        "`modes(Text, Code)`, or `modes(Hole: Initial)` to inherit",
    ),
    ("otherwise", OTHERWISE_USAGE),
    ("layout", layout::USAGE),
    ("max_depth", "`max_depth = 64`"),
    ("display", "`display`"),
    ("kind", "`kind = Kind`"),
    ("codegen", "`codegen = table`"),
    ("export_dir", r#"`export_dir = "dir"`"#),
];

const REPEATABLE: &[&str] = &[
    "skip",
    "more",
    "fail",
    "otherwise",
    "subpattern",
    "type",
    "allow",
    "modes",
];

/// An option that may name modes or variants, and so is read once those are known.
pub type Deferred = (&'static str, Span, Arguments);

#[derive(Default)]
pub struct Reader {
    options: Options,
    deferred: Vec<Deferred>,
    heirs: Vec<(Ident, Ident)>,
    seen: Seen,
}

impl Reader {
    pub fn read(&mut self, arguments: &Arguments, errors: &mut Errors) {
        arguments.each(errors, |input, errors| {
            if let Some(name @ ("fallback" | "eof" | "trivia")) = list::peek_name(input).as_deref()
            {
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

    pub fn finish(self, errors: &mut Errors) -> (Options, Vec<Deferred>) {
        let mut options = self.options;
        modes::inherit(&mut options, &self.heirs, errors);
        if let Some((_, span)) = options.max_depth
            && !self.seen.has("layout")
            && !options.has_modes()
        {
            let message = "`max_depth` limits the stack of modes, but this enum has no modes\n\
                           help: add `modes(..)` or `layout(..)`, or remove `max_depth`";
            errors.at(span, message);
        }
        (options, self.deferred)
    }

    fn value(
        &mut self,
        name: &'static str,
        span: Span,
        input: ParseStream,
        errors: &mut Errors,
    ) -> Result<()> {
        let options = &mut self.options;
        match name {
            "skip" | "more" if !input.peek(token::Paren) => {
                if let Some(equals) = input.parse::<Option<Token![=]>>()? {
                    let pattern = input.fork().parse::<Literal>();
                    let pattern = pattern.map_or(r#""pattern""#.to_owned(), |it| it.written());
                    let message = format!("`{name}` takes no `=`\nhelp: write `{name} {pattern}`");
                    errors.at(equals.span, message);
                }
                let pattern: Literal = input.parse()?;
                let parentheses = token::Paren(span).span;
                let arguments = Arguments::new(pattern.syntax.into_token_stream(), parentheses);
                self.deferred.push((name, span, arguments));
            }
            "skip" | "more" | "fail" | "otherwise" | "layout" => {
                self.deferred.push((name, span, input.parse()?));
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
            "modes" => modes::declare(input, &mut options.modes, &mut self.heirs, errors)?,
            "ignore" => options.ignore = Some(list::ignored_case(input)?),
            "kind" => options.kind = Some(assigned(input)?),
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
    options.error_callback = Some(callback::read(input, Role::Callback)?);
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
