//! Runs each example as a user does.

use std::io::Write;
use std::process::{Command, Stdio};

const JSON: &str = env!("CARGO_BIN_EXE_json");
const ROWAN: &str = env!("CARGO_BIN_EXE_rowan-tree");
const INDENTATION: &str = env!("CARGO_BIN_EXE_indentation");
const INTERPOLATION: &str = env!("CARGO_BIN_EXE_interpolation");
const TINY: &str = env!("CARGO_BIN_EXE_tiny");
const CALCULATORS: [&str; 3] = [
    env!("CARGO_BIN_EXE_lalrpop-calculator"),
    env!("CARGO_BIN_EXE_chumsky-calculator"),
    env!("CARGO_BIN_EXE_winnow-calculator"),
];

/// The output, or the message of a run that fails.
fn run(example: &str, arguments: &[&str], input: &[u8]) -> Result<String, String> {
    let mut command = Command::new(example);
    command.args(arguments).stdin(Stdio::piped());
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| str::from_utf8(bytes).unwrap().trim_end().to_owned();
    match output.status.code() {
        Some(0) => Ok(text(&output.stdout)),
        Some(1) => Err(text(&output.stderr)),
        _ => panic!("{example} crashed: {output:?}"),
    }
}

#[track_caller]
fn assert_sample(example: &str, expected: &[&str]) {
    let output = run(example, &[], b"").unwrap();
    assert_eq!(output.lines().collect::<Vec<_>>(), expected);
}

#[track_caller]
fn assert_gives(example: &str, input: &str, expected: Result<&str, &str>) {
    let output = run(example, &["-"], input.as_bytes());
    let output = output.as_deref().map_err(String::as_str);
    assert_eq!(output, expected, "{example}");
}

#[test]
fn json_prints_its_value_or_draws_its_error() {
    let members = r#""name": String("café"), "open": Bool(true), "sizes": Array([Number(1.0), Number(2500.0)])"#;
    assert_sample(JSON, &[&format!("Object({{{members}}})")]);
    let drawing = r#"error: invalid JSON
  |
1 | {"a": [1,
  |       - inside this
2 |  2 3]}
  |    ^ expected `,` or `]`"#;
    assert_gives(JSON, "{\"a\": [1,\n 2 3]}", Err(drawing));
    for (input, message) in [
        ("[nul]", "^^^ unexpected `nul`: did you mean `null`?"),
        (
            "\"a\n",
            "^^ unterminated String: expected `\"` before the end of the line",
        ),
        ("1e999", "^^^^^ this number is too large"),
    ] {
        let drawing = run(JSON, &["-"], input.as_bytes()).unwrap_err();
        assert!(drawing.contains(message), "{drawing}");
    }
}

#[test]
fn the_calculators_give_the_same_values() {
    for calculator in CALCULATORS {
        assert_sample(calculator, &["14.5"]);
        assert_gives(calculator, "8 - 2 - 1 + 12 / 2 / 3 * 4", Ok("13"));
        assert_gives(calculator, &("-".repeat(50_001) + "1"), Ok("-1"));
        assert_gives(
            calculator,
            &("(".repeat(64) + "1" + &")".repeat(64)),
            Ok("1"),
        );
    }
}

