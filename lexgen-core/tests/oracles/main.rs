//! Random patterns beside two oracles: regex-automata for groups, and backtracking for the rest.
//!
//! `PATTERN_SEED` and `PATTERN_CASES` choose another or a longer run.
#![cfg(all(feature = "api", feature = "unicode"))]

mod backtrack;
mod groups;
mod look_around;

use fastrand::Rng;
use lexgen_core::internal::Written;
use lexgen_core::internal::pattern::{Case, Options, Text};

const UNITS: &str = r"a a b b - é [ab] [^a] . \w \n (?i:A)";
const ASSERTIONS: &str = r"^ $ (?m:^) (?m:$) (?-u:\b) (?-u:\B) \b \< \b{end-half}";
const LOOPS: &str = "* + ? {2} {0,2} {2,} *? +? ?? {1,2}?";

/// Runs `case` on seeded random numbers. At least a quarter of the runs must compare something.
fn run_cases(default: usize, mut case: impl FnMut(&mut Rng) -> bool) {
    let setting = |name: &str| {
        std::env::var(name)
            .ok()
            .map(|it| it.parse::<usize>().unwrap())
    };
    let mut rng = Rng::with_seed(setting("PATTERN_SEED").unwrap_or(1) as u64);
    let cases = setting("PATTERN_CASES").unwrap_or(default);
    let compared = (0..cases).filter(|_| case(&mut rng)).count();
    assert!(compared > cases / 4, "only {compared} of {cases} cases");
}

fn word(rng: &mut Rng, words: &str) -> String {
    let words: Vec<&str> = words.split(' ').collect();
    words[rng.usize(..words.len())].to_owned()
}

/// A pattern whose items are units, assertions, groups and those of `more`.
fn pattern(rng: &mut Rng, depth: usize, more: &dyn Fn(&mut Rng) -> String) -> String {
    let item = |rng: &mut Rng| match rng.usize(..if depth == 0 { 7 } else { 13 }) {
        0..3 => word(rng, UNITS),
        3 | 4 => word(rng, UNITS) + &word(rng, LOOPS),
        5 => word(rng, ASSERTIONS),
        6 => more(rng),
        7..10 => format!("({})", pattern(rng, depth - 1, more)),
        10 => format!(
            "(?:{}|{})",
            pattern(rng, depth - 1, more),
            pattern(rng, depth - 1, more)
        ),
        _ => format!("({}){}", pattern(rng, depth - 1, more), word(rng, LOOPS)),
    };
    (0..rng.usize(1..4)).map(|_| item(rng)).collect()
}

fn text(rng: &mut Rng) -> String {
    let characters = ['a', 'a', 'a', 'b', 'b', 'A', '-', '\n', 'é'];
    (0..rng.usize(1..9))
        .map(|_| characters[rng.usize(..characters.len())])
        .collect()
}

fn written<'a>(pattern: &'a str, until: Option<&'a str>, utf8: bool) -> Written<'a> {
    Written {
        text: Text::Str(pattern),
        until: until.map(Text::Str),
        is_literal: false,
        options: Options {
            utf8,
            case: Case::Sensitive,
        },
    }
}
