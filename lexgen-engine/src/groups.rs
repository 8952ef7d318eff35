//! Finds the marks of a pattern in a text that is known to match it: the ends of its groups, or
//! where its trailing context starts.

use core::ops::Range;

use crate::format::{Alphabet, Automaton, MAX_REGISTERS, OFFSET, Storage, Tagged, Text};
use crate::simd::{Block, Hits, WIDTH, chunk_at};
use crate::steps;

/// A mark that the match did not pass.
pub const UNSET: usize = usize::MAX;

/// The group between two marks, unless it took no part.
#[inline(always)]
pub fn group(start: usize, end: usize) -> Option<Range<usize>> {
    (start != UNSET).then_some(start..end)
}

/// The first `N` marks in the match `start..end`.
#[inline]
pub fn marks<S: Storage, const N: usize>(
    tagged: &Tagged<S>,
    text: Text,
    start: usize,
    end: usize,
) -> [usize; N] {
    const FEW: usize = 16;
    let mut marks = [UNSET; N];
    match tagged.registers {
        count if count <= N => run(tagged, text, start, end, &mut marks),
        ..=FEW => run_with_room::<S, FEW>(tagged, text, start..end, &mut marks),
        _ => run_with_room::<S, MAX_REGISTERS>(tagged, text, start..end, &mut marks),
    }
    marks
}

/// Not inlined, so that only an automaton that needs the room takes it.
#[inline(never)]
fn run_with_room<S: Storage, const ROOM: usize>(
    tagged: &Tagged<S>,
    text: Text,
    span: Range<usize>,
    marks: &mut [usize],
) {
    let mut registers = [UNSET; ROOM];
    run(tagged, text, span.start, span.end, &mut registers);
    marks.copy_from_slice(&registers[..marks.len()]);
}

#[inline]
fn run<S: Storage>(
    tagged: &Tagged<S>,
    text: Text,
    mut at: usize,
    end: usize,
    registers: &mut [usize],
) {
    let Tagged {
        alphabet,
        automaton,
        spans,
        moves,
        ..
    } = tagged;
    let mut step = |state: usize, class: usize, offset: usize| {
        steps::count(1);
        let next = automaton.step(state, class);
        if let Some(index) = next.checked_sub(automaton.first_accepting) {
            for pair in spans.get(2 * index)..spans.get(2 * index + 1) {
                registers[moves.get(2 * pair)] = match moves.get(2 * pair + 1) {
                    source if source == OFFSET as usize => offset,
                    source => registers[source - 1],
                };
            }
        }
        next
    };
    let mut state = automaton.start(alphabet, 0, text, at);
    while at < end {
        let (class, width) = alphabet.unit(text.bytes, at);
        state = step(state, class, at);
        at += width;
    }
    state = step(state, alphabet.len + 1, end);
    while state != 0 && state < automaton.first_final {
        // The edge of the input settles every assertion.
        let is_at_edge = at == text.bytes.len();
        let (class, width) = if is_at_edge {
            (alphabet.len, 0)
        } else {
            alphabet.unit(text.bytes, at)
        };
        state = step(state, class, end);
        at += width;
    }
}

/// The end of the longest match from `at` that lies before `end`.
#[inline]
pub fn longest_match<S: Storage>(
    tagged: &Tagged<S>,
    text: Text,
    mut at: usize,
    end: usize,
) -> usize {
    let Tagged {
        alphabet,
        automaton,
        ..
    } = tagged;
    let (mut state, mut longest) = (automaton.start(alphabet, 0, text, at), at);
    while state != 0 && at < end {
        let (class, width) = alphabet.unit(text.bytes, at);
        (state, at) = (automaton.step(state, class), at + width);
        if ends_at(automaton, alphabet, text, state, at) {
            longest = at;
        }
    }
    longest
}

/// Whether a match that is in `state` may end at `at`. Its assertions read on from there.
#[inline]
pub(crate) fn ends_at<S: Storage>(
    automaton: &Automaton<S>,
    alphabet: &Alphabet<S>,
    text: Text,
    state: usize,
    mut at: usize,
) -> bool {
    steps::count(1);
    let cut = alphabet.len + 1;
    let mut state = automaton.step(state, cut);
    while state != 0 && state < automaton.first_final {
        steps::count(1);
        let (class, width) = match at < text.bytes.len() {
            true => alphabet.unit(text.bytes, at),
            false => (alphabet.len, 0),
        };
        state = automaton.step(state, class);
        at += width;
    }
    state != 0
}

/// The offset of the first byte in `start..end` that lies in one of the `ranges`, or else `end`.
#[inline(always)]
pub fn first_of(text: &[u8], mut start: usize, end: usize, ranges: &[(u8, u8)]) -> usize {
    // A block may reach past the end: that is cheaper than a loop over the last bytes.
    while let Some(block) = chunk_at(text, start).map(Block::load) {
        steps::count(1);
        let hits = (ranges.iter()).fold(Hits::none(), |hits, it| hits.or(block.within(it.0, it.1)));
        if let Some(offset) = hits.first() {
            return end.min(start + offset);
        }
        start += WIDTH;
        if start >= end {
            return end;
        }
    }
    (start..end)
        .find(|&at| is_within(text[at], ranges))
        .unwrap_or(end)
}

/// The offset behind the last byte in `start..end` that lies in one of the `ranges`, or else `start`.
#[inline(always)]
pub fn behind_last_of(text: &[u8], start: usize, end: usize, ranges: &[(u8, u8)]) -> usize {
    let last = text[start..end]
        .iter()
        .rposition(|&byte| is_within(byte, ranges));
    last.map_or(start, |offset| start + offset + 1)
}

/// Whether `at` is before `end`, and its byte lies in one of the `ranges`.
#[inline(always)]
pub fn is_one_of(text: &[u8], at: usize, end: usize, ranges: &[(u8, u8)]) -> bool {
    // One branch is easier to predict than two.
    (at < end) & is_within(text.get(at).copied().unwrap_or(0), ranges)
}

#[inline(always)]
fn is_within(byte: u8, ranges: &[(u8, u8)]) -> bool {
    steps::count(1);
    ranges
        .iter()
        .any(|&(low, high)| (low..=high).contains(&byte))
}
