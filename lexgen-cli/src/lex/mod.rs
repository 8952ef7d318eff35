//! Reads a Lex or flex file. It knows nothing of Rust.

pub mod c;
mod cursor;
mod declarations;
pub mod pattern;
mod rules;
mod scanner;

use self::cursor::Cursor;
pub use self::scanner::{Rule, Scanner};
use crate::message::Message;

/// A faulty rule is reported and left out, so that the others are still read.
pub fn read(file: &[u8], messages: &mut Vec<Message>) -> Scanner {
    let mut cursor = Cursor::new(file, 0..file.len());
    let mut scanner = Scanner::new();
    match declarations::read(&mut cursor, &mut scanner, messages) {
        Ok(definitions) => rules::read(file, cursor, definitions, &mut scanner, messages),
        Err(error) => messages.push(error),
    }
    scanner
}
