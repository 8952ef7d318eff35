//! The pipeline: rules, an NFA and a DFA for each mode, the checks, and the minimal DFAs.

pub mod contexts;
pub mod keywords;
pub mod mode;
pub mod outcome;

use std::borrow::Cow;

use lexgen_engine::format::{Action, NON_ASCII_FOLDS, UNMATCHED};

use self::contexts::Contexts;
use self::keywords::KeywordCase;
use self::mode::{Drafter, Mode, Sketch};
use self::outcome::{Outcome, Outcomes};
use crate::automata::alphabet::{Alphabet, Label};
use crate::automata::closer::Closer;
use crate::automata::dfa::Dfa;
use crate::automata::limits::{self, TooBig};
use crate::automata::split::Split;
use crate::automata::thompson;
use crate::check::audit::{Audit, Draft};
use crate::check::report::{self, RuleError};
use crate::check::ties::Judge;
use crate::grammar::{Grammar, Nested, Rule};
use crate::syntax::hir::Hir;
use crate::syntax::length;
use crate::util::charset::CharSet;
use crate::util::sort;

/// All that a scanner needs.
pub struct Compiled {
    /// It has no more classes than these automata tell apart.
    pub alphabet: Alphabet,
    pub modes: Vec<Mode>,
    pub outcomes: Vec<Outcome>,
    pub contexts: Contexts,
    pub nested: Vec<(Nested, Action)>,
    pub closers: Vec<(Closer, Action)>,
    pub splits: Vec<Split>,
    /// The classes with which a non-ASCII spelling of a keyword starts; none if no keyword has one.
    pub fold_classes: Vec<u32>,
}

/// The automata of `grammar`, or all its faults, in the order of their rules.
pub fn compile(grammar: &Grammar) -> Result<Compiled, Vec<RuleError>> {
    compile_and_inspect(grammar, &mut |_| {})
}

/// As [`compile`]. `inspect` sees the drafts of the modes, even if their rules conflict.
pub fn compile_and_inspect(
    written: &Grammar,
    inspect: &mut dyn FnMut(&Audit),
) -> Result<Compiled, Vec<RuleError>> {
    let (grammar, origins) = with_unclosed_rules(written);
    let grammar: &Grammar = &grammar;
    let mut faults = Faults::of_single_rules(grammar, origins);
    let mut alphabet = alphabet(grammar);
    let mut outcomes = Outcomes::new(grammar);
    let tokens = outcomes.of_rule.clone();
    let judge = Judge::new(grammar, &tokens);
    let words: Vec<_> = grammar.rules.iter().map(keywords::words).collect();
    let contexts = Contexts::new(grammar);

    let (mut drafts, mut sketches) = (Vec::new(), Vec::new());
    for mode in 0..grammar.modes.len() {
        let drafter = Drafter {
            mode,
            rules: &grammar.rules,
            words: &words,
            contexts: &contexts,
            judge: &judge.in_mode(mode),
            outcomes: &outcomes,
        };
        let Some((own, sketch)) = faults.draft(&drafter, &mut alphabet) else {
            return Err(faults.into_errors());
        };
        sketches.push((own.len(), sketch));
        drafts.extend(own);
    }
    let audit = Audit {
        grammar,
        judge: &judge,
        alphabet: &alphabet,
        drafts: &drafts,
    };
    inspect(&audit);
    faults.errors.extend(audit.conflicts());
    let sound = (0..written.rules.len()).filter(|&it| faults.is_sound[it]);
    faults.errors.extend(audit.losers(sound));
    let splits = faults.each(&outcomes.split_rules, |Rule { pattern, .. }, index| {
        let context = pattern.context.as_ref()?;
        Some(Split::new(&pattern.lexeme, context, &mut alphabet, index))
    });
    let closers = faults.each(&outcomes.closer_rules, |rule, index| {
        let closer = Closer::new(rule.pattern.closer.as_ref()?, grammar.utf8, index);
        Some(closer.map(|closer| (closer, rule.unclosed.unwrap_or(UNMATCHED))))
    });
    if !faults.errors.is_empty() {
        return Err(faults.into_errors());
    }

    let (mut drafts, mut modes) = (drafts.into_iter(), Vec::new());
    for (mode, (count, sketch)) in sketches.into_iter().enumerate() {
        let own = drafts.by_ref().take(count).collect();
        modes.push(sketch.finish(own, &judge.in_mode(mode), &mut alphabet, &mut outcomes));
    }
    Ok(coarsened(
        alphabet, modes, contexts, outcomes, closers, splits,
    ))
}

/// Adds, for each `until` with an `unclosed` action, a rule for its opener and all the rest of an
/// input that lacks the terminator. Also returns the written rule behind each rule.
pub fn with_unclosed_rules(written: &Grammar) -> (Cow<'_, Grammar>, Vec<usize>) {
    let mut grammar = Cow::Borrowed(written);
    let mut origins: Vec<usize> = (0..written.rules.len()).collect();
    for (origin, rule) in written.rules.iter().enumerate() {
        if let Some(action) = rule.unclosed.filter(|_| rule.until.is_some()) {
            let mut unclosed = Rule {
                action,
                ..rule.clone()
            };
            unclosed.pattern.unclosed = true;
            grammar.to_mut().rules.push(unclosed);
            origins.push(origin);
        }
    }
    (grammar, origins)
}

