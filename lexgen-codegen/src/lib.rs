//! lexgen's derive as a library, so that a program can read an enum as the derive does. Depend on
//! `lexgen-rs` instead: this crate changes in any release.
//!
//! Data flows one way: `parse` reads the attributes into the `ast`, `check` turns the rules into
//! automata, `plan` decides the shape of their code, and `emit` prints Rust.

extern crate proc_macro;

pub mod ast;
mod check;
mod emit;
mod errors;
mod parse;
mod plan;
#[cfg(test)]
mod tests;
mod tokens;

use syn::{DeriveInput, Error};

pub use crate::check::Reading;
use crate::errors::Errors;

/// Reads and checks an enum as the derive does, but writes nothing to its `export_dir`.
pub fn read(input: &DeriveInput) -> Reading<'_> {
    let mut errors = Errors::default();
    let mut lexer = parse::read(input, &mut errors);
    lexer.options.export_dir = None;
    Reading::new(lexer, errors)
}

/// The expansion of `#[derive(Lexer)]`, with its errors.
pub fn derive(input: &DeriveInput) -> proc_macro2::TokenStream {
    let mut errors = Errors::default();
    let lexer = parse::read(input, &mut errors);
    let reading = Reading::new(lexer, errors);

    // The impls come after errors too, so that code which uses the lexer adds none.
    let errors = reading.errors.iter().map(Error::to_compile_error);
    let mut output: proc_macro2::TokenStream = errors.collect();
    output.extend(emit::all(reading));
    output
}
