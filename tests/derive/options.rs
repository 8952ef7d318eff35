//! Literals, and the options of rules and of the enum.

use lexgen::{Lexer, Span};

use crate::{items, show};

#[test]
fn every_kind_of_literal() {
    #[derive(Lexer, Debug)]
    #[lexer(skip ' ')]
    enum T {
        #[token('é')]
        #[token(b'*')]
        #[token(b"a.")]
        #[token(r#"\""#)]
        #[regex(br"\d")]
        #[regex("//.*", allow_greedy = true)]
        X,
    }

    assert_eq!(
        show::<T>(r#"é * a. \" 7 //ab"#),
        r#"X(é) X(*) X(a.) X(\") X(7) X(//ab)"#
    );
}

#[test]
fn bytes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum T {
        #[token(b"\xCA\xFE")]
        Magic,
        #[regex(b"[\x00-\x10]+")]
        Low,
        #[regex("é+")]
        E,
    }

    let tokens: Vec<_> = T::lexer(b"\xCA\xFE\x00\x01\xC3\xA9\xFF")
        .spanned()
        .collect();
    let expected = [
        (Ok(T::Magic), 0..2),
        (Ok(T::Low), 2..4),
        (Ok(T::E), 4..6),
        (Err(()), 6..7),
    ];
    assert_eq!(tokens, expected);
}

#[test]
fn source_names_the_type() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(source = [u8])]
    enum Bytes<'s> {
        #[token("a")]
        A(&'s [u8]),
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(source = str)]
    enum Text<'s> {
        #[token("a")]
        A(&'s str),
    }

    assert_eq!(items::<Bytes>(b"a"), [Ok(Bytes::A(b"a"))]);
    assert_eq!(items::<Text>("a"), [Ok(Text::A("a"))]);
}

#[test]
fn ascii_case_folds_less_than_case() {
    #[derive(Lexer, Debug)]
    enum Ascii {
        #[token("ok", ignore(ascii_case))]
        Yes,
        #[regex("é[a-c]", ignore(ascii_case))]
        Accent,
    }

    #[derive(Lexer, Debug)]
    #[lexer(skip("x", ignore(case)))]
    enum Unicode {
        #[token("ok", ignore(case))]
        Yes,
        #[regex("é[a-c]", ignore(case))]
        Accent,
    }

    assert_eq!(show::<Ascii>("oKéBÉ"), "Yes(oK) Accent(éB) !(É)");
    assert_eq!(show::<Ascii>("o\u{212a}"), "!(o) !(\u{212a})");
    assert_eq!(show::<Unicode>("o\u{212a}XÉB"), "Yes(o\u{212a}) Accent(ÉB)");
}

#[test]
fn subpatterns_are_grouped_and_build_on_each_other() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "(?&gap)", subpattern gap = " *,")]
    #[lexer(subpattern sign = r"\+|-", subpattern type = "(?&sign)?[0-9]*")]
    enum T {
        #[regex("(?&type)u")]
        Unsigned,
    }

    assert_eq!(show::<T>("+1u ,u"), "Unsigned(+1u) Unsigned(u)");
}

#[test]
fn a_subpattern_may_stand_in_a_class() {
    #[derive(Lexer, Debug)]
    #[lexer(subpattern marks = r"(),\s")]
    enum T {
        #[regex("[^(?&marks)]+")]
        Word,
    }

    assert_eq!(show::<T>("u?:,b"), "Word(u?:) !(,) Word(b)");
}

#[test]
fn spellings_that_logos_takes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(source = ([u8]), skip(" ") skip(","))]
    enum T {
        #[token("a", ignore(case) priority = 9)]
        A,
        #[regex("[A-B]", priority = 8)]
        Upper,
    }

    assert_eq!(items::<T>(b"A, B"), [Ok(T::A), Ok(T::Upper)]);
}

#[test]
fn until_is_a_literal_on_a_token_and_a_pattern_elsewhere() {
    #[derive(Lexer, Debug)]
    #[lexer(skip("#", until = "[\n;]"))]
    enum T {
        #[token("<", until = ".+")]
        Literal,
        #[regex(r"\[", until = r"x+\]")]
        Pattern,
        #[token("rem", until = "end", ignore(case))]
        Remark,
    }

    assert_eq!(
        show::<T>("<a\n.+#b;[]x]REM End"),
        "Literal(<a\n.+) Pattern([]x]) Remark(REM End)"
    );
}

#[test]
fn nested_rules_take_callbacks() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = usize, skip(nested('{', '}'), |l| l.extras += l.slice().len()))]
    enum T<'s> {
        #[nested("(", ")", |l| (l.slice(), l.extras))]
        Group(&'s str, usize),
    }

    assert_eq!(items::<T>("{{}}(())("), [Ok(T::Group("(())", 4)), Err(())]);
}

#[test]
fn spellings_of_error() {
    fn end(lexer: &mut Lexer<ByPath>) -> usize {
        lexer.span().end
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(usize, end))]
    enum ByPath {}

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Span, callback = |l| l.span()))]
    enum ByName {}

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(String))]
    enum ByDefault {}

    assert_eq!(items::<ByPath>("é"), [Err(2)]);
    assert_eq!(items::<ByName>("é"), [Err(0..2)]);
    assert_eq!(items::<ByDefault>("é"), [Err(String::new())]);
}

#[test]
fn extras_need_no_default() {
    struct Counter<'a, A, B>(&'a mut A, B);

    #[derive(Lexer)]
    #[lexer(extras = Counter<'s, u32, u32>, skip("a", |l| *l.extras.0 += l.extras.1))]
    enum T {}

    let mut count = 0;
    assert_eq!(
        T::lexer_with_extras("aa", Counter(&mut count, 3)).count(),
        0
    );
    assert_eq!(count, 6);
}
