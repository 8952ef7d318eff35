//! How rules and callbacks change the mode.

use lexgen::Lexer;

use crate::show;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip(" ", mode(Initial, Inner)), skip("#", push = Note))]
#[lexer(skip("[^;]+", mode = Note), skip(";", mode = Note, pop))]
#[lexer(modes(Inner), modes(Note), max_depth = 2)]
enum T {
    #[token("(", mode(Initial, Inner), push = Inner)]
    #[token("[", mode(Initial, Inner), |l| { l.push_mode(TMode::Inner); })]
    Open,
    #[token(")", mode(Initial, Inner), pop)]
    #[token("]", mode(Initial, Inner), |l| { l.pop_mode(); })]
    Close,
    #[token(">", switch = Inner)]
    Switch,
    #[token("?", |_| false, push = Inner)]
    Refused,
    #[token("x")]
    Outside,
    #[token("x", mode = Inner)]
    Inside,
}

#[test]
fn push_pop_and_switch() {
    assert_eq!(
        show::<T>("x(x)x>x"),
        "Outside(x) Open(() Inside(x) Close()) Outside(x) Switch(>) Inside(x)"
    );
}

#[test]
fn skips_change_the_mode() {
    assert_eq!(show::<T>("x #(x;x"), "Outside(x) Outside(x)");
}

#[test]
fn a_rejected_token_changes_no_mode() {
    assert_eq!(show::<T>("?x"), "!(?) Outside(x)");
}

#[test]
fn a_failed_change_is_an_error_by_option_and_by_callback() {
    for source in [")((())x", "][[[]]x"] {
        let accepted: Vec<_> = T::lexer(source).map(|item| item.is_ok()).collect();
        assert_eq!(accepted, [false, true, true, false, true, true, true]);
        assert_eq!(T::lexer(source).last(), Some(Ok(T::Outside)));
    }
}

#[test]
fn a_parsers_failed_pop_spoils_no_token() {
    let mut lexer = T::lexer("[");
    assert!(!lexer.pop_mode());
    assert_eq!(lexer.next(), Some(Ok(T::Open)));
    assert_eq!(lexer.mode(), TMode::Inner);
}
