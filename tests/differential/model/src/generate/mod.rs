//! Rule sets from seeds. They are valid by construction, so one that the derive refuses is a fault.

mod language;
mod tangle;

use std::collections::HashSet;

use fastrand::Rng;

use crate::rules::*;

pub(crate) trait Dice {
    fn pick<T: Clone>(&mut self, choices: &[T]) -> T;
    fn one_in(&mut self, n: usize) -> bool;
}

impl Dice for Rng {
    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.usize(..choices.len())].clone()
    }

    fn one_in(&mut self, n: usize) -> bool {
        self.usize(..n) == 0
    }
}

impl RuleSet {
    pub fn generate(seed: u64) -> Self {
        // Neighbouring seeds would give the generator neighbouring states.
        let rng = &mut Rng::with_seed(Rng::with_seed(seed).u64(..));
        let mut set = Self {
            seed,
            shape: match seed % 10 {
                0..6 => Shape::Language,
                6..9 => Shape::Tangle,
                _ => Shape::Lex,
            },
            bytes: rng.one_in(4),
            ties: rng.pick(&[Ties::Priority, Ties::Priority, Ties::First, Ties::Strict]),
            recover: rng.pick(&[Recover::Prefix, Recover::Character, Recover::NextToken]),
            modes: rng.pick(&[1, 1, 1, 1, 1, 2, 3]),
            max_depth: rng.pick(&[1, 3, 256]),
            fallback: rng.one_in(6),
            eof: rng.one_in(6),
            rules: Vec::new(),
        };
        if set.shape == Shape::Lex {
            (set.bytes, set.ties, set.recover) = (true, Ties::First, Recover::Character);
            (set.fallback, set.eof) = (false, false);
            set.modes = rng.usize(1..=3);
        }
        set.rules = match set.shape {
            Shape::Language => language::rules(rng, &set),
            Shape::Tangle | Shape::Lex => tangle::rules(rng, &set),
        };
        set.spread_over_modes(rng);
        set.rules.sort_by_key(|rule| rule.variant.is_some());
        set.number_variants(rng);
        if set.shape != Shape::Lex {
            set.settle_ties(rng);
        }
        set
    }

    /// Gives each mode some of the rules, a way in and a way out.
    fn spread_over_modes(&mut self, rng: &mut Rng) {
        if self.modes == 1 {
            return;
        }
        for rule in &mut self.rules {
            rule.modes = (0..self.modes).filter(|_| !rng.one_in(4)).collect();
            if rule.modes.is_empty() {
                rule.modes.push(0);
            }
        }
        let has_stack = self.shape != Shape::Lex;
        for mode in 1..self.modes {
            let (enter, leave) = if has_stack && !rng.one_in(3) {
                (Change::Push(mode), Change::Pop)
            } else {
                (Change::Switch(mode), Change::Switch(0))
            };
            for (change, home) in [(enter, 0), (leave, mode)] {
                let index = rng.usize(..self.rules.len());
                let rule = &mut self.rules[index];
                rule.change = Some(change);
                if !rule.modes.contains(&home) {
                    rule.modes.push(home);
                }
            }
        }
    }

    fn number_variants(&mut self, rng: &mut Rng) {
        let mut last = (0, None);
        for rule in self.rules.iter_mut().filter(|rule| rule.variant.is_some()) {
            let shares = last.1 == Some(rule.effect) && rng.one_in(8);
            last = (last.0 + usize::from(!shares), Some(rule.effect));
            rule.variant = Some(last.0);
        }
    }

    /// Writes a priority of its own on each rule that might tie. Rules come widest first, so the
    /// priorities rise with the order, but for a few. They are odd, and so no literal's default.
    fn settle_ties(&mut self, rng: &mut Rng) {
        if self.ties == Ties::First {
            for rule in self
                .rules
                .iter_mut()
                .filter(|it| it.literal_len().is_some())
            {
                rule.priority = (!rng.one_in(12)).then_some(1);
            }
            return;
        }
        let mut words = HashSet::new();
        let mut is_distinct_literal = |rule: &Rule| match &rule.pattern {
            Pattern::Literal {
                text, until: None, ..
            } => words.insert(String::from_utf8_lossy(text).to_uppercase().to_lowercase()),
            _ => false,
        };
        let (ties, mut patterns, mut literals) = (self.ties, Vec::new(), Vec::new());
        for rule in &mut self.rules {
            match is_distinct_literal(rule) {
                true => literals.push(rule),
                false => patterns.push(rule),
            }
        }
        // A skip would otherwise take the lowest priority from the identifier.
        patterns.sort_by_key(|rule| rule.variant.is_none());
        if self.shape == Shape::Tangle || rng.one_in(10) {
            rng.shuffle(&mut patterns);
        }
        for (index, rule) in patterns.into_iter().enumerate() {
            rule.priority = Some(2 * index + 1);
        }
        if ties == Ties::Strict {
            for rule in literals {
                rule.priority = (!rng.one_in(12)).then_some(rng.pick(&[2, 100]));
            }
        }
    }
}

/// Mostly `Plain`.
fn effect(rng: &mut Rng, rarity: usize) -> Effect {
    use Effect::*;
    if !rng.one_in(rarity) {
        return Plain;
    }
    if rng.one_in(10) {
        return Bump;
    }
    rng.pick(&[
        Slice, Slice, Slice, Count, Length, RejectEven, SkipEven, Truncate,
    ])
}

fn word_boundary(rng: &mut Rng, bytes: bool) -> &'static str {
    if bytes || rng.one_in(3) {
        rng.pick(&[r"(?-u:\b)", r"(?-u:\b)", r"(?-u:\b{end-half})"])
    } else {
        rng.pick(&[r"\b", r"\b", r"\B"])
    }
}
