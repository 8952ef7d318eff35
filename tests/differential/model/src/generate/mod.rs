//! Rule sets from seeds. They are valid by construction, so one that the derive refuses is a fault.

mod language;
mod samples;
mod state;
mod tangle;

use std::collections::HashSet;

use fastrand::Rng;

use crate::dice::Dice;
use crate::pattern::*;
use crate::rules::*;

/// What only some rule sets have, so that the others try the paths of a lexer without it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// Assertions inside a pattern or a terminator.
    Assertions,
    /// Closers that repeat their opener.
    Closers,
    Captures,
    /// `ignore(..)` on the enum.
    Case,
    /// Inheritance, `mode(*)`, `pop = optional`, `otherwise`, and `fallback` and `eof` by mode.
    Modes,
    More,
    /// `fail` and `unclosed`.
    Errors,
    Guards,
    Layout,
}

impl Feature {
    pub const ALL: &[Self] = &[
        Self::Assertions,
        Self::Closers,
        Self::Captures,
        Self::Case,
        Self::Modes,
        Self::More,
        Self::Errors,
        Self::Guards,
        Self::Layout,
    ];
}

impl RuleSet {
    pub fn generate(seed: u64) -> Self {
        Self::generate_with(seed, Feature::ALL)
    }

    /// A rule set with none but the `allowed` features.
    pub fn generate_with(seed: u64, allowed: &[Feature]) -> Self {
        // Neighbouring seeds would give the generator neighbouring states.
        let rng = &mut Rng::with_seed(Rng::with_seed(seed).u64(..));
        let mut set = Self {
            seed,
            shape: match seed % 10 {
                1 | 4 | 6 => Shape::Tangle,
                9 => Shape::Lex,
                _ => Shape::Language,
            },
            bytes: rng.one_in(4),
            ties: rng.pick(&[Ties::Priority, Ties::Priority, Ties::First, Ties::Strict]),
            recover: rng.pick(&[Recover::Prefix, Recover::Character, Recover::NextToken]),
            case: Case::Exact,
            modes: vec![Mode::default(); rng.pick(&[1, 1, 1, 1, 1, 2, 3])],
            max_depth: rng.pick(&[1, 3, 256]),
            fallback: rng.one_in(6),
            eof: rng.one_in(6),
            layout: None,
            trivia: Vec::new(),
            rules: Vec::new(),
        };
        let mut features = allowed.to_vec();
        let share = if set.shape == Shape::Lex {
            0
        } else {
            rng.pick(&[0, 2, 3, 5])
        };
        features.retain(|_| rng.number(0..8) < share);
        set.choose_options(rng, &features);
        set.rules = match set.shape {
            Shape::Language => language::rules(rng, &set, &features),
            Shape::Tangle | Shape::Lex => tangle::rules(rng, &set, &features),
        };
        set.complete_rules(rng, &features);
        set
    }

    fn choose_options(&mut self, rng: &mut Rng, features: &[Feature]) {
        if self.shape == Shape::Lex {
            (self.bytes, self.ties, self.recover) = (true, Ties::First, Recover::Character);
            (self.fallback, self.eof) = (false, false);
            self.modes = vec![Mode::default(); rng.number(1..4)];
        }
        // The reference cannot tell how far a pattern with random assertions could have gone on.
        if self.shape == Shape::Tangle && features.contains(&Feature::Assertions) {
            self.recover = rng.pick(&[Recover::Character, Recover::NextToken]);
        }
        if features.contains(&Feature::Modes) {
            self.modes = vec![Mode::default(); rng.number(2..5)];
            self.relate_modes(rng);
        }
    }

    fn complete_rules(&mut self, rng: &mut Rng, features: &[Feature]) {
        let has = |feature: Feature| features.contains(&feature);
        if has(Feature::Layout) {
            self.add_layout(rng, features);
        }
        if has(Feature::More) {
            (0..rng.number(2..6)).for_each(|_| self.move_to_enum(rng, Outcome::More));
        }
        if has(Feature::Errors) {
            self.name_errors(rng);
        }
        if has(Feature::Case) && self.rules.iter().all(|it| may_ignore_case(it, self.bytes)) {
            let is_ascii = self.shape == Shape::Language && rng.bool();
            self.case = if is_ascii { Case::Ascii } else { Case::Unicode };
        }
        self.spread_over_modes(rng);
        self.rules.sort_by_key(|rule| rule.variant().is_some());
        self.number_variants(rng);
        if self.shape != Shape::Lex {
            self.settle_ties(rng);
        }
        if has(Feature::Modes) {
            self.loosen_modes(rng);
        }
        if has(Feature::Guards) {
            self.add_guards(rng);
        }
        if has(Feature::Guards) || has(Feature::Layout) {
            self.add_trivia(rng);
        }
    }

    fn number_variants(&mut self, rng: &mut Rng) {
        let mut last = (0, None);
        for rule in self.rules.iter_mut().filter(|it| it.variant() == Some(0)) {
            let has_groups = matches!(rule.effect, Effect::Groups(_));
            let shares = last.1 == Some(rule.effect) && !has_groups && rng.one_in(8);
            last = (last.0 + usize::from(!shares), Some(rule.effect));
            rule.outcome = Outcome::Variant(last.0);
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
        patterns.sort_by_key(|rule| rule.variant().is_none());
        if self.shape == Shape::Tangle || rng.one_in(10) {
            rng.mix(&mut patterns);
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

/// Whether the reference knows what `ignore(..)` on the enum does to the rule.
fn may_ignore_case(rule: &Rule, bytes: bool) -> bool {
    match &rule.pattern {
        Pattern::Literal { text, .. } => str::from_utf8(text).is_ok(),
        // A lexer of bytes cannot look behind at the other cases of `k` and `s`.
        Pattern::Regex(regex) => {
            let text = regex.written() + regex.until.as_deref().unwrap_or("");
            let looks_behind = text.contains("(?<=") || text.contains("(?<!");
            !(regex.repeats_opener() || bytes && looks_behind)
        }
        Pattern::Nested { open, close } => ![open, close]
            .iter()
            .any(|it| it.contains(char::is_alphabetic)),
    }
}

/// The effect of a `#[captures]` rule.
fn groups(rng: &mut Rng) -> Effect {
    Effect::Groups(rng.pick(&[Fields::Tuple, Fields::Named, Fields::Callback]))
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
