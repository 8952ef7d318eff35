//! `lexgen why`

use crate::{call, lexer};

/// With one space for each run of them, and without the rules' patterns and lines.
#[track_caller]
fn assert_explains(grammar: &str, text: &str, expected: &str) {
    let short = |line: &str| {
        let line = Vec::from_iter(line.split_whitespace()).join(" ");
        let rule = line.split_once("` (").zip(line.split_once("), line "));
        rule.map_or(line.clone(), |((name, _), (_, rest))| {
            format!("{name}` {}", rest.split_once(' ').unwrap().1)
        })
    };
    let answer = call(&["why", "g.rs", text], grammar, "");
    let lines: Vec<String> = answer.out.lines().map(short).collect();
    let expected: Vec<&str> = expected.lines().map(str::trim).collect();
    assert_eq!(lines, expected, "{}{}", answer.out, answer.errors);
}

#[test]
fn length_priority_and_narrowness() {
    let variants = r#"#[regex("[a-z]+")] Name, #[regex("[a-f]+")] Hex, #[token("add")] Add,
        #[regex(r"[a-z]+(?=\()")] Call, #[token("(")] Open"#;
    assert_explains(
        &lexer(r#"skip " ""#, variants),
        "add dad adds(",
        r#"Add "add" at 0..3
        `Add` "add" wins by priority, 6 over 2
        `Name` "add" loses
        `Hex` "add" loses: the first wins by priority, 6 over 2
        skip " " at 3..4
        `skip` " " wins as the only match
        Hex "dad" at 4..7
        `Hex` "dad" wins as the narrower rule
        `Name` "dad" loses
        skip " " at 7..8
        `skip` " " wins as the only match
        Call "adds" at 8..12
        `Call` "adds(" wins as the longest match; gives back "("
        `Name` "adds" is shorter
        `Add` "add" is shorter
        `Hex` "add" is shorter
        Open "(" at 12..13
        `Open` "(" wins as the only match"#,
    );
}

#[test]
fn guards_modes_and_layout() {
    assert_explains(
        include_str!("grammars/stateful.rs"),
        "x/y/\n\n @if",
        r#"Name "x" at 0..1 in mode Initial
        `Name` "x" wins as the only match
        Slash "/" at 1..2 in mode Initial
        `Slash` "/" wins as the only match
        `Regex` "/y/" its guard fails after Name
        Name "y" at 2..3 in mode Initial
        `Name` "y" wins as the only match
        Slash "/" at 3..4 in mode Initial
        `Slash` "/" wins as the only match
        Newline "\n" at 4..5 in mode Initial
        `Newline` "\n" wins as the only match
        skip "\n" at 5..6 in mode Initial
        `Newline` "\n" wins as the only match
        layout: this line break ends no statement
        skip " " at 6..7 in mode Initial
        `skip` " " wins as the only match
        more "@" at 7..8 in mode Initial
        `more` "@" wins as the only match; pushes Label
        Indent " " at 6..7 in mode Label
        layout: this margin is wider than the last
        Label "@if" at 7..10 in mode Label
        `Label` "if" wins as the only match; pops
        `If` "if" is not in this mode
        Newline "" at 10..10 in mode Initial
        layout: the input ends in a statement
        Dedent "" at 10..10 in mode Initial
        layout: a level ends
        End "" at 10..10 in mode Initial
        the input ends"#,
    );
}
