//! Reads the derive's input into the `ast`.

mod callback;
mod list;
mod options;
mod rule;

use proc_macro2::Span;
use syn::parse::ParseStream;
use syn::{Attribute, Data, DeriveInput, Error, Fields, Generics, Ident, Meta, Result, Type};

use self::list::{Arguments, Usage};
use self::rule::Form;
use crate::ast::{Lexer, Owner, Rule, Variant, plain_name};
use crate::errors::Errors;
use crate::tokens::with_visible_groups;

const VARIANT_OPTIONS: &[Usage] = &[
    ("fallback", "`#[lexer(fallback)]`"),
    ("eof", "`#[lexer(eof)]`"),
];

/// Reads all that can be read, and reports the rest.
pub fn read<'a>(input: &'a DeriveInput, errors: &mut Errors) -> Lexer<'a> {
    let mut reader = options::Reader::default();
    for attribute in &input.attrs {
        let (name, span) = name_of(attribute);
        if name == "lexer" {
            if let Some(arguments) = arguments(attribute, span, r#"`#[lexer(skip " +")]`"#, errors)
            {
                reader.read(&arguments, errors);
            }
        } else if Form::of_attribute(&name).is_some() {
            let message = format!(
                "`#[{name}]` belongs on a variant\n\
                 help: to skip what a pattern matches, write `#[lexer(skip \"pattern\")]`"
            );
            errors.push(Error::new_spanned(attribute, message));
        }
    }
    let (options, skips) = reader.finish(errors);

    let mut lexer = Lexer {
        input,
        options,
        variants: Vec::new(),
        rules: Vec::new(),
        fallback: None,
        eof: None,
    };
    for (span, arguments) in skips {
        read_rule(&mut lexer, None, Form::Skip, &arguments, span, errors);
    }
    if let Data::Enum(data) = &input.data {
        for variant in &data.variants {
            read_variant(&mut lexer, variant, errors);
        }
    } else {
        let message = "`Lexer` can be derived only for an enum\n\
                       help: write an enum with a variant for each kind of token";
        errors.at(input.ident.span(), message);
    }
    lexer
}

/// Empty for an attribute whose path has several segments, which is none of ours.
fn name_of(attribute: &Attribute) -> (String, Span) {
    match attribute.path().get_ident() {
        Some(ident) => (ident.to_string(), ident.span()),
        None => (String::new(), Span::call_site()),
    }
}

fn arguments(
    attribute: &Attribute,
    span: Span,
    usage: &str,
    errors: &mut Errors,
) -> Option<Arguments> {
    if let Meta::List(list) = &attribute.meta {
        let tokens = with_visible_groups(list.tokens.clone());
        return Some(Arguments::new(tokens, *list.delimiter.span()));
    }
    let message = format!("expected arguments in parentheses\nhelp: write {usage}");
    errors.at(span, message);
    None
}

fn read_variant<'a>(lexer: &mut Lexer<'a>, variant: &'a syn::Variant, errors: &mut Errors) {
    let index = lexer.variants.len();
    lexer.variants.push(Variant {
        ident: &variant.ident,
        fields: &variant.fields,
        attributes: &variant.attrs,
    });

    let mut faults = Errors::default();
    for attribute in &variant.attrs {
        let (name, span) = name_of(attribute);
        if let Some(form) = Form::of_attribute(&name) {
            if let Some(arguments) = arguments(attribute, span, form.usage(), &mut faults) {
                let place = Some((index, attribute));
                read_rule(lexer, place, form, &arguments, span, errors);
            }
        } else if name == "lexer" {
            let usage = "`#[lexer(fallback)]` or `#[lexer(eof)]`";
            if let Some(arguments) = arguments(attribute, span, usage, &mut faults) {
                arguments.each(&mut faults, |input, errors| {
                    read_role(lexer, index, input, errors)
                });
            }
        }
    }
    for attribute in variant.fields.iter().flat_map(|field| &field.attrs) {
        let (name, span) = name_of(attribute);
        if name == "lexer" || Form::of_attribute(&name).is_some() {
            let message = format!("`#[{name}]` is on a field\nhelp: put it before the variant");
            faults.at(span, message);
        }
    }
    errors.absorb(faults, Owner::Variant(&variant.ident));
}

/// `place` is the index of the variant and the attribute, or `None` for a skip.
fn read_rule<'a>(
    lexer: &mut Lexer<'a>,
    place: Option<(usize, &'a Attribute)>,
    form: Form,
    arguments: &Arguments,
    span: Span,
    errors: &mut Errors,
) {
    let (index, attribute) = place.unzip();
    let variant = index.map(|index| &lexer.variants[index]);
    let mut faults = Errors::default();
    if let Some((kind, text, options)) =
        rule::read(form, arguments, span, &lexer.options, &mut faults)
    {
        if options.callback.is_none()
            && faults.is_empty()
            && let Some(variant) = variant
            && let Some(message) = unfit_for_slice(variant.fields, &lexer.input.generics)
        {
            faults.at(span, message);
        }
        lexer.rules.push(Rule {
            variant: index,
            attribute,
            kind,
            text,
            options,
            faulty: !faults.is_empty(),
        });
    }
    let owner = variant.map_or(Owner::Skip, |variant| Owner::Variant(variant.ident));
    errors.absorb(faults, owner);
}

/// Why a rule with no callback cannot fill `fields`. Other wrong types are the compiler's to tell.
fn unfit_for_slice(fields: &Fields, generics: &Generics) -> Option<String> {
    let count = fields.len();
    if count > 1 {
        return Some(format!(
            "this rule has no callback to fill the {count} fields\n\
             help: add a callback that returns them as a tuple"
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

/// Reads `fallback` or `eof`.
fn read_role(
    lexer: &mut Lexer,
    index: usize,
    input: ParseStream,
    errors: &mut Errors,
) -> Result<()> {
    let name = list::peek_name(input).unwrap_or_default();
    let is_among = |known: &[Usage]| known.iter().any(|(known, _)| *known == name);
    let help = match (name.as_str(), Form::of_attribute(&name)) {
        (_, Some(form)) => Some(format!("write {} as an attribute of its own", form.usage())),
        ("error", _) => Some("for input that no rule matches, write `#[lexer(fallback)]`".into()),
        ("skip", _) => Some(
            "put it on the enum, or give this variant's rule the callback `lexgen::skip`".into(),
        ),
        _ if is_among(rule::OPTIONS) => Some("put it in the rule, behind the pattern".into()),
        _ => is_among(options::OPTIONS).then(|| "put it on the enum".into()),
    };
    if let Some(help) = help {
        return Err(input.error(format!(
            "`{name}` is not an option of a variant\nhelp: {help}"
        )));
    }
    list::option(input, VARIANT_OPTIONS, errors, |name, span, _| {
        let role = match name {
            "fallback" => &mut lexer.fallback,
            _eof => &mut lexer.eof,
        };
        let message = if let Some(earlier) = *role {
            let earlier = plain_name(lexer.variants[earlier].ident);
            format!("`{earlier}` is already the `{name}` variant\nhelp: keep one")
        } else if lexer.variants[index].fields.len() > 1 {
            format!(
                "the `{name}` variant has no callback to fill several fields\n\
                 help: give it no field, or one for the slice"
            )
        } else {
            *role = Some(index);
            return Ok(());
        };
        Err(Error::new(span, message))
    })
}
