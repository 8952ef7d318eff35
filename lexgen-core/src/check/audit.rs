//! Reads conflicts and hidden rules off the DFAs, before they are minimised.

use crate::automata::alphabet::Alphabet;
use crate::automata::subset::Subsets;
use crate::check::example::Examples;
use crate::check::report::{self, Conflict, Hidden, RuleError};
use crate::check::ties::{Containment, Judge, Verdict};
use crate::grammar::Grammar;
use crate::util::intern::Interner;
use crate::util::sort;

/// A mode in one context, as a DFA that still knows all the rules that match in each state.
pub struct Draft {
    pub mode: usize,
    /// A variant behind which the mode has these rules; `None` for those of the first token.
    pub after: Option<usize>,
    /// The rules in the automaton.
    pub rules: Vec<usize>,
    pub subsets: Subsets,
    /// For each rule set.
    pub verdicts: Vec<Verdict>,
    /// The rules that left the automaton, for a hash to find.
    pub hashed_rules: Vec<usize>,
}

pub struct Audit<'a> {
    pub grammar: &'a Grammar,
    pub judge: &'a Judge<'a>,
    pub alphabet: &'a Alphabet,
    /// One for each set of rules that a mode can have.
    pub drafts: &'a [Draft],
}

impl Audit<'_> {
    /// Each pair of rules is reported once, in the first mode where it conflicts.
    pub fn conflicts(&self) -> Vec<RuleError> {
        let mut errors = Vec::new();
        let mut reported = Interner::new();
        for draft in self.drafts {
            let mut pairs: Vec<[usize; 2]> = Vec::new();
            for verdict in draft.verdicts.iter().flat_map(Verdict::chain) {
                pairs.extend(
                    verdict
                        .rivals
                        .iter()
                        .map(|&rival| [verdict.winners[0], rival]),
                );
            }
            pairs.retain(|&[one, other]| reported.is_new(&[one as u32, other as u32]));
            if pairs.is_empty() {
                continue;
            }
            let examples = Examples::new(&draft.subsets.dfa, self.alphabet);
            let containment = Containment::new(self.grammar.rules.len(), &draft.subsets.rule_sets);
            for rules in pairs {
                let has_both =
                    |verdict: &Verdict| rules.iter().all(|it| verdict.winners.contains(it));
                let example =
                    examples.best(|set| draft.verdicts[set as usize].chain().any(has_both));
                errors.extend(example.into_iter().flat_map(|example| {
                    let conflict = Conflict {
                        rules,
                        mode: draft.mode,
                        priority: self.judge.priority(rules[0]),
                        example,
                        are_same: containment.is_same(rules[0], rules[1]),
                    };
                    report::conflict(self.grammar, &conflict)
                }));
            }
        }
        errors
    }

    /// The errors for those of `rules` that win in no mode.
    pub fn losers(&self, rules: impl Iterator<Item = usize>) -> Vec<RuleError> {
        let mut wins = vec![false; self.grammar.rules.len()];
        for draft in self.drafts {
            let winners = draft.verdicts.iter().flat_map(|verdict| &verdict.winners);
            winners
                .chain(&draft.hashed_rules)
                .for_each(|&rule| wins[rule] = true);
        }
        let losers: Vec<usize> = rules.filter(|&rule| !wins[rule]).collect();
        if losers.is_empty() {
            return Vec::new();
        }
        let examples = self
            .drafts
            .iter()
            .map(|it| Examples::new(&it.subsets.dfa, self.alphabet));
        let examples: Vec<Examples> = examples.collect();
        losers
            .into_iter()
            .filter_map(|rule| self.loser(rule, &examples))
            .collect()
    }

    fn loser(&self, rule: usize, examples: &[Examples]) -> Option<RuleError> {
        let (mut hiders, mut outrunners) = (Vec::new(), Vec::new());
        let (mut example, mut is_wider) = (None, false);
        for (draft, examples) in self.drafts.iter().zip(examples) {
            let rule_sets = &draft.subsets.rule_sets;
            let lost = rule_sets
                .iter()
                .zip(&draft.verdicts)
                .filter(|(set, _)| set.contains(&rule));
            hiders.extend(lost.map(|(_, verdict)| verdict.winners[0]));
            let containment = Containment::new(self.grammar.rules.len(), rule_sets);
            let is_inside =
                |it: &usize| draft.rules.contains(it) && containment.is_narrower(*it, rule);
            is_wider |= hiders.iter().any(is_inside);
            let outrun = draft
                .subsets
                .outrun
                .iter()
                .filter(|pair| pair.0 == rule && pair.1 != rule);
            outrunners.extend(outrun.map(|&(_, longer)| longer));
            example =
                example.or_else(|| examples.best(|set| rule_sets[set as usize].contains(&rule)));
        }
        if hiders.is_empty() && outrunners.is_empty() {
            return Some(report::matches_nothing(self.grammar, rule));
        }
        let rules = &self.grammar.rules;
        let is_guarded = |other: &usize| rules[*other].guard.is_some();
        if rules[rule].modes.is_empty() || hiders.iter().chain(&outrunners).any(is_guarded) {
            return None;
        }
        sort::distinct(&mut hiders);
        sort::distinct(&mut outrunners);
        let hidden = Hidden {
            rule,
            priority: self.judge.priority(rule),
            hiders: hiders
                .into_iter()
                .map(|it| (it, self.judge.priority(it)))
                .collect(),
            outrunners,
            is_wider,
            example,
        };
        (!self.grammar.rules[rule].allow_unreachable).then(|| report::hidden(self.grammar, &hidden))
    }
}
