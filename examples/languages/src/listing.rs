//! The command that both binaries are: it prints a file's tokens, one to a line.

use std::fmt::{Debug, Display};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;
use std::{env, fs};

use lexgen::{Lex, Lexer};

const USAGE: &str = "give one file, or - for standard input";

/// The name and the text of the input that the command line names.
fn input() -> Result<(String, String), String> {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let (name, text) = match &arguments[..] {
        [name] if name == "-" => (name, io::read_to_string(io::stdin())),
        [name] if !name.to_string_lossy().starts_with('-') => (name, fs::read_to_string(name)),
        _ => return Err(USAGE.into()),
    };
    let name = name.display().to_string();
    let text = text.map_err(|error| format!("cannot read {name}: {error}"))?;
    Ok((name, text))
}

/// Prints the tokens, and the errors on standard error. Returns whether there were none of those.
fn print<'s, T>(name: &str, mut lex: Lexer<'s, T>) -> io::Result<bool>
where
    T: Lex<'s, Source = str, Error: Display> + Debug,
{
    let mut output = BufWriter::new(io::stdout().lock());
    let mut is_clean = true;
    while let Some(item) = lex.next() {
        match item {
            Ok(token) => writeln!(output, "{:?} {token:?} {:?}", lex.span(), lex.slice())?,
            Err(error) => {
                is_clean = false;
                output.flush()?;
                writeln!(io::stderr(), "{name}: {error} at {}", lex.location())?;
            }
        }
    }
    output.flush()?;
    Ok(is_clean)
}

/// Exits with 1 if the text has a lexical error, and with 2 if it cannot be read or printed.
pub fn run<T>() -> ExitCode
where
    T: for<'s> Lex<'s, Source = str, Error: Display, Extras = ()> + Debug,
{
    let is_clean = input().and_then(|(name, text)| match print(&name, T::lexer(&text)) {
        // A closed pipe means that the reader, such as `head`, has all it wants.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(true),
        printed => printed.map_err(|error| format!("cannot write the output: {error}")),
    });
    match is_clean {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(message) => {
            _ = writeln!(io::stderr(), "{message}");
            ExitCode::from(2)
        }
    }
}
