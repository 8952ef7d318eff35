//! The half of the expansion that finds lexemes: `plan` decides its shape, and `print` writes it.

mod plan;
mod print;

use lexgen_core::internal::{Compiled, Grammar, Ties, compile};
use proc_macro2::TokenStream;
use quote::quote;

use self::plan::Plan;

/// The span of input that no rule matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recover {
    Prefix,
    Character,
    NextToken,
}

pub struct Settings {
    pub recover: Recover,
    /// `codegen = table`.
    pub table: bool,
    pub skips_bom: bool,
    pub has_eof: bool,
    /// The actions with a callback or a change of mode that never give a token.
    pub skip_actions: Vec<u16>,
}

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
    let printed = print::scanner(&Plan::new(compiled, settings), settings);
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
