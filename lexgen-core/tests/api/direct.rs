//! The direct construction.

use fastrand::Rng;
use lexgen_core::{Positions, Rule, Rules, Ties};

use crate::{by_subsets, directly, rules};

fn follows(positions: &Positions) -> Vec<Vec<usize>> {
    let all = 1..=positions.count();
    all.map(|it| positions.followpos(it).to_vec()).collect()
}

#[test]
fn followpos_of_abb() {
    let positions = rules(&["(a|b)*abb"]).positions().unwrap();
    let expected: [&[usize]; 6] = [&[1, 2, 3], &[1, 2, 3], &[4], &[5], &[6], &[]];
    assert_eq!(follows(&positions), expected);
    assert!(!positions.nullable());
    assert_eq!(positions.firstpos(), [1, 2, 3]);
    assert_eq!(positions.lastpos(), [5]);
    assert_eq!([positions.followpos(0), positions.followpos(7)], [[]; 2]);
}

#[test]
fn a_counted_loop_has_positions_for_each_copy_and_a_rule_has_an_end_marker() {
    let positions = rules(&["a{1,3}", "b*c?"]).positions().unwrap();
    let expected: [&[usize]; 7] = [&[2, 4], &[3, 4], &[4], &[], &[5, 6, 7], &[7], &[]];
    assert_eq!(follows(&positions), expected);
    assert!(positions.nullable());
    assert_eq!(positions.firstpos(), [1, 5, 6]);
    assert_eq!(positions.lastpos(), [1, 2, 3, 5, 6]);
}

#[test]
fn what_has_no_positions_is_refused() {
    let refused = [
        (Rule::regex("R", r"a\b"), "an assertion"),
        (Rule::regex("R", "a+?b"), "a lazy loop"),
        (Rule::token("R", "a").until("b"), "`until`"),
        (Rule::regex("R", "(a?){9000}"), "past the limit"),
        (Rule::regex("R", "((){1000}){1000}"), "past the limit"),
    ];
    for (rule, cause) in refused {
        let error = Rules::new([rule]).positions().unwrap_err().to_string();
        assert!(
            error.starts_with("`R` (") && error.contains(cause),
            "{error}"
        );
    }
}

fn pattern(rng: &mut Rng, depth: usize) -> String {
    const LEAVES: [&str; 12] = [
        "a", "a", "b", "b", "c", "[ab]", "[^a]", "é", "[b-ü]", "(?i:k)", "()", "[a&&b]",
    ];
    const LOOPS: [&str; 9] = ["*", "*", "+", "?", "{0}", "{2}", "{,2}", "{1,3}", "{2,}"];
    let shape = if depth == 0 { 0 } else { rng.usize(..7) };
    match shape {
        0 => rng.choice(LEAVES).unwrap().to_owned(),
        1..4 => pattern(rng, depth - 1) + &pattern(rng, depth - 1),
        4 => format!("({}|{})", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        _ => format!(
            "({}){}",
            pattern(rng, depth - 1),
            rng.choice(LOOPS).unwrap()
        ),
    }
}

#[test]
fn both_routes_minimise_to_the_same_automaton() {
    let (mut rng, mut differed) = (Rng::with_seed(7), 0);
    for _ in 0..1_000 {
        let mut patterns: Vec<String> =
            (0..rng.usize(1..4)).map(|_| pattern(&mut rng, 3)).collect();
        if rng.usize(..8) == 0 {
            patterns[0] += &format!("(?={})", pattern(&mut rng, 2));
        }
        let ties = rng.choice([Ties::Priority, Ties::First, Ties::Strict]);
        let mut rules = rules(&patterns).ties(ties.unwrap());
        if rng.usize(..4) == 0 {
            rules = rules.bytes();
        }
        let (direct, subsets) = (directly(&rules), by_subsets(&rules));
        let minimal = subsets.minimize();
        assert_eq!(direct.minimize(), minimal, "{rules:?}");
        differed += usize::from(direct.state_count() > minimal.state_count());
    }
    assert!(differed > 300, "only {differed} had states to merge");
}
