//! Everything that starts with `\`.

use super::Parser;
use crate::syntax::pattern::error::{clipped, did_you_mean};
use crate::syntax::pattern::look::{Assertion, Boundary};
use crate::syntax::pattern::{PatternError, Result, sets};
use crate::util::charset::CharSet;
use crate::util::suggest;

const NAMED_BOUNDARIES: [(&str, Boundary); 4] = [
    ("start", Boundary::Start),
    ("end", Boundary::End),
    ("start-half", Boundary::StartHalf),
    ("end-half", Boundary::EndHalf),
];

const REFERENCE_HELP: &str =
    r"write `\1` or `\k<name>` to repeat a group of the opener in an `until`";

pub enum Escape {
    Unit(Unit),
    /// With case already folded.
    Set(CharSet),
    Assertion(Assertion),
    /// The digits or the name of a group.
    Reference(String),
}

#[derive(Clone, Copy)]
pub enum Unit {
    Char(char),
    /// `\x80` to `\xFF` outside Unicode mode.
    Byte(u8),
}

impl Parser<'_> {
    /// What follows the `\` at `start`.
    pub fn escape(&mut self, start: usize) -> Result<Escape> {
        let Some(letter) = self.cursor.bump() else {
            let help = r"write `\\` for a backslash";
            return Err(self.error(start, r"the pattern ends in a lone `\`", help));
        };
        let unicode = self.flags.unicode;
        let char = |c| Escape::Unit(Unit::Char(c));
        let word = |boundary| Escape::Assertion(Assertion::Word { boundary, unicode });
        Ok(match letter {
            'a' => char('\x07'),
            'f' => char('\x0C'),
            'n' => char('\n'),
            'r' => char('\r'),
            't' => char('\t'),
            'v' => char('\x0B'),
            'x' => Escape::Unit(self.hex(start, 2)?),
            'u' => Escape::Unit(self.hex(start, 4)?),
            'U' => Escape::Unit(self.hex(start, 8)?),
            'd' | 's' | 'w' | 'D' | 'S' | 'W' => Escape::Set(sets::perl_class(letter, unicode)),
            'p' | 'P' => Escape::Set(self.property(start, letter == 'P')?),
            'A' => Escape::Assertion(Assertion::InputStart),
            'z' => Escape::Assertion(Assertion::InputEnd),
            'b' => word(self.boundary(start)?),
            'B' => word(Boundary::Neither),
            '<' => word(Boundary::Start),
            '>' => word(Boundary::End),
            '1'..='9' => Escape::Reference(format!(
                "{letter}{}",
                self.cursor.eat_while(|c| c.is_ascii_digit())
            )),
            'k' if self.cursor.eat("<") => {
                Escape::Reference(self.group_name(start, REFERENCE_HELP)?)
            }
            _ if letter.is_ascii() && !letter.is_ascii_alphanumeric() => char(letter),
            _ => return Err(self.unknown_escape(start, letter)),
        })
    }

    fn unknown_escape(&self, start: usize, letter: char) -> PatternError {
        let help = match letter {
            '0' => r"there are no octal escapes: write hexadecimal, as in `\x00`",
            'e' => r"write `\x1B` for the escape character",
            'h' => r"write `[ \t]` for a blank, or `[[:xdigit:]]` for a hexadecimal digit",
            'g' | 'k' => REFERENCE_HELP,
            'R' => r"write `(\r\n|\n|\r)` for a line break",
            'Z' => r"write `\z` for the end of the input",
            'Q' | 'E' => r"put a `\` before each special character, or use `#[token(..)]`",
            _ => r"remove the `\`, or write `\\` for a backslash",
        };
        let escape = clipped(self.cursor.text_from(start));
        self.error(start, format!("unknown escape `{escape}`"), help)
    }

    /// Reads `len` digits, or any number of them in braces.
    fn hex(&mut self, start: usize, len: usize) -> Result<Unit> {
        self.skip_layout();
        let braced = self.cursor.eat("{");
        let limit = if braced { usize::MAX } else { len };
        let digits = self.gather(limit, |c| c.is_ascii_hexdigit());
        let complete = if braced {
            self.cursor.eat("}")
        } else {
            digits.len() == len
        };
        if !complete || digits.is_empty() {
            let help = r"write `\x7F`, `\u00E9`, `\U0001F600`, or any digits in braces: `\u{E9}`";
            return Err(self.error(start, "malformed hexadecimal escape", help));
        }
        let value = u32::from_str_radix(&digits, 16).ok();
        let Some(c) = value.and_then(char::from_u32) else {
            let help = "characters go up to 10FFFF, without the surrogates D800 to DFFF";
            return Err(self.error(start, "this escape is not a Unicode character", help));
        };
        let may_be_byte = !self.flags.unicode && !braced && len == 2;
        Ok(match u8::try_from(c) {
            Ok(byte @ 0x80..) if may_be_byte => Unit::Byte(byte),
            _ => Unit::Char(c),
        })
    }

    /// What follows a `\b`: a name in braces, or nothing, as in `\b{2}`.
    fn boundary(&mut self, start: usize) -> Result<Boundary> {
        let before = self.cursor;
        if !self.cursor.eat("{") {
            return Ok(Boundary::Either);
        }
        let name = self.gather(usize::MAX, |c| c.is_ascii_alphabetic() || c == '-');
        if name.is_empty() {
            self.cursor = before;
            return Ok(Boundary::Either);
        }
        if !self.cursor.eat("}") {
            return Err(self.error(start, r"unclosed `\b{`", "add a `}`"));
        }
        let found = NAMED_BOUNDARIES.iter().find(|(known, _)| *known == name);
        found.map(|&(_, boundary)| boundary).ok_or_else(|| {
            let nearest = suggest::nearest(&name, NAMED_BOUNDARIES.map(|(known, _)| known));
            let help = did_you_mean(nearest, "write `start`, `end`, `start-half` or `end-half`");
            self.error(
                start,
                format!("unknown word boundary `{}`", clipped(&name)),
                help,
            )
        })
    }
}
