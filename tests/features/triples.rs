//! `triples()` and `LexError`.

use std::error::Error;

use lexgen::{Lexer, Location};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", error = u8)]
enum T {
    #[regex("[a-z]+")]
    Id,
    #[regex("<[^>]*>", |_| Err::<(), u8>(7))]
    Refused,
}

fn message(text: &str) -> String {
    T::lexer(text)
        .triples()
        .find_map(Result::err)
        .unwrap()
        .to_string()
}

#[test]
fn tokens_come_with_their_ends_and_errors_with_their_place() {
    let mut tokens = T::lexer("ab\n  ?c").triples();
    assert_eq!(tokens.next(), Some(Ok((0, T::Id, 2))));
    let error = tokens.next().unwrap().unwrap_err();
    assert_eq!((error.error, &error.span), (0, &(5..6)));
    assert_eq!(error.location, Location { line: 2, column: 3 });
    let error: Box<dyn Error + Send + Sync> = Box::new(error);
    assert_eq!(error.to_string(), r#"unexpected "?" at line 2, column 3"#);
    assert_eq!(
        (tokens.next(), tokens.next()),
        (Some(Ok((6, T::Id, 7))), None)
    );
}

#[test]
fn a_callbacks_error_is_kept() {
    let error = T::lexer("a <b>").triples().find_map(Result::err).unwrap();
    assert_eq!((error.error, error.span), (7, 2..5));
}

#[test]
fn the_message_is_one_short_line() {
    assert_eq!(
        message("<\"'\n\0é"),
        r#"unexpected "<\"'\n\0é" at line 1, column 1"#
    );
    let shortened = format!("unexpected \"<{}\"... at line 1, column 1", "😀".repeat(7));
    assert_eq!(message(&format!("<{}", "😀".repeat(1_000))), shortened);
}

#[test]
fn bytes_that_are_no_text_are_escaped() {
    #[derive(Lexer)]
    #[lexer(utf8 = false)]
    enum Bytes {
        #[token(b"\xFFab")]
        Magic,
    }
    let error = Bytes::lexer(b"\xFFa")
        .triples()
        .find_map(Result::err)
        .unwrap();
    assert_eq!(
        error.to_string(),
        r#"unexpected "\xffa" at line 1, column 1"#
    );
}
