//! `after`, `not_after` and `when`.

use lexgen::{Lexer, Stream};

use crate::support::Reads;

#[test]
fn the_last_token_chooses_between_rules() {
    lexer! {
        #[lexer(skip " +")]
        enum T {
            #[regex("/[^/\n]+/", not_after = [Id])] Regex,
            #[token("/")] Slash,
            #[token("if")] If,
            #[regex("[a-z]+")] Id,
            #[regex("[a-z]+", after = [Dot], priority = 9)] Field,
            #[token(".")] Dot,
            #[token("#")] #[lexer(trivia)] Note,
        }
    }
    check!(
        "/a/ a # ?/b/",
        "Regex(/a/) Id(a) Note(#) !(?) Slash(/) Id(b) Slash(/)"
    );
    check!("if/a/.if if", "If(if) Regex(/a/) Dot(.) Field(if) If(if)");
}

/// Bit `n` of the extras is guard `n`.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = u8)]
enum Dialect {
    #[token("ab-", when = |on| on & 1 != 0)]
    Dashed,
    #[regex("a[bc]-", when = |on| on & 2 != 0)]
    Wider,
    #[token("'", until = "'", when = |on| on & 4 != 0)]
    Quoted,
    #[token("if")]
    If,
    #[regex(r"[a-z]+\b")]
    Word,
    #[token("-")]
    Dash,
}

#[track_caller]
fn assert_dialect(on: u8, text: &str, expected: &[Result<Dialect, ()>]) {
    assert_eq!(
        Vec::from_iter(Dialect::lexer_with_extras(text, on)),
        expected
    );
    let stream = Stream::<Dialect, _>::with_extras(Reads::sized(text.as_bytes(), 1), on);
    assert_eq!(Vec::from_iter(stream.map(|item| item.unwrap().0)), expected);
}

#[test]
fn the_next_best_match_stands_in_for_a_failed_guard() {
    use Dialect::*;
    assert_dialect(3, "ab-if", &[Ok(Dashed), Ok(If)]);
    assert_dialect(2, "ab-if", &[Ok(Wider), Ok(If)]);
    assert_dialect(0, "ab-if", &[Ok(Word), Ok(Dash), Ok(If)]);
}

#[test]
fn a_rule_whose_guard_fails_lengthens_no_error() {
    assert_dialect(4, "'ab", &[Err(())]);
    assert_dialect(0, "'ab", &[Err(()), Ok(Dialect::Word)]);
}
