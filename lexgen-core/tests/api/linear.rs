//! The time of lexers built at run time, by counted steps.

use lexgen_core::{Rule, Rules};
use lexgen_engine::steps;

/// With every rescan, the steps for each byte would be in the thousands.
#[track_caller]
fn assert_linear(rules: &[Rule], piece: &str, tokens_in_piece: usize) {
    const PIECES: usize = 4_000;
    let lexer = Rules::new(rules.to_vec()).lexer().unwrap();
    let text = piece.repeat(PIECES);
    let count = || lexer.tokens(&text).flatten().count();
    let steps = steps::taken_by(|| assert_eq!(count(), tokens_in_piece * PIECES));
    assert!((PIECES..64 * text.len()).contains(&steps), "{steps}");
}

#[test]
fn a_long_failure_is_not_repeated() {
    assert_linear(&[Rule::token("A", "a"), Rule::regex("B", "a*b")], "a", 1);
    assert_linear(&[Rule::token("E", "€"), Rule::regex("B", "€*b")], "€", 1);
    let comment = Rule::token("Comment", "/*").until("*/");
    assert_linear(&[comment, Rule::regex("Other", "[/* ]")], "/* ", 3);
}

#[test]
fn failures_in_several_states_are_kept_at_once() {
    let rules = [Rule::token("A", "a"), Rule::regex("B", "(aaaaaaa)+b")];
    assert_linear(&rules, "a", 1);
}

#[test]
fn a_keyword_that_only_the_list_matches_does_not_rescan() {
    let rules = [
        Rule::token("Is", "is").ignore_case(),
        Rule::regex("Word", "[a-zA-Z]{2,}").priority(1),
        Rule::regex("Long", "(iſ)+!"),
    ];
    assert_linear(&rules, "iſ", 1);
}

#[test]
fn thousands_of_states_and_classes_fit_the_tables() {
    let literal: String = ('\u{4E00}'..).take(2_049).collect();
    let lexer = Rules::new([Rule::token("Long", &literal)]).lexer().unwrap();
    let text = format!("{literal}\u{4E00}!");
    let spans = lexer
        .tokens(&text)
        .map(|it| it.map(|it| it.span).map_err(|it| it.span));
    let end = literal.len();
    assert!(spans.eq([Ok(0..end), Err(end..end + 3), Err(end + 3..end + 4)]));
}
