//! Named subpatterns: their definitions, and `(?&name)`.

use std::collections::HashMap;
use std::rc::Rc;

use super::class::Closer;
use super::cursor::Cursor;
use super::error::{clipped, did_you_mean};
use super::lower::Lowering;
use super::parser::Parser;
use super::tree::Kind;
use super::{Case, Options, Result, Text};
use crate::charset::CharSet;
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
        let checked = super::parse_with(text, Options { utf8, case }, self, Lowering::definition);
        self.add(name, text, checked.is_err());
        checked
    }

    /// Defines a `name` whose text could not even be read.
    pub fn define_faulty(&mut self, name: &str) {
        self.add(name, Text::Str(""), true);
    }

    fn add(&mut self, name: &str, text: Text, faulty: bool) {
        self.index_of
            .insert(name.to_owned(), self.definitions.len());
        self.definitions.push(Definition {
            name: name.to_owned(),
            source: text.source().into_owned(),
            unicode: text.is_unicode(),
            faulty,
        });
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
        let body = Rc::new(self.expand(index, start, |parser| {
            parser.flags.unicode = parser.subpatterns.definitions[index].unicode;
            parser.whole_source()
        })?);
        self.expansions.insert(key, Rc::clone(&body));
        Ok(Kind::Subpattern(body))
    }

    /// Whether a whole `(?&name)` comes next. In a class, anything less is just characters.
    pub fn is_at_subpattern(&self) -> bool {
        let mut ahead = self.cursor;
        ahead.eat("(?&") && name_and_closer(&mut ahead).is_some()
    }

    /// Reads a `(?&name)` in a class, where the subpattern's text is items of that class.
    pub fn subpattern_in_class(&mut self) -> Result<CharSet> {
        let start = self.cursor.offset();
        self.cursor.eat("(?&");
        let index = self.subpattern_index(start)?;
        let key = (index, self.flags);
        if let Some(set) = self.class_expansions.get(&key) {
            return Ok(set.clone());
        }
        let set = self.expand(index, start, |parser| {
            parser.class_items(0, Vec::new(), Closer::EndOfSource)
        })?;
        self.class_expansions.insert(key, set.clone());
        Ok(set)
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

    /// Runs `parse` on the text of the subpattern that is used at `start`.
    fn expand<T>(
        &mut self,
        index: usize,
        start: usize,
        parse: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.nested(start, |parser| {
            let outer = (parser.cursor, parser.flags, parser.visible);
            parser.cursor = Cursor::new(&parser.subpatterns.definitions[index].source);
            parser.visible = index;
            let body = parse(parser);
            (parser.cursor, parser.flags, parser.visible) = outer;
            body.map_err(|error| error.at_use(&parser.cursor.span_from(start)))
        })
    }
}

/// Reads `name)`.
fn name_and_closer<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let name = cursor.eat_while(|c| c.is_alphanumeric() || c == '_');
    (cursor.eat(")") && !name.is_empty()).then_some(name)
}
