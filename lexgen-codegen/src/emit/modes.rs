//! Prints the enum of modes, and the changes of mode that rules make.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::{Context, local};
use crate::ast::{ModeChange, Rule, plain_name};

const DEFAULT_MAX_DEPTH: usize = 256;

fn enum_name(context: &Context) -> Ident {
    format_ident!(
        "{}Mode",
        context.lexer.input.ident,
        span = Span::call_site()
    )
}

pub fn declaration(context: &Context) -> Option<TokenStream> {
    let Context { lexer, private, .. } = context;
    let modes = &lexer.options.modes;
    let (initial, declared) = modes.split_first()?;
    let name = enum_name(context);
    let visibility = &lexer.input.vis;
    let summary = format!(
        "The modes of the `{}` lexer.",
        plain_name(&lexer.input.ident)
    );
    let docs = declared
        .iter()
        .map(|mode| format!("The rules with `mode = {mode}` are active."));
    Some(quote! {
        #[doc = #summary]
        #[derive(
            ::core::fmt::Debug,
            ::core::clone::Clone,
            ::core::marker::Copy,
            ::core::cmp::PartialEq,
            ::core::cmp::Eq,
            ::core::hash::Hash,
        )]
        #visibility enum #name {
            /// The mode that a lexer starts in, and that of a rule which names none.
            #initial,
            #(#[doc = #docs] #declared,)*
        }

        #[automatically_derived]
        impl #private::Mode for #name {
            const INITIAL: Self = Self::#initial;

            #[inline]
            fn index(self) -> ::core::primitive::usize {
                self as ::core::primitive::usize
            }
        }
    })
}

/// The type in which a lexer keeps its modes.
pub fn stack_type(context: &Context) -> TokenStream {
    let (options, private) = (&context.lexer.options, &context.private);
    if !options.has_modes() {
        return quote!(#private::NoModes);
    }
    let name = enum_name(context);
    let depth = options.max_depth.map_or(DEFAULT_MAX_DEPTH, |(n, _)| n);
    quote!(#private::ModeStack<#name, #depth>)
}

/// Follows `outcome` with the rule's change of mode. A push or pop that fails, there or in the
/// callback, rejects the token.
pub fn with_changes(context: &Context, rule: &Rule, mut outcome: TokenStream) -> TokenStream {
    let Context {
        runtime,
        private,
        lexer_local: lexer,
        ..
    } = context;
    let options = &context.lexer.options;
    if options.has_modes() && rule.options.callback.is_some() {
        let called = local("__outcome", Span::call_site());
        outcome = quote!({
            // A fault of the parser's, from between tokens, is not this callback's.
            #private::take_mode_fault(#lexer);
            let #called = #outcome;
            #private::Outcome::provided(#called, || !#private::take_mode_fault(#lexer))
        });
    }

    let Some(change) = rule.options.mode_change else {
        return outcome;
    };
    let mode = |index: usize| {
        let (name, mode) = (enum_name(context), &options.modes[index]);
        quote!(#name::#mode)
    };
    let succeeds = match change {
        ModeChange::Push(index) => {
            let mode = mode(index);
            quote!(#runtime::Lexer::push_mode(#lexer, #mode))
        }
        ModeChange::Switch(index) => {
            let mode = mode(index);
            quote!({ #runtime::Lexer::switch_mode(#lexer, #mode); true })
        }
        ModeChange::Pop => quote!(#runtime::Lexer::pop_mode(#lexer)),
    };
    quote!(#private::Outcome::provided(#outcome, || #succeeds))
}
