//! `examples/automata`.

use std::process::{Command, Stdio};

use crate::artifact;

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(artifact("automata"));
    command.args(arguments);
    command
}

/// The exit code, the output and the errors.
fn run(arguments: &[&str]) -> (i32, String, String) {
    let output = command(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}

#[track_caller]
fn output(arguments: &[&str]) -> String {
    let (code, out, errors) = run(arguments);
    assert_eq!((code, &*errors), (0, ""));
    out
}

/// The titles of the automata in a picture.
fn titles(arguments: &[&str]) -> Vec<String> {
    let out = output(arguments);
    let quoted = out.split('"').filter(|it| it.ends_with(" states"));
    quoted.map(str::to_owned).collect()
}

#[test]
fn the_manual_shows_what_it_prints() {
    let manual = include_str!("../../docs/automata.md").replace("\r\n", "\n");
    let sessions = manual
        .split("$ cargo run -q --example automata -- ")
        .skip(1);
    let compared = sessions.inspect(|session| {
        let (line, rest) = session.split_once('\n').unwrap();
        let arguments: Vec<&str> = line.split(' ').map(|it| it.trim_matches('\'')).collect();
        assert_eq!(output(&arguments), rest.split("```").next().unwrap());
    });
    assert_eq!(compared.count(), 3);
}

#[test]
fn one_picture_holds_the_stages_asked_for() {
    let all = ["Minimal DFA, 4 states", "DFA, 4 states", "NFA, 8 states"];
    assert_eq!(titles(&[]), all);
    assert!(output(&[]).starts_with("digraph {"));
    assert_eq!(titles(&["--stage", "nfa", "ax|bx"]), ["NFA, 6 states"]);
    assert_eq!(titles(&["--stage=dfa", "ax|bx"]), ["DFA, 4 states"]);
    assert_eq!(
        titles(&["--stage=min", "--bytes", "€"]),
        ["Minimal DFA, 4 states"]
    );
    let direct = ["--mermaid", "--direct", "ax|bx"];
    assert_eq!(
        titles(&direct),
        ["Direct DFA, 4 states", "Minimal DFA, 3 states"]
    );
    assert!(output(&direct).starts_with("flowchart LR"));
}

#[test]
fn a_pattern_may_have_a_name_or_look_like_an_option() {
    let out = output(&["--trace=--a=b-A=", "Dash=-", "a=b", "A=", "--", "--"]);
    let tokens: Vec<&str> = out
        .lines()
        .filter_map(|it| it.strip_prefix("  token "))
        .collect();
    let expected = [
        r#"-- "--" at 0..2"#,
        r#"a=b "a=b" at 2..5"#,
        r#"Dash "-" at 5..6"#,
        r#"A= "A=" at 6..8"#,
    ];
    assert_eq!(tokens, expected);
}

#[test]
fn a_trace_shows_assertions_context_and_bytes() {
    let expected = r#"at 0
  start in 0
  "a" leads to 1
  "(" leads to 3, which accepts Call
  "b" leads nowhere
  give back the trailing context "("
  token Call "a" at 0..1
at 1
  start in 0
  "(" leads nowhere
  error "(" at 1..2
at 2
  start in 0
  "b" leads to 2
  the end leads to 4, which accepts Last
  the text ends
  token Last "b" at 2..3
"#;
    assert_eq!(
        output(&["--trace", "a(b", r"Call=a(?=\()", "Last=b$"]),
        expected
    );
    assert!(output(&["--trace", "a-", r"A=a\b"]).contains("which accepts A up to 1"));
    assert!(output(&["--trace", "aa", "^a"]).contains("at 1\n  no rule can start here"));
    assert!(output(&["--bytes", "--trace", "é", "ü"]).contains(r#"error b"\xc3" at 0..1"#));
}

#[test]
fn rules_that_make_no_lexer_are_drawn_with_a_warning() {
    let (code, out, errors) = run(&["Early=[g-k]", "Late=[k-p]"]);
    assert!(code == 0 && out.contains("Late"));
    assert!(errors.starts_with(r#"warning: `Early` ("[g-k]") conflicts with `Late`"#));
    assert_eq!(
        output(&["--ties", "first", "Early=[g-k]", "Late=[k-p]"]),
        out
    );
}

#[test]
fn faulty_rules_exit_with_1_and_a_faulty_command_line_with_2() {
    let refused: [(&[&str], i32, &str); 10] = [
        (&["Open=a("], 1, "rule `Open`: unclosed group"),
        (&["[01]*1[01]{20}"], 1, "20,000 DFA states"),
        (&["--direct", "a$"], 1, "has an assertion"),
        (&["--trace", "a", "a*"], 1, "matches the empty string"),
        (&["--tabel"], 2, "unknown option --tabel"),
        (&["--trace"], 2, "--trace needs a value"),
        (&["--stage", "all"], 2, "nfa, dfa or min"),
        (&["--ties", "last"], 2, "first or strict"),
        (&["--table", "--mermaid"], 2, "only one of"),
        (&["--table", "--stage=nfa"], 2, "does not go with"),
    ];
    for (arguments, expected_code, cause) in refused {
        let (code, out, errors) = run(arguments);
        assert_eq!((code, &*out), (expected_code, ""), "{arguments:?}");
        assert!(
            errors.starts_with("error: ") && errors.contains(cause),
            "{errors}"
        );
    }
    assert!(output(&["--help"]).starts_with("Usage: automata"));
}

#[test]
fn a_closed_pipe_is_no_error() {
    // The picture is more than a pipe holds.
    let mut command = command(&["[01]*1[01]{9}"]);
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout = None;
    let ended = child.wait_with_output().unwrap();
    assert!(
        ended.status.success() && ended.stderr.is_empty(),
        "{ended:?}"
    );
}
