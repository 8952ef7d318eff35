//! Prints the `Scanner` impl: the code that finds lexemes.

#![expect(dead_code, reason = "nothing is printed yet")]

use lexgen_core::internal::Compiled;
use proc_macro2::TokenStream;

/// How much an error takes.
#[derive(Clone, Copy)]
pub enum Recover {
    Prefix,
    Character,
    NextToken,
}

pub struct Settings {
    pub recover: Recover,
    pub table: bool,
    pub skips_bom: bool,
    pub has_eof: bool,
    /// The actions of the skips that have a callback or change the mode.
    pub skip_actions: Vec<u16>,
}

/// The type that gets the impl.
pub struct Target {
    pub runtime: TokenStream,
    pub impl_generics: TokenStream,
    pub self_type: TokenStream,
    pub where_clause: TokenStream,
    pub modes: TokenStream,
}

pub fn expand(_: Option<&Compiled>, _: &Settings, _: &Target) -> TokenStream {
    TokenStream::new()
}
