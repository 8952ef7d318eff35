//! `lexgen check`

use std::path::Path;

use crate::{Answer, call, call_in, lexer};

fn check(options: &str, variants: &str) -> Answer {
    call(&["check", "g.rs"], lexer(options, variants), "")
}

#[track_caller]
fn assert_warns(options: &str, variants: &str, said: &str) {
    let answer = check(options, variants);
    let is_said = answer.messages().len() == 1 && answer.errors.contains(said);
    assert!(answer.code == 0 && is_said, "{variants}\n{}", answer.errors);
}

#[track_caller]
fn assert_quiet(options: &str, variants: &str) {
    let answer = check(options, variants);
    assert_eq!((answer.code, &*answer.errors), (0, ""));
}

#[test]
fn errors_are_drawn_in_the_source() {
    let answer = check("", "/* é */ #[regex(\"[a\")] A,");
    answer.assert_messages(&["4: error: variant `A`: "]);
    let marked = "4 | /* é */ #[regex(\"[a\")] A,\n  |                 ^^^^\n";
    assert!(
        answer.code == 1 && answer.errors.contains(marked),
        "{}",
        answer.errors
    );
    let rivals = check("", "#[regex(\"[a-k]\")] A,\n#[regex(\"[k-z]\")] B");
    rivals.assert_messages(&["4: error: `A`", "5: error: `B`"]);
    for first in ["#!/bin/sh", "#! /bin/sh", "#![no_std]"] {
        let file = format!("{first}\nfn f() {{}}\nenum 1 {{}}");
        call(&["check", "g.rs"], file, "").assert_messages(&["3: error"]);
    }
    let none = call(&["check", "g.rs"], "enum T {}", "");
    assert!(none.code == 1 && none.errors.contains("has no enum with `#[derive(Lexer)]`"));
}

