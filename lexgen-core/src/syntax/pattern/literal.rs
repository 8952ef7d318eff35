//! The text of a `#[token]`, in which no character is special.

use super::flags::Flags;
use super::lower::concat;
use super::refusal::INVALID_UTF8_HELP;
use super::{Options, PatternError, Result, Text, sets};
use crate::syntax::hir::Hir;
use crate::util::charset::CharSet;

/// The pattern that matches just `text`. In a byte string, only ASCII letters have a case.
pub fn literal(text: Text, options: Options) -> Result<Hir> {
    let case = Flags::new(text.is_unicode(), options.case).case();
    let char = |c| Hir::Char(sets::cases_of(c, case));
    let byte = |&byte: &u8| match byte {
        ..0x80 => char(byte.into()),
        _ => Hir::Byte(CharSet::single(byte.into())),
    };
    Ok(concat(match text {
        Text::Str(text) => text.chars().map(char).collect(),
        Text::Bytes(bytes) if options.utf8 => {
            let invalid = |_| {
                PatternError::of_whole(
                    "this literal is invalid UTF-8, which a `&str` never holds",
                    INVALID_UTF8_HELP,
                )
            };
            std::str::from_utf8(bytes)
                .map_err(invalid)?
                .chars()
                .map(char)
                .collect()
        }
        Text::Bytes(bytes) => bytes.iter().map(byte).collect(),
    }))
}
