//! Where the lexeme of `r1(?=r2)` ends, when `r2` varies in length.

use crate::format::{Alphabet, Automaton, MAX_DFA_STATES, Split, Storage, Text};
use crate::groups::{self, ends_at};
use crate::steps;

/// The end of `r1` in the match `start..end`.
#[inline(always)]
pub fn lexeme_end<S: Storage>(
    split: &Split<S>,
    alphabet: &Alphabet<S>,
    text: Text,
    start: usize,
    end: usize,
) -> usize {
    match *split {
        Split::Preferred(ref tagged) => groups::marks::<S, 1>(tagged, text, start, end)[0],
        Split::ByLength {
            ref lexeme,
            ref context,
            shortest,
        } => {
            let run = match context.bases.len() {
                ..=16 => by_length::<S, 16>,
                17..=256 => by_length::<S, 256>,
                257..=2048 => by_length::<S, 2048>,
                _ => by_length::<S, { MAX_DFA_STATES + 1 }>,
            };
            run([lexeme, context], shortest, alphabet, text, start, end)
        }
    }
}

/// One pass runs `r1`'s automaton, and starts `r2`'s wherever `r1` may end.
///
/// Not inlined, so that only an automaton that needs the room takes it.
#[inline(never)]
fn by_length<S: Storage, const ROOM: usize>(
    [lexeme, context]: [&Automaton<S>; 2],
    shortest: bool,
    alphabet: &Alphabet<S>,
    text: Text,
    mut at: usize,
    end: usize,
) -> usize {
    let better = if shortest { usize::min } else { usize::max };
    // The runs of `r2`, and for each state the index of the run that was last in it.
    let (mut states, mut starts, mut slots) = ([0_u16; ROOM], [0; ROOM], [0_u16; ROOM]);
    let mut count = 0;
    let mut state = lexeme.start(alphabet, 0, text, at);
    while at < end {
        let (class, width) = alphabet.unit(text.bytes, at);
        at += width;
        state = lexeme.step(state, class);
        let fresh = ends_at(lexeme, alphabet, text, state, at);
        let old = core::mem::take(&mut count);
        for run in 0..old + usize::from(fresh) {
            steps::count(1);
            let (next, start) = match run < old {
                true => (context.step(states[run].into(), class), starts[run]),
                false => (context.start(alphabet, 0, text, at), at),
            };
            let slot = usize::from(slots[next]);
            if slot < count && usize::from(states[slot]) == next {
                // Runs that meet in a state have the same future.
                starts[slot] = better(starts[slot], start);
            } else if next != 0 {
                (states[count], starts[count], slots[next]) = (next as u16, start, count as u16);
                count += 1;
            }
        }
    }
    let ending =
        (0..count).filter(|&run| ends_at(context, alphabet, text, states[run].into(), end));
    ending.map(|run| starts[run]).reduce(better).unwrap_or(end)
}
