//! What a scanner does once a rule has won.

use std::collections::HashMap;

use lexgen_engine::format::{Action, Then};

use crate::grammar::{Grammar, Nested};
use crate::syntax::length;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Outcome {
    pub action: Action,
    pub then: Then,
}

/// The distinct outcomes. Rules that share one give the same token in the same way.
pub struct Outcomes {
    pub all: Vec<Outcome>,
    /// Each rule's index in `all`.
    pub of_rule: Vec<u32>,
    /// What [`Then::Nested`] indexes.
    pub nested: Vec<Nested>,
    /// The rule of each [`Then::Split`].
    pub split_rules: Vec<usize>,
}

impl Outcomes {
    pub fn new(grammar: &Grammar) -> Self {
        let (mut all, mut all_nested, mut split_rules) = (Vec::new(), Vec::new(), Vec::new());
        let mut ids = HashMap::new();
        let mut of_rule = Vec::with_capacity(grammar.rules.len());
        for (index, rule) in grammar.rules.iter().enumerate() {
            let then = match (&rule.nested, &rule.pattern.context) {
                (Some(nested), _) => Then::Nested(index_in(&mut all_nested, nested.clone())),
                (None, None) => Then::Nothing,
                (None, Some(context)) => match length::fixed(context, grammar.utf8) {
                    Some(0) => Then::Nothing,
                    Some(units) => Then::Back(units),
                    None => Then::Split(index_in(&mut split_rules, index)),
                },
            };
            let outcome = Outcome {
                action: rule.action,
                then,
            };
            of_rule.push(*ids.entry(outcome).or_insert_with(|| {
                all.push(outcome);
                all.len() as u32 - 1
            }));
        }
        Self {
            all,
            of_rule,
            nested: all_nested,
            split_rules,
        }
    }
}

/// The index of `item`, which is added if it is new.
pub fn index_in<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|it| *it == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}
