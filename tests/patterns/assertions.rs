//! Assertions in the middle of a pattern, in loops and in `until`.

#[test]
fn text_runs_up_to_a_tag() {
    lexer! {
        enum T {
            #[regex(r"(?s)((?!\{\{).)+")] Text,
            #[token("{{")] Open,
        }
    }
    check!("a {b}\né{{{c{", "Text(a {b}\né) Open({{) Text({c{)");
    let long = "a { b ".repeat(40);
    check!(
        &format!("{long}{{{{{long}"),
        &format!("Text({long}) Open({{{{) Text({long})")
    );
}

#[test]
fn assertions_stand_anywhere() {
    lexer! {
        #[lexer(skip r"\s+", skip("//", until = "(?m)$"))]
        enum T {
            #[regex(r"not\b +in\b")] NotIn,
            #[regex(r"(?m)(^#[a-z]*$\n?)+")] Block,
            #[regex("[a-z]+")] Name,
            #[regex("'", until = r"(?<!\\)'(?!')")] Text,
            #[regex(r"[0-9]+\b(?= *%)")] Share,
            #[regex("%(?=[0-9]{2})[0-9]|%")] Percent,
        }
    }
    check!(
        "not in not inn\n#a\n#b",
        "NotIn(not in) Name(not) Name(inn) Block(#a\n#b)"
    );
    check!(r"'a\'b'' c // d", r"Text('a\'b'') Name(c)");
    check!("12  %34%", "Share(12) Percent(%3) Share(4) Percent(%)");
}

#[test]
fn an_error_takes_the_longest_prefix_though_a_look_ahead_read_further() {
    lexer! {
        enum T {
            #[regex("a(?!bcd)|abx")] A,
        }
    }
    check!("abcd", "!(ab) !(c) !(d)");
}
