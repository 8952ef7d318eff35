//! The half of the expansion that finds lexemes: `plan` decides its shape, and `print` writes it.

mod code;
mod data;
mod items;
mod quick;
mod tiers;

use lexgen_core::internal::{Compiled, Grammar, Ties, compile};
use proc_macro2::TokenStream;
use quote::quote;

use crate::plan::{Plan, Settings};

/// The type that the scanner is for.
pub struct Target {
    pub runtime: TokenStream,
    pub impl_generics: TokenStream,
    pub self_type: TokenStream,
    pub where_clause: TokenStream,
    /// The type of its stack of modes.
    pub modes: TokenStream,
}

/// The `Scanner` impl. With no automata, as after an error, it is one that matches nothing.
pub fn expand(compiled: Option<&Compiled>, settings: &Settings, target: &Target) -> TokenStream {
    let Some(compiled) = compiled else {
        let no_rules = Grammar {
            rules: Vec::new(),
            modes: vec![String::new()],
            ties: Ties::Priority,
            utf8: false,
        };
        let stub = compile(&no_rules).map(|compiled| expand(Some(&compiled), settings, target));
        return stub.unwrap_or_default();
    };
    let printed = tiers::scanner(&Plan::new(compiled, settings), settings);
    // One string parsed once is far cheaper than building a token at a time through the compiler.
    let parse = |source: &str| {
        let error = |error| syn::Error::from(error).into_compile_error();
        source.parse::<TokenStream>().unwrap_or_else(error)
    };
    let (items, members) = (parse(&printed.items), parse(&printed.members));
    let Target {
        runtime,
        impl_generics,
        self_type,
        where_clause,
        modes,
    } = target;
    quote! {
        use #runtime::__private as __rt;
        #items
        #[automatically_derived]
        impl #impl_generics __rt::Scanner for #self_type #where_clause {
            type __Modes = #modes;
            #members
        }
    }
}