#[test]
fn the_calculators_give_the_same_errors() {
    for calculator in CALCULATORS {
        for (input, message) in [
            ("", "unexpected end of input"),
            ("(1 + 2 ", "unexpected end of input"),
            ("1 +\n  ?", r#"unexpected "?" at line 2, column 3"#),
            ("2 * (3 + * 4)", r#"unexpected "*" at line 1, column 10"#),
            ("1)", r#"unexpected ")" at line 1, column 2"#),
            (
                &"(".repeat(50_000),
                r#"unexpected "(" at line 1, column 65"#,
            ),
        ] {
            assert_gives(calculator, input, Err(message));
        }
    }
}

#[test]
fn the_rowan_tree_loses_no_byte() {
    assert_sample(
        ROWAN,
        &[
            "Root@0..16",
            "  List@0..10",
            r#"    Open@0..1 "(""#,
            r#"    Atom@1..4 "add""#,
            r#"    Space@4..5 " ""#,
            r#"    Atom@5..6 "1""#,
            r#"    Space@6..7 " ""#,
            r#"    Unknown@7..9 "¤""#,
            r#"    Close@9..10 ")""#,
            r#"  Space@10..11 " ""#,
            r#"  Comment@11..16 "; sum""#,
            r#"text: "(add 1 ¤) ; sum""#,
        ],
    );
    let text = "\u{FEFF})) (a \0 \"\r\n((b";
    let output = run(ROWAN, &["-"], text.as_bytes()).unwrap();
    assert!(output.ends_with(&format!("text: {text:?}")), "{output}");
    let output = run(ROWAN, &["-"], b"(#256 #7) a").unwrap();
    assert!(output.contains(r##"Unknown@1..5 "#256""##) && output.contains(r#"Atom@10..11 "a""#));
    let too_deep = "lists nest too deeply at line 1, column 257";
    assert_gives(ROWAN, &"(".repeat(50_000), Err(too_deep));
}

#[test]
fn margins_become_indents_and_dedents() {
    assert_sample(
        INDENTATION,
        &[
            "for row in rows : Newline",
            "Indent if row : Newline",
            "Indent show ( row , 2 ) Newline",
            "Dedent Dedent done ( ) Newline",
        ],
    );
    let saved_on_windows = "\u{FEFF}a:\r\n\tb \\\r\n c\r\n  # note\r\n \r\n\td";
    let tokens = "a : Newline\nIndent b c Newline\nd Newline\nDedent";
    assert_gives(INDENTATION, saved_on_windows, Ok(tokens));
    let message = "the margin at line 3, column 2 matches no block";
    assert_gives(INDENTATION, "a\n  b\n c", Err(message));
    assert_gives(INDENTATION, "a\n  b\n\tc", Err(message));
}

#[test]
fn strings_and_code_nest() {
    assert_sample(
        INTERPOLATION,
        &[
            "Word `print`",
            "Symbol `(`",
            "StartString `\"`",
            "  Characters `has `",
            "  OpenBrace `{`",
            "    StartString `\"`",
            "      OpenBrace `{`",
            "        Word `n`",
            "      CloseBrace `}`",
            "      Escape `\\n`",
            "    EndString `\"`",
            "  CloseBrace `}`",
            "EndString `\"`",
            "Symbol `)`",
        ],
    );
    assert_gives(
        INTERPOLATION,
        "\"a{b}",
        Err("the input ends inside a string"),
    );
    assert_gives(INTERPOLATION, "\"a{b", Err("the input ends inside braces"));
    assert_gives(
        INTERPOLATION,
        "a}",
        Err(r#"unexpected "}" at line 1, column 2"#),
    );
}

#[test]
fn tiny_lists_tokens_by_line_and_each_name_once() {
    let listing = [
        "  3: Read, Name #0, Semicolon",
        "  4: Repeat",
        "  5: Write, Name #0, Semicolon, Name #0, Assign, Name #0, Minus, Number 2",
        "  6: Until, Name #0, Less, Name #1",
        "symbols: #0 n, #1 limit",
    ];
    assert_sample(TINY, &listing);
    let listing = [
        "  1: If, Then, Else, End, Name #0, Number 1, Plus, Times, Over, Equals, Open, Close",
        r#"  2: error ":", error "4294967296", error "{ x""#,
        "symbols: #0 ends",
    ];
    let text = "if then else end ends1 +*/=()\r\n: 4294967296 { x";
    assert_gives(TINY, text, Ok(&listing.join("\n")));
}

#[test]
fn input_that_cannot_be_read_is_explained() {
    let message = |arguments, input| run(TINY, arguments, input).unwrap_err();
    assert!(message(&["missing.tny"], b"").starts_with("cannot read missing.tny: "));
    assert!(message(&["-"], b"caf\xE9").contains("UTF-8"));
    assert!(message(&["--help"], b"").starts_with("give one file"));
}