#[test]
fn a_skip_that_can_swallow_a_token() {
    let newline = r#"#[token("\n", priority = 9)] Newline"#;
    assert_warns(r#"skip r"\s+""#, newline, r#"all of " \n" is skipped"#);
    assert_warns(r##"skip "#.*\n""##, newline, r##"all of "#\n" is skipped"##);
    assert_warns(
        r#"skip r"\s+""#,
        r#"#[regex("(?m)^ +", priority = 9)] Indent"#,
        "`Indent`",
    );
    assert_warns(
        r#"skip "( |//.*\n)+""#,
        r#"#[regex("///.*\n")] Doc"#,
        "`Doc`",
    );

    assert_quiet(
        r##"skip "[ \t]+", skip "#.*", skip r"\\\n", skip(r"/\*", until = r"\*/")"##,
        newline,
    );
    assert_quiet(r##"skip "(?m)^#.*\n""##, newline);
    assert_quiet(
        r#"skip "//.*""#,
        r#"#[regex("///.*")] Doc, #[token("/")] Slash"#,
    );
    assert_quiet(
        r#"skip " +", skip "//.*\n""#,
        r#"#[regex("(?s).", priority = 0)] Any"#,
    );
    assert_quiet(
        r#"skip r"\s+", modes(M)"#,
        r#"#[token("a", push = M)] A, #[token("\n", mode = M)] N"#,
    );
}

#[test]
fn a_skip_that_can_swallow_the_start_of_a_token() {
    let directive = r#"#[regex("(?m)^ *#[a-z]+")] Directive"#;
    assert_warns(
        r#"skip "[ \n]+""#,
        directive,
        r##"the skip of "\n " leaves "#a""##,
    );
    let crlf = r#"#[token("\r\n")] Newline"#;
    assert_warns(r#"skip "[ \r]+""#, crlf, r#"the skip of " \r" leaves "\n""#);

    assert_quiet(r#"skip " +", skip "\n""#, directive);
    assert_quiet(r#"skip "[ \r]+""#, &format!(r#"#[token("\n")] {crlf}"#));
    assert_quiet(r#"skip " +""#, r#"#[regex(" *\n")] Newline"#);
    assert_quiet(r##"skip "#[a-z]*""##, r#"#[regex("[a-z]+1")] Name"#);
}

#[test]
fn a_literal_that_looks_like_a_pattern() {
    for literal in [
        "[a-z]",
        "[01]+",
        r"\d+",
        "true|false",
        "#.*",
        r"\p{L}",
        "0x[0-9]",
        "[^a]",
        "[ \t]",
        r"[\r\n]",
    ] {
        assert_warns("", &format!("#[token({literal:?})] A"), "write `#[regex]`");
    }
    for literal in [
        "[]", "[^]", "||", ".*", "..*", r"\d", r"\(", "[no-op]", "[[x]]", "a+", "|>", "*.*",
        "**/*.*",
    ] {
        assert_quiet("", &format!("#[token({literal:?})] A"));
    }
}

#[test]
fn a_loop_that_runs_past_its_closer() {
    for pattern in [r#"".*""#, r"(?s)/\*.*\*/", "<.+>", r#""(\\.|[^"])*""#] {
        assert_warns(
            "",
            &format!("#[regex({pattern:?})] A"),
            "runs past its closer",
        );
    }
    for pattern in [
        r#"".*?""#,
        "'([^']|'')*'",
        "//.*",
        "#.*\n",
        r"#(.|\\\n)*\n",
        ".*:",
        "[a-z]+( [a-z]+)*",
    ] {
        assert_quiet("", &format!("#[regex({pattern:?})] A"));
    }
}

#[test]
fn a_mode_that_nothing_enters() {
    let variants =
        r#"#[token("a")] A, #[token("b", mode = M, push = N)] B, #[token("c", mode = N)] C"#;
    let answer = check("modes(M, N)", variants);
    answer.assert_messages(&["2: warning: nothing in this file enters the mode"; 2]);
    assert_quiet(r#"modes(M, N: M), skip("x", switch = N)"#, variants);
    assert_quiet(
        "modes(M, N), otherwise(mode = Initial, switch = M)",
        variants,
    );
    assert_quiet(
        r#"modes(M, N), skip("x", |lex| { lex.push_mode(TMode::M); })"#,
        variants,
    );
    let lex = call(
        &["check", "g.l"],
        "%x A\n%x B\n%%\na BEGIN(A);\n<A,B>b ;",
        "",
    );
    lex.assert_messages(&["2: warning: nothing in this file enters the mode `B`"]);
    for (action, warnings) in [
        ("BEGIN(x ? A : B);", 0),
        ("{ next = A; BEGIN next; }", 0),
        ("{ BEGIN(0); return BEGIN_BLOCK; }", 2),
    ] {
        let file = format!("%x A B\n%%\nBEGIN {action}\n<A,B>b ;");
        let errors = call(&["check", "g.l"], file, "").errors;
        assert_eq!(
            errors.matches("nothing in this").count(),
            warnings,
            "{errors}"
        );
    }
}

#[test]
fn a_class_that_stops_at_latin1() {
    for pattern in [
        r#"r"[\x80-\xFF]+""#,
        r#"r"[\x00-\xFF]""#,
        r#"r"a[^\x80-\xFF]""#,
    ] {
        assert_warns(
            "utf8 = false",
            &format!("#[regex({pattern})] A"),
            "stops at U+00FF",
        );
        assert_quiet("utf8 = false", &format!("#[regex(b{pattern})] A"));
        assert_quiet("", &format!("#[regex({pattern})] A"));
    }
    assert_quiet("utf8 = false", r#"#[regex(r"[^\x00-\x7F]|ÿ|\w")] A"#);
}

#[test]
fn the_examples_get_no_warning() {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let (mut pending, mut count) = (vec![checkout.join("examples")], 0);
    while let Some(path) = pending.pop() {
        if let Ok(entries) = path.read_dir() {
            pending.extend(entries.map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|it| it == "rs")
            && std::fs::read_to_string(&path)
                .unwrap()
                .contains("\n#[lexer(")
        {
            let answer = call_in(checkout, &["check", path.to_str().unwrap()], b"");
            assert_eq!((answer.code, &*answer.errors), (0, ""));
            count += 1;
        }
    }
    assert!(count >= 8);
}
