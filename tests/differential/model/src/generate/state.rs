//! The options that depend on what came before: modes, `more`, named errors, guards and layout.

use fastrand::Rng;

use super::Feature;
use crate::dice::Dice;
use crate::pattern::*;
use crate::rules::*;

/// The numbers of the variants that serve one mode start here.
const BY_MODE: usize = 11_000;

impl RuleSet {
    /// Adds a line break, blanks that do not swallow it, and perhaps brackets.
    pub(super) fn add_layout(&mut self, rng: &mut Rng, features: &[Feature]) {
        let layout = Layout {
            brackets: !rng.one_in(4),
            blank: rng.one_in(3),
            tab: rng.pick(&[None, None, Some(1), Some(4)]),
            mismatch: (features.contains(&Feature::Errors) && rng.bool()).then_some(200),
        };
        self.layout = Some(layout);
        let is_in_the_way = |rule: &Rule| match &rule.pattern {
            Pattern::Literal { text, .. } => [&b"\n"[..], b"(", b")"].contains(&&text[..]),
            Pattern::Regex(regex) => [r"[ ", r"\s", r"[\x00-", "(["]
                .iter()
                .any(|it| regex.body.starts_with(it)),
            Pattern::Nested { .. } => false,
        };
        self.rules.retain(|rule| !is_in_the_way(rule));
        let blanks = Rule::regex(rng.pick(&[r"[ \t\f]+", r"[ \t]", r"([ \t\f]|\\\n)+"]));
        self.rules.push(if rng.one_in(6) {
            blanks
        } else {
            blanks.skipped()
        });
        let literal = |text: &str| Rule::literal(text, Case::Exact);
        let mut newline = rng.pick(&[
            literal("\n"),
            Rule::regex(r"\r?\n"),
            Rule::regex(r"\n[ \t]*"),
        ]);
        newline.effect = rng.pick(&[Effect::Plain, Effect::Plain, Effect::Count]);
        let mut roles = vec![(newline, Self::NEWLINE)];
        if layout.brackets {
            roles.extend([(literal("("), Self::OPEN), (literal(")"), Self::CLOSE)]);
        }
        for (rule, variant) in roles {
            let outcome = Outcome::Variant(variant);
            self.rules.push(Rule { outcome, ..rule });
        }
    }

    /// Turns one rule into a `more` or a `fail`. The first keeps its variant, so the enum has one.
    pub(super) fn move_to_enum(&mut self, rng: &mut Rng, outcome: Outcome) {
        let Some(first) = self.rules.iter().position(|it| it.variant().is_some()) else {
            return;
        };
        let index = rng.number(first..self.rules.len());
        let rule = &mut self.rules[index];
        if index == first || rule.variant().is_some_and(|it| it >= Self::FALLBACK) {
            return;
        }
        if let Pattern::Literal { .. } = rule.pattern {
            rule.pattern = Pattern::Regex(as_regex(&rule.pattern));
        }
        let counts = outcome == Outcome::More && rng.one_in(4);
        rule.effect = if counts { Effect::Count } else { Effect::Plain };
        rule.outcome = outcome;
    }

    pub(super) fn name_errors(&mut self, rng: &mut Rng) {
        for error in 1..rng.u8(2..5) {
            self.move_to_enum(rng, Outcome::Fail(error));
        }
        for (rule, error) in self.rules.iter_mut().zip(10..) {
            // Where an opener has several lengths, some may be closed and others not.
            let has_one_opener = match &rule.pattern {
                Pattern::Literal { until, .. } => until.is_some(),
                Pattern::Regex(it) => {
                    it.until.is_some() && (it.repeats_opener() || !it.body.contains("(?"))
                }
                Pattern::Nested { .. } => true,
            };
            rule.unclosed = (has_one_opener && !rng.one_in(3)).then_some(error);
        }
        for (mode, error) in self.modes.iter_mut().zip(210..) {
            mode.fail_at_end = rng.one_in(3).then_some(error);
        }
    }

    /// Gives each mode some of the rules, a way in and a way out.
    pub(super) fn spread_over_modes(&mut self, rng: &mut Rng) {
        let count = self.modes.len();
        if count == 1 {
            return;
        }
        for rule in &mut self.rules {
            let is_heir = |mode: usize| self.modes[mode].parent.is_some();
            rule.modes = (0..count)
                .filter(|&it| rng.one_in(4) == is_heir(it))
                .collect();
            if rule.modes.is_empty() {
                rule.modes.push(0);
            }
        }
        let has_stack = self.shape != Shape::Lex;
        for mode in 1..count {
            let (enter, leave) = if has_stack && !rng.one_in(3) {
                (Change::Push(mode), Change::Pop)
            } else {
                (Change::Switch(mode), Change::Switch(0))
            };
            for (change, home) in [(enter, 0), (leave, mode)] {
                let index = rng.number(0..self.rules.len());
                let rule = &mut self.rules[index];
                rule.change = Some(change);
                if !rule.modes.contains(&home) {
                    rule.modes.push(home);
                }
            }
        }
    }

