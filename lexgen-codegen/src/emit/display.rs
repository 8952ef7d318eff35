//! Prints `Display`, for `#[lexer(display)]`.

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::Context;
use crate::ast::{Rule, RuleKind, plain_name};

pub fn expand(context: &Context) -> Option<TokenStream> {
    let input = context.lexer.input;
    let function = context.lexer.options.display.then(|| function(context))?;
    let name = &input.ident;
    let (params, arguments, where_clause) = input.generics.split_for_impl();
    Some(quote! {
        #[automatically_derived]
        impl #params ::core::fmt::Display for #name #arguments #where_clause { #function }
    })
}

/// `Display::fmt`, for the enum or for its kinds.
pub fn function(context: &Context) -> TokenStream {
    let lexer = context.lexer;
    let mut rules_of = vec![Vec::new(); lexer.variants.len()];
    for rule in &lexer.rules {
        if let Some(variant) = rule.purpose.variant() {
            rules_of[variant].push(rule);
        }
    }
    let arms = lexer.variants.iter().zip(rules_of).map(|(variant, rules)| {
        let name = variant.ident;
        let shown = only_literal(&rules).unwrap_or_else(|| plain_name(name));
        quote!(Self::#name { .. } => #shown,)
    });
    let formatter = context.local("formatter", Span::call_site());
    let body = if lexer.variants.is_empty() {
        quote!(::core::result::Result::Ok(()))
    } else {
        quote!(::core::fmt::Formatter::pad(#formatter, match *self { #(#arms)* }))
    };
    quote! {
        fn fmt(&self, #formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
            #body
        }
    }
}

/// The text of a variant's one `#[token]`. Bytes that are not UTF-8 are escaped.
fn only_literal(rules: &[&Rule]) -> Option<String> {
    let [rule] = rules else { return None };
    let bytes = rule.text.bytes();
    matches!(rule.kind, RuleKind::Token).then(|| match str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => bytes.escape_ascii().to_string(),
    })
}
