//! A lazy loop at a pattern's end could never repeat, so it is taken as greedy, as logos does.

use super::hir::{Hir, Pattern};
use super::length::is_optional;

/// Makes greedy each loop behind which `pattern` may end with no more text and no assertion.
pub fn make_last_loops_greedy(pattern: &mut Pattern) {
    make_greedy(pattern.context.as_mut().unwrap_or(&mut pattern.lexeme));
}

fn make_greedy(last: &mut Hir) {
    match last {
        Hir::Concat(parts) => {
            let required = parts.iter().rposition(|part| !is_optional(part));
            parts[required.unwrap_or(0)..]
                .iter_mut()
                .for_each(make_greedy);
        }
        Hir::Alternate(choices) => choices.iter_mut().for_each(make_greedy),
        Hir::Repeat { body, lazy, .. } => {
            *lazy = false;
            make_greedy(body);
        }
        _ => {}
    }
}
