//! Reads one rule, and the two options that look like one: `fail(eof, ..)` and `otherwise(..)`.

use proc_macro2::Span;
use syn::parse::ParseStream;
use syn::{Attribute, Error, Fields, Generics, Ident, Lit, Result, Token, Type, token};

use super::callback::{self, Role};
use super::list::{self, Arguments, choose};
use super::rule_options::{self, OPTIONS, POP, SWITCH};
use super::{modes, serve};
use crate::ast::{Change, Lexer, Literal, Purpose, Rule, RuleKind};
use crate::errors::Errors;

pub const OTHERWISE_USAGE: &str =
    "`otherwise(mode = Text, pop)` or `otherwise(mode = Text, switch = Code)`";

/// The word that declares a rule.
#[derive(Clone, Copy)]
pub enum Form {
    Token,
    Regex,
    Captures,
    Nested,
    Skip,
    More,
    Fail,
}

impl Form {
    pub fn of_attribute(name: &str) -> Option<Self> {
        match name {
            "token" => Some(Form::Token),
            "regex" => Some(Form::Regex),
            "captures" => Some(Form::Captures),
            "nested" => Some(Form::Nested),
            _ => None,
        }
    }

    pub const fn usage(self) -> &'static str {
        match self {
            Form::Token => r#"`#[token("literal")]`"#,
            Form::Regex => r#"`#[regex(r"pattern")]`"#,
            Form::Captures => r#"`#[captures(r"(?<field>pattern)")]`"#,
            Form::Nested => r#"`#[nested("open", "close")]`"#,
            Form::Skip => {
                r#"`skip "pattern"`, `skip("pattern", options)` or `skip(nested("open", "close"), options)`"#
            }
            Form::More => r#"`more("pattern", options)`"#,
            Form::Fail => {
                r#"`fail("pattern", Error::Kind, options)` or `fail(eof, Error::Kind, mode = Text)`"#
            }
        }
    }
}

/// Adds a rule to `lexer`, if at least its pattern can be read. `place` is its variant and its
/// attribute, unless it stands on the enum. `span` stands in for arguments that are missing.
pub fn read<'a>(
    lexer: &mut Lexer<'a>,
    form: Form,
    place: Option<(usize, &'a Attribute)>,
    arguments: &Arguments,
    span: Span,
    errors: &mut Errors,
) {
    let mut purpose = match (place, form) {
        (Some((variant, _)), _) => Purpose::Token(variant),
        (None, Form::More) => Purpose::More,
        (None, Form::Fail) => Purpose::Fail(0),
        (None, _) => Purpose::Skip,
    };
    let mut faults = Errors::default();
    let parsed = arguments.parse(|input| {
        let is_fail = matches!(form, Form::Fail);
        if is_fail && list::peek_name(input).as_deref() == Some("eof") {
            return fail_at_end(input, lexer, &mut faults);
        }
        let (kind, text) = head(form, input, span)?;
        if input.peek(Token![|]) && input.peek2(Lit) || input.peek(Token![..]) {
            return Err(input.error(
                "a rule takes one literal\n\
                 help: give each an attribute of its own, or write a pattern such as \
                 `#[regex(\"a|b\")]` or `#[regex(\"[a-z]\")]`",
            ));
        }
        list::comma(input)?;
        if is_fail {
            purpose = Purpose::Fail(named_error(input, span, lexer)?);
        }
        let options = rule_options::read(input, OPTIONS, Some(&kind), lexer, &mut faults)?;
        if options.callback.is_none()
            && !matches!(kind, RuleKind::Captures)
            && faults.is_empty()
            && let Purpose::Token(variant) = purpose
            && let Some(message) =
                unfit_for_slice(lexer.variants[variant].fields, &lexer.input.generics)
        {
            faults.at(span, message);
        }
        lexer.rules.push(Rule {
            purpose,
            attribute: place.map(|(_, attribute)| attribute),
            kind,
            text,
            options,
            faulty: !faults.is_empty(),
        });
        Ok(())
    });
    if let Err(error) = parsed {
        faults.push(list::with_usage(&error, form.usage()));
        lexer.options.faulty.push("rule");
    }
    errors.absorb(faults, || lexer.owner(purpose));
}

