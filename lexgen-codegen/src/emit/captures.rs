//! Prints how the groups of a `#[captures]` reach its fields or its callback.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::Context;
use super::scanner::groups::finder;
use crate::ast::Variant;
use crate::check::captures::Captures;
use crate::tokens::generated_at;

/// A tuple of the groups' texts, each in an `Option` if it may take no part.
pub fn groups(context: &Context, captures: &Captures) -> TokenStream {
    let (private, lexer) = (&context.private, context.lexer_local());
    let list = &captures.groups.list;
    let name = |index: usize| context.local(&format!("group{index}"), Span::call_site());
    let ranges: Vec<_> = (0..list.len()).map(name).collect();
    let texts = list
        .iter()
        .zip(&ranges)
        .map(|(group, range)| match group.is_optional {
            true => quote!(#private::optional_group(#lexer, #range)),
            false => quote!(#private::group(#lexer, #range)),
        });
    // Clippy objects to a `()` that ends a block.
    let tuple = (!list.is_empty()).then(|| quote!((#(#texts,)*)));
    let finder = finder(&captures.groups, private);
    quote!({
        let [#(#ranges),*] = #private::find_groups(#lexer, #finder);
        #tuple
    })
}

/// The outcome for a variant whose fields the groups fill.
pub fn outcome(context: &Context, captures: &Captures, variant: &Variant) -> TokenStream {
    let (private, name) = (&context.private, variant.ident);
    let members = variant.fields.members();
    let values = variant
        .fields
        .iter()
        .zip(&captures.of_field)
        .map(|(field, &group)| {
            // The compiler marks the field if no group can fill its type.
            let span = generated_at(field.ty.span());
            let groups = context.local("groups", span);
            let group = syn::Index {
                index: group as u32,
                span,
            };
            let ty = context.generics.fill_fixed_types(&field.ty);
            quote_spanned!(span=> #private::field::<_, #ty, _>(#groups.#group)?)
        });
    let (texts, groups) = (
        self::groups(context, captures),
        context.local("groups", Span::call_site()),
    );
    quote!(#private::fill(#texts, |#groups| {
        ::core::option::Option::Some(Self::#name { #(#members: #values),* })
    }))
}
