//! Lazy loops at a pattern's end, and before trailing context.

#[test]
fn a_lazy_loop_at_the_end_is_greedy() {
    lexer! {
        #[lexer(skip r"\s+", skip r"//[^\n]*?", skip r"#.*?\n?")]
        enum T {
            #[regex("[a-z]+")] Word,
            #[regex("[0-9]+?|-(_+?)?")] Number,
            #[regex("<.*?>!*?")] Tag,
            #[regex(r"@.+?\b")] Handle,
        }
    }
    check!(
        "a // b c\nd 123 # e\n-__",
        "Word(a) Word(d) Number(123) Number(-__)"
    );
    check!("<a>!! <b>", "Tag(<a>!!) Tag(<b>)");
    check!("@ab cd", "Handle(@ab) Word(cd)");
}

#[test]
fn a_lazy_loop_before_trailing_context_is_lazy() {
    lexer! {
        #[lexer(skip " +")]
        enum T {
            #[regex(r"[a-z].*?(?= *;)")] Value,
            #[regex(r"=.*?-+(?=-*;)")] Dashes,
            #[token(";")] Semi,
        }
    }
    check!("a b  ; c;", "Value(a b) Semi(;) Value(c) Semi(;)");
    check!("=-x---;;", "Dashes(=-x---) Semi(;) Semi(;)");
}
