//! Reads the derive's input into the `ast`.

mod callback;
mod layout;
mod list;
mod modes;
mod options;
mod rule;
mod rule_options;
mod variant;

use lexgen_core::internal::ByMode;
use proc_macro2::Span;
use syn::{Attribute, Data, DeriveInput, Error, Ident, Meta, Result};

use self::list::Arguments;
use self::options::Deferred;
use self::rule::Form;
use crate::ast::{Lexer, Purpose, Variant, plain_name};
use crate::errors::{Errors, unknown};
use crate::tokens::with_visible_groups;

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
    let (options, deferred) = reader.finish(errors);
    let mut lexer = Lexer {
        input,
        options,
        variants: variants(input, errors),
        rules: Vec::new(),
        fallbacks: Vec::new(),
        eofs: Vec::new(),
        eof_errors: Vec::new(),
        otherwise: Vec::new(),
        layout: None,
        named_errors: Vec::new(),
        conditions: Vec::new(),
    };

    // Guards must know which variants are trivia, and the layout which have rules.
    let (layout, others): (Vec<_>, Vec<_>) = deferred.into_iter().partition(|it| it.0 == "layout");
    for index in 0..lexer.variants.len() {
        read_roles(&mut lexer, index, errors);
    }
    read_deferred(&mut lexer, others, errors);
    for index in 0..lexer.variants.len() {
        read_rules(&mut lexer, index, errors);
    }
    read_deferred(&mut lexer, layout, errors);
    lexer
}

fn variants<'a>(input: &'a DeriveInput, errors: &mut Errors) -> Vec<Variant<'a>> {
    let Data::Enum(data) = &input.data else {
        let message = "`Lexer` can be derived only for an enum\n\
                       help: write an enum with a variant for each kind of token";
        errors.at(input.ident.span(), message);
        return Vec::new();
    };
    let variant = |variant: &'a syn::Variant| Variant {
        ident: &variant.ident,
        fields: &variant.fields,
        attributes: &variant.attrs,
        is_trivia: false,
    };
    data.variants.iter().map(variant).collect()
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

fn read_deferred(lexer: &mut Lexer, deferred: Vec<Deferred>, errors: &mut Errors) {
    for (name, span, arguments) in deferred {
        let mut faults = Errors::default();
        match name {
            "skip" => rule::read(lexer, Form::Skip, None, &arguments, span, errors),
            "more" => rule::read(lexer, Form::More, None, &arguments, span, errors),
            "fail" => rule::read(lexer, Form::Fail, None, &arguments, span, errors),
            "layout" => lexer.layout = layout::read(&arguments, span, lexer, &mut faults),
            _otherwise => {
                let read =
                    arguments.parse(|input| rule::otherwise(input, span, lexer, &mut faults));
                if let Err(error) = read {
                    faults.push(list::with_usage(&error, rule::OTHERWISE_USAGE));
                }
            }
        }
        errors.absorb(faults, || format!("`{name}`"));
    }
}

fn read_roles(lexer: &mut Lexer, index: usize, errors: &mut Errors) {
    for attribute in lexer.variants[index].attributes {
        if let Some(name) = attribute.path().get_ident().filter(|it| *it == "lexer") {
            let mut faults = Errors::default();
            if let Some(arguments) = arguments(attribute, name.span(), variant::USAGE, &mut faults)
            {
                variant::read(lexer, index, &arguments, &mut faults);
            }
            errors.absorb(faults, || lexer.owner(Purpose::Token(index)));
        }
    }
}

fn read_rules(lexer: &mut Lexer, index: usize, errors: &mut Errors) {
    let Variant {
        attributes, fields, ..
    } = lexer.variants[index];
    let mut faults = Errors::default();
    for attribute in attributes {
        let (name, span) = name_of(attribute);
        if let Some(form) = Form::of_attribute(&name)
            && let Some(arguments) = arguments(attribute, span, form.usage(), &mut faults)
        {
            rule::read(
                lexer,
                form,
                Some((index, attribute)),
                &arguments,
                span,
                errors,
            );
        }
    }
    for attribute in fields.iter().flat_map(|field| &field.attrs) {
        let (name, span) = name_of(attribute);
        if name == "lexer" || Form::of_attribute(&name).is_some() {
            let message = format!("`#[{name}]` is on a field\nhelp: put it before the variant");
            faults.at(span, message);
        }
    }
    errors.absorb(faults, || lexer.owner(Purpose::Token(index)));
}

fn variant_index(lexer: &Lexer, ident: &Ident) -> Result<usize> {
    let name = plain_name(ident);
    let names = lexer
        .variants
        .iter()
        .map(|variant| plain_name(variant.ident));
    names
        .clone()
        .position(|known| known == name)
        .ok_or_else(|| {
            let names: Vec<_> = names.collect();
            let known: Vec<_> = names.iter().map(String::as_str).collect();
            Error::new(ident.span(), unknown("variant", &name, &known))
        })
}

/// Lets `number` serve `modes`, or with none all the rest. Gives what already serves one of them.
fn serve(table: &mut ByMode<usize>, modes: &[usize], number: usize) -> Option<usize> {
    let rest = modes.is_empty().then_some(None);
    for mode in modes.iter().copied().map(Some).chain(rest) {
        if let Some((_, earlier)) = table.iter().find(|(served, _)| *served == mode) {
            return Some(*earlier);
        }
        table.push((mode, number));
    }
    None
}
