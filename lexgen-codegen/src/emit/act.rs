//! Prints `__plain` and `__act`, which turn the scanner's action into an item.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Fields;
use syn::spanned::Spanned;

use super::{Context, allows, callback, captures, modes};
use crate::ast::{Purpose, RuleOptions, Variant};
use crate::check::action::Actions;
use crate::check::captures::Captures;
use crate::tokens::generated_at;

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
    let body = if context.has_faulty_types() {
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
fn plain_variants(context: &Context, count: usize, action: &Ident) -> Option<TokenStream> {
    let (last, before) = context.lexer.variants[..count].split_last()?;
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
    let (last, count) = (last.ident, Literal::usize_unsuffixed(count));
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
    let Context {
        lexer,
        grammar,
        private,
        ..
    } = context;
    let mut arms = TokenStream::new();
    let no_options = RuleOptions::default();
    for (action, &(purpose, rule)) in (actions.plain_count..).zip(&actions.others) {
        let options = rule.map(|rule| &lexer.rules[rule].options);
        let captures = rule.and_then(|rule| actions.captures.get(&rule));
        let outcome = outcome(context, purpose, options.unwrap_or(&no_options), captures);
        let allows = purpose
            .variant()
            .map(|it| allows(lexer.variants[it].attributes));
        let action = Literal::usize_unsuffixed(action);
        arms.extend(quote!(#allows #action => #outcome,));
    }
    let reject = quote!(#private::Outcome::Reject);
    if !lexer.eofs.is_empty() {
        let eof = by_mode(
            context,
            |mode| grammar.eof(mode),
            &quote!(#private::Outcome::Skip),
        );
        arms.extend(quote!(#private::EOF => #eof,));
    }
    if !lexer.fallbacks.is_empty() {
        let fallback = by_mode(context, |mode| grammar.fallback(mode), &reject);
        arms.extend(quote!(#private::UNMATCHED => #fallback,));
    }
    arms.extend(quote!(_ => #reject,));
    arms
}

/// The outcome for the variant that the current mode has, or else `lacking`.
fn by_mode(
    context: &Context,
    variant_of: impl Fn(usize) -> Option<usize>,
    lacking: &TokenStream,
) -> TokenStream {
    let outcome = |mode: usize| match variant_of(mode) {
        Some(variant) => emit(context, &context.lexer.variants[variant]),
        None => lacking.clone(),
    };
    let modes = 1..context.grammar.modes.len();
    let modes: Vec<_> = modes
        .filter(|&mode| variant_of(mode) != variant_of(0))
        .collect();
    let (initial, others) = (outcome(0), modes.iter().copied().map(outcome));
    if modes.is_empty() {
        return initial;
    }
    let (private, lexer) = (&context.private, context.lexer_local());
    quote!(match #private::mode_index(#lexer) { #(#modes => #others,)* _ => #initial })
}

fn outcome(
    context: &Context,
    purpose: Purpose,
    options: &RuleOptions,
    captures: Option<&Captures>,
) -> TokenStream {
    let Context {
        lexer,
        runtime,
        private,
        ..
    } = context;
    let variant = purpose.variant().map(|index| &lexer.variants[index]);
    let mut outcome = match (&options.callback, variant) {
        (None, None) => quote!(#private::Outcome::Skip),
        (None, Some(variant)) => match captures {
            Some(captures) => captures::outcome(context, captures, variant),
            None => emit(context, variant),
        },
        (Some(callback), None) => {
            let outcome = callback::outcome(context, callback, None, &quote!(|()| #runtime::Skip));
            quote!(#private::Outcome::skipped(#outcome))
        }
        (Some(callback), Some(variant)) => {
            let groups = captures.map(|captures| captures::groups(context, captures));
            callback::outcome(context, callback, groups, &constructor(context, variant))
        }
    };
    if lexer.options.has_modes() && options.callback.is_some() {
        outcome = modes::unless_fault(context, &outcome);
    }
    let change = options.mode_change.map(|it| modes::change(context, it));
    match (purpose, change) {
        (Purpose::Fail(error), change) => {
            let error = callback::error(context, &lexer.named_errors[error]);
            let failed = context.local("outcome", Span::call_site());
            let change = change.into_iter();
            quote!({ let #failed = #private::Outcome::failed(#outcome, #error); #(#change;)* #failed })
        }
        (_, Some(change)) => quote!(#private::Outcome::provided(#outcome, || #change)),
        (_, None) => outcome,
    }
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
