//! The shapes of enums and variants.

use lexgen::Lexer;

use crate::{items, show};

#[test]
fn every_variant_shape() {
    #[derive(Lexer, Debug, PartialEq)]
    #[allow(dead_code)]
    enum T<'s> {
        #[token("a")]
        Empty(),
        #[token("b", |l| (1, l.span().end))]
        Pair(u8, usize),
        #[token("c", |l| l.slice().len())]
        Named {
            len: usize,
        },
        NoRule {
            x: u8,
            y: u8,
        },
        #[token("d")]
        Braces {},
        #[token("e")]
        Slice {
            r#type: &'s str,
        },
        #[token("f", |l| Some((l.slice(), 2)))]
        Both {
            text: &'s str,
            count: u8,
        },
    }

    assert_eq!(
        show::<T>("abc"),
        "Empty(a) Pair(1, 2)(b) Named { len: 1 }(c)"
    );
    assert_eq!(
        show::<T>("def"),
        r#"Braces(d) Slice { type: "e" }(e) Both { text: "f", count: 2 }(f)"#
    );
}

#[test]
fn discriminants_are_not_actions() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[repr(i16)]
    enum T {
        #[token("a")]
        A = 300,
        #[token("b")]
        B = -1,
        #[token("c")]
        C,
    }

    let numbers: Vec<_> = T::lexer("cab").flatten().map(|t| t as i16).collect();
    assert_eq!(numbers, [0, 300, -1]);
}

#[test]
fn cfg_removes_variants_and_rules() {
    #[derive(Lexer, Debug, PartialEq)]
    #[cfg_attr(test, lexer(skip " "))]
    enum T {
        #[cfg(not(test))]
        #[token("a")]
        Gone,
        #[cfg(test)]
        #[token("a")]
        #[cfg_attr(test, token("b"))]
        #[cfg_attr(not(test), token("c"))]
        Kept,
    }

    assert_eq!(show::<T>("a b c"), "Kept(a) Kept(b) !(c)");
}

#[test]
fn variants_named_like_associated_items() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(display, modes(None))]
    enum T {
        #[token("e")]
        Error,
        #[token("s")]
        Source,
        #[token("x", |_| 1)]
        Extras(u8),
        #[token("t")]
        Token,
        #[token("n", push = None)]
        None,
    }

    assert_eq!(
        show::<T>("esxtne"),
        "Error(e) Source(s) Extras(1)(x) Token(t) None(n) !(e)"
    );
}

#[test]
fn an_enum_without_rules_refuses_all() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(display)]
    enum Nothing {}

    assert_eq!(show::<Nothing>("aé"), "!(a) !(é)");
}

#[test]
fn fallback_and_eof_take_the_slice() {
    #[derive(Lexer, Debug, PartialEq)]
    enum T<'s> {
        #[token("a")]
        A,
        #[token("b", |_| false)]
        Rejected,
        #[lexer(fallback)]
        Bad(&'s str),
        #[lexer(eof)]
        End { rest: &'s str },
    }

    let end = Ok(T::End { rest: "" });
    assert_eq!(items::<T>("a?b"), [Ok(T::A), Ok(T::Bad("?")), Err(()), end]);
}

#[test]
fn a_fallback_may_have_rules() {
    #[derive(Lexer, Debug, PartialEq)]
    enum T {
        #[lexer(fallback)]
        #[token("goto")]
        Bad,
    }

    assert_eq!(show::<T>("goto?"), "Bad(goto) Bad(?)");
}

#[test]
fn display_shows_the_only_token_or_the_name() {
    #[derive(Lexer)]
    #[lexer(display, utf8 = false)]
    enum T<'s> {
        #[token("{")]
        Brace,
        #[token(b"\xFF")]
        Mark,
        #[token("!=")]
        #[token("<>")]
        Unequal,
        #[regex("[a-z]+")]
        Name(#[allow(dead_code)] &'s [u8]),
        #[token("/*", until = "*/")]
        Comment,
    }

    let shown = T::lexer(b"{\xFF<>ab/**/").flatten().map(|t| t.to_string());
    assert!(shown.eq(["{", r"\xff", "Unequal", "Name", "/*"]));
    assert_eq!(format!("{:>3}", T::Brace), "  {");
}
