//! `max_token_len` is passed at one place, however the reads are cut and on either back end.

use std::io::Read;

use lexgen::{Lexer, Stream, Streams};

use crate::support::Reads;

macro_rules! lexer {
    ($name:ident $(, $($option:tt)*)?) => {
        #[derive(Lexer)]
        #[lexer(skip " +", skip "#[^\n]*", skip "\n" $(, $($option)*)?)]
        enum $name {
            #[regex("[a-zé]+")]
            #[token("<", until = ">")]
            #[regex("=(?=[a-z]*;)")]
            #[regex("[<;]")]
            #[regex("'[a-z]*'")]
            Any,
        }
    };
}
lexer!(Code);
lexer!(Table, codegen = table);

fn outcomes<T>(text: &str, size: usize, limit: usize) -> Vec<String>
where
    T: for<'a> Streams<'a, Token = T, Extras = ()>,
{
    let stream = Stream::<T, _>::new(Reads::sized(text.as_bytes(), size)).max_token_len(limit);
    Vec::from_iter(stream.map(|item| match item {
        Ok((item, span)) => format!("{} {span:?}", item.is_ok()),
        Err(error) => error.to_string(),
    }))
}

#[track_caller]
fn agreed(text: &str, limit: usize) -> Vec<String> {
    let expected = outcomes::<Table>(text, 1, limit);
    for size in [1, 7, 64, 90, 4096] {
        let found = [outcomes::<Code>, outcomes::<Table>].map(|run| run(text, size, limit));
        assert_eq!(found, [&expected[..]; 2], "reads of {size} in {text:?}");
    }
    expected
}

#[test]
fn look_ahead_and_errors_count() {
    let too_long = "the token at byte 2 is longer than max_token_len, 100 bytes";
    for opener in ["<", "=", "'", "#"] {
        let text = |len: usize| format!("a {opener}{}", "b".repeat(len));
        assert_eq!(agreed(&text(100), 100), ["true 0..1", too_long]);
        assert!(!agreed(&text(99), 100).contains(&too_long.into()));
    }
}

#[test]
fn so_does_a_run_of_blanks() {
    let text = |len: usize| format!("\u{FEFF}a{}b", " ".repeat(len));
    let too_long = "the token at byte 4 is longer than max_token_len, 200 bytes";
    assert_eq!(agreed(&text(200), 200), ["true 3..4", "true 204..205"]);
    for len in [201, 230, 600] {
        assert_eq!(agreed(&text(len), 200), ["true 3..4", too_long]);
    }
}

#[test]
fn random_texts_agree() {
    let pieces = [" ", " ", "a", "é", "\n", "#", "<", ">", "=", ";", "'", "?"];
    let mut dice = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let text = String::from_iter((0..dice.usize(..12)).map(|_| {
            let longest = if dice.bool() { 2 } else { 120 };
            pieces[dice.usize(..pieces.len())].repeat(dice.usize(1..longest))
        }));
        let longest = if dice.bool() { 5 } else { 200 };
        agreed(&text, dice.usize(..longest));
    }
}

#[test]
fn a_limit_that_is_lowered_later_holds_for_what_is_buffered() {
    let mut stream = Stream::<Code, _>::new("a b =cdefgh; i".as_bytes());
    stream.next();
    let mut stream = stream.max_token_len(3);
    assert_eq!(stream.next().unwrap().unwrap().1, 2..3);
    assert!(stream.next().unwrap().is_err());
}

#[test]
fn a_stream_gives_back_its_reader_and_what_it_has_not_lexed() {
    let text = "head; bodyé and more";
    for size in 1..text.len() {
        let mut stream = Stream::<Code, _>::new(Reads::sized(text.as_bytes(), size));
        stream.nth(1);
        let (mut reader, mut rest) = stream.into_parts();
        reader.read_to_end(&mut rest).unwrap();
        assert_eq!(rest, text.as_bytes()[5..]);
    }
}
