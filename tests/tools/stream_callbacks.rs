//! Callbacks that panic in a stream, or replace its lexer.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::{Lexer, Stream};

use crate::support::Reads;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = u32, skip " +", skip("%", explode))]
enum T {
    #[regex("[a-z]+", |lex| lex.extras += 1)]
    Word,
    #[token(",", lexgen::skip)]
    Comma,
    #[token("!", explode)]
    Panics,
    #[token("1", |lex| *lex = T::lexer("a much longer text"))]
    #[token("2", |lex| *lex = T::lexer(lex.source()))]
    #[token("3", |lex| *lex = T::lexer(lex.remainder()))]
    #[token("4", |lex| *lex = Lexer::new_partial(lex.source()))]
    Replaces,
    #[token("=", |lex| *lex = lex.clone().morph())]
    Copies,
}

fn explode(lex: &mut Lexer<T>) {
    lex.extras += 10;
    std::panic::resume_unwind(Box::new(()));
}

fn stream(text: &str, size: usize) -> Stream<T, Reads<'_>> {
    Stream::new(Reads::sized(text.as_bytes(), size))
}

#[test]
fn a_callback_that_replaces_the_lexer_ends_the_stream_with_an_error() {
    for digit in 1..=4 {
        for (before, size) in [("", 1), ("", 99), ("a b ", 1), ("a b ", 99)] {
            let text = format!("{before}{digit} c");
            let mut items = Vec::from_iter(stream(&text, size).take(9));
            let failure = items.pop().unwrap().unwrap_err().to_string();
            let cause = format!("at byte {} replaced its lexer", before.len());
            assert!(failure.contains(&cause), "{failure}");
            assert_eq!(items.len(), before.len() / 2);
        }
    }
}

#[test]
fn it_may_assign_a_copy_that_stands_at_the_same_place() {
    let items = stream("a = b", 1).map(|item| item.unwrap().0);
    assert!(items.eq([T::Word, T::Copies, T::Word].map(Ok)));
}

#[test]
fn a_stream_goes_on_after_a_panic_with_its_extras() {
    for (size, lends) in [(1, true), (3, true), (99, true), (1, false), (99, false)] {
        let mut stream = stream("ab ! cd ,, % ef", size);
        let mut seen = Vec::new();
        for _ in 0..5 {
            let next = AssertUnwindSafe(|| match lends {
                true => stream.next_token().is_some(),
                false => stream.next().is_some(),
            });
            seen.push((catch_unwind(next).is_ok(), stream.slice().to_owned()));
        }
        let expected = [
            (true, "ab"),
            (false, "!"),
            (true, "cd"),
            (false, "%"),
            (true, "ef"),
        ];
        assert_eq!(seen, expected.map(|(ok, text)| (ok, text.to_owned())));
        assert_eq!(*stream.extras(), 23);
    }
}
