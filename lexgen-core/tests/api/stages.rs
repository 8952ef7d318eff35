//! The NFA, the DFA and the minimal DFA.

use lexgen_core::{Dfa, Match, Rule, Rules};

use crate::{by_subsets, directly, rules};

fn sets(dfa: &Dfa) -> Vec<&[usize]> {
    (0..dfa.state_count()).map(|it| dfa.members(it)).collect()
}

fn pair(found: Match) -> (usize, usize) {
    (found.rule, found.end)
}

#[test]
fn abb_has_four_states_by_either_route() {
    let abb = rules(&["(a|b)*abb"]);
    assert_eq!(by_subsets(&abb).minimize().state_count(), 4);
    let direct = directly(&abb);
    let expected: [&[usize]; 4] = [&[1, 2, 3], &[1, 2, 3, 4], &[1, 2, 3, 5], &[1, 2, 3, 6]];
    assert_eq!(sets(&direct), expected);
    assert_eq!(direct.minimize().state_count(), 4);
}

#[test]
fn three_rules_have_six_states_of_which_none_merge() {
    let three = rules(&["a", "abb", "a*b+"]);
    for dfa in [by_subsets(&three), directly(&three)] {
        assert_eq!(dfa.state_count(), 6);
        assert_eq!(sets(&dfa.minimize()), [[0], [1], [2], [3], [4], [5]]);
        let found = ["aa", "abb", "abbb", "aaba"].map(|it| dfa.longest_match(it, 0).map(pair));
        assert_eq!(found, [(0, 1), (1, 3), (2, 4), (2, 3)].map(Some));
    }
}

#[test]
fn a_one_so_many_places_from_the_end_doubles_the_states_with_each() {
    for n in 0..=8 {
        let rules = rules(&[format!("[01]*1[01]{{{n}}}")]);
        for dfa in [by_subsets(&rules), directly(&rules)] {
            assert_eq!(dfa.minimize().state_count(), 1 << (n + 1), "n = {n}");
        }
    }
}

#[test]
fn a_minimal_state_lists_the_states_merged_into_it() {
    let minimal = by_subsets(&rules(&["ax|bx"])).minimize();
    let expected: [&[usize]; 3] = [&[0], &[1, 2], &[3]];
    assert_eq!(sets(&minimal), expected);
    assert_eq!(minimal.members(3), []);
}

#[test]
fn minimal_automata_are_equal_just_if_they_match_alike() {
    let minimal = |patterns: &[&str]| by_subsets(&rules(patterns)).minimize();
    assert_eq!(minimal(&["(a*b*)*c"]), minimal(&["[ab]*c"]));
    assert_ne!(minimal(&["[ab]*c"]), minimal(&["[ad]*c"]));
    assert_ne!(minimal(&["a", "b"]), minimal(&["b", "a"]));
    assert_ne!(minimal(&["a"]), minimal(&["^a"]));
}

#[test]
fn the_simulation_gives_each_rule_its_own_match() {
    let patterns = [r"<.*>", r"<.*?>", r"<\w+\b", r"<a(?!b)", r"^<", r"<(?=ab)"];
    let nfa = rules(&patterns).nfa().unwrap();
    let found: Vec<_> = nfa.matches("é<ab><c>", 2).into_iter().map(pair).collect();
    assert_eq!(found, [(0, 9), (1, 6), (2, 5), (5, 5)]);
}

#[test]
fn a_step_tells_where_its_match_ends() {
    let dfa = by_subsets(&rules(&[r"a\b"]));
    let last = |text| {
        let step = dfa.steps(text, 0).last().unwrap();
        (step.span, step.matched.map(pair))
    };
    assert_eq!(last("a€"), (1..4, Some((0, 1))));
    assert_eq!(last("a"), (1..1, Some((0, 1))));
    assert_eq!(last("ab"), (0..1, None));
}

#[test]
fn any_offset_and_any_bytes_are_safe() {
    let nfa = rules(&[r"(?s).\B", "x*"]).nfa().unwrap();
    let dfa = nfa.determinize().unwrap();
    let text = b"\xF0\x9F\xA6\x80\xF0\x9F\xFF\x80\xC3";
    for start in 0..text.len() {
        let longest = nfa.matches(text, start).first().copied();
        assert_eq!(longest.is_none(), (1..4).contains(&start));
        assert_eq!(dfa.longest_match(text, start), longest);
    }
    assert_eq!(dfa.longest_match(text, 9).map(pair), Some((1, 9)));
    assert_eq!(dfa.longest_match(text, usize::MAX), None);
    assert_eq!(nfa.matches(text, 10), []);
}

#[test]
fn stages_take_rules_that_make_no_lexer() {
    let rivals = Rules::new([Rule::regex("Early", "[g-k]"), Rule::regex("Late", "[k-p]")]);
    assert!(rivals.lexer().is_err());
    assert_eq!(
        by_subsets(&rivals).longest_match("k", 0).map(pair),
        Some((0, 1))
    );
    for nothing in [Rules::new([]), rules(&["[a&&b]"])] {
        let minimal = by_subsets(&nothing).minimize();
        assert_eq!(
            (minimal.state_count(), minimal.longest_match("a", 0)),
            (0, None)
        );
        assert_eq!(directly(&nothing).minimize(), minimal);
        assert_eq!(minimal.to_table(), "  state  DFA states  accepts\n");
    }
}

#[test]
fn each_stage_keeps_the_limits() {
    let huge = rules(&["b", "(a{1000}){1000}"]);
    let wide = rules(&["[01]+", "[01]*1[01]{20}", "b"]);
    let errors = [
        (huge.nfa().unwrap_err(), "200,000 NFA states"),
        (huge.positions().unwrap_err(), "200,000 NFA states"),
        (
            wide.nfa().unwrap().determinize().unwrap_err(),
            "20,000 DFA states",
        ),
        (
            wide.positions().unwrap().determinize().unwrap_err(),
            "20,000 DFA states",
        ),
    ];
    for (error, limit) in errors {
        assert_eq!(error.faults()[0].rule, Some(1), "{error}");
        assert!(error.to_string().contains(limit), "{error}");
    }
}
