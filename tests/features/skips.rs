//! The skips that the first tier passes.

#[test]
fn prose_of_any_length_is_skipped() {
    lexer! { #[lexer(skip "[^<>]+")] enum T { #[token("<")] Open, #[token(">")] Close } }
    let prose: Vec<char> = "some prose, née text. ".repeat(4).chars().collect();
    for len in 0..prose.len() {
        let prose = String::from_iter(&prose[..len]);
        check!(&format!("{prose}<{prose}>{prose}"), "Open(<) Close(>)");
    }
}

#[test]
#[deny(dead_code)]
fn a_variant_skips_blanks_as_the_enum_does() {
    lexer! {
        enum T {
            #[regex(r"\s+", lexgen::skip)] Space,
            #[token(" \t")] Gap,
            #[regex("[a-z]+")] Word,
        }
    }
    check!(
        " a \tb \t c\u{2003}\nd ",
        "Word(a) Gap( \t) Word(b) Word(c) Word(d)"
    );
}
