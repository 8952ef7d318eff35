//! What an `until` and the delimiters of a nested rule must be like.

use crate::syntax::hir::Hir;
use crate::syntax::length;

/// The delimiters of a nested rule: not empty, and not equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Nested {
    pub open: Vec<u8>,
    pub close: Vec<u8>,
    /// Those of the opener and of the closer, unless both are exact.
    pub cases: Option<[Cases; 2]>,
}

/// For each character of a delimiter, the bytes of each of its cases.
pub type Cases = Vec<Vec<Vec<u8>>>;

/// The cases of two delimiters that were parsed as literals, if any character has several.
pub fn cases(delimiters: [&Hir; 2]) -> Option<[Cases; 2]> {
    let of_character = |hir: &Hir| -> Vec<Vec<u8>> {
        let (Hir::Char(set) | Hir::Byte(set)) = hir else {
            return Vec::new();
        };
        let bytes = |unit: u32| match (hir, char::from_u32(unit)) {
            (Hir::Char(_), Some(character)) => character.to_string().into_bytes(),
            _ => vec![unit as u8],
        };
        set.ranges()
            .iter()
            .flat_map(|it| it.0..=it.1)
            .map(bytes)
            .collect()
    };
    let cases: [Cases; 2] = delimiters.map(|it| it.items().iter().map(of_character).collect());
    cases
        .iter()
        .flatten()
        .any(|it| it.len() > 1)
        .then_some(cases)
}

pub struct DelimiterFault {
    /// If not, it is in the closer.
    pub in_opener: bool,
    pub message: String,
}

/// Checks the delimiters of a nested rule. `written` is the opener with its quotes.
pub fn nested(
    open: &[u8],
    close: &[u8],
    cases: Option<[Cases; 2]>,
    written: &str,
) -> Result<Nested, DelimiterFault> {
    let message = if open.is_empty() || close.is_empty() {
        "a delimiter of a nested rule cannot be empty\n\
         help: write both, as in `nested(\"(*\", \"*)\")`"
            .to_owned()
    } else if open == close || cases.as_ref().is_some_and(|[open, close]| open == close) {
        format!(
            "the opener and the closer are the same, so they cannot nest\n\
             help: write `#[token({written}, until = {written})]`"
        )
    } else {
        let (open, close) = (open.to_vec(), close.to_vec());
        return Ok(Nested { open, close, cases });
    };
    let in_opener = open.is_empty();
    Err(DelimiterFault { in_opener, message })
}

/// Catches a comment's opener, such as `/*` or `#|`, that stands unescaped before an `until`.
/// It is a valid pattern, and the rule would silently take all the text before a comment too.
pub fn opener_fault(text: &[u8], opener: &Hir) -> Option<String> {
    let mut escaped = String::new();
    for &byte in text {
        if !byte.is_ascii_punctuation() || b"\\[(.".contains(&byte) {
            return None;
        }
        if b"*+?|{}^$".contains(&byte) {
            escaped.push('\\');
        }
        escaped.push(char::from(byte));
    }
    (!text.is_empty() && length::shortest(opener) == Some(0)).then(|| {
        format!(
            "this opener is a pattern and matches the empty string, so the rule could start \
             anywhere\n\
             help: for these very characters, write `{escaped}` in a raw string"
        )
    })
}

pub const EMPTY_TERMINATOR: &str = "this terminator matches the empty string, so it would end the token at once\n\
    help: make it match at least one character";
