//! flex's pattern syntax.

mod class;
mod definitions;
mod parser;
mod reader;
mod tree;

pub use self::definitions::Definitions;
use self::parser::{Parser, warn_of_stray_bytes};
pub use self::tree::{Class, Definition, Item, Node, Pattern};
use crate::lex::cursor::Cursor;
use crate::message::Message;

/// Reads the pattern of a rule, up to the white space that ends it.
pub fn read<'a>(
    file: &'a [u8],
    cursor: &mut Cursor<'a>,
    definitions: &mut Definitions,
    ignores_case: bool,
    messages: &mut Vec<Message>,
) -> Result<Pattern, Message> {
    let start = cursor.offset;
    let mut parser = Parser::new(file, *cursor, definitions, ignores_case, messages);
    let pattern = parser.pattern();
    *cursor = parser.reader.cursor;
    warn_of_stray_bytes(cursor.since(start), start, messages);
    pattern
}
