//! Each way to blow an automaton up is refused by the right limit, at the rule that is to blame.
#![cfg(feature = "api")]

use lexgen_core::{Rule, Rules};

/// `culprit` stands between two rules that are not at fault.
#[track_caller]
fn assert_refused(culprit: Rule, limit: &str) {
    let rules = [
        Rule::regex("Space", " +"),
        culprit,
        Rule::regex("Sign", "[-+]{1,500}"),
    ];
    let error = Rules::new(rules).lexer().unwrap_err();
    let [fault] = error.faults() else {
        panic!("more than one fault: {error}")
    };
    assert_eq!(fault.rule, Some(1), "{error}");
    assert!(
        fault.message.contains("`Big`") && fault.message.contains(limit),
        "{error}"
    );
}

fn big(pattern: &str) -> Rule {
    Rule::regex("Big", pattern)
}

#[test]
fn nesting() {
    let limit = "limit of 250 on pattern nesting";
    let nested = |open: &str, close: &str, n| big(&(open.repeat(n) + "a" + &close.repeat(n)));
    assert!(Rules::new([nested("(", ")", 250)]).lexer().is_ok());
    assert_refused(nested("(", ")", 251), limit);
    for (open, close) in [("(", ")"), ("[", "]"), ("", "+")] {
        assert_refused(nested(open, close, 100_000), limit);
    }
}

#[test]
fn nfa_states() {
    let limit = "limit of 200,000 NFA states";
    assert_refused(big("((a{1000}){1000}){1000}"), limit);
    assert_refused(big("a(((){1000}){1000}){1000}"), limit);
    assert_refused(big("a(?=b{300000})"), limit);
    assert_refused(big("a").until("b{300000}"), limit);
}

#[test]
fn dfa_states() {
    let limit = "limit of 20,000 DFA states";
    assert_refused(big("[01]*1[01]{24}"), limit);
    assert_refused(big("[01]*1[01]{24}x+?"), limit);
    assert_refused(big("a(?=[01]*1[01]{24})"), limit);
    assert_refused(big("x").until("1[01]{24}"), limit);
    assert_refused(big(r"\w{1,30000}"), limit);
    assert_refused(Rule::token("Big", &"ab".repeat(15_000)), limit);
}

#[test]
fn assertions_that_multiply() {
    let choices: Vec<String> = ('a'..='z').map(|it| format!("(?!.{it})")).collect();
    assert_refused(big(&format!("({})*x", choices.join("|"))), "limit of");
    assert_refused(big("((?!1[01]{24}x)[01])+"), "limit of");
    assert_refused(big("x").until("(?=1[01]{24}x)"), "with its `until` takes");
}

#[test]
fn closers() {
    assert_refused(big("(x)").until(r"\1a{200}"), "128 items");
    assert_refused(big("(x)").until(r"\1{5}"), "4 back-references");
    assert_refused(big("(x)").until(r"\1(((){1000}){1000}){1000}"), "128 items");
}

#[test]
fn work_for_few_dfa_states() {
    let limit = "NFA states visited";
    assert_refused(big("(a?){9000}a{9000}"), limit);
    assert_refused(big("a*a{15000}"), limit);
}

#[test]
fn overlapping_trailing_context_stays_within_them() {
    let rule = big(".+(?=a.*b|c.*d|e.*f|g.*h|i.*j|k.*l|m.*n)");
    let lexer = Rules::new([rule]).lexer().unwrap();
    assert_eq!(lexer.tokens("xcmaekbd").next().unwrap().unwrap().span, 0..1);
}

#[test]
fn long_trailing_context_stays_within_them() {
    let text = "01".repeat(1000) + "x";
    let lazy = [
        ("0[01]*?", 1000),
        ("[01]+?a?", 1000),
        ("(0|ab)[01]+?", 1000),
    ];
    for (lexeme, end) in [("[01]+", 2000), ("[01]{2}", 2)].into_iter().chain(lazy) {
        let most = if end == 2 { 2100 } else { 1000 };
        let rule = big(&format!("{lexeme}(?=[01]{{0,{most}}}x)"));
        let lexer = Rules::new([rule]).lexer().unwrap();
        assert_eq!(lexer.tokens(&text).next().unwrap().unwrap().span, 0..end);
    }
}
