//! From the winning match to its lexeme, which a nested body lengthens and trailing context shortens.

use std::cmp::Reverse;
use std::ops::Range;

use crate::api::input::Input;
use crate::automata::dfa::StateId;
use crate::compile::outcome::Then;
use crate::compile::{Compiled, Split};
use crate::grammar::Nested;

/// The action and the end of the lexeme. A body that is never closed has no action.
pub fn of(
    compiled: &Compiled,
    outcome: u32,
    input: Input,
    matched: Range<usize>,
) -> (Option<u16>, usize) {
    let outcome = &compiled.outcomes[outcome as usize];
    let end = match &outcome.then {
        Then::Nothing | Then::Keywords => matched.end,
        Then::Back(units) => input.back(matched.end, *units),
        Then::Nested(delimiters) => match body_end(delimiters, input.bytes, matched.end) {
            Some(end) => end,
            None => return (None, input.bytes.len()),
        },
        Then::Split(rule) => {
            let split = compiled.splits.iter().find(|split| split.rule == *rule);
            let start = split.and_then(|split| context_start(split, input, matched.clone()));
            start.unwrap_or(matched.end)
        }
    };
    (Some(outcome.action), end)
}

/// Where both delimiters match, the longer counts.
fn body_end(Nested { open, close }: &Nested, text: &[u8], mut at: usize) -> Option<usize> {
    let mut depth = 1_usize;
    while depth > 0 {
        let rest = text.get(at..).filter(|rest| !rest.is_empty())?;
        let width = |it: &[u8]| if rest.starts_with(it) { it.len() } else { 0 };
        let (opener, closer) = (width(open), width(close));
        depth = depth + usize::from(opener > closer) - usize::from(closer > opener);
        at += opener.max(closer).max(1);
    }
    Some(at)
}

/// The end of the longest `r1` that leaves an `r2` in the match, found in one pass.
fn context_start(split: &Split, input: Input, matched: Range<usize>) -> Option<usize> {
    // A run of `r2` starts wherever `r1` accepts. Of those in one state, only the latest counts.
    let mut runs: Vec<(StateId, Reverse<usize>)> = Vec::new();
    let (mut state, mut at) = (input.start(&split.lexeme, matched.start), matched.start);
    while at < matched.end {
        let (symbol, width) = input.symbol(at);
        at += width;
        runs.retain_mut(|(run, _)| {
            let next = input.step(&split.context, *run, symbol);
            next.map(|next| *run = next).is_some()
        });
        state = state.and_then(|state| input.step(&split.lexeme, state, symbol));
        if state.is_some_and(|state| split.lexeme.state(state).accept.is_some()) {
            runs.extend(
                input
                    .start(&split.context, at)
                    .map(|run| (run, Reverse(at))),
            );
        }
        runs.sort_unstable();
        runs.dedup_by_key(|(run, _)| *run);
    }
    runs.retain(|&(run, _)| ends_at(split, input, run, at));
    runs.iter().map(|&(_, Reverse(start))| start).max()
}

/// Whether `r2`, in `state`, matches up to just `at`. An assertion at its end reads on.
fn ends_at(split: &Split, input: Input, state: StateId, mut at: usize) -> bool {
    let mut run = input.step(&split.context, state, input.alphabet.cut());
    while let Some(state) = run.filter(|&state| split.context.state(state).accept.is_none()) {
        let (symbol, width) = input.symbol(at);
        run = input.step(&split.context, state, symbol);
        at += width;
    }
    run.is_some()
}