/// Reads what stands before the options.
fn head(form: Form, input: ParseStream, span: Span) -> Result<(RuleKind, Literal)> {
    if input.is_empty() {
        return Err(Error::new(span, "this rule does not say what it matches"));
    }
    match form {
        Form::Token => Ok((RuleKind::Token, input.parse()?)),
        Form::Captures => Ok((RuleKind::Captures, input.parse()?)),
        Form::Nested => delimiters(input),
        Form::Skip | Form::More | Form::Fail if input.peek(Ident) && input.peek2(token::Paren) => {
            choose(&input.parse()?, "kind of skip", &[("nested", ())])?;
            let parser = |input: ParseStream| {
                let head = head(Form::Nested, input, span)?;
                input.parse::<Option<Token![,]>>()?;
                Ok(head)
            };
            input.parse::<Arguments>()?.parse(parser)
        }
        _ => Ok((RuleKind::Regex, input.parse()?)),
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

/// Reads the error of a `fail`, and the comma behind it.
fn named_error(input: ParseStream, span: Span, lexer: &mut Lexer) -> Result<usize> {
    let name = list::peek_name(input).unwrap_or_default();
    let is_list = matches!(&*name, "mode" | "ignore" | "allow") && input.peek2(token::Paren);
    if input.is_empty() || name == "pop" || is_list {
        return Err(Error::new(span, "expected the error, before any option"));
    }
    let error = callback::intern(input, Role::Error, &mut lexer.named_errors)?;
    list::comma(input).map(|()| error)
}

/// Reads `eof, Error::Kind, mode = Text`.
fn fail_at_end(input: ParseStream, lexer: &mut Lexer, errors: &mut Errors) -> Result<()> {
    let span = input.parse::<Ident>()?.span();
    list::comma(input)?;
    let error = named_error(input, span, lexer)?;
    let mut faults = Errors::default();
    let options = rule_options::read(input, &[modes::MODE], None, lexer, &mut faults)?;
    let modes = options.modes.unwrap_or(vec![0]);
    if faults.is_empty() && serve(&mut lexer.eof_errors, &modes, error).is_some() {
        faults.at(
            span,
            "this mode has a `fail(eof, ..)` already\nhelp: keep one",
        );
    }
    errors.0.extend(faults.0);
    Ok(())
}

/// Reads the inside of `otherwise(mode = Text, pop)`.
pub fn otherwise(
    input: ParseStream,
    span: Span,
    lexer: &mut Lexer,
    errors: &mut Errors,
) -> Result<()> {
    let fault = |message: String| Err(Error::new(span, message));
    let options = rule_options::read(input, &[modes::MODE, POP, SWITCH], None, lexer, errors)?;
    if !errors.is_empty() || lexer.options.any_faulty(&["modes"]) {
        return Ok(());
    }
    let modes = options.modes.unwrap_or(vec![0]);
    let change = match options.mode_change {
        _ if modes.is_empty() => return fault("`mode(*)` is not allowed: name the modes".into()),
        None => return fault("this does not say how the mode changes".into()),
        Some(Change::Switch(next)) => Change::Switch(next),
        Some(_) => Change::Pop,
    };
    for mode in modes {
        if lexer.otherwise.iter().any(|(earlier, _)| *earlier == mode) {
            let name = &lexer.options.modes[mode];
            return fault(format!("the mode `{name}` has one already\nhelp: keep one"));
        }
        let switch = |&(from, change): &(usize, Change)| match change {
            Change::Switch(to) => Some((from, to)),
            _ => None,
        };
        let switches: Vec<_> = lexer.otherwise.iter().filter_map(switch).collect();
        if let Some(new) = switch(&(mode, change))
            && let Some(circle) = modes::circle(&lexer.options, &switches, new)
        {
            return fault(format!(
                "input that no rule matches would switch in a circle for ever: {circle}\n\
                 help: remove one of these switches, so that such input is an error there"
            ));
        }
        lexer.otherwise.push((mode, change));
    }
    Ok(())
}

/// Why a rule with no callback cannot fill `fields`. Other wrong types are the compiler's to tell.
fn unfit_for_slice(fields: &Fields, generics: &Generics) -> Option<String> {
    let count = fields.len();
    if count > 1 {
        return Some(format!(
            "this rule has no callback to fill the {count} fields\n\
             help: fill them from groups with `#[captures(..)]`, or add a callback that returns them as a tuple"
        ));
    }
    let reference = match &fields.iter().next()?.ty {
        Type::Reference(reference) => reference,
        Type::Path(ty) => return owned_text(&ty.path.segments.last()?.ident, generics),
        _ => return None,
    };
    (reference.lifetime.as_ref()?.ident == "static").then(|| {
        "with no callback the field gets the slice, which borrows the source and is not `'static`\n\
         help: give the enum a lifetime, as in `enum Token<'s>`, and write `&'s` here"
            .to_owned()
    })
}

/// The advice for a field whose type is called `name`, if that is one of those that own a text.
fn owned_text(name: &Ident, generics: &Generics) -> Option<String> {
    let conversion = match name.to_string().as_str() {
        _ if generics.type_params().any(|param| param.ident == *name) => return None,
        "String" | "Vec" => "to_owned",
        "Box" | "Rc" | "Arc" | "Cow" => "into",
        _ => return None,
    };
    Some(format!(
        "with no callback the field gets the slice, which is borrowed and not a `{name}`\n\
         help: add the callback `|lex| lex.slice().{conversion}()`, or borrow the text, \
         as in `enum Token<'s> {{ Name(&'s str) }}`"
    ))
}
