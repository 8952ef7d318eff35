//! The help of an error fits its cause.

use lexgen_core::{Rule, Rules};

fn refusal<const N: usize>(rules: [Rule; N]) -> String {
    Rules::new(rules).lexer().map(drop).unwrap_err().to_string()
}

#[test]
fn an_empty_match_is_traced_to_its_cause() {
    for (pattern, help) in [
        (r"\z", "#[lexer(eof)]"),
        ("$", r"`\$` for the character"),
        ("a||b", "remove its `|`"),
        ("||", "remove its `|`"),
        ("(a|)+", "remove its `|`"),
        ("a?", "remove a `?`"),
        ("^a*", "`+` in place of `*`"),
        ("a|b*", "`+` in place of `*`"),
    ] {
        let message = refusal([Rule::regex("A", pattern)]);
        assert!(message.contains(help), "{pattern}: {message}");
    }
}

#[test]
fn a_catch_all_is_not_told_to_win() {
    let rule = |pattern: &str| Rule::regex("Other", pattern).priority(0);
    for [wide, one, other] in [[".", "[a-z]+", "[^a-z]+"], ["[a-z]", "[a-m]", "[n-z]"]] {
        let message = refusal([rule(wide), Rule::regex("A", one), Rule::regex("B", other)]);
        assert!(message.contains("leave it nothing"), "{message}");
    }
    let message = refusal([Rule::regex("Other", "."), Rule::regex("A", "[a-z]+")]);
    assert!(message.contains("write `priority = 0`"), "{message}");
}

#[test]
fn a_rule_that_an_opener_hides_is_told_why() {
    let code = Rule::regex("Code", "(`+)").until(r"\1");
    let message = refusal([code, Rule::token("Fence", "```")]);
    assert!(message.contains("narrow that opener"), "{message}");
}

#[test]
fn a_back_reference_of_another_dialect_is_shown_ours() {
    for until in [r"\g{1}", r"\k<1>", r"\k{name}"] {
        let message = refusal([Rule::regex("A", "(?<name>a)").until(until)]);
        assert!(message.contains(r"write `\1` or `\k<name>`"), "{message}");
    }
}
