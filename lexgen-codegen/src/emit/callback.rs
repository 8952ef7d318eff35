//! Prints the calls of callbacks.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::Context;
use crate::ast::{Call, Callback};
use crate::tokens::generated_at;

/// Calls `callback`, and reads its result as an `Outcome`. `make` builds the variant.
pub fn outcome(
    context: &Context,
    callback: &Callback,
    groups: Option<TokenStream>,
    make: &TokenStream,
) -> TokenStream {
    let private = &context.private;
    let call = call(context, callback, groups);
    let Callback { first, last, .. } = *callback;
    // The compiler marks `__returned.value` if its type is wrong, so that spans the callback.
    let returned = context.local("returned", first);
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
    let private = &context.private;
    match &context.lexer.options.error_callback {
        Some(callback) => error(context, callback),
        None => quote!(#private::default_error::<Self>),
    }
}

/// A function of no arguments that makes the lexer's error from what `callback` gives.
pub fn error(context: &Context, callback: &Callback) -> TokenStream {
    let private = &context.private;
    let call = call(context, callback, None);
    let returned = context.local("returned", callback.first);
    let value = quote_spanned!(generated_at(callback.last)=> .0);
    quote_spanned! {generated_at(callback.first)=>
        || {
            let #returned = (#call,);
            #private::into_error(#returned #value)
        }
    }
}

/// `groups` is a second argument, for a `#[captures]`.
fn call(context: &Context, callback: &Callback, groups: Option<TokenStream>) -> TokenStream {
    let private = &context.private;
    let span = generated_at(callback.first);
    let lexer = context.local("lexer", callback.first);
    let function = context.generics.resolve_alias(&callback.tokens);
    if let Some(texts) = groups {
        let groups = context.local("groups", callback.first);
        let call = match callback.call {
            Call::Inferred => {
                quote_spanned!(span=> #private::call_with(&mut *#lexer, #groups, #function))
            }
            Call::Shared => {
                quote_spanned!(span=> #private::call_with(&*#lexer, #groups, #function))
            }
            _ => quote_spanned!(span=> #function(#lexer, #groups)),
        };
        return quote!({ let #groups = #texts; #call });
    }
    match callback.call {
        Call::Never => function,
        Call::Direct => quote_spanned!(span=> #function(#lexer)),
        Call::Shared => quote_spanned!(span=> #private::call_shared(#lexer, #function)),
        Call::Inferred => quote_spanned!(span=> #private::call(#lexer, #function)),
    }
}
