//! What the examples share: their command line, and the calculators' tokens.

pub mod arithmetic;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;
use std::{env, fs};

const USAGE: &str = "give one file, - for standard input, or nothing for a sample";

/// Prints what `example` makes of the text that the command line names, or else of `sample`.
pub fn run(sample: &str, example: fn(&str) -> Result<String, String>) -> ExitCode {
    let printed = input(sample).and_then(|text| print(&example(&text)?));
    let Err(message) = printed else {
        return ExitCode::SUCCESS;
    };
    _ = writeln!(io::stderr(), "{}", message.trim_end());
    ExitCode::FAILURE
}

fn input(sample: &str) -> Result<String, String> {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let (name, text) = match &arguments[..] {
        [] => return Ok(sample.into()),
        [name] if name == "-" => (name, io::read_to_string(io::stdin())),
        [name] if !name.to_string_lossy().starts_with('-') => (name, fs::read_to_string(name)),
        _ => return Err(USAGE.into()),
    };
    text.map_err(|error| format!("cannot read {}: {error}", name.display()))
}

fn print(output: &str) -> Result<(), String> {
    match writeln!(io::stdout(), "{}", output.trim_end()) {
        // A closed pipe means that the reader, such as `head`, has all it wants.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}"))
        }
        _ => Ok(()),
    }
}
