//! Numbers what the rules do. The scanner gives back such a number, and `__act` carries it out.

use std::collections::HashMap;

use lexgen_core::internal::format::{ACTION_LIMIT, Action, SKIP};
use lexgen_core::internal::{Effect, Gives};

use super::captures::Captures;
use crate::ast::{Change, Lexer, Purpose, Rule, RuleKind};
use crate::errors::Errors;

/// An action's purpose, callback and change of mode, and the rule whose groups it finds. Rules
/// that agree in these share it.
type Key = (Purpose, Option<String>, Option<Change>, Option<usize>);

#[derive(Default)]
pub struct Actions {
    /// An action below this is the index of a variant with no fields, and just names it.
    /// The optimiser turns that `match` into a copy.
    pub plain_count: usize,
    /// The actions from there on, each with the index of the first rule that has it, if any does.
    pub others: Vec<(Purpose, Option<usize>)>,
    /// By the index of their rule.
    pub captures: HashMap<usize, Captures>,
    known: HashMap<Key, usize>,
}

impl Actions {
    pub fn new(lexer: &Lexer) -> Self {
        let only_matching = lexer.rules.iter().filter(|rule| only_matches(rule));
        let of_layout = lexer
            .layout
            .iter()
            .flat_map(|it| [it.newline, it.indent, it.dedent]);
        let variants = only_matching
            .filter_map(|rule| rule.purpose.variant())
            .chain(of_layout);
        let last_plain = variants
            .filter(|&it| lexer.variants[it].fields.is_empty())
            .max();
        Actions {
            plain_count: last_plain.map_or(0, |index| index + 1),
            ..Actions::default()
        }
    }

    pub fn of_rule(&mut self, lexer: &Lexer, index: usize) -> Action {
        let rule = &lexer.rules[index];
        if only_matches(rule) {
            return self.of(lexer, rule.purpose);
        }
        let callback = rule.options.callback.as_ref();
        let callback = callback.map(|callback| callback.tokens.to_string());
        let groups = self.captures.contains_key(&index).then_some(index);
        let key = (rule.purpose, callback, rule.options.mode_change, groups);
        self.other(key, Some(index))
    }

    /// The action that does nothing besides `purpose`.
    pub fn of(&mut self, lexer: &Lexer, purpose: Purpose) -> Action {
        match purpose {
            Purpose::Skip => SKIP,
            Purpose::Token(it) if it < self.plain_count && lexer.variants[it].fields.is_empty() => {
                it as Action
            }
            _ => self.other((purpose, None, None, None), None),
        }
    }

    /// The action for an opener with no closer. A `fail` rule with the same error does not share
    /// it, since only this one has a diagnosis.
    pub fn of_unclosed(&mut self, error: usize) -> Action {
        let key = (Purpose::Fail(error), Some(String::new()), None, None);
        self.other(key, None)
    }

    fn other(&mut self, key: Key, rule: Option<usize>) -> Action {
        let number = self.known.entry(key).or_insert_with_key(|key| {
            self.others.push((key.0, rule));
            self.plain_count + self.others.len() - 1
        });
        *number as Action
    }

    /// Whether every action given out fits its type. If not, that is reported.
    pub fn are_within_limit(&self, lexer: &Lexer, errors: &mut Errors) -> bool {
        let fits = self.plain_count + self.others.len() < ACTION_LIMIT.into();
        if !fits {
            let message = format!(
                "this enum is past the limit of {ACTION_LIMIT} variants and callbacks\n\
                 help: match the words with one rule, and look them up in its callback"
            );
            errors.at(lexer.input.ident.span(), message);
        }
        fits
    }

    /// What each action does.
    pub fn effects(&self, lexer: &Lexer) -> Vec<Effect> {
        let plain = (0..self.plain_count).map(|variant| (Purpose::Token(variant), None));
        let effect = |(purpose, rule): (Purpose, Option<usize>)| {
            let options = rule.map(|rule| &lexer.rules[rule].options);
            let callback = options.and_then(|options| options.callback.as_ref());
            let gives = match purpose {
                Purpose::Token(it) if callback.is_some_and(|it| it.is_skip()) => Gives::Dropped(it),
                Purpose::Token(variant) => Gives::Token(variant),
                Purpose::Skip => Gives::Skip,
                Purpose::More => Gives::More,
                Purpose::Fail(_) => Gives::Error,
            };
            let change = options.and_then(|options| options.mode_change);
            Effect { gives, change }
        };
        plain
            .chain(self.others.iter().copied())
            .map(effect)
            .collect()
    }
}

fn only_matches(rule: &Rule) -> bool {
    rule.options.callback.is_none()
        && rule.options.mode_change.is_none()
        && !matches!(rule.kind, RuleKind::Captures)
}