    /// A mode inherits from and falls back to earlier ones alone, so there is no circle.
    pub(super) fn relate_modes(&mut self, rng: &mut Rng) {
        for (index, mode) in self.modes.iter_mut().enumerate() {
            mode.fallback = rng.one_in(5).then_some(BY_MODE + 2 * index);
            mode.eof = rng.one_in(5).then_some(BY_MODE + 2 * index + 1);
            mode.otherwise = rng.one_in(4).then_some(Change::Pop);
            if index > 0 {
                mode.parent = rng.bool().then(|| rng.number(0..index));
                if rng.one_in(4) {
                    mode.otherwise = Some(Change::Switch(rng.number(0..index)));
                }
            }
        }
    }

    /// Adds `mode(*)` and `pop = optional`, and rules that hide an inherited one.
    pub(super) fn loosen_modes(&mut self, rng: &mut Rng) {
        for rule in &mut self.rules {
            if rng.one_in(6) {
                rule.modes.clear();
            }
            if matches!(rule.change, Some(Change::Pop)) && rng.bool() {
                rule.change = Some(Change::PopIfAny);
            }
        }
        for mode in 1..self.modes.len() {
            let original = rng.pick(&self.rules);
            let is_free = |it: &Rule| !it.modes.contains(&mode) || !it.is_twin_of(&original);
            if self.rules.iter().all(is_free) {
                self.add_twin(&original).modes = vec![mode];
            }
        }
    }

    /// Adds guards, and guarded rules that tie with an unguarded one.
    pub(super) fn add_guards(&mut self, rng: &mut Rng) {
        let mut variants = self.special_variants();
        variants.extend(self.rules.iter().filter_map(Rule::variant));
        variants.dedup();
        let list = |rng: &mut Rng| {
            let count = rng.number(1..variants.len() / 2 + 2);
            rng.some_of(&variants, count)
        };
        let has_callbacks = self.rules.iter().any(|it| it.effect.is_callback());
        let allows_when = has_callbacks && rng.bool();
        let count = rng.number(1..5);
        for index in rng.some_of(&Vec::from_iter(0..self.rules.len()), count) {
            let mut guard = Guard::default();
            match rng.number(0..7) {
                0..3 if allows_when => guard.when = Some(When::CallsBetween(rng.number(2..4))),
                0 | 3 => guard.after = list(rng),
                1 | 2 | 4 => guard.not_after = list(rng),
                _ => {
                    guard.when = (allows_when && rng.bool()).then_some(When::CallsBetween(2));
                    (guard.after, guard.not_after) = (list(rng), list(rng));
                    guard.not_after.retain(|it| *it != guard.after[0]);
                }
            }
            let original = self.rules[index].clone();
            if rng.bool() {
                self.rules[index].guard = guard;
                continue;
            }
            if guard.not_after.is_empty() && !guard.after.is_empty() && rng.bool() {
                self.rules[index].guard.not_after = guard.after.clone();
            }
            self.add_twin(&original).guard = guard;
        }
    }

    /// Marks some variants that no guard names.
    pub(super) fn add_trivia(&mut self, rng: &mut Rng) {
        let is_named = |id: &usize| {
            let mut guards = self.rules.iter().map(|rule| &rule.guard);
            guards.any(|it| it.after.contains(id) || it.not_after.contains(id))
        };
        let variants = self.rules.iter().filter_map(Rule::variant);
        let blank = self.layout.filter(|it| it.blank).map(|_| Self::BLANK);
        let free = variants.filter(|&it| it < Self::FALLBACK).chain(blank);
        self.trivia = free.filter(|it| !is_named(it) && rng.one_in(4)).collect();
    }

    /// A rule with the matches and priority of `original`, and a variant of its own.
    fn add_twin(&mut self, original: &Rule) -> &mut Rule {
        let mut twin = Rule::new(original.pattern.clone());
        (twin.priority, twin.modes) = (original.priority, original.modes.clone());
        twin.outcome = Outcome::Variant(1000 + self.rules.len());
        self.rules.push(twin);
        self.rules.last_mut().unwrap()
    }
}

impl Rule {
    fn is_twin_of(&self, other: &Self) -> bool {
        let [ours, theirs] = [self, other].map(|it| as_regex(&it.pattern).written());
        ours == theirs
    }
}
