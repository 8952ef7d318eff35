//! `Stream`: wrong encodings, long tokens and readers that fail.

use std::io::{self, ErrorKind, Read};

use lexgen::{Lexer, Stream};

use crate::support::Reads;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +")]
enum T {
    #[regex("[a-zé]+")]
    Word,
    #[nested("(", ")")]
    Note,
}

/// The span of each item and the message of each failure.
fn outcomes(stream: Stream<T, impl Read>) -> Vec<String> {
    let outcome = |item: io::Result<(_, _)>| match item {
        Ok((_, span)) => format!("{span:?}"),
        Err(error) => format!("{:?}: {error}", error.kind()),
    };
    stream.take(100).map(outcome).collect()
}

/// However the reads are cut, the spans come, then the failure, then nothing.
#[track_caller]
fn assert_ends(bytes: &[u8], max_token_len: usize, spans: &[&str], failure: &str) {
    let failure = format!("InvalidData: {failure}");
    for size in 1..=bytes.len() {
        let stream = Stream::new(Reads::sized(bytes, size)).max_token_len(max_token_len);
        assert_eq!(
            outcomes(stream),
            [spans, &[&failure]].concat(),
            "reads of {size}"
        );
    }
}

#[test]
fn invalid_utf8_is_named_with_its_offset_behind_the_tokens_that_were_decided() {
    assert_ends(
        b"a caf\xE9 au lait",
        99,
        &["0..1"],
        "invalid UTF-8 at byte 5 (0xE9)",
    );
    assert_ends(
        b"\xC3\xA9 \xED\xA0\x80",
        99,
        &["0..2"],
        "invalid UTF-8 at byte 3 (0xED)",
    );
    assert_ends(b"\x80\x80", 99, &[], "invalid UTF-8 at byte 0 (0x80)");
    assert_ends(b"\xFF", 99, &[], "invalid UTF-8 at byte 0 (0xFF)");
    let cut_short = "invalid UTF-8 at byte 2: the input ends inside a character";
    assert_ends(b"a \xF0\x9F\x98", 99, &["0..1"], cut_short);
}

#[test]
fn a_utf16_mark_is_named_at_the_start_alone() {
    let mark = "the input starts with a UTF-16 byte-order mark at byte 0; convert it to UTF-8";
    assert_ends(b"\xFF\xFEa\0", 99, &[], mark);
    assert_ends(b"\xFE\xFF\0a", 99, &[], mark);
    assert_ends(b"\xFF\xFE", 99, &[], mark);
    assert_ends(b" \xFF\xFE", 99, &[], "invalid UTF-8 at byte 1 (0xFF)");
}

#[test]
fn so_is_a_utf32_mark() {
    let mark = "the input starts with a UTF-32 byte-order mark at byte 0; convert it to UTF-8";
    assert_ends(b"\xFF\xFE\0\0a\0\0\0", 99, &[], mark);
}

#[test]
fn a_stream_of_bytes_takes_any() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Bytes {
        #[regex(b"(?s).+")]
        All,
    }
    let stream = Stream::<Bytes, _>::new(&b"\xFF\xFE\xE9"[..]);
    assert!(stream.map(Result::unwrap).eq([(Ok(Bytes::All), 0..3)]));
}

#[test]
fn a_lexeme_may_be_as_long_as_the_limit_and_no_longer() {
    let too_long = |at| format!("the token at byte {at} is longer than max_token_len, 4 bytes");
    assert_ends(b"abcd abcde", 4, &["0..4"], &too_long(5));
    assert_ends("éé😀aaaé".as_bytes(), 4, &["0..4", "4..8"], &too_long(8));
    assert_ends(b"(ab)(abc) a", 4, &["0..4"], &too_long(4));
    assert_ends(b"a    b     c", 4, &["0..1", "5..6"], &too_long(6));
}

#[test]
fn an_endless_token_stops_at_64_mib() {
    let endless = b"(".chain(io::repeat(b'a'));
    let failure = "InvalidData: the token at byte 0 is longer than max_token_len, 67108864 bytes";
    assert_eq!(outcomes(Stream::new(endless)), [failure]);
}

#[test]
fn an_interrupted_read_is_retried() {
    let interrupted = Err(ErrorKind::Interrupted);
    let reads = Reads::of([interrupted, Ok("a"), interrupted, interrupted, Ok("b")]);
    assert_eq!(outcomes(Stream::new(reads)), ["0..2"]);
}

#[test]
fn another_failure_is_passed_on_and_loses_nothing() {
    let [blocked, broken] = [ErrorKind::WouldBlock, ErrorKind::BrokenPipe].map(Err);
    let reads = Reads::of([Ok("a"), blocked, blocked, Ok("b"), broken, Ok("c")]);
    let blocked = "WouldBlock: operation would block";
    assert_eq!(
        outcomes(Stream::new(reads)),
        [blocked, blocked, "BrokenPipe: broken pipe", "0..3"]
    );
}

#[test]
fn a_reader_that_keeps_failing_ends_the_stream() {
    let reads = Reads(vec![Err(ErrorKind::IsADirectory); 1_000].into());
    assert_eq!(
        outcomes(Stream::new(reads)),
        ["IsADirectory: is a directory"; 2]
    );
}

#[test]
fn the_second_failure_in_a_row_is_reported_as_itself() {
    let [broken, denied] = [ErrorKind::BrokenPipe, ErrorKind::PermissionDenied].map(Err);
    let reads = Reads::of([Ok("a "), broken, Ok("b "), broken, denied, Ok("c")]);
    let (broken, denied) = (
        "BrokenPipe: broken pipe",
        "PermissionDenied: permission denied",
    );
    assert_eq!(
        outcomes(Stream::new(reads)),
        ["0..1", broken, "2..3", broken, denied]
    );
}
