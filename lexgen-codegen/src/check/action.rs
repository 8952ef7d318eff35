//! Numbers what the rules do. The scanner gives back such a number, and `__act` carries it out.

use std::collections::HashMap;

use lexgen_core::internal::format::{ACTION_LIMIT as LIMIT, SKIP};
use lexgen_core::internal::{Effect, Gives};

use crate::ast::{Lexer, Rule};
use crate::errors::Errors;

pub struct Actions {
    /// The action of each of [`Lexer::rules`].
    pub of_rule: Vec<u16>,
    /// An action below this is the index of a variant with no fields, and just names it.
    /// The optimiser turns that `match` into a copy.
    pub plain_count: u16,
    /// The other actions, each with the index of the first rule that has it.
    pub others: Vec<(u16, usize)>,
}

impl Actions {
    pub fn new(lexer: &Lexer, errors: &mut Errors) -> Self {
        Self::number(lexer).unwrap_or_else(|| {
            let message = format!(
                "this enum is past the limit of {LIMIT} variants and callbacks\n\
                 help: match the words with one rule, and look them up in its callback"
            );
            errors.at(lexer.input.ident.span(), message);
            Actions {
                of_rule: Vec::new(),
                plain_count: 0,
                others: Vec::new(),
            }
        })
    }

    /// What each action does.
    pub fn effects(&self, lexer: &Lexer) -> Vec<Effect> {
        let plain = (0..self.plain_count).map(|it| (Some(it.into()), None));
        let others = self.others.iter().map(|&(_, rule)| &lexer.rules[rule]);
        let all = plain.chain(others.map(|rule| (rule.variant, rule.options.mode_change)));
        all.map(|(variant, change)| Effect {
            gives: variant.map_or(Gives::Skip, Gives::Token),
            change,
        })
        .collect()
    }

    fn number(lexer: &Lexer) -> Option<Self> {
        let within_limit = |number: usize| u16::try_from(number).ok().filter(|&n| n < LIMIT);
        let plain_variant = |rule: &Rule| {
            rule.variant
                .filter(|&index| only_matches(rule) && lexer.variants[index].fields.is_empty())
        };
        let last_plain = lexer.rules.iter().rev().find_map(plain_variant);
        let plain_count = last_plain.map_or(0, |index| index + 1);

        let mut actions = Actions {
            of_rule: Vec::with_capacity(lexer.rules.len()),
            plain_count: within_limit(plain_count)?,
            others: Vec::new(),
        };
        let mut known = HashMap::new();
        for (index, rule) in lexer.rules.iter().enumerate() {
            let action = if let Some(variant) = plain_variant(rule) {
                within_limit(variant)?
            } else if rule.variant.is_none() && only_matches(rule) {
                SKIP
            } else {
                let callback = rule.options.callback.as_ref();
                let callback = callback.map(|callback| callback.tokens.to_string());
                let next = within_limit(plain_count + actions.others.len())?;
                *known
                    .entry((rule.variant, callback, rule.options.mode_change))
                    .or_insert_with(|| {
                        actions.others.push((next, index));
                        next
                    })
            };
            actions.of_rule.push(action);
        }
        Some(actions)
    }
}

fn only_matches(rule: &Rule) -> bool {
    rule.options.callback.is_none() && rule.options.mode_change.is_none()
}
