//! `lexgen run`, against the lexers that the derive compiles from the same files.

use std::fmt::Debug;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;

use fastrand::Rng;
use lexgen::Lex;
use serde_json::{Value, json};

use crate::{call, call_in, command, lexer};

#[path = "../../../examples/tokenize/grammars/c.rs"]
mod c;
#[path = "../../../examples/tokenize/grammars/json.rs"]
mod json;
#[path = "../../../examples/tokenize/grammars/rust.rs"]
mod rust;
#[path = "../../../examples/tokenize/grammars/sql.rs"]
mod sql;
#[path = "grammars/stateful.rs"]
mod stateful;

/// Random pieces. The spaces before them put them across two reads.
fn text(pieces: &str) -> String {
    let (mut rng, pieces) = (Rng::with_seed(1), Vec::from_iter(pieces.split('¦')));
    let random = (0..5000).map(|_| pieces[rng.usize(..pieces.len())]);
    " ".repeat(62_000) + &String::from_iter(random)
}

#[track_caller]
fn assert_agrees<'s, T>(grammar: &str, text: &'s str)
where
    T: Lex<'s, Source = str, Extras = ()> + Debug,
{
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
    let answer = call_in(folder, &["run", "--json", grammar], text.as_bytes());
    let mut lines = answer.out.lines();
    for (item, span) in T::lexer(text).spanned() {
        let token = item.ok().map(|token| format!("{token:?}"));
        let (start, end) = (span.start, span.end);
        let expected = json!({ "token": token, "start": start, "end": end, "text": text[span] });
        let line = lines.next().unwrap_or_else(|| panic!("{}", answer.errors));
        assert_eq!(serde_json::from_str::<Value>(line).unwrap(), expected);
    }
    assert_eq!(lines.next(), None);
}

#[test]
fn it_gives_the_tokens_of_the_example_lexers() {
    let text = text(
        " ¦ ¦\n¦if¦SELECT¦from¦fn¦true¦x1¦é¦0¦1.5e¦.¦\"a\"¦\"¦'¦\\¦/*¦*/¦//¦--¦r#\"¦\"#¦<¦=¦>¦{¦]¦:¦\u{1b}",
    );
    assert_agrees::<c::Token>("../examples/tokenize/grammars/c.rs", &text);
    assert_agrees::<json::Token>("../examples/tokenize/grammars/json.rs", &text);
    assert_agrees::<rust::Token>("../examples/tokenize/grammars/rust.rs", &text);
    assert_agrees::<sql::Token>("../examples/tokenize/grammars/sql.rs", &text);
}

#[test]
fn it_follows_modes_guards_and_layout() {
    let text = text(" ¦\n¦\n¦\n  ¦\n    ¦word¦if¦(¦)¦)¦)¦/¦/r/¦\"s\"¦\"${x}\"¦\"¦# c¦(* *)¦@¦?¦}");
    assert_agrees::<stateful::Token>("tests/command/grammars/stateful.rs", &text);
}

fn words() -> String {
    lexer(
        r#"skip r"\s+""#,
        r#"#[token("if")] If, #[regex(r"\w+")] Word"#,
    )
}

#[test]
fn json_has_a_line_for_each_item() {
    let answer = call(&["run", "g.rs", "--json"], words(), "if\n é\u{9b}");
    let expected = r#"{"token":"If","start":0,"end":2,"text":"if"}
{"token":"Word","start":4,"end":6,"text":"é"}
{"token":null,"start":6,"end":8,"text":"\u009b"}
"#;
    assert_eq!((answer.code, &*answer.out), (1, expected));
    assert!(answer.errors.starts_with("error: <stdin>:2:3: "));
}

#[test]
fn no_control_character_reaches_the_terminal() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.rs"), words()).unwrap();
    std::fs::write(folder.path().join("t"), "\x1B]0;\x07\u{9b}\u{202e}").unwrap();
    let mut run = command(folder.path(), &["run", "g.rs", "t"]);
    let out = String::from_utf8(run.env("CLICOLOR_FORCE", "1").output().unwrap().stdout).unwrap();
    assert!(
        out.contains("\x1B[") && out.contains(r#""\u{1b}""#),
        "{out}"
    );
    assert!(!out.contains("\x1B]") && !out.contains(['\x07', '\u{9b}', '\u{202e}']));
}

