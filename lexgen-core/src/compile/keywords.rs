//! Finds the rules that can leave the automaton, to be looked up by hash instead.
//!
//! A keyword can leave if a *host* rule, such as that for identifiers, matches it anyway, and
//! taking it out changes no verdict on any other rule.

use std::collections::HashMap;

use lexgen_engine::format::{NON_ASCII_FOLDS, Then};

use crate::automata::alphabet::Alphabet;
use crate::automata::dfa::{StateId, follow};
use crate::automata::subset::Subsets;
use crate::check::audit::Draft;
use crate::check::ties::{Judge, Verdict};
use crate::compile::outcome::Outcomes;
use crate::grammar::Rule;
use crate::syntax::hir::Hir;
use crate::util::charset::CharSet;
use crate::util::sort;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Keyword {
    /// In lower case, unless the case is exact.
    pub bytes: Vec<u8>,
    pub case: KeywordCase,
    pub action: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeywordCase {
    Exact,
    /// Each letter in either ASCII case.
    AsciiFolded,
    /// As `AsciiFolded`, and it has an `s` or a `k` that may be spelt with one of [`NON_ASCII_FOLDS`].
    UnicodeFolded,
}

/// The words of a rule that matches a literal, or one of several.
pub fn words(rule: &Rule) -> Option<Vec<Keyword>> {
    if rule.guard.is_some()
        || rule.until.is_some()
        || rule.nested.is_some()
        || rule.pattern.closer.is_some()
        || rule.pattern.context.is_some()
    {
        return None;
    }
    match &rule.pattern.lexeme {
        Hir::Alternate(choices) => choices.iter().map(|it| word(it, rule.action)).collect(),
        only => Some(vec![word(only, rule.action)?]),
    }
}

fn word(hir: &Hir, action: u16) -> Option<Keyword> {
    let parts = match hir {
        Hir::Concat(parts) => parts,
        only => std::slice::from_ref(only),
    };
    let mut bytes = Vec::with_capacity(parts.len());
    let (mut exact, mut folded, mut non_ascii, mut not_non_ascii) = (false, false, false, false);
    for part in parts {
        match (part, ranges(part)?) {
            (Hir::Byte(_), &[(byte, last)]) if byte == last => bytes.push(byte as u8),
            (_, &[(unit, last)]) if unit == last => {
                let character = char::from_u32(unit)?;
                exact |= character.is_ascii_alphabetic();
                bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
            }
            (
                _,
                &[
                    (upper @ 0x41..=0x5A, upper_end),
                    (lower, lower_end),
                    ref others @ ..,
                ],
            ) if upper_end == upper && lower == upper + 0x20 && lower_end == lower => {
                match (others, non_ascii_spelling(lower as u8)) {
                    ([], spelling) => not_non_ascii |= spelling.is_some(),
                    (&[range], Some(it)) if range == (it.into(), it.into()) => non_ascii = true,
                    _ => return None,
                }
                folded = true;
                bytes.push(lower as u8);
            }
            _ => return None,
        }
    }
    // The lookup tells a letter of a folded keyword by its bits 0x60, and hashes with 0x20 set.
    let folds_cleanly = |byte: &u8| matches!(byte, b' '..=b'_' | b'a'..=b'z');
    let case = match (folded, non_ascii) {
        (false, _) => KeywordCase::Exact,
        _ if exact || non_ascii && not_non_ascii || !bytes.iter().all(folds_cleanly) => {
            return None;
        }
        (true, false) => KeywordCase::AsciiFolded,
        (true, true) => KeywordCase::UnicodeFolded,
    };
    (!bytes.is_empty()).then_some(Keyword {
        bytes,
        case,
        action,
    })
}

fn ranges(hir: &Hir) -> Option<&[(u32, u32)]> {
    match hir {
        Hir::Char(set) | Hir::Byte(set) => Some(CharSet::ranges(set)),
        _ => None,
    }
}

fn non_ascii_spelling(letter: u8) -> Option<char> {
    NON_ASCII_FOLDS
        .iter()
        .find(|(plain, _)| *plain == letter)
        .map(|&(_, non_ascii)| non_ascii)
}

/// For each rule's words, whether they all differ from every other word, however they are spelt.
pub fn are_distinct(rules: &[&[Keyword]]) -> Vec<bool> {
    let mut alike: HashMap<Vec<u8>, Vec<(usize, &Keyword)>> = HashMap::new();
    for (index, words) in rules.iter().enumerate() {
        for word in *words {
            alike
                .entry(fold(&word.bytes))
                .or_default()
                .push((index, word));
        }
    }
    let mut distinct = vec![true; rules.len()];
    for group in alike.values_mut().filter(|group| group.len() > 1) {
        sort::by_key(group, |&(_, word)| &word.bytes);
        if group
            .iter()
            .any(|(_, word)| word.case != KeywordCase::Exact)
            || group
                .windows(2)
                .any(|pair| pair[0].1.bytes == pair[1].1.bytes)
        {
            group.iter().for_each(|&(index, _)| distinct[index] = false);
        }
    }
    distinct
}

fn fold(bytes: &[u8]) -> Vec<u8> {
    match str::from_utf8(bytes) {
        Ok(text) if !text.is_ascii() => {
            let plain = |it: char| {
                NON_ASCII_FOLDS
                    .iter()
                    .find(|pair| pair.1 == it)
                    .map_or(it, |pair| pair.0.into())
            };
            text.chars()
                .map(plain)
                .collect::<String>()
                .to_ascii_lowercase()
                .into_bytes()
        }
        _ => bytes.to_ascii_lowercase(),
    }
}

/// The automaton of a mode's rules that are not words.
pub struct Hosts<'a> {
    alphabet: &'a Alphabet,
    subsets: &'a Subsets,
    verdicts: &'a [Verdict],
    judge: &'a Judge<'a>,
    outcomes: &'a Outcomes,
    /// For each rule set, whether endless texts give it. Its verdict then stands without a few.
    is_endless: Vec<bool>,
    /// The steps taken so far, by state and class; 0 for none yet, and else 2 more than the target.
    known: Vec<Vec<u32>>,
}

