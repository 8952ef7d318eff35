//! Prints the tokens of a JavaScript file.

use std::process::ExitCode;

use lexgen_languages::{javascript, listing};

fn main() -> ExitCode {
    listing::run::<javascript::Token>()
}
