//! Prints the tokens of a Python file.

use std::process::ExitCode;

use lexgen_languages::{listing, python};

fn main() -> ExitCode {
    listing::run::<python::Token>()
}
