//! The flags of `(?imsxuRU)`, and the sets that depend on them alone.

use super::cursor::Cursor;
use super::error::clipped;
use super::{Case, PatternError, Result};
use crate::util::charset::CharSet;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Flags {
    case: Case,
    pub multi_line: bool,
    dot_matches_newline: bool,
    pub verbose: bool,
    pub unicode: bool,
    pub crlf: bool,
    pub swap_greed: bool,
}

impl Flags {
    pub fn new(unicode: bool, case: Case) -> Self {
        Self {
            case,
            multi_line: false,
            dot_matches_newline: false,
            verbose: false,
            unicode,
            crlf: false,
            swap_greed: false,
        }
    }

    /// Outside Unicode mode, only ASCII letters have a case.
    pub fn case(self) -> Case {
        match self.case {
            Case::Unicode if !self.unicode => Case::Ascii,
            case => case,
        }
    }

    pub fn universe(self) -> CharSet {
        universe(self.unicode)
    }

    /// What `.` matches.
    pub fn dot(self) -> CharSet {
        let line_ends = match (self.dot_matches_newline, self.crlf) {
            (true, _) => vec![],
            (false, false) => vec![(0x0A, 0x0A)],
            (false, true) => vec![(0x0A, 0x0A), (0x0D, 0x0D)],
        };
        CharSet::new(line_ends).complement(&self.universe())
    }

    /// Applies a list such as `i-u`, and stops before its `:` or `)` or at the end.
    pub fn read(&mut self, cursor: &mut Cursor) -> Result<()> {
        let list = cursor.offset();
        let mut on = true;
        while let Some(letter) = cursor.peek().filter(|c| !matches!(c, ':' | ')')) {
            let (start, earlier) = (cursor.offset(), cursor.text_from(list));
            cursor.bump();
            let span = cursor.span_from(start);
            if earlier.contains(letter) {
                let message = format!("`{letter}` stands twice in these flags");
                return Err(PatternError::new(span, message, "remove one"));
            }
            match letter {
                '-' if matches!(cursor.peek(), Some(':' | ')')) => {
                    let help = "name the flags to turn off, as in `(?-u)`, or remove it";
                    return Err(PatternError::new(span, "no flag follows this `-`", help));
                }
                '-' => on = false,
                'i' => self.case = if on { Case::Unicode } else { Case::Sensitive },
                'm' => self.multi_line = on,
                's' => self.dot_matches_newline = on,
                'x' => self.verbose = on,
                'u' => self.unicode = on,
                'R' => self.crlf = on,
                'U' => self.swap_greed = on,
                _ => {
                    let message = format!("unknown flag `{}`", clipped(cursor.text_from(start)));
                    let help = "the flags are `i m s x u R U`; a plain group is `(..)` or \
                                `(?:..)`, and a subpattern is `(?&name)`";
                    return Err(PatternError::new(span, message, help));
                }
            }
        }
        Ok(())
    }
}

/// Every character, or else every byte.
pub fn universe(of_chars: bool) -> CharSet {
    if of_chars {
        CharSet::any_char()
    } else {
        CharSet::any_byte()
    }
}
