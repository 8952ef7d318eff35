//! What a scanner does once a rule has won.

use std::collections::HashMap;

use crate::grammar::{Grammar, Nested};
use crate::syntax::length;

/// The actions that mean the same in every lexer. The runtime has the same numbers.
pub mod action {
    /// The actions of rules lie below this.
    pub const LIMIT: u16 = 0xFFF0;
    /// Drops the lexeme.
    pub const SKIP: u16 = 0xFFF0;
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Outcome {
    pub action: u16,
    pub then: Then,
}

/// How to get from a match to its lexeme.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Then {
    Nothing,
    /// The match is the lexeme, but it may be one of the mode's keywords.
    Keywords,
    /// The match opens a body that nests.
    Nested(Nested),
    /// The last so many units are trailing context.
    Back(usize),
    /// The trailing context of the rule with this index varies in length.
    Split(usize),
}

/// The distinct outcomes. Rules that share one give the same token in the same way.
pub struct Outcomes {
    pub all: Vec<Outcome>,
    /// Each rule's index in `all`.
    pub of_rule: Vec<u32>,
}

impl Outcomes {
    pub fn new(grammar: &Grammar) -> Self {
        let mut all = Vec::new();
        let mut ids = HashMap::new();
        let mut of_rule = Vec::with_capacity(grammar.rules.len());
        for (index, rule) in grammar.rules.iter().enumerate() {
            let then = match (&rule.nested, &rule.pattern.context) {
                (Some(nested), _) => Then::Nested(nested.clone()),
                (None, None) => Then::Nothing,
                (None, Some(context)) => match length::fixed(context, grammar.utf8) {
                    Some(0) => Then::Nothing,
                    Some(units) => Then::Back(units),
                    None => Then::Split(index),
                },
            };
            let outcome = Outcome {
                action: rule.action,
                then,
            };
            of_rule.push(*ids.entry(outcome).or_insert_with_key(|outcome| {
                all.push(outcome.clone());
                all.len() as u32 - 1
            }));
        }
        Self { all, of_rule }
    }
}