pub fn alphabet(grammar: &Grammar) -> Alphabet {
    if !grammar.utf8 {
        return Alphabet::of_bytes();
    }
    let folds = NON_ASCII_FOLDS.map(|(_, character)| CharSet::single(character.into()));
    let mut sets: Vec<&CharSet> = folds.iter().collect();
    for rule in &grammar.rules {
        thompson::sets_of(rule, &mut |set| sets.push(set));
    }
    Alphabet::of_characters(sets)
}

/// The errors so far. A faulty rule is left out, so that the rest are still checked.
struct Faults<'a> {
    grammar: &'a Grammar,
    /// The written rule behind each rule.
    origins: Vec<usize>,
    errors: Vec<RuleError>,
    is_sound: Vec<bool>,
    /// The work spent on rules that were too big.
    wasted_steps: usize,
}

impl<'a> Faults<'a> {
    fn of_single_rules(grammar: &'a Grammar, origins: Vec<usize>) -> Self {
        let is_nullable = |hir: &Hir| length::shortest(hir) == Some(0);
        let is_sound = |rule: &Rule| {
            !(is_nullable(&rule.pattern.lexeme) && rule.until.iter().all(is_nullable))
        };
        let is_sound: Vec<bool> = grammar.rules.iter().map(is_sound).collect();
        let empty = (0..is_sound.len()).filter(|&rule| !is_sound[rule]);
        let errors = empty
            .map(|rule| report::matches_empty(grammar, rule))
            .collect();
        Self {
            grammar,
            origins,
            errors,
            is_sound,
            wasted_steps: 0,
        }
    }

    fn draft(
        &mut self,
        drafter: &Drafter,
        alphabet: &mut Alphabet,
    ) -> Option<(Vec<Draft>, Sketch)> {
        while self.has_time() {
            let is_active = |&rule: &usize| self.is_sound[rule] && drafter.judge.is_active(rule);
            let active: Vec<usize> = (0..self.is_sound.len()).filter(is_active).collect();
            match drafter.draft(alphabet, &active) {
                Ok(draft) => return Some(draft),
                Err(too_big) => {
                    self.refuse(too_big);
                    // Where literals are too many, no one of them is the cause.
                    if drafter.words[too_big.rule].is_some() {
                        break;
                    }
                }
            }
        }
        None
    }

    /// What `build` makes of each of the rules with these indices that is sound.
    fn each<T>(
        &mut self,
        indices: &[usize],
        mut build: impl FnMut(&Rule, usize) -> Option<Result<T, TooBig>>,
    ) -> Vec<T> {
        let mut built = Vec::new();
        for &index in indices {
            if self.is_sound[index]
                && self.has_time()
                && let Some(result) = build(&self.grammar.rules[index], index)
            {
                built.extend(result.map_err(|too_big| self.refuse(too_big)));
            }
        }
        built
    }

    /// Whether one more refusal would still be quick.
    fn has_time(&self) -> bool {
        self.wasted_steps < limits::SUBSET_STEPS / 2
    }

    fn refuse(&mut self, too_big: TooBig) {
        self.errors.push(report::too_big(self.grammar, too_big));
        self.is_sound[too_big.rule] = false;
        self.wasted_steps += too_big.steps;
    }

    fn into_errors(mut self) -> Vec<RuleError> {
        for error in &mut self.errors {
            error.rule = self.origins[error.rule];
        }
        sort::by_key(&mut self.errors, |error| error.rule);
        self.errors.dedup();
        self.errors
    }
}

/// Merges the classes that only the keywords, or states since merged, told apart.
fn coarsened(
    mut alphabet: Alphabet,
    mut modes: Vec<Mode>,
    contexts: Contexts,
    outcomes: Outcomes,
    closers: Vec<(Closer, Action)>,
    mut splits: Vec<Split>,
) -> Compiled {
    let mut keywords = modes.iter().flat_map(|mode| &mode.keywords);
    let mut fold_units = Vec::new();
    if keywords.any(|keyword| keyword.case == KeywordCase::UnicodeFolded) {
        fold_units.extend(NON_ASCII_FOLDS.map(|(_, character)| match alphabet.utf8 {
            true => u32::from(character),
            false => character.encode_utf8(&mut [0; 4]).as_bytes()[0].into(),
        }));
    }
    let mut dfas: Vec<&mut Dfa> = Vec::new();
    for mode in &mut modes {
        dfas.push(&mut mode.dfa);
        dfas.extend(mode.entrants.iter_mut().map(|it| &mut it.1.dfa));
    }
    dfas.extend(splits.iter_mut().flat_map(Split::parts_mut));
    let edges: Vec<_> = dfas.into_iter().flat_map(Dfa::edges_mut).collect();
    let mut labels: Vec<Label> = edges.iter().map(|edge| edge.label).collect();
    for &unit in &fold_units {
        labels.push(alphabet.label(&CharSet::single(alphabet.class_of(unit))));
    }
    sort::distinct(&mut labels);

    let (alphabet, relabelled) = alphabet.coarsen(&labels);
    for edge in edges {
        edge.label = relabelled[labels.partition_point(|&label| label < edge.label)];
    }
    let fold_classes = fold_units
        .iter()
        .map(|&unit| alphabet.class_of(unit))
        .collect();
    Compiled {
        alphabet,
        modes,
        contexts,
        outcomes: outcomes.all,
        nested: outcomes.nested,
        closers,
        splits,
        fold_classes,
    }
}
