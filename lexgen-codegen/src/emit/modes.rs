//! Prints the enum of modes, and the changes of mode that rules make.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::Context;
use crate::ast::{Change, plain_name};

fn enum_name(context: &Context) -> Ident {
    format_ident!(
        "{}Mode",
        context.lexer.input.ident,
        span = Span::call_site()
    )
}

/// The enum of modes, and its impl.
pub fn expand(context: &Context) -> Option<(TokenStream, TokenStream)> {
    let Context {
        lexer,
        private,
        allows,
        ..
    } = context;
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
    let declaration = quote! {
        #[doc = #summary]
        #allows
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
    };
    let implementation = quote! {
        #[automatically_derived]
        impl #private::Mode for #name {
            const ALL: &'static [Self] = &[#(Self::#modes),*];

            #[inline]
            fn index(self) -> ::core::primitive::usize {
                self as ::core::primitive::usize
            }
        }
    };
    Some((declaration, implementation))
}

/// The enum of modes, or `()`.
pub fn mode_type(context: &Context) -> TokenStream {
    let name = context
        .lexer
        .options
        .has_modes()
        .then(|| enum_name(context));
    name.map_or_else(|| quote!(()), |name| quote!(#name))
}

/// Rejects the match if a push or pop fails in the callback that `outcome` calls.
pub fn unless_fault(context: &Context, outcome: &TokenStream) -> TokenStream {
    let (private, lexer) = (&context.private, context.lexer_local());
    let called = context.local("outcome", Span::call_site());
    quote!({
        // A fault of the parser's, from between tokens, is not this callback's.
        #private::take_mode_fault(#lexer);
        let #called = #outcome;
        #private::Outcome::provided(#called, || !#private::take_mode_fault(#lexer))
    })
}

/// Makes `change`, and gives whether it could be made.
pub fn change(context: &Context, change: Change) -> TokenStream {
    let (private, lexer) = (&context.private, context.lexer_local());
    let change = match change {
        Change::Push(mode) => quote!(Push(#mode)),
        Change::Switch(mode) => quote!(Switch(#mode)),
        Change::Pop => quote!(Pop),
        Change::PopIfAny => quote!(PopIfAny),
    };
    quote!(#private::change_mode(#lexer, #private::Change::#change))
}
