//! From a Lex file to the Rust text of an enum that gives the same tokens.
//!
//! `lower` makes a `plan` of the enum, `ties` makes the earlier rule win as it does in Lex, and
//! `print` writes the plan out.

mod actions;
mod lower;
mod names;
mod nonempty;
mod plan;
mod print;
mod regex;
mod ties;

pub use self::print::Printed;
use crate::lex;
use crate::message::{Message, Source};

/// `None` if the file is faulty. What is not carried over gets a warning.
pub fn convert(source: &Source, messages: &mut Vec<Message>) -> Option<Printed> {
    let scanner = lex::read(&source.bytes, messages);
    if messages.iter().any(|message| message.is_error) {
        return None;
    }
    let mut plan = lower::plan(source, &scanner, messages);
    ties::settle(&mut plan, source, messages);
    Some(print::print(&plan, source))
}
