//! Reads the arguments of one rule: `token(..)`, `regex(..)`, `nested(..)` or `skip(..)`.

use lexgen_core::internal::pattern::Case;
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Ident, Lit, LitBool, Result, Token, token};

use super::list::{self, Arguments, Seen, Usage, assigned, choose};
use super::options::SKIP_USAGE;
use crate::ast::{Change, Literal, Options, RuleKind, RuleOptions, plain_name};
use crate::errors::{Errors, nearest, unknown};

const CALLBACK_USAGE: &str = "a function's path, or a closure such as `|lex| lex.slice().len()`";

pub const OPTIONS: &[Usage] = &[
    ("callback", "`callback = function` or `callback = |lex| ..`"),
    ("priority", "`priority = 3`"),
    ("ignore", "`ignore(case)` or `ignore(ascii_case)`"),
    ("until", r#"`until = "*/"`"#),
    ("mode", "`mode = Text` or `mode(Initial, Text)`"),
    ("push", "`push = Text`"),
    ("switch", "`switch = Text`"),
    ("pop", "`pop`"),
    ("allow", "`allow(unreachable)`"),
    ("allow_greedy", "`allow_greedy = true`"),
];

#[derive(Clone, Copy)]
pub enum Form {
    Token,
    Regex,
    Nested,
    Skip,
}

impl Form {
    pub fn of_attribute(name: &str) -> Option<Self> {
        match name {
            "token" => Some(Form::Token),
            "regex" => Some(Form::Regex),
            "nested" => Some(Form::Nested),
            _ => None,
        }
    }

    pub fn usage(self) -> &'static str {
        match self {
            Form::Token => r#"`#[token("literal")]`"#,
            Form::Regex => r#"`#[regex(r"pattern")]`"#,
            Form::Nested => r#"`#[nested("open", "close")]`"#,
            Form::Skip => SKIP_USAGE,
        }
    }
}

/// `None` if not even the pattern can be read. `span` stands in for arguments that are missing.
pub fn read(
    form: Form,
    arguments: &Arguments,
    span: Span,
    lexer: &Options,
    errors: &mut Errors,
) -> Option<(RuleKind, Literal, RuleOptions)> {
    let parsed = arguments.parse(|input| {
        let (kind, text) = head(form, input, span)?;
        if input.peek(Token![|]) && input.peek2(Lit) || input.peek(Token![..]) {
            return Err(input.error(
                "a rule takes one literal\n\
                 help: give each an attribute of its own, or write a pattern such as \
                 `#[regex(\"a|b\")]` or `#[regex(\"[a-z]\")]`",
            ));
        }
        list::comma(input)?;
        let mut reader = Reader {
            lexer,
            is_nested: matches!(kind, RuleKind::Nested { .. }),
            options: RuleOptions::default(),
            seen: Seen::default(),
        };
        list::each_item(input, errors, |input, errors| reader.item(input, errors))?;
        Ok((kind, text, reader.options))
    });
    parsed
        .map_err(|error| errors.push(list::with_usage(&error, form.usage())))
        .ok()
}

/// Reads what stands before the options.
fn head(form: Form, input: ParseStream, span: Span) -> Result<(RuleKind, Literal)> {
    if input.is_empty() {
        return Err(Error::new(span, "this rule does not say what it matches"));
    }
    match form {
        Form::Token => Ok((RuleKind::Token, input.parse()?)),
        Form::Nested => delimiters(input),
        Form::Skip if input.peek(Ident) && input.peek2(token::Paren) => {
            choose(&input.parse()?, "kind of skip", &[("nested", ())])?;
            let parser = |input: ParseStream| {
                let head = head(Form::Nested, input, span)?;
                input.parse::<Option<Token![,]>>()?;
                Ok(head)
            };
            input.parse::<Arguments>()?.parse(parser)
        }
        Form::Regex | Form::Skip => Ok((RuleKind::Regex, input.parse()?)),
    }
}

fn delimiters(input: ParseStream) -> Result<(RuleKind, Literal)> {
    let open: Literal = input.parse()?;
    if input.parse::<Option<Token![,]>>()?.is_none() || input.is_empty() {
        return Err(Error::new(open.span(), "this opener has no closer"));
    }
    let close = input.parse()?;
    Ok((RuleKind::Nested { close }, open))
}

struct Reader<'a> {
    lexer: &'a Options,
    is_nested: bool,
    options: RuleOptions,
    seen: Seen,
}

