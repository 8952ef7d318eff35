//! The named patterns. One is parsed when a rule first uses it, as in flex.

use std::collections::HashMap;
use std::rc::Rc;

use crate::lex::pattern::tree::Definition;
use crate::message::{Message, Span};

#[derive(Default)]
pub struct Definitions {
    pub by_name: HashMap<String, Entry>,
    /// `%option lex-compat`: `{name}` puts no parentheses around the text, and counts bind loosely.
    pub are_bare: bool,
    /// `%option posix-compat`: `ab{2}` is `(ab){2}`.
    pub counts_bind_loosely: bool,
}

pub struct Entry {
    pub text: Span,
    pub state: State,
}

#[derive(Clone)]
pub enum State {
    Unused,
    BeingRead,
    Read(Result<Rc<Definition>, Message>),
}

impl Definitions {
    pub fn add(&mut self, name: String, span: Span, text: Span) -> Result<(), Message> {
        if self.by_name.contains_key(&name) {
            return Err(Message::error(span, format!("`{name}` is defined twice")));
        }
        let state = State::Unused;
        self.by_name.insert(name, Entry { text, state });
        Ok(())
    }
}
