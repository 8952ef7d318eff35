//! Prints `Lend`, which names the enum as it is when it borrows from a stream's buffer.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::Context;
use crate::check::generics::Generics;
use crate::tokens::{Name, any_name, mentions_lifetime, replace_lifetimes};

pub fn expand(context: &Context) -> TokenStream {
    let Generics {
        source,
        self_type,
        params,
        predicates,
        source_in_trait_bound,
        ..
    } = context.generics;
    let private = &context.private;
    let lent = Lifetime::new("'__lent", Span::call_site());

    // Two trait bounds that differ only in a lifetime are ambiguous to the compiler, so an enum
    // with such a bound stays as it is, and a stream cannot lend it.
    let (token, outlives) = if mentions_lifetime(self_type, source) && !source_in_trait_bound {
        let token = replace_lifetimes(self_type.clone(), |name| *name == source.ident, &lent);
        (token, outlives(context, &lent))
    } else {
        (quote!(Self), TokenStream::new())
    };
    quote! {
        #[automatically_derived]
        impl<#lent, #params> #private::Lend<#lent> for #self_type where #predicates #outlives {
            type Token = #token;
        }
    }
}

/// Bounds under which the enum is well formed with `lent` as its source's lifetime. They cover
/// the written ones and those that the compiler infers from the fields.
fn outlives(context: &Context, lent: &Lifetime) -> TokenStream {
    let generics = context.generics;
    let source = &generics.source;
    let written = generics.lifetime_predicates.clone();
    let mut bounds = replace_lifetimes(written, |name| *name == source.ident, lent);
    let open_types = &generics.open_types;
    bounds.extend(quote!(#(#open_types: #lent,)*));

    for param in context.lexer.input.generics.lifetimes() {
        let other = &param.lifetime;
        if other != source {
            bounds.extend(quote!(#other: #lent,));
            if share_a_field(context, other) {
                bounds.extend(quote!(#lent: #other,));
            }
        }
    }
    bounds
}

/// Whether a field may need the source to outlive `other`, as `&'other &'source str` does.
fn share_a_field(context: &Context, other: &Lifetime) -> bool {
    let holds_source = |name: Name| match name {
        Name::Lifetime(ident) => *ident == context.generics.source.ident,
        Name::Ident(ident) => ident == "Self",
    };
    let variants = context.lexer.variants.iter();
    variants.flat_map(|variant| variant.fields).any(|field| {
        let ty = context.generics.fill_fixed_types(&field.ty);
        mentions_lifetime(&ty, other) && any_name(ty, &holds_source)
    })
}
