//! `Stream`: its tokens, its callbacks and when it reads.

use std::io::ErrorKind;
use std::ops::Range;

use lexgen::{Lexer, Location, Stream};

use crate::support::{Reads, narrow};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum T {
    #[regex(r"\p{L}+")]
    Id,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Num,
    #[token(".")]
    Dot,
}

#[test]
fn tokens_and_characters_cut_by_reads_come_out_whole() {
    let text = format!("größe 4. 4.5 ? {}", "é".repeat(300_000));
    let whole = Vec::from_iter(T::lexer(&text).spanned());
    for size in [1, 3, 1 << 20] {
        let stream = Stream::<T, _>::new(Reads::sized(text.as_bytes(), size));
        let streamed = stream.map(|item| item.map(|(token, span)| (token, narrow(span))).unwrap());
        assert_eq!(Vec::from_iter(streamed), whole);
    }
}

#[test]
fn slice_and_location_are_those_of_the_last_token() {
    let text = "é.\r\n".repeat(30_000) + "  end";
    let mut stream = Stream::<T, _>::new(text.as_bytes());
    assert_eq!((stream.slice(), stream.span()), ("", 0..0));
    stream.nth(60_000);
    assert_eq!((stream.slice(), stream.span()), ("end", 150_002..150_005));
    assert_eq!(
        stream.location(),
        Location {
            line: 30_001,
            column: 3
        }
    );
}

#[test]
fn a_token_that_borrows_is_lent() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Word<'s> {
        #[regex("[a-z]+")]
        Text(&'s str),
        #[token(",", lexgen::skip)]
        Comma,
    }
    let mut stream = Stream::<Word, _>::new(Reads::sized(b"one ,, two,", 2));
    assert_eq!(
        stream.next_token().unwrap().unwrap(),
        (Ok(Word::Text("one")), 0..3)
    );
    assert_eq!(
        stream.next_token().unwrap().unwrap(),
        (Ok(Word::Text("two")), 7..10)
    );
    assert_eq!((stream.slice(), stream.location().column), ("two", 8));
    assert!(stream.next_token().is_none());
}

#[test]
fn it_reads_only_when_the_next_token_is_undecided() {
    let reads = Reads::of([
        Ok("a 1."),
        Err(ErrorKind::WouldBlock),
        Ok(".?"),
        Err(ErrorKind::Other),
    ]);
    let items = Stream::<T, _>::new(reads).map(|item| item.map(|(token, _)| token).ok());
    let [id, number, dot] = [T::Id, T::Num, T::Dot].map(|token| Some(Ok(token)));
    let expected = [id, None, number, dot, Some(Ok(T::Dot)), Some(Err(())), None];
    assert_eq!(Vec::from_iter(items), expected);
}

#[test]
fn it_does_not_read_again_after_the_end() {
    let mut stream = Stream::<T, _>::new(Reads::of([Ok("a"), Ok(""), Ok("b")]));
    assert_eq!(stream.by_ref().count(), 1);
    assert!(stream.next().is_none());
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = Vec<(Range<usize>, usize, String)>, skip("\n+", note))]
enum Noted {
    #[regex("[a-z]+", note)]
    Word,
    #[regex("[0-9](?=[a-z]{2})", |lex| lex.bump(2))]
    Unit,
}

fn note(lex: &mut Lexer<Noted>) {
    let entry = (lex.span(), lex.location().line, lex.remainder().into());
    lex.extras.push(entry);
}

#[test]
fn a_callback_runs_once_with_the_inputs_span_and_the_buffers_remainder() {
    let reads = Reads::of([Ok("ab"), Ok("c\n"), Ok("\nde"), Ok("f")]);
    let mut stream = Stream::<Noted, _>::with_extras(reads, Vec::new());
    assert_eq!(stream.by_ref().count(), 2);
    let expected = [
        (0..3, 1, "\n".into()),
        (3..5, 1, "de".into()),
        (5..8, 3, String::new()),
    ];
    assert_eq!(*stream.extras(), expected);
}

#[test]
fn a_callback_can_count_on_its_rules_trailing_context() {
    let stream = Stream::<Noted, _>::new(Reads::sized(b"1kg2mm", 1));
    assert!(
        stream
            .map(Result::unwrap)
            .eq([(Ok(Noted::Unit), 0..3), (Ok(Noted::Unit), 3..6)])
    );
}
