//! The second tier under `codegen = table`: a walk over the engine's own tables.

use super::{Found, start_state, undecided};
use crate::engine::{Text, settle};
use crate::tables::{Tables, Then};

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan_by_table(
    tables: &Tables,
    text: &[u8],
    start: usize,
    mode: usize,
    partial: bool,
) -> Found {
    let automaton = &tables.automaton;
    let mut state = start_state(tables, text, start, mode);
    let mut at = start;
    while state < automaton.first_final {
        if at >= text.len() {
            return if partial && state != 0 {
                undecided(start)
            } else {
                Found::NOTHING
            };
        }
        let (class, width) = tables.alphabet.unit(text, at);
        if tables.exotic_classes.contains(&class) {
            return Found::NOTHING;
        }
        crate::steps::count(1);
        let next = automaton.step(state, class);
        if next == 0 {
            break;
        }
        (state, at) = (next, at + width);
    }
    if state < automaton.first_accepting {
        return Found::NOTHING;
    }
    let finish = tables.finish(state);
    // A split may look at the edges of the input, which only the engine knows.
    if let Then::Split(_) = finish.then {
        return Found::NOTHING;
    }
    let end = tables.alphabet.back(text, at, finish.overshoot);
    let text = Text {
        bytes: text,
        origin: 0,
        partial: true,
    };
    settle(tables, mode, text, state, start, end).unwrap_or(Found::NOTHING)
}
