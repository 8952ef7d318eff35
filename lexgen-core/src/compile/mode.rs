//! The automata of one mode, from its rules to its minimal DFA.

use std::cmp::Reverse;

use lexgen_engine::format::Then;

use super::contexts::Contexts;
use super::keywords::{self, Hosts, Keyword};
use super::outcome::{Outcome, Outcomes, index_in};
use crate::automata::alphabet::Alphabet;
use crate::automata::dfa::{Dfa, Edge, State, StateId};
use crate::automata::limits::TooBig;
use crate::automata::{minimize, subset, thompson};
use crate::check::audit::Draft;
use crate::check::ties::{Containment, Judge};
use crate::grammar::Rule;
use crate::util::sort;

/// A mode as the scanner needs it.
pub struct Mode {
    /// Minimal. `accept` is an index into the outcomes. It has the starts of all contexts in a row.
    pub dfa: Dfa,
    /// For each context, where its starts lie among those of `dfa`.
    pub starts: Vec<std::ops::Range<usize>>,
    /// They are not in `dfa`: a lexeme whose outcome says so is looked up among them.
    pub keywords: Vec<Keyword>,
    /// If any of its rules has a `when` guard: those with none, and those with each guard.
    pub entrants: Vec<(Option<usize>, Mode)>,
}

/// What a mode needs beside its drafts.
pub struct Sketch {
    /// For each context, the index of its draft.
    draft_of: Vec<usize>,
    keywords: Vec<Keyword>,
    /// The outcomes that those words get in the automaton, in order.
    hosts: Vec<u32>,
    entrants: Vec<Entrant>,
}

/// A guard or none, and the part of each draft whose rules have it.
type Entrant = (Option<usize>, Vec<Draft>);

pub struct Drafter<'a> {
    pub mode: usize,
    pub rules: &'a [Rule],
    /// For each rule, its words, if it is just words.
    pub words: &'a [Option<Vec<Keyword>>],
    pub contexts: &'a Contexts,
    pub judge: &'a Judge<'a>,
    pub outcomes: &'a Outcomes,
}

impl Drafter<'_> {
    /// A draft for each set of rules that a context leaves of the `active` ones. It determinises
    /// the other rules first, to see which words need no states.
    pub fn draft(
        &self,
        alphabet: &mut Alphabet,
        active: &[usize],
    ) -> Result<(Vec<Draft>, Sketch), TooBig> {
        let (wordy, others): (Vec<usize>, Vec<usize>) =
            active.iter().partition(|&&rule| self.words[rule].is_some());
        let (mut sets, mut drafts, mut draft_of) = (Vec::new(), Vec::new(), Vec::new());
        for &after in &self.contexts.samples {
            let mut rules = others.clone();
            rules.retain(|&rule| self.rules[rule].guard.holds_after(after));
            draft_of.push(index_in(&mut sets, rules.clone()));
            if drafts.len() < sets.len() {
                drafts.push(self.determinize(alphabet, rules, after)?);
            }
        }

        let words: Vec<&[Keyword]> = wordy
            .iter()
            .filter_map(|&it| self.words[it].as_deref())
            .collect();
        let finder = |it| Hosts::new(alphabet, it, self.judge, self.outcomes);
        let mut finders: Vec<Hosts> = drafts.iter().map(finder).collect();
        let (mut hashed, mut kept, mut keywords, mut hosts) = (vec![], vec![], vec![], vec![]);
        for ((&rule, words), is_distinct) in
            wordy.iter().zip(&words).zip(keywords::are_distinct(&words))
        {
            let found: Option<Vec<Vec<u32>>> =
                finders.iter_mut().map(|it| it.of(rule, words)).collect();
            match found.filter(|_| is_distinct) {
                Some(found) => {
                    hashed.push(rule);
                    keywords.extend_from_slice(words);
                    hosts.extend(found.concat());
                }
                None => kept.push(rule),
            }
        }
        sort::distinct(&mut hosts);
        for draft in &mut drafts {
            if !kept.is_empty() {
                let mut rules = [&draft.rules[..], &kept].concat();
                sort::distinct(&mut rules);
                *draft = self.determinize(alphabet, rules, draft.after)?;
            }
            draft.hashed_rules.clone_from(&hashed);
        }

        let entrants = self.entrants(alphabet, active, &drafts)?;
        Ok((
            drafts,
            Sketch {
                draft_of,
                keywords,
                hosts,
                entrants,
            },
        ))
    }

    fn entrants(
        &self,
        alphabet: &mut Alphabet,
        active: &[usize],
        drafts: &[Draft],
    ) -> Result<Vec<Entrant>, TooBig> {
        let when = |rule: usize| self.rules[rule].guard.when;
        let mut guards = vec![None];
        for &rule in active {
            index_in(&mut guards, when(rule));
        }
        let mut entrants = Vec::new();
        for &guard in guards.iter().filter(|_| guards.len() > 1) {
            let mut parts = Vec::new();
            for draft in drafts {
                let mut rules = draft.rules.clone();
                rules.retain(|&rule| when(rule) == guard);
                parts.push(self.determinize(alphabet, rules, draft.after)?);
            }
            entrants.push((guard, parts));
        }
        Ok(entrants)
    }

    fn determinize(
        &self,
        alphabet: &mut Alphabet,
        rules: Vec<usize>,
        after: Option<usize>,
    ) -> Result<Draft, TooBig> {
        let nfa = thompson::of_rules(alphabet, self.rules, &rules)?;
        let subsets = subset::determinize(&nfa, alphabet)?;
        let verdicts = self.judge.verdicts(&subsets.rule_sets);
        Ok(Draft {
            mode: self.mode,
            after,
            rules,
            subsets,
            verdicts,
            hashed_rules: Vec::new(),
        })
    }
}

