//! How a command ends, and how it speaks on standard error.

use std::io::{self, Write};

use annotate_snippets::{Group, Level, Renderer};

use crate::message::{Message, Source};
use crate::text::harmless;

pub enum Failure {
    /// The grammar or the text is faulty, and that has been said.
    Reported,
    Fault(String),
    WrongCall(String),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

pub fn say(level: Level, text: &str) {
    let title = level.primary_title(harmless(text));
    write(&Renderer::styled().render(&[Group::with_title(title)]));
}

/// Draws `messages` in the order of their places. Fails if one is an error, or else counts them.
pub fn report(source: &Source, mut messages: Vec<Message>) -> Result<usize, Failure> {
    messages.sort_by_key(|message| message.span.start);
    messages.dedup();
    for message in &messages {
        write(&(source.draw(message) + "\n"));
    }
    match messages.iter().any(|message| message.is_error) {
        true => Err(Failure::Reported),
        false => Ok(messages.len()),
    }
}

/// `eprintln!` would panic on a closed pipe.
fn write(text: &str) {
    _ = writeln!(anstream::stderr(), "{text}");
}
