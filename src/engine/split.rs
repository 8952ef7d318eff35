//! Where the lexeme of `r1(?=r2)` ends, when both parts vary in length.

use super::Text;
use crate::tables::{Alphabet, Split};

/// The end of the longest `r1` that leaves an `r2` in the match `start..end`.
///
/// One pass runs `r1`'s automaton, and starts `r2`'s wherever that accepts. Runs of `r2` that
/// meet in a state have the same future, so each state keeps only its latest start.
pub fn split<const STATES: usize>(
    split: &Split,
    alphabet: &Alphabet,
    text: Text,
    start: usize,
    end: usize,
) -> usize {
    // `r1` is never empty, so 0 can stand for no run.
    let mut starts = [0; STATES];
    let mut state = split.lexeme.start(alphabet, 0, text, start);
    let mut at = start;
    while at < end {
        let (class, width) = alphabet.unit(text.bytes, at);
        at += width;
        let mut stepped = [0; STATES];
        for (from, &run) in starts.iter().enumerate().skip(1) {
            if run != 0 {
                let to = &mut stepped[split.context.step(from, class)];
                *to = run.max(*to);
            }
        }
        starts = stepped;
        state = split.lexeme.step(state, class);
        if state >= split.lexeme.first_accepting {
            starts[split.context.start(alphabet, 0, text, at)] = at;
        }
        crate::steps::count(1);
    }
    let runs = starts.iter().enumerate().skip(1);
    runs.filter(|&(state, &run)| run != 0 && accepts_at(split, alphabet, text.bytes, state, end))
        .map(|(_, &run)| run)
        .max()
        .unwrap_or(end)
}

/// Whether `r2`, in `state`, matches up to exactly `at`. An assertion at its end reads on.
fn accepts_at(
    split: &Split,
    alphabet: &Alphabet,
    text: &[u8],
    state: usize,
    mut at: usize,
) -> bool {
    let context = &split.context;
    // The symbol after the edge drops all that would match further than here.
    let mut state = context.step(state, alphabet.len + 1);
    while state != 0 && state < context.first_accepting {
        let (class, width) = if at < text.len() {
            alphabet.unit(text, at)
        } else {
            (alphabet.len, 0)
        };
        state = context.step(state, class);
        at += width;
    }
    state != 0
}