#[test]
fn it_says_what_it_passed_over() {
    let variants = r#"#[regex("[0-9]+", |_| false)] Int,
        #[token("if", when = |_| false)] If,
        #[token(" ", lexgen::skip)] Space,
        #[cfg(test)] #[cfg_attr(test, token("a"))] Other"#;
    let answer = call(&["run", "g.rs"], lexer("", variants), "1 if");
    assert_eq!(
        answer.out,
        "1:1     Int          \"1\"\n1:3     If           \"if\"\n"
    );
    assert_eq!(
        answer.errors,
        "note: passed over 1 callback, taken to succeed: `Int` on line 4\n\
         note: passed over 1 `when` guard, taken to hold: `If` on line 5\n\
         note: passed over 1 `cfg`, taken to hold: line 7\n\
         note: passed over 1 `cfg_attr`, taken not to hold: line 7\n"
    );
}

#[test]
fn the_condition_of_the_derive_holds() {
    let file = r#"#[cfg_attr(feature = "lex", derive(Debug, lexgen::Lexer), lexer(skip " "))]
        enum T {
            #[cfg_attr(feature = "lex", token("a"))] A,
            #[cfg_attr(feature = "other", token("a"))] B,
        }
        #[cfg_attr(feature = "lex", derive(Debug))]
        enum NoLexer {}"#;
    let answer = call(&["run", "g.rs"], file, " a");
    assert_eq!(answer.out, "1:2     A            \"a\"\n");
    assert_eq!(
        answer.errors,
        "note: passed over 1 `cfg_attr`, taken not to hold: line 4\n"
    );
    let faulty = file.replacen(r#"token("a")"#, r#"regex("[a")"#, 1);
    call(&["check", "g.rs"], faulty, "").assert_messages(&["3: error: variant `A`"]);
}

#[test]
fn each_error_has_its_cause() {
    let options = r##"modes(M), fail("!", E::Bang), fail(eof, E::Open, mode = M), skip("#", until = ";", unclosed = E::Note)"##;
    let grammar = lexer(
        options,
        r#"#[token("(", push = M)] Open, #[token(")", pop)] Close"#,
    );
    for (text, cause) in [
        ("!", "E::Bang"),
        ("(", "the input ends in mode `M`"),
        ("#a", "expected `;`"),
        ("?", "unexpected `?`"),
        (")", "no mode to pop"),
    ] {
        let answer = call(&["run", "g.rs"], &grammar, text);
        assert!(
            answer.code == 1 && answer.out.contains(cause),
            "{}",
            answer.out
        );
    }
}

#[test]
fn a_token_is_printed_before_the_input_ends_and_a_closed_pipe_is_quiet() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.rs"), words()).unwrap();
    let mut child = command(folder.path(), &["run", "g.rs"]).spawn().unwrap();
    let (mut stdin, mut line) = (child.stdin.take().unwrap(), String::new());
    stdin.write_all(b"if\n").unwrap();
    let mut stdout = BufReader::new(child.stdout.take().unwrap());
    stdout.read_line(&mut line).unwrap();
    assert_eq!(line, "1:1     If           \"if\"\n");
    drop(stdout);
    while stdin.write_all(b"more words\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
}

#[test]
fn lines_and_columns_are_the_librarys() {
    let grammar = lexer(r#"skip " ""#, r#"#[regex("[aé\r\n]")] Any"#);
    let text = format!("\u{FEFF}{}", text("a¦é¦ ¦\r¦\n¦\r\n"));
    let answer = call(&["run", "g.rs", "--raw"], grammar, &text);
    let places = answer.out.lines().map(|it| it.split(' ').next().unwrap());
    let starts = text.match_indices(['a', 'é', '\r', '\n']).map(|it| it.0);
    for (place, start) in places.zip(starts).step_by(20) {
        let lexgen::Location { line, column } = lexgen::Location::of(&text, start);
        assert_eq!(place, format!("{line}:{column}"));
    }
    let marked = call(&["run", "g.rs", "--raw"], words(), "\u{FEFF}if");
    assert_eq!(
        (answer.code, &*marked.out),
        (0, "1:1     If           \"if\"\n")
    );
}

#[test]
fn raw_is_named_where_decoding_is_the_fault() {
    let grammar = lexer("utf8 = false", r#"#[token("\r\n")] Crlf"#);
    for (text, is_named) in [
        ("\r\n", true),
        ("a\0b\0", true),
        ("\n", false),
        ("a", false),
    ] {
        let errors = call(&["run", "g.rs"], &grammar, text).errors;
        assert_eq!(errors.contains("`--raw`"), is_named, "{text:?}: {errors}");
    }
}
