//! An `until` that repeats a group of its opener.

lexer! {
    #[lexer(skip r"\s+", skip "--.*", skip(r"--\[(?<level>=*)\[", until = r"\]\k<level>\]"))]
    enum T {
        #[regex(r#"r(#*)""#, until = r#""\1"#)] Raw,
        #[regex(r"\$(\w*)\$", until = r"\$\1\$")] Dollar,
        #[regex(r"<<(\w+)\n", until = r"(?m)^\1$")] Document,
        #[regex(r"<<-(?:'(?<word>\w+)'|(?<word>\w+))\n", until = r"(?m)^\t*\k<word>$")] Indented,
        #[regex("<([a-z]+)>", until = r"(?i)</\1\s*>")] Element,
        #[regex("(?m)^(~{3,})", until = r"(?m)^\1~* *$|\z")] Fence,
        #[token("<<")] Shift,
        #[token("r")] Keyword,
        #[regex("(r#)?[a-z]+")] Name,
    }
}

#[test]
fn the_closer_has_the_openers_text() {
    check!(
        r###"r##"a"#b"## r"" r#fn r"###,
        r###"Raw(r##"a"#b"##) Raw(r"") Name(r#fn) Keyword(r)"###
    );
    check!("$é$ $$ $é$ $$$$", "Dollar($é$ $$ $é$) Dollar($$$$)");
    check!(
        "<<E\nEE\n E\nE\na << b <<X\nX",
        "Document(<<E\nEE\n E\nE) Name(a) Shift(<<) Name(b) Document(<<X\nX)"
    );
    check!(
        "<<-'E'\n E\n\t\tE\n<<-F\nF",
        "Indented(<<-'E'\n E\n\t\tE) Indented(<<-F\nF)"
    );
    check!("<b></i></B > c", "Element(<b></i></B >) Name(c)");
    check!(
        "~~~~\n~~~\n~~~~~ \n~~~ a",
        "Fence(~~~~\n~~~\n~~~~~ ) Fence(~~~ a)"
    );
}

#[test]
fn the_opener_beats_a_longer_rule() {
    check!("--[==[ a ]] b ]=]==] c --[= d\ne", "Name(c) Name(e)");
}

#[test]
fn with_no_closer_the_rest_is_one_error() {
    check!(r#"x r#"a" b"#, r#"Name(x) !(r#"a" b)"#);
    check!("a --[[ b\nc", "Name(a) !(--[[ b\nc)");
}

#[test]
fn a_group_has_at_most_255_bytes() {
    let tag = |len: usize| format!("${}$", "a".repeat(len));
    check!(
        &format!("{0} b {0}", tag(255)),
        &format!("Dollar({0} b {0})", tag(255))
    );
    check!(
        &format!("{} b", tag(256)),
        &format!("!({}) Name(b)", tag(256))
    );
    let document = format!("<<{0}\n{0}a\n{0}", "a".repeat(255));
    check!(&document, &format!("Document({document})"));
}

#[test]
fn the_closer_is_found_at_any_distance() {
    for len in 0..150 {
        let raw = format!(r###"r##"{}"##"###, &r##"a"#"##.repeat(50)[..len]);
        check!(
            &format!("{raw} {}", "b".repeat(80)),
            &format!("Raw({raw}) Name({})", "b".repeat(80))
        );
    }
}

#[test]
#[cfg(feature = "__count_steps")]
fn the_search_is_linear_however_the_reads_are_cut() {
    use lexgen::__private::steps;

    use crate::support::Reads;

    for (opener, part) in [
        (r###"r##""###, r##""#"##),
        ("<<AA\n", "AAA\nA"),
        ("<<-A\n", "\t"),
        ("<<-A\n", "\t\tAA"),
        ("<a></a", " "),
        ("~~~\n", "~"),
        ("", "$a"),
    ] {
        for read in [1, 7, usize::MAX] {
            let (text, before) = (opener.to_owned() + &part.repeat(4000) + "!", steps());
            lexgen::Stream::<T, _>::new(Reads::sized(text.as_bytes(), read)).for_each(drop);
            let taken = steps() - before;
            assert!(
                (1..50 * text.len()).contains(&taken),
                "{opener:?}, {part:?}: {taken}"
            );
        }
    }
}

#[test]
fn an_opener_is_unclosed_only_if_no_way_to_read_it_has_a_closer() {
    #[derive(lexgen::Lexer, Debug, PartialEq)]
    #[lexer(error = u8, skip " ")]
    enum Named {
        #[regex("'+", until = "'(?!x)", unclosed = 1_u8)]
        Quoted,
        #[regex("(#+)", until = r"\1", unclosed = 2_u8)]
        Hashed,
        #[token("x")]
        X,
    }
    let items = |text: &str| Vec::from_iter(Named::lexer(text).spanned());
    assert_eq!(
        items("'' x"),
        [(Ok(Named::Quoted), 0..2), (Ok(Named::X), 3..4)]
    );
    assert_eq!(items("' '"), [(Ok(Named::Quoted), 0..3)]);
    assert_eq!(items("' 'x"), [(Err(1), 0..4)]);
    assert_eq!(items("## #"), [(Err(2), 0..4)]);
}

#[test]
fn a_group_is_repeated_in_the_cases_that_a_literal_would_be() {
    lexer! {
        #[lexer(skip " ")]
        enum T {
            #[regex(r"<(\w+)>", until = r"</\1>", ignore(case))] Any,
            #[regex(r"\[(\w+)\]", until = r"\[/\1\]", ignore(ascii_case))] Ascii,
        }
    }
    check!("<Éσ></eσ></éΣ> <a></A>", "Any(<Éσ></eσ></éΣ>) Any(<a></A>)");
    check!("<ks></\u{212A}ſ>", "Any(<ks></\u{212A}ſ>)");
    check!("<ſ></S> <i></ı>", "Any(<ſ></S>) !(<i></ı>)");
    check!("[éa][/Éa][/éA]", "Ascii([éa][/Éa][/éA])");

    #[derive(lexgen::Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Bytes {
        #[regex(br"<([^>]+)>", until = br"(?iu)\1")]
        Any,
    }
    let text = b"<\xE9\xC3\xA9>\xC9\xC3\x89\xE9\xC3\x89";
    assert!(Bytes::lexer(text).eq([Ok(Bytes::Any)]));
}