impl Sketch {
    /// Adds to `outcomes` those that look up a keyword, and those of contests.
    pub fn finish(
        self,
        drafts: Vec<Draft>,
        judge: &Judge,
        alphabet: &mut Alphabet,
        outcomes: &mut Outcomes,
    ) -> Mode {
        let mut outcome_of = |rule: usize, rank: u32, is_contested: bool| {
            let own = outcomes.of_rule[rule];
            let mut outcome = Outcome {
                rank,
                ..outcomes.all[own as usize]
            };
            if is_contested {
                outcome.then = Then::Contest;
            } else if self.hosts.binary_search(&own).is_ok() {
                outcome.then = Then::Keywords;
            }
            outcomes.id(outcome)
        };
        let mut entrants = Vec::new();
        let ranks: Vec<Vec<u32>> = match self.entrants[..] {
            [] => Vec::new(),
            _ => drafts.iter().map(|it| ranks(it, judge)).collect(),
        };
        for (guard, parts) in self.entrants {
            let mut outcome =
                |draft: usize, rule: usize| outcome_of(rule, ranks[draft][rule], false);
            entrants.push((guard, merged(parts, &self.draft_of, alphabet, &mut outcome)));
        }
        let mut outcome = |_, rule: usize| outcome_of(rule, 0, judge.has_when(rule));
        let mode = merged(drafts, &self.draft_of, alphabet, &mut outcome);
        Mode {
            keywords: self.keywords,
            entrants,
            ..mode
        }
    }
}

/// For each rule up to the last of `draft`, a number that is higher if it wins a tie.
fn ranks(draft: &Draft, judge: &Judge) -> Vec<u32> {
    let count = draft.rules.last().map_or(0, |last| last + 1);
    let containment = Containment::new(count, &draft.subsets.rule_sets);
    let mut rules = draft.rules.clone();
    sort::by_key(&mut rules, |&rule| {
        (judge.rank(rule), Reverse(containment.breadth(rule)))
    });
    let mut ranks = vec![0; count];
    for (rank, rule) in (1..).zip(rules) {
        ranks[rule] = rank;
    }
    ranks
}

/// One minimal DFA for all `drafts`, in which the contexts share what states they can. `outcome`
/// takes the index of a draft and a winning rule.
fn merged(
    drafts: Vec<Draft>,
    draft_of: &[usize],
    alphabet: &mut Alphabet,
    outcome: &mut dyn FnMut(usize, usize) -> u32,
) -> Mode {
    // Each draft gets a root, whose edges are its starts. A root accepts like no other state, so
    // the roots are still the first states once the automaton is minimal.
    let (roots, label) = (drafts.len() as StateId, alphabet.any());
    let root = |root: StateId| State {
        accept: Some(u32::MAX - root),
        ..State::default()
    };
    let mut all = Dfa {
        starts: (0..roots).map(|target| Edge { label, target }).collect(),
        states: (0..roots).map(root).collect(),
    };
    for (
        index,
        Draft {
            subsets, verdicts, ..
        },
    ) in drafts.into_iter().enumerate()
    {
        let (mut dfa, first) = (subsets.dfa, all.states.len() as StateId);
        dfa.edges_mut().for_each(|edge| edge.target += first);
        let outcomes: Vec<u32> = verdicts
            .iter()
            .map(|it| outcome(index, it.winners[0]))
            .collect();
        for state in &mut dfa.states {
            state.accept = state.accept.map(|set| outcomes[set as usize]);
        }
        all.states[index].edges = dfa.starts;
        all.states.append(&mut dfa.states);
    }

    let mut dfa = minimize::minimize(&all, alphabet);
    dfa.starts.clear();
    let mut spans = vec![0..0; roots as usize];
    for root in dfa.states.drain(..roots as usize) {
        let draft = root.accept.map_or(0, |it| u32::MAX - it) as usize;
        spans[draft] = dfa.starts.len()..dfa.starts.len() + root.edges.len();
        dfa.starts.extend(root.edges);
    }
    dfa.edges_mut().for_each(|edge| edge.target -= roots);
    let starts = draft_of.iter().map(|&draft| spans[draft].clone()).collect();
    Mode {
        dfa,
        starts,
        keywords: Vec::new(),
        entrants: Vec::new(),
    }
}
