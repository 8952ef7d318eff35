use lexgen_languages::javascript::Token;

use crate::{assert_no_prefix_loses_text, assert_same_however_saved};

const PROGRAM: &str = r#"#!/usr/bin/env node
/* Two
   lines. */
class Größe {
    #a = 'one \
two' + 0x1Fn / 1.e3;
    b = () => `x
        ${{ c: `\`${/[/]}/g}` }?.c} $ ${1}`;
}
// The end.
"#;

fn kinds(text: &str) -> String {
    crate::kinds::<Token>(text)
}

fn lexemes<'s>(text: &'s str, kind: &str) -> Vec<&'s str> {
    crate::lexemes::<Token>(text, kind)
}

#[test]
fn a_slash_divides_behind_an_operand() {
    for operand in [
        "a", "1", "'a'", "`a`", "`${a}`", "/a/", "a[0]", "f()", "a++", "this", "a /**/",
    ] {
        let found = kinds(&format!("{operand} /b/ 2"));
        assert!(
            found.ends_with("Slash Name Slash Number"),
            "{operand}: {found}"
        );
    }
    for before in ["", "a =", "f(", "return", "{}", "a, // b\n", "`${", "a /"] {
        let text = format!(r"{before} /=[/]\//gu.b");
        assert_eq!(lexemes(&text, "Regex"), [r"/=[/]\//gu"], "{before}");
    }
}

#[test]
fn templates_nest() {
    assert_eq!(
        lexemes(r"`a${ {b: `$${c}`}.b }\${}${'}'}$` + {}", "Template"),
        ["`a${", "`$${", "}`", r"}\${}${", "}$`"]
    );
    assert_eq!(
        kinds("{`${{}}${``}`}"),
        "LBrace TemplateHead LBrace RBrace TemplateMiddle Template TemplateTail RBrace"
    );
}

#[test]
fn names_and_numbers_end_where_javascript_ends_them() {
    let names = [
        "$",
        "_1",
        r"\u0061b",
        r"a\u{62}",
        "é\u{200D}",
        "iffy",
        "let",
    ];
    assert_eq!(lexemes(&names.join("\u{A0}"), "Name"), names);
    assert_eq!(
        kinds("1_0 0b1n 1..a .5e+3"),
        "Number BigInt Number Dot Name Number"
    );
    assert_eq!(
        kinds("a?.b?.5:#c"),
        "Name QuestionDot Name Question Number Colon PrivateName"
    );
    assert_eq!(kinds("// a\u{2028}b /*/ */"), "Comment Name Comment");
}

#[test]
fn each_error_has_its_name_and_lexing_goes_on() {
    assert_eq!(kinds("'a\nb"), "!UnclosedString Name");
    assert_eq!(kinds("/a\nb"), "!UnclosedRegex Name");
    assert_eq!(kinds("/[a/\nb"), "!UnclosedRegex Name");
    assert_eq!(kinds("/* a\n*"), "!UnclosedComment");
    assert_eq!(kinds("`a\nb"), "!UnclosedTemplate");
    assert_eq!(kinds("`${a}b"), "TemplateHead Name !UnclosedTemplate");
    assert_eq!(kinds("`${a}"), "TemplateHead Name !UnclosedTemplate");
    assert_eq!(kinds("`${{a"), "TemplateHead LBrace Name !UnclosedTemplate");
    assert_eq!(
        kinds("3in 0x 0b2 @"),
        "!MalformedNumber !MalformedNumber !MalformedNumber !Unexpected"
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