impl Reader<'_> {
    fn item(&mut self, input: ParseStream, errors: &mut Errors) -> Result<()> {
        if self.is_option(input) {
            return list::option(input, OPTIONS, errors, |name, span, errors| {
                self.seen.once(name, span, errors);
                self.value(name, span, input)
            });
        }
        let span = input.span();
        let callback = input
            .parse()
            .map_err(|error| list::with_usage(&error, CALLBACK_USAGE))?;
        self.seen.once("callback", span, errors);
        self.options.callback = Some(callback);
        Ok(())
    }

    /// Tells an option from a callback, which may be any expression.
    fn is_option(&self, input: ParseStream) -> bool {
        let ahead = input.fork();
        let Ok(name) = Ident::parse_any(&ahead).map(|name| name.to_string()) else {
            return false;
        };
        if ahead.is_empty() || ahead.peek(Token![,]) {
            return name == "pop" && (self.lexer.has_modes() || self.lexer.any_faulty(&["modes"]));
        }
        let is_known = OPTIONS.iter().any(|(known, _)| *known == name);
        if ahead.peek(token::Paren) {
            return is_known || self.is_misspelt_list(&name, &ahead);
        }
        let is_path = ahead.peek(Token![::]) || ahead.peek(Token![!]) || ahead.peek(Token![.]);
        ahead.peek(Token![=]) || (is_known && !is_path)
    }

    /// Whether `name(..)` is like `ignor(case)`, and not a call that makes a callback.
    fn is_misspelt_list(&self, name: &str, arguments: ParseStream) -> bool {
        let is_flag = |argument: &Ident| {
            ["case", "ascii_case", "unreachable"].contains(&plain_name(argument).as_str())
                || self.lexer.modes.contains(argument)
        };
        nearest(name, &["ignore", "allow", "mode"]).is_some()
            && list::names(arguments).is_ok_and(|names| names.first().is_some_and(is_flag))
    }

    fn value(&mut self, name: &str, span: Span, input: ParseStream) -> Result<()> {
        match name {
            "ignore" | "until" if self.is_nested => {
                return Err(Error::new(
                    span,
                    format!(
                        "a nested rule runs between its exact delimiters, and takes no `{name}`\n\
                         help: remove `{name}`, or write a `#[token]` with `until`, \
                         which does not nest"
                    ),
                ));
            }
            "callback" => self.options.callback = Some(assigned(input)?),
            "priority" => self.options.priority = Some(list::assigned_number(input)?),
            "ignore" => {
                let choices = [("case", Case::Unicode), ("ascii_case", Case::Ascii)];
                self.options.ignore = Some(choose(&list::one_name(input)?, "flag", &choices)?);
            }
            "until" => self.options.until = Some(assigned(input)?),
            "mode" => self.active_modes(span, input)?,
            "push" | "switch" if input.peek3(Token![::]) => {
                return Err(Error::new(
                    span,
                    "a mode goes by its name alone, with no path",
                ));
            }
            "push" => self.change_mode(Change::Push(self.mode(&assigned(input)?)?), span)?,
            "switch" => {
                self.change_mode(Change::Switch(self.mode(&assigned(input)?)?), span)?;
            }
            "pop" => self.change_mode(Change::Pop, span)?,
            "allow" => self.options.allow_unreachable = list::allowed_lint(input)?,
            _allow_greedy => _ = assigned::<LitBool>(input)?,
        }
        Ok(())
    }

    fn active_modes(&mut self, span: Span, input: ParseStream) -> Result<()> {
        let names = if input.peek(token::Paren) {
            list::names(input)?
        } else {
            vec![assigned(input)?]
        };
        if names.is_empty() {
            return Err(Error::new(span, "a rule is active in at least one mode"));
        }
        for name in &names {
            let mode = self.mode(name)?;
            if !self.options.modes.contains(&mode) {
                self.options.modes.push(mode);
            }
        }
        Ok(())
    }

    fn change_mode(&mut self, change: Change, span: Span) -> Result<()> {
        let same_kind =
            |earlier| std::mem::discriminant(&earlier) == std::mem::discriminant(&change);
        match self.options.mode_change.replace(change) {
            // The same option twice is reported as such.
            Some(earlier) if !same_kind(earlier) => Err(Error::new(
                span,
                "a rule takes only one of `push`, `switch` and `pop`\n\
                 help: make further changes in a callback",
            )),
            _ => Ok(()),
        }
    }

    fn mode(&self, ident: &Ident) -> Result<usize> {
        let name = plain_name(ident);
        let modes = self.lexer.mode_names();
        let message = match modes.iter().position(|mode| *mode == name) {
            // The fault in `modes(..)` is reported, and nothing is built from this rule.
            _ if self.lexer.any_faulty(&["modes"]) => return Ok(0),
            _ if !self.lexer.has_modes() => format!(
                "the mode `{name}` is used, but this enum declares no modes\n\
                 help: list them on the enum, in `#[lexer(modes(..))]`"
            ),
            Some(index) => return Ok(index),
            None => {
                let known: Vec<_> = modes.iter().map(String::as_str).collect();
                unknown("mode", &name, &known)
            }
        };
        Err(Error::new(ident.span(), message))
    }
}
