//! The automaton of one mode, from its rules to its minimal DFA.

use lexgen_engine::format::Then;

use crate::automata::alphabet::Alphabet;
use crate::automata::dfa::Dfa;
use crate::automata::limits::TooBig;
use crate::automata::subset::{self, Subsets};
use crate::automata::{minimize, thompson};
use crate::check::audit::Draft;
use crate::check::ties::{Judge, Verdict};
use crate::compile::keywords::{self, Hosts, Keyword};
use crate::compile::outcome::{Outcome, Outcomes};
use crate::grammar::Rule;
use crate::util::sort;

/// A mode as the scanner needs it.
pub struct Mode {
    /// Minimal. `accept` is an index into the outcomes.
    pub dfa: Dfa,
    /// They are not in `dfa`: a lexeme whose outcome says so is looked up among them.
    pub keywords: Vec<Keyword>,
}

/// The words that left a mode's automaton.
pub struct Hashed {
    keywords: Vec<Keyword>,
    /// The outcomes that those words get in the automaton, in order.
    hosts: Vec<u32>,
}

pub struct Drafter<'a> {
    pub rules: &'a [Rule],
    /// For each rule, its words, if it is just words.
    pub words: &'a [Option<Vec<Keyword>>],
    pub judge: &'a Judge<'a>,
    pub outcomes: &'a Outcomes,
}

impl Drafter<'_> {
    /// Determinises the other rules first, to see which words need no states.
    pub fn draft(
        &self,
        alphabet: &mut Alphabet,
        active: &[usize],
    ) -> Result<(Draft, Hashed), TooBig> {
        let (wordy, mut kept): (Vec<usize>, Vec<usize>) =
            active.iter().partition(|&&rule| self.words[rule].is_some());
        let (mut subsets, mut verdicts) = self.determinize(alphabet, &kept)?;

        let words: Vec<&[Keyword]> = wordy
            .iter()
            .filter_map(|&it| self.words[it].as_deref())
            .collect();
        let mut finder = Hosts::new(alphabet, &subsets, &verdicts, self.judge, self.outcomes);
        let (mut hashed_rules, mut keywords, mut hosts) = (Vec::new(), Vec::new(), Vec::new());
        for ((&rule, words), is_distinct) in
            wordy.iter().zip(&words).zip(keywords::are_distinct(&words))
        {
            match finder.of(rule, words).filter(|_| is_distinct) {
                Some(found) => {
                    hashed_rules.push(rule);
                    keywords.extend_from_slice(words);
                    hosts.extend(found);
                }
                None => kept.push(rule),
            }
        }
        sort::distinct(&mut hosts);

        if hashed_rules.len() < wordy.len() {
            sort::distinct(&mut kept);
            (subsets, verdicts) = self.determinize(alphabet, &kept)?;
        }
        let draft = Draft {
            rules: kept,
            subsets,
            verdicts,
            hashed_rules,
        };
        Ok((draft, Hashed { keywords, hosts }))
    }

    fn determinize(
        &self,
        alphabet: &mut Alphabet,
        rules: &[usize],
    ) -> Result<(Subsets, Vec<Verdict>), TooBig> {
        let nfa = thompson::of_rules(alphabet, self.rules, rules)?;
        let subsets = subset::determinize(&nfa, alphabet)?;
        let verdicts = self.judge.verdicts(&subsets.rule_sets);
        Ok((subsets, verdicts))
    }
}

impl Hashed {
    /// Adds to `outcomes` those that look up a keyword.
    pub fn finish(self, draft: Draft, alphabet: &mut Alphabet, outcomes: &mut Outcomes) -> Mode {
        let first_lookup = outcomes.all.len();
        for &host in &self.hosts {
            let action = outcomes.all[host as usize].action;
            outcomes.all.push(Outcome {
                action,
                then: Then::Keywords,
            });
        }
        let mut dfa = draft.subsets.dfa;
        for accept in dfa
            .states
            .iter_mut()
            .filter_map(|state| state.accept.as_mut())
        {
            let outcome = outcomes.of_rule[draft.verdicts[*accept as usize].winners[0]];
            *accept = self
                .hosts
                .binary_search(&outcome)
                .map_or(outcome, |it| (first_lookup + it) as u32);
        }
        Mode {
            dfa: minimize::minimize(&dfa, alphabet),
            keywords: self.keywords,
        }
    }
}
