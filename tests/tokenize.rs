//! Runs `examples/tokenize` as a user does.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

/// Cargo tells a test where its package's binaries are, but not its examples.
static EXAMPLE: LazyLock<PathBuf> = LazyLock::new(|| {
    let build = Command::new(env!("CARGO"))
        .args(["build", "--example=tokenize", "--message-format=json"])
        .output()
        .unwrap();
    let messages = String::from_utf8(build.stdout).unwrap();
    assert!(build.status.success(), "{messages}");
    let (_, rest) = messages.rsplit_once(r#""executable":""#).unwrap();
    rest[..rest.find('"').unwrap()].replace(r"\\", r"\").into()
});

fn folder() -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("tokenize");
    fs::create_dir_all(&folder).unwrap();
    folder
}

fn save(name: &str, contents: impl AsRef<[u8]>) -> &str {
    fs::write(folder().join(name), contents).unwrap();
    name
}

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(&*EXAMPLE);
    command.args(arguments).current_dir(folder());
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// The exit code, the output with its padding squeezed, and the errors.
fn run(arguments: &[&str], input: &str) -> (i32, Vec<String>, String) {
    let mut child = command(arguments).stdin(Stdio::piped()).spawn().unwrap();
    let stdin = child.stdin.as_mut().unwrap();
    stdin.write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let [out, errors] = [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    let squeeze = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    let lines = out.lines().map(squeeze).collect();
    (output.status.code().unwrap(), lines, errors)
}

#[track_caller]
fn lines(arguments: &[&str]) -> Vec<String> {
    let (code, lines, errors) = run(arguments, "");
    assert_eq!((code, errors.as_str()), (0, ""));
    lines
}

#[track_caller]
fn assert_refused(arguments: &[&str], expected_code: i32, cause: &str) {
    let (code, lines, errors) = run(arguments, "");
    assert_eq!((code, lines), (expected_code, vec![]), "{errors}");
    assert!(errors.contains(cause), "{errors}");
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn no_argument_lexes_the_sample() {
    let lines = lines(&[]);
    assert_eq!(lines[0], r#"1:1 0..20 LineComment "// Greets in German.""#);
    assert_eq!(lines[7], r#"3:9 41..48 Ident "grüße""#);
    assert_eq!(lines[8], r#"3:15 49..50 Eq "=""#);
    assert_eq!(lines.len(), 22);
}

#[test]
fn the_extension_picks_the_lexer_unless_one_is_named() {
    let expected = [
        ("pick.c", "Ident KwInt Ident Ident"),
        ("pick.h", "Ident KwInt Ident Ident"),
        ("pick.rs", "KwFn Ident Ident Ident"),
        ("pick.SQL", "Ident KwInt KwNull KwAll"),
    ];
    let variants = |arguments: &[&str]| {
        let lines = lines(arguments);
        let variants = lines.iter().map(|line| line.split(' ').nth(2).unwrap());
        variants.collect::<Vec<_>>().join(" ")
    };
    for (name, expected) in expected {
        assert_eq!(variants(&[save(name, "fn int null All")]), expected);
    }
    assert_eq!(variants(&[save("pick.json", "null")]), "KwNull");
    assert_eq!(variants(&["--language=c", "pick.json"]), "Ident");
}

#[test]
fn standard_input_is_lexed_past_what_no_rule_matches() {
    let (code, lines, errors) = run(&["--language", "json", "-"], "[\n ? 1");
    assert_eq!(errors, "tokenize: 2:2: unexpected `?`\n");
    let expected = [
        r#"1:1 0..1 LBracket "[""#,
        r#"2:2 3..4 (unmatched) "?""#,
        r#"2:4 5..6 Number "1""#,
    ];
    assert_eq!((code, lines), (0, expected.map(String::from).to_vec()));
}

#[test]
fn count_gives_the_totals_of_each_file() {
    let lines = lines(&["--count", save("count.json", "[1, ?]"), save("empty.c", "")]);
    assert_eq!([&lines[0], &lines[2]], ["count.json:", "empty.c:"]);
    assert!(lines[1].starts_with("4 tokens, 1 unmatched, 6 bytes, "));
    assert!(lines[3].starts_with("0 tokens, 0 unmatched, 0 bytes, 0.0 MB/s"));
}

#[test]
fn the_way_a_file_was_saved_does_not_change_its_tokens() {
    let text = "// é 😀 \u{FFFD}\nchar *s = \"a\\\nb\";\n";
    let expected = lines(&[save("plain.c", text)]);
    assert_eq!(expected[5], r#"2:11 25..31 String "\"a\\\nb\"""#);
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    for name in [
        save("bom.c", format!("\u{FEFF}{text}")),
        save("crlf.c", text.replace('\n', "\r\n")),
        save("cr.c", text.replace('\n', "\r")),
        save("utf16le.c", utf16(&windows, u16::to_le_bytes)),
        save("utf16be.c", utf16(&windows, u16::to_be_bytes)),
    ] {
        assert_eq!(lines(&[name]), expected, "{name}");
    }
}

#[test]
fn another_encoding_is_named_as_the_cause() {
    let latin1 = save("latin1.c", b"int x;\r\n// caf\xE9\r\n");
    assert_refused(&[latin1], 1, "latin1.c: byte 0xE9 on line 2 is not UTF-8");
    let unmarked = save("unmarked.c", utf16("int", u16::to_le_bytes));
    assert_refused(&[unmarked], 1, "without a byte-order mark");
    assert_refused(&[save("utf32.c", b"\xFF\xFE\0\0x\0\0\0")], 1, "is UTF-32");
    assert_refused(&[save("cut.c", b"\xFF\xFEx\0y")], 1, "damaged UTF-16");
    assert_refused(&[save("lone.c", b"\xFE\xFF\xD8\0\0x")], 1, "damaged UTF-16");
}

#[test]
fn a_bad_file_fails_the_run_and_the_next_is_still_lexed() {
    assert_refused(&[save("notes.txt", "x")], 1, "notes.txt: the extension");
    let (code, lines, errors) = run(&["missing.c", save("next.c", "x")], "");
    assert_eq!(code, 1);
    assert_eq!(lines, ["next.c:", r#"1:1 0..1 Ident "x""#]);
    assert!(errors.starts_with("tokenize: missing.c: "), "{errors}");
}

#[test]
fn a_bad_command_line_is_explained() {
    assert!(lines(&["--help"])[0].starts_with("Usage: tokenize"));
    assert_refused(&["--cuont"], 2, "unknown option --cuont");
    assert_refused(&["-"], 2, "standard input needs --language");
    assert_refused(&["--language"], 2, "needs a name");
    assert_refused(&["--language", "c"], 2, "needs a file");
    assert_refused(&["--language", "go", "-"], 2, "unknown language \"go\"");
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    // Its tokens fill more than a pipe holds.
    let long = save("long.json", "1,".repeat(50_000));
    let mut child = command(&[long]).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}
