//! The definitions of named subpatterns.

use std::collections::HashMap;

use super::{Case, Options, Result, Text};

/// The subpatterns of a lexer.
///
/// A use stands for the subpattern's text in a group, so the flags at that place apply to it.
/// Only Unicode mode is its own: on for a string, off for a byte string.
#[derive(Debug, Default)]
pub struct Subpatterns {
    pub(super) definitions: Vec<Definition>,
    pub(super) index_of: HashMap<String, usize>,
}

#[derive(Debug)]
pub(super) struct Definition {
    pub(super) name: String,
    pub(super) source: String,
    pub(super) unicode: bool,
    pub(super) faulty: bool,
}

impl Subpatterns {
    /// Defines `name`, even if `text` is faulty: its uses then give follow-on errors.
    pub fn define(&mut self, name: &str, text: Text, utf8: bool) -> Result<()> {
        let case = Case::Sensitive;
        let checked = super::parse(text, Options { utf8, case }, self).map(drop);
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
