//! Named subpatterns: their definitions, and `(?&name)`.

use std::collections::HashMap;
use std::rc::Rc;

use super::cursor::Cursor;
use super::error::{clipped, did_you_mean};
use super::parser::Parser;
use super::tree::{Kind, Node};
use super::{Case, Options, PatternError, Result, Text};
use crate::suggest;

/// The subpatterns of a lexer.
///
/// A use stands for the subpattern's text in a group, so the flags at that place apply to it.
/// Only Unicode mode is its own: on for a string, off for a byte string.
#[derive(Debug, Default)]
pub struct Subpatterns {
    definitions: Vec<Definition>,
    index_of: HashMap<String, usize>,
}

#[derive(Debug)]
struct Definition {
    name: String,
    source: String,
    unicode: bool,
    faulty: bool,
}

impl Subpatterns {
    /// Defines `name`, even if `text` is faulty: its uses then give follow-on errors.
    pub fn define(&mut self, name: &str, text: Text, utf8: bool) -> Result<()> {
        let case = Case::Sensitive;
        let checked = super::parse(text, Options { utf8, case }, self);
        self.index_of
            .insert(name.to_owned(), self.definitions.len());
        self.definitions.push(Definition {
            name: name.to_owned(),
            source: text.source().into_owned(),
            unicode: text.is_unicode(),
            faulty: checked.is_err(),
        });
        checked.map(drop)
    }

    pub fn contains(&self, name: &str) -> bool {
        self.index_of.contains_key(name)
    }
}

impl Parser<'_> {
    /// What follows the `(?&` at `start`.
    pub fn subpattern(&mut self, start: usize) -> Result<Kind> {
        let index = self.subpattern_index(start)?;
        let key = (index, self.flags);
        if let Some(body) = self.expansions.get(&key) {
            return Ok(Kind::Subpattern(Rc::clone(body)));
        }
        let body = Rc::new(self.nested(start, |parser| parser.expand(index, start))?);
        self.expansions.insert(key, Rc::clone(&body));
        Ok(Kind::Subpattern(body))
    }

    /// Refuses `(?&name)` at the cursor in a class, where it would quietly be some characters.
    pub fn refuse_subpattern_in_class(&self) -> Result<()> {
        let mut ahead = self.cursor;
        if ahead.eat("(?&")
            && let Some(name) = name_and_closer(&mut ahead)
            && self.subpatterns.contains(name)
        {
            return Err(PatternError::new(
                ahead.span_from(self.cursor.offset()),
                "a subpattern cannot stand inside a class",
                format!("write it as an alternative: `((?&{name})|[..])`"),
            ));
        }
        Ok(())
    }

    fn subpattern_index(&mut self, start: usize) -> Result<usize> {
        let Some(name) = name_and_closer(&mut self.cursor) else {
            let help = "write `(?&name)`, with a name of letters, digits and `_`";
            return Err(self.error(start, "malformed or unclosed use of a subpattern", help));
        };
        let Subpatterns {
            definitions,
            index_of,
        } = self.subpatterns;
        match index_of.get(name).filter(|&&index| index < self.visible) {
            Some(&index) if definitions[index].faulty => {
                let message = format!("subpattern `{name}` is faulty");
                Err(self
                    .error(start, message, "mend its definition")
                    .follow_on())
            }
            Some(&index) => Ok(index),
            None => {
                let names = definitions.iter().take(self.visible).map(|it| &*it.name);
                let nearest = suggest::nearest(name, names);
                let name = clipped(name);
                let define =
                    format!("define it before this use: `#[lexer(subpattern {name} = \"..\")]`");
                let message = format!("unknown subpattern `{name}`");
                Err(self.error(start, message, did_you_mean(nearest, &define)))
            }
        }
    }

    fn expand(&mut self, index: usize, start: usize) -> Result<Node> {
        let definition = &self.subpatterns.definitions[index];
        let outer = (self.cursor, self.flags, self.visible);
        self.cursor = Cursor::new(&definition.source);
        self.flags.unicode = definition.unicode;
        self.visible = index;
        let body = self.whole_source();
        (self.cursor, self.flags, self.visible) = outer;
        body.map_err(|error| error.at_use(&self.cursor.span_from(start)))
    }
}

/// Reads `name)`.
fn name_and_closer<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let name = cursor.eat_while(|c| c.is_alphanumeric() || c == '_');
    (cursor.eat(")") && !name.is_empty()).then_some(name)
}
