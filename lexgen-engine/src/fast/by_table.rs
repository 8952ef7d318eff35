//! The second tier under `codegen = table`: a walk over the engine's own tables.

use super::code::{give_up, start_state, undecided};
use crate::format::{Lexeme, Storage, Tables, Text, Then};
use crate::table::{Needs, settle};

/// This tier leaves splits to the last.
enum NoSplits {}

impl Needs for NoSplits {
    const SPLITS: bool = false;
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan_by_table(
    tables: &Tables<impl Storage>,
    text: &[u8],
    start: usize,
    mode: usize,
    context: usize,
    partial: bool,
) -> Lexeme {
    let automaton = &tables.automaton;
    let mut state = start_state(tables, text, start, mode, context);
    let mut at = start;
    while state < automaton.first_final {
        if at >= text.len() {
            return if partial && state != 0 {
                undecided(start)
            } else {
                give_up()
            };
        }
        let (class, width) = tables.alphabet.unit(text, at);
        if tables.fold_classes.contains(&class) {
            return give_up();
        }
        crate::steps::count(1);
        let next = automaton.step(state, class);
        if next == 0 {
            break;
        }
        (state, at) = (next, at + width);
    }
    if state < automaton.first_accepting {
        return give_up();
    }
    let finish = tables.finish(state);
    // A split may look at the edges of the input, which only the engine knows.
    if let Then::Split(_) = finish.then {
        return give_up();
    }
    let end = tables.alphabet.back(text, at, finish.overshoot);
    let text = Text {
        bytes: text,
        origin: 0,
        partial: true,
    };
    settle::<NoSplits>(tables, mode, text, state, start, end).unwrap_or_else(give_up)
}
