//! Lazy loops and `until`.

#[test]
fn a_lazy_loop_stops_at_the_first_terminator() {
    lexer! { enum T { #[regex(r"(?s)/\*.*?\*/")] Com, #[regex("[a-z]+")] Id } }
    check!("/*a*/b/*c\n**/", "Com(/*a*/) Id(b) Com(/*c\n**/)");
    check!("/*/*/", "Com(/*/*/)");
    check!("/**/*/", "Com(/**/) !(*) !(/)");
    check!("/*é*", "!(/*é*)");
}

#[test]
fn a_lazy_match_then_competes_by_length() {
    lexer! { enum T { #[regex("<.+?>")] Tag, #[regex("<[a-z>]+!")] Shout, #[regex("[a-z>]")] X } }
    check!("<a>b>", "Tag(<a>) X(b) X(>)");
    check!("<a>b>!", "Shout(<a>b>!)");
    check!("<>>", "Tag(<>>)");
}

#[test]
fn until_goes_on_through_the_first_match() {
    lexer! {
        enum T {
            #[token("<!--", until = "-->")] Com,
            #[regex("z", until = "x+y")] Z,
            #[regex("[a-c]+")] Id,
        }
    }
    check!("<!--a\n--->b<!---->", "Com(<!--a\n--->) Id(b) Com(<!---->)");
    check!("zyxxyzxy", "Z(zyxxy) Z(zxy)");
    // The terminator shares no character with the opener.
    check!("<!-->a", "!(<!-->a)");
}

#[test]
fn until_is_a_literal_on_a_token_and_a_pattern_on_a_skip() {
    lexer! {
        #[lexer(skip("#", until = "[;\n]"))]
        enum T { #[token("[", until = ".]")] Block, #[token("a")] A }
    }
    check!("[a].]#a;a#\na", "Block([a].]) A(a) A(a)");
}

#[test]
fn a_terminator_is_found_at_every_offset_of_a_long_body() {
    lexer! { enum T { #[token("/*", until = "*/")] Com, #[token("a")] A } }
    for filler in ["x", "*", "é", "* /"] {
        for length in 0..70 {
            let comment = format!("/*{}*/", filler.repeat(length));
            check!(
                &format!("{comment}a{comment}"),
                &format!("Com({comment}) A(a) Com({comment})")
            );
        }
    }
}
