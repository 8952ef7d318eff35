//! Looking ahead.

use lexgen::{Lexer, Location};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s+", extras = Vec<usize>)]
enum T {
    #[regex("[a-z]+")]
    Id,
    #[regex("[0-9]+", |lex| lex.extras.push(lex.location().line))]
    Int,
}

#[test]
fn peeking_keeps_the_current_token() {
    let mut tokens = T::lexer("a 1 b").buffered();
    assert_eq!(tokens.next(), Some(Ok(T::Id)));
    assert_eq!(tokens.peek(), Some(&Ok(T::Int)));
    assert_eq!(tokens.peek_nth(1), Some(&Ok(T::Id)));
    assert_eq!((tokens.slice(), tokens.span()), ("a", 0..1));
    assert_eq!(tokens.next(), Some(Ok(T::Int)));
    assert_eq!(tokens.span(), 2..3);
}

#[test]
fn peeking_past_the_end_loses_nothing() {
    let mut tokens = T::lexer("a ? 1 ").buffered();
    assert_eq!(tokens.peek_nth(usize::MAX), None);
    assert_eq!(tokens.peek_nth(2), Some(&Ok(T::Int)));
    assert_eq!((tokens.span(), tokens.peek_span()), (0..0, 0..1));
    assert!(tokens.clone().eq([Ok(T::Id), Err(()), Ok(T::Int)]));
    assert_eq!(tokens.by_ref().count(), 3);
    assert_eq!(
        (tokens.next(), tokens.slice(), tokens.peek_span()),
        (None, "1", 6..6)
    );
}

#[test]
fn next_if_takes_only_what_is_wanted() {
    let mut tokens = T::lexer("a ?").buffered();
    assert_eq!(tokens.next_if_eq(&Ok(T::Int)), None);
    assert_eq!(tokens.next_if_eq(&Ok(T::Id)), Some(Ok(T::Id)));
    assert_eq!((tokens.next_if(Result::is_ok), tokens.slice()), (None, "a"));
    assert_eq!(
        (tokens.next_if(Result::is_err), tokens.slice()),
        (Some(Err(())), "?")
    );
    assert_eq!(tokens.next_if(|_| true), None);
}

#[test]
fn the_location_stays_while_callbacks_run_ahead_once_each() {
    let mut tokens = T::lexer("\u{FEFF} a\n1\n2").buffered();
    tokens.next();
    tokens.peek_nth(1);
    assert_eq!(tokens.lexer().extras, [2, 3]);
    assert_eq!(tokens.location(), Location { line: 1, column: 2 });
    tokens.nth(1);
    assert_eq!(tokens.location(), Location { line: 3, column: 1 });
    assert_eq!(tokens.lexer_mut().extras, [2, 3]);
}

#[test]
fn it_starts_at_the_lexers_current_token() {
    let mut lex = T::lexer("a\nb c");
    lex.nth(1);
    let tokens = lex.buffered();
    assert_eq!((tokens.slice(), tokens.location().line), ("b", 2));
}
