//! What the second tier's `match` code calls.

use crate::format::{END, GIVE_UP, Lexeme, Storage, Tables, Text, UNMATCHED, lexeme};
use crate::table::failures::WORTH_RECORDING;
use crate::table::nested::Nesting;

/// Leaves the lexeme to the last tier, on a path that the optimiser should keep out of the way.
#[cold]
#[inline(always)]
pub fn give_up() -> Lexeme {
    lexeme(GIVE_UP, 0)
}

/// No lexeme yet: a partial text ended in a state with a way on.
#[cold]
#[inline(always)]
pub fn undecided(start: usize) -> Lexeme {
    lexeme(END, start)
}

/// The width of the character that starts with `lead`.
#[inline(always)]
pub fn width_of(lead: u8) -> usize {
    1 + (lead >= 0xC0) as usize + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}

/// In place of the last match, while there is none.
pub const NO_MATCH: Lexeme = Lexeme {
    action: UNMATCHED,
    end: 0,
};

/// The error from `start` to `end`, or of one unit if that is empty.
#[inline(always)]
pub fn error(utf8: bool, text: &[u8], start: usize, end: usize) -> Lexeme {
    match end > start {
        true => lexeme(UNMATCHED, end),
        false => lexeme(
            UNMATCHED,
            start + if utf8 { width_of(text[start]) } else { 1 },
        ),
    }
}

/// Whether the text from `from` to `to`, on which an attempt has failed, may be read again with no
/// record of that. More may at a text's end, which comes only once.
#[inline(always)]
pub fn is_short(text: &[u8], from: usize, to: usize) -> bool {
    to - from < WORTH_RECORDING * if to < text.len() { 1 } else { 4 }
}

/// The lexeme whose nested body starts at `at`.
#[inline]
pub fn nested(action: u16, text: &[u8], at: usize, open: &[u8], close: &[u8]) -> Lexeme {
    let end = Nesting::new(at).run(text, open, close, true);
    end.map_or_else(give_up, |end| lexeme(action, end))
}

/// The state in which a token starts, or 0 where that might depend on a byte-order mark.
#[inline(always)]
pub fn start_state(
    tables: &Tables<impl Storage>,
    text: &[u8],
    at: usize,
    mode: usize,
    context: usize,
) -> usize {
    if tables.automaton.looks_behind && text.get(..at) == Some("\u{FEFF}".as_bytes()) {
        return 0;
    }
    let text = Text {
        bytes: text,
        origin: 0,
        partial: true,
    };
    tables.start(mode, context, text, at)
}
