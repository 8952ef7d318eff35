//! `lexgen draw`

use crate::{call, lexer};

fn grammar() -> String {
    let variants = r#"#[token("a", push = M)] Outer, #[token("a", mode = M)] Inner"#;
    lexer("modes(M: Initial)", variants)
}

#[test]
fn each_mode_has_its_three_automata() {
    let out = call(&["draw", "g.rs"], grammar(), "").out;
    let titles = out.split('"').filter(|it| it.ends_with(" states"));
    let titles: Vec<&str> = titles
        .rev()
        .map(|it| it.split(',').next().unwrap())
        .collect();
    let of = |mode| ["NFA", "DFA", "Minimal DFA"].map(|stage| format!("{mode}: {stage}"));
    assert!(out.starts_with("digraph"));
    assert_eq!(titles, [of("Initial"), of("M")].concat());
}

#[test]
fn a_mode_settles_its_own_ties() {
    let arguments = ["draw", "g.rs", "--mermaid", "--mode=M", "--stage=min"];
    let out = call(&arguments, grammar(), "").out;
    assert!(out.starts_with("flowchart") && out.matches("subgraph").count() == 1);
    assert!(out.contains("Inner") && !out.contains("Outer"), "{out}");
}

#[test]
fn a_conflict_is_drawn_but_a_faulty_pattern_is_not() {
    let rivals = lexer("", r#"#[regex("[ab]")] A, #[regex("[bc]")] B"#);
    let answer = call(&["draw", "g.rs"], rivals, "");
    assert!(answer.code == 1 && answer.out.starts_with("digraph"));
    let answer = call(&["draw", "g.rs"], lexer("", r#"#[regex("(")] A"#), "");
    assert_eq!((answer.code, &*answer.out), (1, ""));
}
