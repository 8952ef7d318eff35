//! `(?&name)`.

use std::rc::Rc;

use super::Parser;
use super::class::Closer;
use crate::syntax::pattern::cursor::Cursor;
use crate::syntax::pattern::error::{clipped, did_you_mean};
use crate::syntax::pattern::tree::Kind;
use crate::syntax::pattern::{Result, Subpatterns};
use crate::util::charset::CharSet;
use crate::util::suggest;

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
                let nearest = suggest::nearest(name, names.clone());
                let is_alike = |it: &&str| it.starts_with(name) || name.starts_with(it);
                let nearest = nearest.or_else(|| names.clone().find(is_alike));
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
