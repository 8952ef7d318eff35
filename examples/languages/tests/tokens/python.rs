use lexgen_languages::python::Token;

use crate::{assert_no_prefix_loses_text, assert_same_however_saved};

const PROGRAM: &str = r#"# A comment.
def größe(a, *b):
    """One "quote",
    two ""quotes""."""
    if a and \
            b:  # joined

        return [f'{a!r:>{b}} \
', rb'\'', 0x_F,
    1.e5j]
    print(f"""{
        a}
    """)
"#;

fn kinds(text: &str) -> String {
    let kinds = crate::kinds::<Token>(text).replace("FString", "");
    kinds.trim_end_matches(" Newline EndMarker").into()
}

fn lexemes<'s>(text: &'s str, kind: &str) -> Vec<&'s str> {
    crate::lexemes::<Token>(text, kind)
}

#[test]
fn margins_make_blocks_outside_brackets() {
    assert_eq!(
        kinds("if a:\n  # note\n\n  if (\nb):\n    pass\nc"),
        "If Name Colon Newline Comment Nl Nl Indent If LPar Nl Name RPar Colon Newline \
         Indent Pass Newline Dedent Dedent Name"
    );
    assert_eq!(
        kinds("a\n b"),
        "Name Newline Indent Name Newline Dedent EndMarker"
    );
    assert_eq!(kinds("a \\\n  b"), "Name Name");
    assert_eq!(kinds(""), "EndMarker");
}

#[test]
fn a_margin_of_any_width_is_measured() {
    for width in 1..70 {
        let spaces = " ".repeat(width);
        let tabs = "\t".repeat(width / 8) + &spaces[..width % 8];
        let text = format!("a\n{spaces}b\n{tabs}c\n{spaces} d\n{spaces}e\nf");
        assert_eq!(lexemes(&text, "Indent"), [&spaces, &format!("{spaces} ")]);
        assert_eq!(lexemes(&text, "Dedent"), ["", ""]);
        assert!(lexemes(&text, "!").is_empty());
    }
}

#[test]
fn literals_end_where_python_ends_them() {
    let numbers = [
        "0", "0_0", "1_000", "0xF_f", "0o7", "0b1", "09.5", "1.", ".5e-3", "07j",
    ];
    assert_eq!(lexemes(&numbers.join(" "), "Number"), numbers);
    assert_eq!(
        kinds("1if 1else...a"),
        "Number If Number Else Ellipsis Name"
    );
    let strings = [
        "''",
        r#"Rb"\"""#,
        "u'a\\\nb'",
        "''''a''\n'''",
        r#""""\"""""#,
    ];
    assert_eq!(lexemes(&strings.join(" "), "String"), strings);
}

#[test]
fn f_strings_are_split_and_nest() {
    assert_eq!(
        kinds(r#"f"a{x!r:>{w}}{f"{"b"}"}""#),
        "Start Middle LBrace Name Exclamation Name Colon Middle LBrace Name RBrace RBrace \
         LBrace Start LBrace String RBrace End RBrace End"
    );
    assert_eq!(
        kinds("f'{x:=1}{(x:=1)}{ {a:b[:]} }'"),
        "Start LBrace Name Colon Middle RBrace LBrace LPar Name ColonEqual Number RPar RBrace \
         LBrace LBrace Name Colon Name LSqb Colon RSqb RBrace RBrace End"
    );
    assert_eq!(
        kinds("f'{\n a # }\n}'"),
        "Start LBrace Nl Name Comment Nl RBrace End"
    );
    let pieces = |text| lexemes(text, "FStringMiddle");
    assert_eq!(pieces("f'a{{b}}{{{c}}}'"), ["a{{", "b}}", "{{", "}}"]);
    assert_eq!(
        pieces(r"f'\N{DASH}\\N{a}\{b}\''"),
        [r"\N{DASH}", r"\\N", r"\", r"\'"]
    );
    assert_eq!(pieces(r"rf'\N{a}'"), [r"\N"]);
    assert_eq!(pieces("f'''a''\n'{b:'}'''"), ["a''\n'", "'"]);
}

#[test]
fn each_error_has_its_name_and_lexing_goes_on() {
    assert_eq!(kinds("'a\nb"), "!UnclosedString Newline Name");
    assert_eq!(kinds("b'''a\nb''"), "!UnclosedString");
    assert_eq!(kinds("f'a\nb"), "Start Middle !Unclosed Name");
    for open in ["f'", "f'''a\n", "f'{a", "f'{(a", "f'{a:b"] {
        assert_eq!(lexemes(open, "!UnclosedFString"), [""], "{open}");
    }
    assert_eq!(kinds("f'}a'"), "Start !SingleBrace Middle End");
    assert_eq!(
        kinds("007 \\ $"),
        "!LeadingZero !StrayBackslash !Unexpected"
    );
    assert_eq!(
        kinds("a\n  b\n c"),
        "Name Newline Indent Name Newline Dedent !Dedent Name"
    );
}

#[test]
fn a_file_gives_the_same_tokens_however_it_is_saved() {
    assert_same_however_saved::<Token>(PROGRAM);
}

#[test]
fn a_file_that_is_cut_off_loses_no_text() {
    assert_no_prefix_loses_text::<Token>(PROGRAM);
}
