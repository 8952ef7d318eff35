//! Prints the calls of callbacks.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Expr, ExprClosure, Pat, Type};

use super::{Context, local};
use crate::tokens::{generated_at, ungrouped};

/// Calls `callback`, and reads its result as an `Outcome`. `make` builds the variant.
pub fn outcome(context: &Context, callback: &Expr, make: &TokenStream) -> TokenStream {
    let private = &context.private;
    let call = call(context, callback);
    let (first, last) = ends(callback);
    // The compiler marks `__returned.value` if its type is wrong, so that spans the callback.
    let returned = local("__returned", first);
    let value = quote_spanned!(generated_at(last)=> .value);
    quote_spanned! {generated_at(first)=>
        {
            let #returned = #private::Returned::new(#call, #make);
            #returned.__reader().read(#returned #value)
        }
    }
}

/// A function of no arguments that makes the default error.
pub fn default_error(context: &Context) -> TokenStream {
    let Some(callback) = &context.lexer.options.error_callback else {
        let private = &context.private;
        return quote!(#private::default_error::<Self>);
    };
    let call = call(context, callback);
    let (first, _) = ends(callback);
    quote_spanned!(generated_at(first)=> || ::core::convert::Into::into(#call))
}

fn call(context: &Context, callback: &Expr) -> TokenStream {
    let private = &context.private;
    let callback = ungrouped(callback);
    let (first, _) = ends(callback);
    let span = generated_at(first);
    let lexer = local(&context.lexer_local.to_string(), first);
    let function = context.generics.resolve_alias(callback);
    match callback {
        // These have a type of their own, and a direct call lets the lexer coerce to `&Lexer`.
        Expr::Path(_) | Expr::Call(_) | Expr::MethodCall(_) | Expr::Index(_) => {
            quote_spanned!(span=> #function(#lexer))
        }
        Expr::Closure(closure) if takes_shared_reference(closure) => {
            quote_spanned!(span=> #private::call_shared(#lexer, #function))
        }
        _ => quote_spanned!(span=> #private::call(#lexer, #function)),
    }
}

fn takes_shared_reference(closure: &ExprClosure) -> bool {
    let Some(Pat::Type(argument)) = closure.inputs.first() else {
        return false;
    };
    let mut ty = &*argument.ty;
    while let Type::Group(group) = ty {
        ty = &group.elem;
    }
    matches!(ty, Type::Reference(reference) if reference.mutability.is_none())
}

/// The spans of the first and the last token.
fn ends(callback: &Expr) -> (Span, Span) {
    let tokens = ungrouped(callback).to_token_stream().into_iter();
    let mut spans = tokens.map(|token| token.span());
    let first = spans.next().unwrap_or_else(Span::call_site);
    (first, spans.last().unwrap_or(first))
}
