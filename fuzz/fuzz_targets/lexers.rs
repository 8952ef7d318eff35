//! The lexers of random rule sets give the reference's tokens on any text.
//!
//! An input is a byte that picks the rule set, a byte that seeds the cuts and moves, and the text.

#![no_main]

use fastrand::Rng;
use lexgen_differential::{Comparison, LEXERS};
use libfuzzer_sys::fuzz_target;

thread_local!(static COMPARISONS: Vec<Comparison> = LEXERS.iter().map(Comparison::new).collect());

fuzz_target!(|input: &[u8]| {
    let &[set, seed, ref text @ ..] = input else {
        return;
    };
    COMPARISONS.with(|comparisons| {
        let comparison = &comparisons[usize::from(set) % comparisons.len()];
        let valid = String::from_utf8_lossy(text);
        let text = match comparison.reference.set.bytes {
            true => text,
            false => valid.as_bytes(),
        };
        comparison.in_every_way(text, &mut Rng::with_seed(seed.into()));
    });
});
