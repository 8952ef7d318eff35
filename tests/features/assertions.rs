//! Anchors, word boundaries, lookbehind and `(?!r)`.

#[test]
fn where_a_negative_lookahead_fails_the_next_best_match_stands() {
    lexer! {
        enum T { #[regex("[0-9]+")] Int, #[regex(r"[0-9]+\.(?!\.)")] Float, #[token("..")] Range }
    }
    check!("3..7", "Int(3) Range(..) Int(7)");
    check!("3.", "Float(3.)");
    check!("3.7", "Float(3.) Int(7)");
}

#[test]
fn a_negative_lookahead_has_no_width() {
    lexer! { enum T { #[regex("a(?!béc)")] A, #[token("ab")] Ab, #[regex("[éc]")] L } }
    check!("abé", "Ab(ab) L(é)");
    check!("aéc", "A(a) L(é) L(c)");
}

#[test]
fn a_word_boundary_knows_unicode() {
    lexer! {
        #[lexer(skip " +")]
        enum T { #[token("is")] Is, #[regex(r"is +not\b")] IsNot, #[regex(r"\p{L}+")] Id }
    }
    check!("is nothing is  not", "Is(is) Id(nothing) IsNot(is  not)");
    check!("is noté", "Is(is) Id(noté)");
    check!("is not—", "IsNot(is not) !(—)");
}

#[test]
fn an_ascii_word_boundary_does_not() {
    lexer! { enum T { #[regex(r"(?-u:\b)no(?-u:\b)")] No, #[regex("[a-zé]")] L } }
    check!("énoé", "L(é) No(no) L(é)");
    check!("anoénoa", "L(a) L(n) L(o) L(é) L(n) L(o) L(a)");
}

#[test]
fn anchors_hold_at_the_ends_of_the_input_and_of_lines() {
    lexer! {
        enum T {
            #[regex(r"\A#!.*")] Shebang,
            #[regex("(?m)^=+")] Head,
            #[regex(r";[a-z]*(\n|\z)")] Note,
            #[regex(r"[a-z\n]")] X,
        }
    }
    check!("#!sh\n==a=#", "Shebang(#!sh) X(\n) Head(==) X(a) !(=) !(#)");
    check!(";a\n;b", "Note(;a\n) Note(;b)");
    check!("=\n#!", "Head(=) X(\n) !(#) !(!)");
}

#[test]
fn under_r_a_line_also_ends_in_a_carriage_return() {
    lexer! {
        #[lexer(skip "[\r\n]")]
        enum T { #[regex("(?mR)^a$", priority = 3)] Line, #[regex("a")] A }
    }
    check!("a\r\naa\ra\ra", "Line(a) A(a) A(a) Line(a) Line(a)");
}

#[test]
fn lookbehind_sees_the_last_character_of_a_token_a_skip_or_an_error() {
    lexer! {
        #[lexer(skip " ")]
        enum T { #[regex(r"(?<=[é? ])-")] Minus, #[regex(r"(?<![é? ])-")] Sign, #[token("é")] E }
    }
    check!(
        "-é-- -?-",
        "Sign(-) E(é) Minus(-) Sign(-) Minus(-) !(?) Minus(-)"
    );
}
