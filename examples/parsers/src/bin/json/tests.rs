//! The parser against serde_json.

use serde_json::Value as Theirs;

use crate::parser::{Value, parse};

const VALID: &[&str] = &[
    "null",
    " [ true ,\tfalse\r\n] ",
    r#"{"a": {"b": [], "c": {}}, "": 0, "a": [[1], 2]}"#,
    "[0, -0, 10, -1.5, 2e3, 2E-3, 0.1e+2, 1e-999, 123456789012345678901234567890]",
    r#"["", "é😀", "\"\\\/\b\f\n\r\t", "\u00E9\u0000", "\ud83d\uDE00", "\\u12"]"#,
];

#[rustfmt::skip]
const INVALID: &[&str] = &[
    "", " ", "nul", "True", "1 2", "[", "]", "[,]", "[1,]", "[1 2]", "[1}", "{1: 2}", r#"{"a"}"#,
    r#"{"a":}"#, r#"{"a": 1,}"#, "01", "-", "+1", "1.", ".5", "1e", "0x1", "1e999", "NaN", "\"a",
    "'a'", "\"a\nb\"", r#""\x""#, r#""\u12""#, r#""\ud83d""#, r#""\ude00\ud83d""#, "[] // c",
    "\u{A0}1", "\u{C}1",
];

fn convert(value: Theirs) -> Value {
    match value {
        Theirs::Null => Value::Null,
        Theirs::Bool(value) => Value::Bool(value),
        Theirs::Number(value) => Value::Number(value.as_f64().unwrap()),
        Theirs::String(value) => Value::String(value),
        Theirs::Array(values) => Value::Array(values.into_iter().map(convert).collect()),
        Theirs::Object(members) => {
            let members = members
                .into_iter()
                .map(|(key, value)| (key, convert(value)));
            Value::Object(members.collect())
        }
    }
}

/// Whether both parsers take `text`. They must agree, and an error must be drawn.
fn is_valid(text: &str) -> bool {
    let ours = parse(text).map_err(|error| assert!(crate::draw(text, error).contains('^')));
    let theirs = serde_json::from_str(text).map(convert).map_err(drop);
    assert_eq!(ours, theirs, "{text:?}");
    ours.is_ok()
}

#[test]
fn valid_texts_give_the_same_values() {
    for text in VALID {
        assert!(is_valid(text), "{text:?}");
    }
}

#[test]
fn invalid_texts_are_refused() {
    for text in INVALID {
        assert!(!is_valid(text), "{text:?}");
    }
}

#[test]
fn nesting_is_bounded() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    assert_eq!(
        [127, 128, 100_000].map(|depth| is_valid(&nested(depth))),
        [true, false, false]
    );
}

#[test]
fn both_agree_on_randomly_edited_texts() {
    let mut random = fastrand::Rng::with_seed(1);
    let characters: Vec<char> = VALID.concat().chars().collect();
    let mut valid = 0;
    for text in VALID.iter().cycle().take(10_000) {
        let mut text: Vec<char> = text.chars().collect();
        for _ in 0..random.usize(1..3) {
            let at = random.usize(..text.len());
            let inserted = random.choice(&characters).filter(|_| random.bool());
            text.splice(at..at + random.usize(..2), inserted.copied());
        }
        valid += usize::from(is_valid(&String::from_iter(text)));
    }
    assert!((1_000..9_000).contains(&valid), "{valid} were valid");
}
