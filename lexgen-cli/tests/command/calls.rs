//! What all the commands share: arguments, exit codes, and files as editors save them.

use crate::{call, lexer};

const LEX: &str = "%%\n[a-z]+ {\n  return WORD;\n}\n\\n return LINE;\n";

fn rust() -> String {
    lexer(
        "",
        "#[regex(r\"(?x)[a-z]\n+\")] Word, #[token(\"\n\")] Line",
    )
}

fn saved(text: &str) -> [Vec<u8>; 4] {
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    [
        windows.as_bytes()[3..].to_vec(),
        windows.as_bytes().to_vec(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ]
}

#[test]
fn grammars_and_texts_read_as_clean_ones_do() {
    let expected =
        "1:1     Word         \"a\"\n1:2     Line         \"\\n\"\n2:1     Word         \"b\"\n";
    for (name, grammar) in [
        ("g.l", LEX),
        ("g.rs", &rust()),
        ("lex", LEX),
        ("rust", &rust()),
    ] {
        for (grammar, text) in saved(grammar).iter().zip(saved("a\nb")) {
            let answer = call(&["run", name], grammar, text);
            assert_eq!(
                (answer.code, &*answer.out, &*answer.errors),
                (0, expected, "")
            );
        }
    }
    let raw = call(&["run", "g.l", "--raw"], LEX, "a\r\n");
    assert!(raw.out.contains(r#"error        "\r""#), "{}", raw.out);
}

#[test]
fn another_encoding_is_named_with_its_place() {
    let text = call(&["run", "g.rs"], rust(), b"a\nb\n\xE9");
    assert_eq!((text.code, text.out.lines().count()), (1, 4));
    assert!(text.errors.starts_with("error: <stdin>:3: the byte 0xE9"));
    let grammar = call(&["check", "g.rs"], b"\n// caf\xE9\n", "");
    assert!(grammar.code == 1 && grammar.errors.starts_with("error: g.rs:2: the byte 0xE9"));
    let bytes = call(&["run", "g.l", "--json"], "%%\n. return BYTE;", b"\xE9");
    assert_eq!(
        bytes.out,
        "{\"token\":\"Byte\",\"start\":0,\"end\":1,\"text\":\"é\"}\n"
    );
}

#[test]
fn a_wrong_call_exits_with_2() {
    let two = format!(
        "{}mod inner {{ {} }}",
        rust(),
        rust().replace("enum T", "enum U")
    );
    for (arguments, said) in [
        (&["run", "g.rs"][..], "has the lexers `T`, `U`: pick one"),
        (
            &["run", "g.rs", "--enum", "V"],
            "has no lexer `V`, only `T`, `U`",
        ),
        (
            &["run", "g.rs", "--enum", "U", "absent"],
            "cannot read absent",
        ),
        (&["run", "g.rs", "--enum", "U", "."], "it is a directory"),
        (
            &["draw", "g.rs", "--enum", "U", "--mode", "M"],
            "no mode `M`",
        ),
        (&["why", "g.rs"], "<TEXT>"),
        (&["run", "-"], "cannot both come from standard input"),
        (&["jump", "g.rs"], "unrecognized subcommand"),
    ] {
        let answer = call(arguments, &two, "");
        assert!(
            answer.code == 2 && answer.errors.contains(said),
            "{}",
            answer.errors
        );
    }
}

#[test]
fn a_grammar_may_come_from_standard_input() {
    assert_eq!(
        call(&["check", "-"], "", LEX).out,
        "<stdin>: 2 rules, no errors, 0 warnings\n"
    );
    assert!(
        call(&["why", "-", "-a"], "", rust())
            .out
            .contains("Word \"a\" at 1..2")
    );
}

#[test]
fn each_help_has_an_example() {
    for name in ["run", "why", "check", "draw", "from-lex"] {
        let help = call(&[name, "--help"], "", "").out;
        assert!(
            help.contains("Example:") && help.contains(&format!(" lexgen {name} s")),
            "{help}"
        );
    }
}

#[test]
fn enums_of_one_name_are_picked_by_their_lines() {
    let [one, other] = ["A", "B"].map(|name| lexer("", &format!("#[token(\"x\")] {name}")));
    let file = format!("{one}mod inner {{ {other} }}");
    let unsure = call(&["run", "g.rs", "--enum", "T"], &file, "");
    assert!(unsure.code == 2 && unsure.errors.contains("the lexers `T:3`, `T:8`: pick"));
    let picked = call(&["run", "g.rs", "--enum", "T:8"], &file, "x");
    assert_eq!(picked.out, "1:1     B            \"x\"\n");
}
