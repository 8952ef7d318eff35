//! Input that no rule matches, and the end of the input.

use lexgen::{Lexer, Stream};

#[test]
fn by_default_an_error_is_the_longest_prefix_that_could_have_gone_on() {
    lexer! { enum T { #[regex("'[^'\n]*'")] Str, #[token("→é!")] Arrow, #[regex("[a-z]+")] Id } }
    check!("'aé\nb", "!('aé) !(\n) Id(b)");
    check!("a'b", "Id(a) !('b)");
    check!("??😀", "!(?) !(?) !(😀)");
    // `è` and `é` start with the same byte, and so do `←` and `→`.
    check!("→è←→éa", "!(→) !(è) !(←) !(→é) Id(a)");
}

#[test]
fn a_shorter_match_goes_before_an_error() {
    lexer! { enum T { #[token(".")] Dot, #[token("...")] Dots } }
    check!("..?", "Dot(.) Dot(.) !(?)");
}

#[test]
fn character_takes_one_whole_character() {
    lexer! {
        #[lexer(recover = character)]
        enum T { #[regex("'[^']*'")] Str, #[regex("[a-z]+")] Id }
    }
    check!("a'b??c", "Id(a) !(') Id(b) !(?) !(?) Id(c)");
    check!("é😀'", "!(é) !(😀) !(')");
}

#[test]
fn next_token_runs_to_where_some_rule_matches() {
    lexer! {
        #[lexer(recover = next_token, skip " ")]
        enum T { #[regex("'[^']*'")] Str, #[regex("[a-z]+")] Id, #[regex("(?<=#)1")] One }
    }
    check!("a'?é?c??", "Id(a) !('?é?) Id(c) !(??)");
    check!("? ?'?'", "!(?) !(?) Str('?')");
    check!("1?1#1", "!(1?1#) One(1)");
}

#[test]
fn recovery_keeps_the_mode_and_looks_at_its_rules_alone() {
    lexer! {
        #[lexer(recover = next_token, modes(In))]
        enum T { #[token("(", push = In)] Open, #[token(")", mode = In, pop)] Close }
    }
    check!("?)(?()", "!(?)) Open(() !(?() Close())");
}

#[test]
fn an_unclosed_nested_rule_takes_the_rest_under_any_recovery() {
    lexer! { #[lexer(recover = character)] enum T { #[nested("(", ")")] N, #[token("a")] A } }
    check!("a(a()a", "A(a) !((a()a)");
}

#[test]
fn in_a_lexer_of_bytes_a_character_is_a_byte() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum T {
        #[token("é")]
        E,
    }
    let items = [
        (Err(()), 0..1),
        (Err(()), 1..2),
        (Err(()), 2..3),
        (Ok(T::E), 3..5),
    ];
    assert!(T::lexer(b"\xC3\xA8\xFF\xC3\xA9").spanned().eq(items));
}

#[test]
fn fallback_and_eof_are_tokens() {
    lexer! { enum T { #[token("a")] A, #[lexer(fallback)] Bad, #[lexer(eof)] End } }
    check!("a?", "A(a) Bad(?) End()");
    check!("", "End()");
}

#[test]
fn a_fallback_has_the_span_of_the_error_and_is_not_for_failed_callbacks() {
    lexer! {
        #[lexer(recover = next_token)]
        enum T { #[token("a", |_| false)] A, #[nested("(", ")")] N, #[lexer(fallback)] Bad }
    }
    check!("??a(a", "Bad(??) !(a) Bad((a)");
}

#[test]
fn eof_comes_once_behind_the_last_skip() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum T {
        #[lexer(eof)]
        End,
    }
    let mut lex = T::lexer("  ").spanned();
    assert_eq!(
        [lex.next(), lex.next(), lex.next()],
        [Some((Ok(T::End), 2..2)), None, None]
    );

    let mut stream = Stream::<T, _>::new(&b"  "[..]).map(Result::unwrap);
    let items = [stream.next(), stream.next(), stream.next()];
    assert_eq!(items, [Some((Ok(T::End), 2..2)), None, None]);
}
