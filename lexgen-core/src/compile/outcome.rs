//! What a scanner does once a rule has won.

use std::collections::HashMap;

use lexgen_engine::format::{Action, Then, UNMATCHED};

use crate::grammar::{Grammar, Nested};
use crate::syntax::length;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Outcome {
    pub action: Action,
    pub then: Then,
    /// How it fares in a tie with another entrant; 0 outside those.
    pub rank: u32,
}

/// The distinct outcomes. Rules that share one give the same token in the same way.
#[derive(Default)]
pub struct Outcomes {
    ids: HashMap<Outcome, u32>,
    pub all: Vec<Outcome>,
    /// Each rule's index in `all`.
    pub of_rule: Vec<u32>,
    /// What [`Then::Nested`] indexes: the delimiters, and the action if the closer is missing.
    pub nested: Vec<(Nested, Action)>,
    /// The rule of each [`Then::Split`].
    pub split_rules: Vec<usize>,
    /// The rule of each [`Then::Closer`].
    pub closer_rules: Vec<usize>,
}

impl Outcomes {
    pub fn new(grammar: &Grammar) -> Self {
        let mut outcomes = Self::default();
        for (index, rule) in grammar.rules.iter().enumerate() {
            let then = match (&rule.nested, &rule.pattern.context) {
                (Some(nested), _) => Then::Nested(index_in(
                    &mut outcomes.nested,
                    (nested.clone(), rule.unclosed.unwrap_or(UNMATCHED)),
                )),
                _ if rule.pattern.closer.is_some() => {
                    Then::Closer(index_in(&mut outcomes.closer_rules, index))
                }
                (None, None) => Then::Nothing,
                (None, Some(context)) => match length::fixed(context, grammar.utf8) {
                    Some(0) => Then::Nothing,
                    Some(units) => Then::Back(units),
                    None => Then::Split(index_in(&mut outcomes.split_rules, index)),
                },
            };
            let outcome = Outcome {
                action: rule.action,
                then,
                rank: 0,
            };
            let id = outcomes.id(outcome);
            outcomes.of_rule.push(id);
        }
        outcomes
    }

    /// The index of `outcome` in `all`, to which it is added if it is new.
    pub fn id(&mut self, outcome: Outcome) -> u32 {
        *self.ids.entry(outcome).or_insert_with(|| {
            self.all.push(outcome);
            self.all.len() as u32 - 1
        })
    }
}

/// The index of `item`, which is added if it is new.
pub fn index_in<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|it| *it == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}
