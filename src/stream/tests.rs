//! The time and memory of a stream, by counted steps and bytes.

use std::io::{self, ErrorKind, Read};
use std::string::String;
use std::{format, vec};

use lexgen_engine::steps;

use super::{Stream, Streams};
use crate::Lexer;

#[derive(Lexer, PartialEq)]
#[lexer(crate = crate, modes(Text), recover = next_token)]
#[lexer(skip " +", skip("\n", |_| ()), skip(nested("{-", "-}")))]
enum Token<'s> {
    #[regex("[a-zé]+")]
    Word(&'s str),
    #[regex(r"(?s)/\*.*?\*/")]
    #[token("<!--", until = "-->")]
    #[nested("(*", "*)")]
    #[regex("#[a-z]+(?=[a-z]*[0-9]+;)")]
    #[regex(r"(?m)^=+\b")]
    #[regex("[^']+", mode = Text)]
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop)]
    Other,
    #[token(",", crate::skip)]
    Comma,
}

#[derive(Lexer)]
#[lexer(crate = crate, skip " +")]
enum Owned {
    #[regex("[a-zé]+")]
    #[regex(r"(?s)/\*.*?\*/")]
    #[regex("[/*]")]
    Any,
}

/// Gives one byte a read, and is not ready before each.
struct Drip<'a> {
    rest: &'a [u8],
    ready: bool,
}

impl Read for Drip<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.ready = !self.ready;
        match self.ready {
            true => self.rest.read(&mut out[..1]),
            false => Err(ErrorKind::WouldBlock.into()),
        }
    }
}

/// Lexes all of `reader` and asks for each location. Returns the most text that was held.
fn drain<T: for<'a> Streams<'a, Extras = ()>>(reader: impl Read) -> usize {
    use super::Buffer;
    use crate::Source;

    let mut stream = Stream::<T, _>::new(reader);
    let mut held = 0;
    while stream.next_token().is_some() {
        stream.location();
        held = held.max(stream.text.buffer.text().len());
    }
    held
}

#[track_caller]
fn assert_linear<T: for<'a> Streams<'a, Extras = ()>>(text: impl Fn(usize) -> String) {
    let [short, long] = [200, 2_000].map(|size| {
        let text = text(size);
        let (rest, ready) = (text.as_bytes(), false);
        let steps = steps::taken_by(|| _ = drain::<T>(Drip { rest, ready }));
        assert!(steps >= text.len() / 4, "only {steps} steps were counted");
        steps
    });
    assert!(
        long <= 11 * short,
        "{short} steps, then {long}: {}",
        text(2)
    );
}

#[test]
fn a_long_token_that_comes_a_byte_at_a_time_takes_linear_time() {
    for (start, body, end) in [
        ("", "é", ""),
        ("", " ", "a"),
        ("/*", "* ", "*/"),
        ("<!--", "--", ">"),
        ("(*", "(* *)", "*)"),
        ("(*", "(*", ""),
        ("{-", "-{", "-}"),
        ("#", "a", "1;"),
        ("#a", "1", ";"),
        ("", "=", "a"),
        ("'", "é", "'"),
        ("", "?", "a"),
    ] {
        assert_linear::<Token>(|size| format!("{start}{}{end}", body.repeat(size)));
    }
}

#[test]
fn so_do_many_tokens_and_many_failed_attempts() {
    for piece in ["ab \n", ",", "/* ", "<!--", "?#a"] {
        assert_linear::<Token>(|size| piece.repeat(size) + "a");
        assert_linear::<Owned>(|size| piece.repeat(size) + "a");
    }
}

#[test]
fn memory_is_for_the_longest_token_and_not_for_the_input() {
    const TWO_READS: usize = 2 << 16;
    let words = format!("{} ", "a".repeat(999)).repeat(1_000);
    assert!(drain::<Token>(words.as_bytes()) < TWO_READS);

    let mut stream = Stream::<Owned, _>::new(words.as_bytes());
    while stream.next().is_some() {
        assert!(stream.text.buffer.capacity() <= TWO_READS);
    }

    let skipped = vec![" ".repeat(999); 1_000].join("\n") + "a";
    assert!(drain::<Token>(skipped.as_bytes()) < TWO_READS);
}

#[test]
fn text_that_is_lent_to_callbacks_that_skip_is_bounded() {
    let commas = b"a".chain(io::repeat(b',').take(1 << 20));
    let mut stream = Stream::<Token, _>::new(commas).max_token_len(1_000);
    assert!(stream.next_token().is_some_and(|item| item.is_ok()));
    let failure = stream.next_token().and_then(Result::err).unwrap();
    let expected = "from byte 1 on, variants' callbacks have skipped more than the 65536 bytes";
    assert!(format!("{failure}").starts_with(expected), "{failure}");
    assert!(stream.get_ref().get_ref().1.limit() > (1 << 20) - 70_000);
    assert!(stream.next_token().is_none());
}

#[test]
fn spans_and_offsets_go_past_four_gibibytes() {
    const START: u64 = u32::MAX as u64 - 3;
    let mut stream = Stream::<Owned, _>::new("ab cd ef toolong".as_bytes()).max_token_len(4);
    (stream.progress.offset, stream.progress.place.offset) = (START, START as usize);
    for start in [START, START + 3, START + 6] {
        assert_eq!(stream.next().unwrap().unwrap().1, start..start + 2);
    }
    let failure = stream.next().and_then(Result::err).unwrap();
    assert!(format!("{failure}").contains("at byte 4294967301 "));
}
