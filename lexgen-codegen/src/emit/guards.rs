//! Prints what guards and layout ask of the enum: `__variant` and `__holds`.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::Context;
use crate::ast::{Call, Callback, Rule};
use crate::tokens::generated_at;

/// The index of a token's variant, if anything depends on the last token.
pub fn variant(context: &Context) -> Option<TokenStream> {
    let lexer = context.lexer;
    let looks_back = |rule: &Rule| {
        let guard = &rule.options.guard;
        guard.after.is_some() || !guard.not_after.is_empty()
    };
    (lexer.layout.is_some() || lexer.rules.iter().any(looks_back)).then(|| {
        let names = lexer.variants.iter().map(|variant| variant.ident);
        let indices = (0..).map(Literal::usize_unsuffixed);
        quote! {
            #[inline(always)]
            fn __variant(&self) -> ::core::primitive::usize {
                match *self { #(Self::#names { .. } => #indices,)* }
            }
        }
    })
}

/// The functions of `when`, by their numbers.
pub fn holds(context: &Context) -> Option<TokenStream> {
    let Context {
        lexer,
        runtime,
        private,
        generics,
        ..
    } = context;
    let (last, others) = lexer.conditions.split_last()?;
    if context.has_faulty_types() {
        return None;
    }
    let call = |condition: &Callback| {
        let extras = context.local("extras", condition.first);
        let function = generics.resolve_alias(&condition.tokens);
        let span = generated_at(condition.first);
        match condition.call {
            Call::Direct => quote_spanned!(span=> #function(#extras)),
            _ => quote_spanned!(span=> #private::holds(#extras, #function)),
        }
    };
    let (last, others) = (call(last), others.iter().map(call));
    let numbers = (0..).map(Literal::usize_unsuffixed);
    let [extras, guard] = ["extras", "guard"].map(|it| context.local(it, Span::call_site()));
    let source = &generics.source;
    Some(quote! {
        #[inline]
        fn __holds(
            #extras: &<Self as #runtime::Lex<#source>>::Extras,
            #guard: ::core::primitive::usize,
        ) -> ::core::primitive::bool {
            match #guard { #(#numbers => #others,)* _ => #last }
        }
    })
}
