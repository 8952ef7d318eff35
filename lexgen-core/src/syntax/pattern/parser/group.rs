//! Everything that starts with `(`.

use super::Parser;
use crate::syntax::pattern::tree::{Group, Kind};
use crate::syntax::pattern::{PatternError, Result};

const LOOK_AROUND: [(&str, Group); 4] = [
    ("=", Group::Ahead),
    ("!", Group::NotAhead),
    ("<=", Group::Behind),
    ("<!", Group::NotBehind),
];

enum Opener {
    Capture(Option<String>),
    Other(Group),
}

impl Parser<'_> {
    /// Gives `None` for `(?flags)`, which holds to the end of the enclosing group.
    pub fn group(&mut self) -> Result<Option<Kind>> {
        let start = self.cursor.offset();
        let outer_flags = self.flags;
        self.cursor.bump();
        self.skip_layout();
        if self.cursor.eat("?&") {
            return self.subpattern(start).map(Some);
        }
        let Some(opener) = self.opener(start)? else {
            return Ok(None);
        };
        let body = Box::new(self.nested(start, Self::alternatives)?);
        if !self.cursor.eat(")") {
            return Err(unclosed_group(start));
        }
        self.flags = outer_flags;
        Ok(Some(match opener {
            Opener::Capture(name) => Kind::Capture(name, body),
            Opener::Other(group) => Kind::Group(group, body),
        }))
    }

    /// Reads what stands between the `(` and the group's body, if it has one.
    fn opener(&mut self, start: usize) -> Result<Option<Opener>> {
        if !self.cursor.eat("?") {
            return Ok(Some(Opener::Capture(None)));
        }
        if let Some(&(_, group)) = LOOK_AROUND.iter().find(|(sign, _)| self.cursor.eat(sign)) {
            return Ok(Some(Opener::Other(group)));
        }
        if self.cursor.eat("P=") {
            let help = r"write `\k<name>`, in the pattern of `until`";
            return Err(self.error(start, "this form of back-reference is unknown", help));
        }
        if self.cursor.eat("<") || self.cursor.eat("P<") {
            let help = "write `(?<name>..)` with a name that starts with a letter, or just `(..)`";
            return Ok(Some(Opener::Capture(Some(self.group_name(start, help)?))));
        }
        if self.cursor.eat(")") {
            let help = r"name some, as in `(?i)`, or write `\(?\)` for the characters";
            return Err(self.error(start, "this group of flags is empty", help));
        }
        self.flags.read(&mut self.cursor)?;
        match self.cursor.bump() {
            Some(':') => Ok(Some(Opener::Other(Group::Plain))),
            Some(_) => Ok(None),
            None => Err(unclosed_group(start)),
        }
    }

    /// Reads `name>`.
    pub fn group_name(&mut self, start: usize, help: &str) -> Result<String> {
        let name = self
            .cursor
            .eat_while(|c| c.is_alphanumeric() || "_.[]".contains(c));
        if self.cursor.eat(">") && name.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return Ok(name.to_owned());
        }
        Err(self.error(start, "malformed group name", help))
    }
}

fn unclosed_group(start: usize) -> PatternError {
    let help = r"add a `)`, or write `\(` for the character";
    PatternError::new(start..start + 1, "unclosed group", help)
}