impl<'a> Hosts<'a> {
    pub fn new(
        alphabet: &'a Alphabet,
        Draft {
            subsets, verdicts, ..
        }: &'a Draft,
        judge: &'a Judge<'a>,
        outcomes: &'a Outcomes,
    ) -> Self {
        let mut is_endless = vec![false; subsets.rule_sets.len()];
        for (state, endless) in subsets
            .dfa
            .states
            .iter()
            .zip(subsets.dfa.behind_cycles(|_| true))
        {
            if let Some(set) = state.accept {
                is_endless[set as usize] |= endless;
            }
        }
        let known = vec![Vec::new(); subsets.dfa.states.len()];
        Self {
            alphabet,
            subsets,
            verdicts,
            judge,
            outcomes,
            is_endless,
            known,
        }
    }

    /// The outcomes that the words of `rule` would get without it, if it can leave.
    pub fn of(&mut self, rule: usize, words: &[Keyword]) -> Option<Vec<u32>> {
        let mut hosts = Vec::new();
        for word in words {
            let (plain, non_ascii) = self.walk(word)?;
            for state in plain {
                hosts.push(self.host(rule, state)?);
            }
            // The engine matches these spellings itself, so they need no host.
            for state in non_ascii {
                if self.subsets.is_waiting[state as usize]
                    || self.subsets.dfa.state(state).accept.is_some()
                {
                    self.host(rule, state)?;
                }
            }
        }
        Some(hosts)
    }

    fn host(&self, rule: usize, state: StateId) -> Option<u32> {
        let state = self.subsets.dfa.state(state);
        let set = state.accept? as usize;
        let winner = self.verdicts[set].winners[0];
        let outcome = self.outcomes.of_rule[winner];
        let fits = state.overshoot == 0
            && self.is_endless[set]
            && !self.judge.has_when(winner)
            && self.judge.rank(rule) > self.judge.rank(winner)
            && self.outcomes.all[outcome as usize].then == Then::Nothing;
        fits.then_some(outcome)
    }

    /// The states after the plain spellings of `word`, unless one dies, and after the non-ASCII ones.
    fn walk(&mut self, word: &Keyword) -> Option<(Vec<StateId>, Vec<StateId>)> {
        let starts = &self.subsets.dfa.starts;
        let contexts = starts
            .iter()
            .flat_map(|edge| self.alphabet.classes(edge.label).ranges());
        if contexts.map(|(low, high)| high - low + 1).sum::<u32>() <= self.alphabet.edge() {
            return None;
        }
        let mut plain: Vec<StateId> = starts.iter().map(|edge| edge.target).collect();
        let mut non_ascii: Vec<StateId> = Vec::new();
        for unit in self.units(&word.bytes) {
            let letter = u8::try_from(unit).ok().filter(u8::is_ascii_lowercase);
            let letter = letter.filter(|_| word.case != KeywordCase::Exact);
            let (mut next_plain, mut next_non_ascii) = (Vec::new(), Vec::new());
            for unit in [
                unit,
                letter.map_or(unit, |it| it.to_ascii_uppercase().into()),
            ] {
                for &state in &plain {
                    add(&mut next_plain, Some(self.step(state, unit)?));
                }
                for &state in &non_ascii {
                    add(&mut next_non_ascii, self.step(state, unit));
                }
            }
            if let Some(spelling) = letter
                .and_then(non_ascii_spelling)
                .filter(|_| word.case == KeywordCase::UnicodeFolded)
            {
                let units = self.units(spelling.encode_utf8(&mut [0; 4]).as_bytes());
                for &state in plain.iter().chain(&non_ascii) {
                    let end = units
                        .iter()
                        .try_fold(state, |state, &unit| self.step(state, unit));
                    add(&mut next_non_ascii, end);
                }
            }
            (plain, non_ascii) = (next_plain, next_non_ascii);
        }
        Some((plain, non_ascii))
    }

    fn units(&self, bytes: &[u8]) -> Vec<u32> {
        match str::from_utf8(bytes) {
            Ok(text) if self.alphabet.utf8 => text.chars().map(u32::from).collect(),
            _ => bytes.iter().copied().map(u32::from).collect(),
        }
    }

    fn step(&mut self, state: StateId, unit: u32) -> Option<StateId> {
        let edges = &self.subsets.dfa.state(state).edges;
        let target = || follow(edges, self.alphabet, self.alphabet.class_of(unit));
        let known = &mut self.known[state as usize];
        known.resize(0x80, 0);
        let Some(slot) = known.get_mut(unit as usize) else {
            return target();
        };
        if *slot == 0 {
            *slot = target().map_or(1, |target| target + 2);
        }
        slot.checked_sub(2)
    }
}

fn add(states: &mut Vec<StateId>, state: Option<StateId>) {
    states.extend(state.filter(|state| !states.contains(state)));
}
