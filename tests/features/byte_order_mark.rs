//! A leading U+FEFF.

use lexgen::{Lexer, Stream};

use crate::location::places;
use crate::support::Reads;

#[test]
fn a_lexer_with_a_skip_skips_it_at_the_start_alone() {
    lexer! { #[lexer(skip " +")] enum T { #[regex("[a-z]+")] Id } }
    check!("\u{FEFF}a b", "Id(a) Id(b)");
    check!("a\u{FEFF}", "Id(a) !(\u{FEFF})");
    check!(" \u{FEFF}", "!(\u{FEFF})");
    check!("\u{FEFF}\u{FEFF}a", "!(\u{FEFF}) Id(a)");
    check!("\u{FEFF}", "");
}

#[test]
fn a_lexer_without_one_reports_it() {
    lexer! { enum T { #[regex("[a-z]+")] Id, #[token(" ", lexgen::skip)] Gap } }
    check!("\u{FEFF}a b", "!(\u{FEFF}) Id(a) Id(b)");
    assert_eq!(places::<T>("\u{FEFF}a"), [(1, 1), (1, 2)]);
}

#[test]
fn a_rule_that_matches_it_goes_first() {
    lexer! { #[lexer(skip " ")] enum T { #[token("\u{FEFF}!")] Marked, #[token("a")] A } }
    check!("\u{FEFF}!a", "Marked(\u{FEFF}!) A(a)");
    check!("\u{FEFF}a", "A(a)");
}

#[test]
fn neither_a_fallback_nor_a_recovery_takes_it() {
    lexer! {
        #[lexer(skip " ", recover = next_token)]
        enum T { #[token("a")] A, #[lexer(fallback)] Bad }
    }
    check!("\u{FEFF}??a", "Bad(??) A(a)");
}

#[test]
fn anchors_and_columns_start_behind_it_and_spans_do_not() {
    lexer! {
        #[lexer(skip " ")]
        enum T { #[regex(r"\A#")] First, #[regex("(?m)^=")] Head, #[token("a")] A }
    }
    check!("\u{FEFF}##", "First(#) !(#)");
    check!(
        "\u{FEFF}== a a a a a a a a",
        &format!("Head(=) !(=){}", " A(a)".repeat(8))
    );
    assert_eq!(places::<T>("\u{FEFF}# a"), [(1, 1), (1, 3)]);
    assert!(T::lexer("\u{FEFF}a").spanned().eq([(Ok(T::A), 3..4)]));
}

#[test]
fn a_lexer_of_bytes_skips_it_too_but_not_a_part_of_it() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, skip " ")]
    enum T {
        #[regex("^a")]
        A,
    }
    assert!(T::lexer(b"\xEF\xBB\xBFa").spanned().eq([(Ok(T::A), 3..4)]));
    assert!(
        T::lexer(b"\xEF\xBB")
            .spanned()
            .eq([(Err(()), 0..1), (Err(()), 1..2)])
    );
    let stream = Stream::<T, _>::new(Reads::sized(b"\xEF\xBB\xBFa", 1));
    assert!(stream.map(Result::unwrap).eq([(Ok(T::A), 3..4)]));
}
