//! Rules that say something else than they seem to.

use lexgen_core::internal::{CharSet, Grammar, Hir, name};

/// A `#[token]` whose literal has a class, a loop or alternatives. No sign alone counts, since
/// `.*`, `[]` and `\(` are tokens of real languages.
pub fn literal_like_pattern(grammar: &Grammar, rule: usize, literal: &[u8]) -> Option<String> {
    let is_loop = |sign: &u8| b"+*?{".contains(sign);
    let has_syntax = |rest: &[u8]| match rest {
        [b'\\', b'd' | b'w' | b's' | b'D' | b'W' | b'S', sign, ..] => is_loop(sign),
        [b'\\', b'p', b'{', ..] => true,
        [b'[', inner @ ..] => inner.iter().position(|&it| it == b']').is_some_and(|end| {
            let is_range = |it: &[u8]| {
                matches!(
                    it,
                    b"a-z" | b"A-Z" | b"a-f" | b"A-F" | [b'0' | b'1', b'-', b'1'..=b'9']
                )
            };
            let is_repeated = end > 0 && inner.get(end + 1).is_some_and(|it| b"+*".contains(it));
            let is_class = matches!(inner[..end], [b'^', _, ..] | [.., b'\t' | b'\n' | b'\r'])
                || matches!(inner[..end], [.., b'\\', b't' | b'n' | b'r']);
            is_repeated || is_class || inner[..end].windows(3).any(is_range)
        }),
        [before, b'|', after, ..] => {
            before.is_ascii_alphanumeric() && after.is_ascii_alphanumeric()
        }
        // These start an operator or a glob, as in `..*` and `*.*`.
        [_, b'.', b'*' | b'+', ..] => !matches!(literal, [b'.', b'.', ..] | [b'*', ..]),
        _ => false,
    };
    (0..literal.len())
        .any(|at| has_syntax(&literal[at..]))
        .then(|| {
            format!(
                "{} looks like a pattern, but `#[token]` matches these very characters\n\
             help: write `#[regex]`",
                name(grammar, rule)
            )
        })
}

/// `[\x80-\xFF]` in a string means characters, each of two bytes, even in a lexer of bytes.
pub fn latin1_class(grammar: &Grammar, rule: usize) -> Option<String> {
    let written = &grammar.rules[rule];
    let mut parts = [&written.pattern.lexeme]
        .into_iter()
        .chain(&written.pattern.context);
    let is_suspect = parts.any(stops_at_latin1) || written.until.iter().any(stops_at_latin1);
    (!grammar.utf8 && is_suspect).then(|| {
        format!(
            "{} has a class that stops at U+00FF, in a lexer of bytes\n\
             note: in a string, `\\xFF` is the character `ÿ`, which is two bytes of UTF-8\n\
             help: for bytes, write a byte string or `(?-u:..)`",
            name(grammar, rule)
        )
    })
}

fn stops_at_latin1(hir: &Hir) -> bool {
    // Its last range is one of bytes: it ends where the bytes do, or UTF-8's trailing ones.
    let ends_like_bytes = |set: &CharSet| {
        let last = set.ranges().last();
        last.is_some_and(|&(low, high)| low < high && matches!(high, 0xBF | 0xFE | 0xFF))
    };
    match hir {
        Hir::Char(set) => {
            ends_like_bytes(set) || ends_like_bytes(&set.complement(&CharSet::any_char()))
        }
        Hir::Concat(parts) | Hir::Alternate(parts) => parts.iter().any(stops_at_latin1),
        Hir::Repeat { body, .. } => stops_at_latin1(body),
        _ => false,
    }
}
