//! The words of a diagnosis.

use core::fmt::{self, Debug, Display, Write};

use super::Diagnosis;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Problem {
    /// No rule starts with this.
    Unexpected(Snippet),
    /// One edit makes it a literal.
    Misspelt { text: Snippet, meant: Snippet },
    Unfinished {
        /// It stands for a rule that has no name.
        opener: Snippet,
        expected: Expected,
        found: Found,
        has_body: bool,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expected {
    /// The end of a body.
    Closer(Snippet),
    Text(Snippet),
    /// A bit for each ASCII character.
    OneOf(u128),
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Found {
    Text(Snippet),
    EndOfLine,
    EndOfInput,
    /// The rule went on further than it was followed.
    Nothing,
}

impl Display for Diagnosis<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (opener, expected, found, has_body) = match &self.problem {
            Problem::Unexpected(text) => return write!(f, "unexpected {text}"),
            Problem::Misspelt { text, meant } => {
                return write!(f, "unexpected {text}: did you mean {meant}?");
            }
            Problem::Unfinished {
                opener,
                expected,
                found,
                has_body,
            } => (opener, expected, found, *has_body),
        };
        let rule: &dyn Display = match &self.rule {
            Some(name) => name,
            None if opener.len == 0 => &"token",
            None => opener,
        };
        let state = if has_body {
            "unterminated"
        } else {
            "incomplete"
        };
        match (found, self.rule) {
            (Found::Text(text), Some(_)) => write!(f, "unexpected {text} in {rule}")?,
            (Found::Text(text), None) => write!(f, "unexpected {text} after {rule}")?,
            _ => write!(f, "{state} {rule}")?,
        }
        let link = match expected {
            // Much else than the closer could have stood there.
            Expected::Closer(_) if matches!(found, Found::Text(_)) => "at",
            Expected::Closer(text) | Expected::Text(text) => {
                write!(f, ": expected {text}").map(|()| "before")?
            }
            &Expected::OneOf(set) if (1..=12).contains(&ranges(set).count()) => {
                write_set(set, f).map(|()| "before")?
            }
            Expected::OneOf(_) | Expected::Unknown => "at",
        };
        match found {
            Found::EndOfLine => write!(f, " {link} the end of the line"),
            Found::EndOfInput => write!(f, " {link} the end of the input"),
            Found::Text(_) | Found::Nothing => Ok(()),
        }
    }
}

/// The runs of three or more in `set`, and its other members, each as its first and last.
fn ranges(mut set: u128) -> impl Iterator<Item = (u8, u8)> {
    core::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros())?;
        let run = (set >> first).trailing_ones();
        let last = if run < 3 { first } else { first + run - 1 };
        set &= !(u128::MAX >> (127 - last));
        Some((first as u8, last as u8))
    })
}

fn write_set(set: u128, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let count = ranges(set).count();
    for (index, (first, last)) in ranges(set).enumerate() {
        f.write_str(match index {
            0 => ": expected ",
            _ if index + 1 == count => " or ",
            _ => ", ",
        })?;
        write!(f, "{}", Snippet::of(&[first]))?;
        if last != first {
            write!(f, "-{}", Snippet::of(&[last]))?;
        }
    }
    Ok(())
}

/// The start of some text, held in place. It displays between backticks, safely for a terminal.
#[derive(Clone, PartialEq, Eq)]
pub struct Snippet {
    bytes: [u8; Self::ROOM],
    len: u8,
    is_shortened: bool,
}

impl Snippet {
    pub const ROOM: usize = 30;

    pub fn of(text: &[u8]) -> Self {
        let mut len = text.len().min(Self::ROOM);
        while len > Self::ROOM - 3 && text.get(len).is_some_and(|byte| byte & 0xC0 == 0x80) {
            len -= 1;
        }
        let mut bytes = [0; Self::ROOM];
        bytes[..len].copy_from_slice(&text[..len]);
        Self {
            bytes,
            len: len as u8,
            is_shortened: len < text.len(),
        }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..self.len.into()]
    }

    /// Writes it between two of `quote`, with an escape for all that does not print but `plain`.
    fn write(&self, quote: char, plain: &[char], f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char(quote)?;
        for chunk in self.bytes().utf8_chunks() {
            for character in chunk.valid().chars() {
                match plain.contains(&character) {
                    true => f.write_char(character)?,
                    false => write!(f, "{}", character.escape_debug())?,
                }
            }
            write!(f, "{}", chunk.invalid().escape_ascii())?;
        }
        f.write_char(quote)?;
        f.write_str(if self.is_shortened { "..." } else { "" })
    }
}

impl Display for Snippet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write('`', &['\'', '"', '\\'], f)
    }
}

/// As a string literal.
impl Debug for Snippet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write('"', &['\''], f)
    }
}
