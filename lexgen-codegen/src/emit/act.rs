//! Prints `__plain` and `__act`, which turn the scanner's action into an item.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Fields;
use syn::spanned::Spanned;

use super::{Context, allows, callback, modes};
use crate::ast::{Rule, Variant};
use crate::check::action::Actions;
use crate::tokens::generated_at;

/// The options on which the types in callbacks depend.
const TYPE_OPTIONS: &[&str] = &[
    "extras", "error", "utf8", "source", "lifetime", "type", "modes",
];

/// Up to so many callbacks, `next` is inlined wherever a parser calls it. Past that, the
/// optimiser decides.
const INLINED_WEIGHT: usize = 12;
/// What a further mode's first tier counts for.
const MODE_WEIGHT: usize = 4;

pub fn functions(context: &Context, actions: &Actions) -> TokenStream {
    let Context {
        runtime, private, ..
    } = context;
    let lexer = context.lexer_local();
    let source = &context.generics.source;
    let action = context.local("action", Span::call_site());
    let body = if context.lexer.options.any_faulty(TYPE_OPTIONS) {
        // The callbacks' type errors would only repeat the one reported.
        quote!(::core::option::Option::None)
    } else {
        let arms = arms(context, actions);
        let error = callback::default_error(context);
        quote!(#private::Outcome::into_item(match #action { #arms }, #error))
    };
    let plain = plain_variants(context, actions.plain_count, &action);
    let item = quote! {
        ::core::option::Option<
            ::core::result::Result<Self, <Self as #runtime::Lex<#source>>::Error>,
        >
    };
    let weight =
        actions.others.len() + MODE_WEIGHT * context.lexer.options.modes.len().saturating_sub(1);
    let lex = (weight > INLINED_WEIGHT).then(|| {
        quote! {
            #[inline]
            fn lex(#lexer: &mut #runtime::Lexer<#source, Self>) -> #item {
                #private::next_item(#lexer)
            }
        }
    });
    quote! {
        #lex
        #plain

        #[inline(always)]
        fn __act(
            #lexer: &mut #runtime::Lexer<#source, Self>,
            #action: ::core::primitive::u16,
        ) -> #item {
            #body
        }
    }
}

/// The shared exit of the rules that only name a variant.
fn plain_variants(context: &Context, count: u16, action: &Ident) -> Option<TokenStream> {
    let (last, before) = context.lexer.variants[..count.into()].split_last()?;
    let mut arms = TokenStream::new();
    // Variants with no such rule get an arm too: a gap would keep the match from being a copy.
    for (index, variant) in before.iter().enumerate() {
        if variant.fields.is_empty() {
            let (index, name) = (Literal::usize_unsuffixed(index), variant.ident);
            arms.extend(match variant.fields {
                Fields::Unit => quote!(#index => Self::#name,),
                _ => quote!(#index => Self::#name {},),
            });
        }
    }
    let last = last.ident;
    Some(quote! {
        #[inline(always)]
        fn __plain(#action: ::core::primitive::u16) -> ::core::option::Option<Self> {
            if #action < #count {
                ::core::option::Option::Some(match #action { #arms _ => Self::#last {} })
            } else {
                ::core::option::Option::None
            }
        }
    })
}

/// An arm for each other action, which gives an `Outcome`.
fn arms(context: &Context, actions: &Actions) -> TokenStream {
    let Context { lexer, private, .. } = context;
    let mut arms = TokenStream::new();
    for &(action, rule) in &actions.others {
        let rule = &lexer.rules[rule];
        if !rule.faulty {
            let outcome = rule_outcome(context, rule);
            let allows = rule.variant.map(|it| allows(lexer.variants[it].attributes));
            arms.extend(quote!(#allows #action => #outcome,));
        }
    }
    if let Some(index) = lexer.eof {
        let outcome = emit(context, &lexer.variants[index]);
        arms.extend(quote!(#private::EOF => #outcome,));
    }
    let unmatched = match lexer.fallback {
        Some(index) => emit(context, &lexer.variants[index]),
        None => quote!(#private::Outcome::Reject),
    };
    arms.extend(quote!(_ => #unmatched,));
    arms
}

fn rule_outcome(context: &Context, rule: &Rule) -> TokenStream {
    let private = &context.private;
    let variant = rule.variant.map(|index| &context.lexer.variants[index]);
    let outcome = match (&rule.options.callback, variant) {
        (None, None) => quote!(#private::Outcome::Skip),
        (None, Some(variant)) => emit(context, variant),
        (Some(callback), None) => {
            let runtime = &context.runtime;
            let outcome = callback::outcome(context, callback, &quote!(|()| #runtime::Skip));
            quote!(#private::Outcome::skipped(#outcome))
        }
        (Some(callback), Some(variant)) => {
            callback::outcome(context, callback, &constructor(context, variant))
        }
    };
    modes::with_changes(context, rule, outcome)
}

/// The outcome for a variant that no callback fills: its one field, if any, gets the slice.
fn emit(context: &Context, variant: &Variant) -> TokenStream {
    let Context {
        runtime, private, ..
    } = context;
    let lexer = context.lexer_local();
    let name = variant.ident;
    let Some(field) = variant.fields.iter().next() else {
        return quote!(#private::Outcome::Emit(Self::#name {}));
    };
    let make = constructor(context, variant);
    let slice = context.local("slice", field.ty.span());
    quote_spanned! {generated_at(field.ty.span())=>
        {
            let #slice = #runtime::Lexer::slice(#lexer);
            #private::emit_slice(#make, #slice)
        }
    }
}

/// A function from a callback's value to the variant. Several fields come as a tuple.
fn constructor(context: &Context, variant: &Variant) -> TokenStream {
    let name = variant.ident;
    let members = variant.fields.members();
    let values: Vec<_> = (0..variant.fields.len())
        .map(|index| context.local(&format!("field{index}"), Span::call_site()))
        .collect();
    let pattern = match &values[..] {
        [_] if matches!(variant.fields, Fields::Unnamed(_)) => return quote!(Self::#name),
        [only] => quote!(#only),
        _ => quote!((#(#values),*)),
    };
    quote!(|#pattern| Self::#name { #(#members: #values),* })
}
