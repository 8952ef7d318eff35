//! What the second tier's `match` code calls.

use crate::format::{END, GIVE_UP, Lexeme, Storage, Tables, Text, lexeme};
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
    1 + usize::from(lead >= 0xC0) + usize::from(lead >= 0xE0) + usize::from(lead >= 0xF0)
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
    if tables.automaton.looks_behind && at <= '\u{FEFF}'.len_utf8() {
        return 0;
    }
    let text = Text {
        bytes: text,
        origin: 0,
        partial: true,
    };
    tables.start(mode, context, text, at)
}
