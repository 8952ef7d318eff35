//! Why a well-formed pattern may still not be a rule, and what to write instead.

use super::PatternError;
use super::tree::Node;

pub const INVALID_UTF8_HELP: &str =
    "match whole characters, or lex bytes with `#[lexer(utf8 = false)]`";

#[derive(Clone, Copy)]
pub enum Refusal {
    InvalidUtf8,
    InTerminator,
    MisplacedStart,
    MisplacedEnd,
    MisplacedBoundary,
    MisplacedContext,
    MisplacedLookahead,
    MisplacedLookbehind,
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
            Self::InTerminator => (
                "the pattern of `until` cannot hold an assertion or `(?=..)`",
                r"write the whole token as one pattern with a lazy loop, as in `(?s)<.*?(>|\z)`",
            ),
            Self::MisplacedStart => (
                "this assertion can only stand at the start of a pattern, outside any loop",
                r"match the line break itself with `\n`, or write `\^` for the character",
            ),
            Self::MisplacedEnd => (
                "this assertion can only stand at the end of a pattern, outside any loop",
                r"match the line break itself with `\n`, or write `\$` for the character",
            ),
            Self::MisplacedBoundary => (
                "a word boundary can only stand at the start or end of a pattern, outside any loop",
                r"match the characters on both sides of it, as in `\w\W`",
            ),
            Self::MisplacedContext => (
                "`(?=..)` can only be the last item of the whole pattern",
                "write `(a|b)(?=c)` if it follows every alternative, or give each its own rule; \
                 to narrow a character, write `[a-z&&[..]]`",
            ),
            Self::MisplacedLookahead => (
                "`(?!..)` can only stand at the end of a pattern, outside any loop",
                "leave characters out with a class, as in `[a-z--x]`; stop at a text with \
                 `until = \"..\"`; or give the exception a rule of its own",
            ),
            Self::MisplacedLookbehind => (
                "a lookbehind can only stand at the start of a pattern, outside any loop",
                r"narrow the item before it instead: for `.(?<!x)` write `[^x\n]`",
            ),
            Self::UnboundedLookahead => (
                "`(?!..)` must have a bounded length, and this loop has none",
                "give it a maximum, as in `{1,8}`, or say what must follow with `(?=..)`",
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
