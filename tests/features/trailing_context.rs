//! `r1(?=r2)`.

#[test]
fn fortran_keywords_are_told_from_names() {
    lexer! {
        enum T {
            #[regex(r"IF(?=\(.*\)[A-Z])")] If,
            #[regex("DO(?=[0-9]+[A-Z]+=[0-9]+,)")] Do,
            #[regex("[A-Z][A-Z0-9]*")] Id,
            #[regex(r"[0-9]+(\.[0-9]+)?")] Num,
            #[regex("[(),=]")] P,
        }
    }
    check!("IF(A)THEN", "If(IF) P(() Id(A) P()) Id(THEN)");
    check!("IF(I)=3", "Id(IF) P(() Id(I) P()) P(=) Num(3)");
    check!(
        "DO99I=1,10",
        "Do(DO) Num(99) Id(I) P(=) Num(1) P(,) Num(10)"
    );
    check!("DO99I=1.10", "Id(DO99I) P(=) Num(1.10)");
}

#[test]
fn the_context_may_overlap_the_lexeme() {
    lexer! { enum T { #[regex("zx*(?=xy*)")] Z, #[regex("[xy]")] L } }
    check!("zxxxyy", "Z(zxx) L(x) L(y) L(y)");
    check!("zx", "Z(z) L(x)");
    check!("zy", "!(z) L(y)");
}

#[test]
fn the_lexeme_is_the_longest_that_leaves_a_context() {
    lexer! { enum T { #[regex("(é|éb|ébc)(?=bcd|cd+)")] Head, #[regex("[b-d]")] L } }
    check!("ébcd", "Head(éb) L(c) L(d)");
    check!("ébccd", "Head(ébc) L(c) L(d)");
}

#[test]
fn it_competes_with_the_length_of_both_parts() {
    lexer! { enum T { #[regex("a(?=béé)")] A, #[regex("ab?é?")] Long, #[regex("[bé]")] L } }
    check!("abéé", "A(a) L(b) L(é) L(é)");
    check!("abé", "Long(abé)");
}

#[test]
fn the_context_may_be_empty_or_end_in_an_assertion() {
    lexer! {
        enum T { #[regex("a+(?= *$)")] Last, #[regex("a+", priority = 1)] A, #[token(" ")] Gap }
    }
    check!("aa aa ", "A(aa) Gap( ) Last(aa) Gap( )");
    check!("aa", "Last(aa)");
}
