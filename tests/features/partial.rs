//! `new_partial`.

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", skip "#.*", extras = usize)]
enum T {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.extras += 1)]
    Num,
    #[token(".")]
    Dot,
    #[regex(r"is\b")]
    Is,
    #[regex("!(?!==)")]
    Not,
    #[nested("(*", "*)")]
    Com,
    #[lexer(eof)]
    End,
}

#[track_caller]
fn assert_waits(text: &str, decided: &[Result<T, ()>], remainder: &str) {
    let mut lex = Lexer::<T>::new_partial(text);
    assert_eq!(Vec::from_iter(&mut lex), decided);
    assert_eq!((lex.next(), lex.remainder()), (None, remainder));
}

#[test]
fn it_waits_where_more_input_could_change_the_token() {
    assert_waits("1 4.", &[Ok(T::Num)], "4.");
    assert_waits(". is", &[Ok(T::Dot)], "is");
    assert_waits("!=", &[], "!=");
    assert_waits("(* (* *) *", &[], "(* (* *) *");
}

#[test]
fn it_waits_inside_a_skip_and_inside_what_would_be_an_error() {
    assert_waits(" #a", &[], "#a");
    assert_waits("(", &[], "(");
}

#[test]
fn it_does_not_wait_for_a_token_that_is_decided() {
    assert_waits("4..", &[Ok(T::Num), Ok(T::Dot), Ok(T::Dot)], "");
    assert_waits("(**)? ", &[Ok(T::Com), Err(())], "");
}

#[test]
fn it_never_yields_eof() {
    assert_waits("", &[], "");
}

#[test]
fn no_callback_runs_for_an_undecided_token() {
    let mut lex = Lexer::<T>::partial_with_extras("1 2", 10);
    assert_eq!((lex.by_ref().count(), lex.extras), (1, 11));
}
