//! The public API. `tests/differential` compares its lexers with the reference.

#![cfg(all(feature = "api", feature = "unicode"))]

mod advice;
mod direct;
mod lexer;
mod linear;
mod pictures;
mod stages;

use lexgen_core::{Dfa, Rule, Rules, Ties};

/// A rule for each pattern, named `R0`, `R1` and so on. The earlier one wins a tie.
fn rules(patterns: &[impl AsRef<str>]) -> Rules {
    let rule = |(index, pattern)| Rule::regex(&format!("R{index}"), pattern);
    Rules::new(patterns.iter().map(AsRef::as_ref).enumerate().map(rule)).ties(Ties::First)
}

fn by_subsets(rules: &Rules) -> Dfa {
    rules.nfa().unwrap().determinize().unwrap()
}

fn directly(rules: &Rules) -> Dfa {
    rules.positions().unwrap().determinize().unwrap()
}
