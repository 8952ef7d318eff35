//! Why a well-formed pattern may still not be a rule, and what to write instead.

use super::PatternError;
use super::tree::Node;

pub const INVALID_UTF8_HELP: &str =
    "match whole characters, or lex bytes with `#[lexer(utf8 = false)]`";

#[derive(Clone, Copy)]
pub enum Refusal {
    InvalidUtf8,
    BackReference,
    UnboundedLookahead,
    LongLookbehind,
    UnicodeBoundaryInBytes,
    WideLookbehindInBytes,
}

impl Refusal {
    pub fn at(self, node: &Node) -> PatternError {
        let (message, help) = match self {
            Self::InvalidUtf8 => (
                "this can match invalid UTF-8, which a `&str` never holds",
                INVALID_UTF8_HELP,
            ),
            Self::BackReference => (
                "a back-reference can only stand in the pattern of `until`",
                r#"end the pattern behind the opener and give the closer apart, as in `#[regex("(#+)", until = r"\1")]`"#,
            ),
            Self::UnboundedLookahead => (
                "a look-ahead must have a bounded length, and this loop has none",
                "give it a maximum, as in `{1,8}`; only a `(?=..)` that is the last item of a \
                 whole pattern, in a rule with no `until`, needs none",
            ),
            Self::LongLookbehind => (
                "a lookbehind must be one character or class",
                "write `(?<=[ab])`, or `(?<![^ab])` to allow the start of the input too; \
                 to remember more, use modes",
            ),
            Self::UnicodeBoundaryInBytes => (
                "a lexer of bytes has no Unicode word boundary",
                r"turn Unicode mode off for it, as in `(?-u:\b)`",
            ),
            Self::WideLookbehindInBytes => (
                "a lexer of bytes looks one byte behind, and this can match a longer character",
                r"turn Unicode mode off for it, as in `(?-u:(?<!\w))`",
            ),
        };
        PatternError::new(node.span.clone(), message, help)
    }
}
