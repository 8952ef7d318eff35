//! lexgen's derive as a library, so that a program can read an enum as the derive does. Depend on
//! `lexgen-rs` instead: this crate changes in any release.
//!
//! Data flows one way: `parse` reads the attributes into the `ast`, `check` turns the rules into
//! automata, `plan` decides the shape of their code, and `emit` prints Rust.

extern crate proc_macro;

mod ast;
mod check;
mod emit;
mod errors;
mod parse;
mod plan;
#[cfg(test)]
mod tests;
mod tokens;

use syn::DeriveInput;

use crate::check::action::Actions;
use crate::check::generics::Generics;
use crate::errors::Errors;

/// The expansion of `#[derive(Lexer)]`, with its errors.
pub fn derive(input: &DeriveInput) -> proc_macro2::TokenStream {
    let mut errors = Errors::default();
    let lexer = parse::read(input, &mut errors);
    let generics = Generics::new(&lexer, &mut errors);
    let actions = Actions::new(&lexer, &mut errors);
    let compiled = check::compile(&lexer, &actions, &mut errors).filter(|_| errors.is_empty());

    // The impls come after errors too, so that code which uses the lexer adds none.
    let mut output = errors.into_tokens();
    output.extend(emit::all(&lexer, &generics, &actions, compiled.as_ref()));
    output
}
