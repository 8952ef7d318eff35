//! The insides of the `lexgen` command. They change in any release.
//!
//! `input` decodes a file. `lex` reads a Lex file, and `convert` makes an enum of it. `load` finds
//! the `derived` enums of either kind of file, which the `commands` read with the derive's own
//! code. `lints` finds what `check` warns of.

mod arguments;
mod commands;
mod convert;
mod derived;
mod input;
mod lex;
mod lints;
mod load;
mod message;
mod report;
mod text;

use std::io::{BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use annotate_snippets::Level;
use clap::Parser;

use crate::arguments::Arguments;
use crate::message::{Message, Source};
use crate::report::{Failure, say};

/// Runs the command that the process was called with.
pub fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let mut out = BufWriter::new(anstream::stdout().lock());
    let result = commands::execute(&command, &mut out);
    let flushed = out.flush().map_err(Failure::Output);
    let (text, code) = match result.and(flushed) {
        Ok(()) => return ExitCode::SUCCESS,
        // The reader has seen enough.
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Reported) => return ExitCode::FAILURE,
        Err(Failure::Output(error)) => (format!("cannot write the output: {error}"), 1),
        Err(Failure::Fault(text)) => (text, 1),
        Err(Failure::WrongCall(text)) => (text, 2),
    };
    say(Level::ERROR, &text);
    ExitCode::from(code)
}

/// What the fuzz target and the tests ask of any bytes, taken as a Lex file. Returns whether they
/// convert.
///
/// # Panics
/// If the conversion is anything but one enum that the derive takes, limits aside; if it holds a
/// control character; or if a file is refused without an error.
pub fn assert_converts_soundly(bytes: &[u8]) -> bool {
    let source = Source {
        name: "fuzz.l".to_owned(),
        bytes: bytes.to_vec(),
    };
    let mut messages: Vec<Message> = Vec::new();
    let converted = convert::convert(&source, &mut messages);
    assert_eq!(converted.is_none(), messages.iter().any(|it| it.is_error));
    for message in &messages {
        assert!(!source.draw(message).is_empty());
    }
    let Some(convert::Printed { text, .. }) = converted else {
        return false;
    };
    assert!(!text.contains(|it| it != '\n' && text::is_control(it)));
    let input = syn::parse_str(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    for error in lexgen_codegen::read(&input).errors {
        assert!(error.to_string().contains("limit"), "{error}\n{text}");
    }
    // Otherwise each text that was ever parsed is kept.
    proc_macro2::extra::invalidate_current_thread_spans();
    true
}
