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
