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
        let Some(group) = self.opener(start)? else {
            return Ok(None);
        };
        let body = self.nested(start, Self::alternatives)?;
        if !self.cursor.eat(")") {
            return Err(unclosed_group(start));
        }
        self.flags = outer_flags;
        Ok(Some(Kind::Group(group, Box::new(body))))
    }

    /// Reads what stands between the `(` and the group's body, if it has one.
    fn opener(&mut self, start: usize) -> Result<Option<Group>> {
        if !self.cursor.eat("?") {
            return Ok(Some(Group::Plain));
        }
        if let Some(&(_, group)) = LOOK_AROUND.iter().find(|(sign, _)| self.cursor.eat(sign)) {
            return Ok(Some(group));
        }
        if self.cursor.eat("P=") {
            return Err(self.back_reference(start));
        }
        if self.cursor.eat("<") || self.cursor.eat("P<") {
            self.group_name(start)?;
            return Ok(Some(Group::Plain));
        }
        if self.cursor.eat(")") {
            let help = r"name some, as in `(?i)`, or write `\(?\)` for the characters";
            return Err(self.error(start, "this group of flags is empty", help));
        }
        self.flags.read(&mut self.cursor)?;
        match self.cursor.bump() {
            Some(':') => Ok(Some(Group::Plain)),
            Some(_) => Ok(None),
            None => Err(unclosed_group(start)),
        }
    }

    /// Groups do not capture, so the name is only checked.
    fn group_name(&mut self, start: usize) -> Result<()> {
        let name = self
            .cursor
            .eat_while(|c| c.is_alphanumeric() || "_.[]".contains(c));
        if self.cursor.eat(">") && name.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return Ok(());
        }
        let help = "write `(?<name>..)` with a name that starts with a letter, or just `(..)`";
        Err(self.error(start, "malformed group name", help))
    }
}

fn unclosed_group(start: usize) -> PatternError {
    let help = r"add a `)`, or write `\(` for the character";
    PatternError::new(start..start + 1, "unclosed group", help)
}
