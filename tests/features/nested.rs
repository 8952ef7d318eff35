//! `#[nested]`.

lexer! {
    #[lexer(skip " +")]
    #[lexer(skip(nested("{-", "-}")))]
    enum T { #[nested("(*", "*)")] Com, #[regex("[a-z]+")] Id }
}

#[test]
fn it_runs_to_the_closer_that_balances_it() {
    check!(
        "(* a (* b *) c *) d {- {- -} -} e",
        "Com((* a (* b *) c *)) Id(d) Id(e)"
    );
    check!("(**)(* {- *)", "Com((**)) Com((* {- *))");
}

#[test]
fn left_unclosed_it_is_one_error_to_the_end() {
    check!("a (* (* b *)", "Id(a) !((* (* b *))");
    check!("a {- b -", "Id(a) !({- b -)");
    check!("(*", "!((*)");
}

#[test]
fn delimiters_share_no_character() {
    check!("(*)", "!((*))");
    check!("(* (*) *) *) a", "Com((* (*) *) *)) Id(a)");
}

#[test]
fn delimiters_are_found_at_every_offset_of_a_long_body() {
    for length in 0..70 {
        let (first, second) = ("é".repeat(length / 2), "*".repeat(length));
        let comment = format!("(*{first}(*{second}*){first}*)");
        check!(&format!("{comment}a"), &format!("Com({comment}) Id(a)"));
    }
}

#[test]
fn depth_has_no_limit() {
    let comment = "(*".repeat(20_000) + &"*)".repeat(20_000);
    check!(&comment, &format!("Com({comment})"));
}

#[test]
fn it_competes_as_its_opener() {
    lexer! { enum T { #[nested("«", "»")] Quote, #[token("«=")] Shift, #[token("»")] Close } }
    check!("«=»« «=»»", "Shift(«=) Close(») Quote(« «=»»)");
}

#[test]
fn its_delimiters_ignore_case_where_the_enum_does() {
    lexer! {
        #[lexer(ignore(case), skip " ", skip(nested("(*", "*)")))]
        enum T { #[nested("begin", "end")] Block, #[nested("<é", "k>")] Tag, #[regex("[a-z]+")] Id }
    }
    check!(
        "BEGIN Begin eND en End x (* (* *) *)",
        "Block(BEGIN Begin eND en End) Id(x)"
    );
    check!("<É<é\u{212A}>K>a", "Tag(<É<é\u{212A}>K>) Id(a)");
    check!("beginning Begin EN", "Id(beginning) !(Begin EN)");
}

#[test]
fn under_ascii_case_other_letters_stay_exact() {
    lexer! { #[lexer(ignore(ascii_case))] enum T { #[nested("<é", "k>")] Tag } }
    check!("<é<É\u{212A}>K>", "Tag(<é<É\u{212A}>K>)");
}

#[test]
fn a_lexer_of_bytes_folds_the_letters_among_any_bytes() {
    #[derive(lexgen::Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, ignore(case))]
    enum T {
        #[nested(b"\xC9a", b"\xFFz")]
        Block,
    }
    let lex = lexgen::Lexer::<T>::new(b"\xC9A\xE9a\xC9a\xFFZ\xFFz");
    assert!(lex.spanned().eq([(Ok(T::Block), 0..10)]));
}
