//! Where the lexeme of `r1(?=r2)` ends, when both parts vary in length.

use crate::format::{Alphabet, Split, Storage, Text};

/// [`split_in`] with its room on the stack.
pub fn split<const STATES: usize>(
    split: &Split,
    alphabet: &Alphabet,
    text: Text,
    start: usize,
    end: usize,
) -> usize {
    split_in(
        [&mut [0; STATES], &mut [0; STATES]],
        split,
        alphabet,
        text,
        start,
        end,
    )
}

/// The end of the longest `r1` that leaves an `r2` in the match `start..end`.
///
/// One pass runs `r1`'s automaton, and starts `r2`'s wherever that accepts. Runs of `r2` that
/// meet in a state have the same future, so each state keeps only its latest start. `r1` is never
/// empty, so 0 can stand for no run: both lists come with a 0 for each state of `r2`.
pub fn split_in<S: Storage>(
    [mut starts, mut stepped]: [&mut [usize]; 2],
    split: &Split<S>,
    alphabet: &Alphabet<S>,
    text: Text,
    start: usize,
    end: usize,
) -> usize {
    let mut state = split.lexeme.start(alphabet, 0, text, start);
    let mut at = start;
    while at < end {
        let (class, width) = alphabet.unit(text.bytes, at);
        at += width;
        stepped.fill(0);
        for (from, &run) in starts.iter().enumerate().skip(1) {
            if run != 0 {
                let to = &mut stepped[split.context.step(from, class)];
                *to = run.max(*to);
            }
        }
        core::mem::swap(&mut starts, &mut stepped);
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
fn accepts_at<S: Storage>(
    split: &Split<S>,
    alphabet: &Alphabet<S>,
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
        crate::steps::count(1);
    }
    state != 0
}
