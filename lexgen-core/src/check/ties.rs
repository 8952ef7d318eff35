//! Which rule wins where several match the same text.

use crate::grammar::{Grammar, Rule, Ties};
use crate::syntax::length;

/// What the rules of a grammar bring to a tie.
pub struct Judge<'a> {
    grammar: &'a Grammar,
    /// For each rule, a number that it shares with those that give the same token in the same way.
    outcomes: &'a [u32],
    priorities: Vec<u64>,
}

/// How the tie in one set of rules comes out.
pub struct Verdict {
    /// The rules that nothing beats, in order. The first is taken.
    pub winners: Vec<usize>,
    /// Those of the winners that would give another token than the first.
    pub rivals: Vec<usize>,
}

impl<'a> Judge<'a> {
    pub fn new(grammar: &'a Grammar, outcomes: &'a [u32]) -> Self {
        let priority = |rule: &Rule| match grammar.ties {
            Ties::Priority => rule.priority.unwrap_or_else(|| default_priority(rule)),
            Ties::First | Ties::Strict => rule.priority.unwrap_or(0),
        };
        Self {
            grammar,
            outcomes,
            priorities: grammar.rules.iter().map(priority).collect(),
        }
    }

    pub fn priority(&self, rule: usize) -> u64 {
        self.priorities[rule]
    }

    /// The higher rank wins, whatever the rules match.
    pub fn rank(&self, rule: usize) -> (u64, usize) {
        let second = match self.grammar.ties {
            Ties::Priority => 0,
            Ties::First => self.grammar.rules.len() - rule,
            Ties::Strict => usize::from(self.grammar.rules[rule].literal_len.is_some()),
        };
        (self.priorities[rule], second)
    }

    /// A verdict for each of `rule_sets`, which are all the sets that match together in a mode.
    pub fn verdicts(&self, rule_sets: &[Vec<usize>]) -> Vec<Verdict> {
        let containment = Containment::new(self.grammar.rules.len(), rule_sets);
        rule_sets
            .iter()
            .map(|set| self.verdict(set, &containment))
            .collect()
    }

    fn verdict(&self, set: &[usize], containment: &Containment) -> Verdict {
        let best = set.iter().map(|&rule| self.rank(rule)).max();
        let tied: Vec<usize> = set
            .iter()
            .copied()
            .filter(|&it| Some(self.rank(it)) == best)
            .collect();
        let is_beaten = |wide: usize| tied.iter().any(|&it| containment.is_narrower(it, wide));
        let outcome = |rule: usize| self.outcomes[rule];
        let mut winners: Vec<usize> = tied.iter().copied().filter(|&it| !is_beaten(it)).collect();
        let first = outcome(winners[0]);
        let rivals = winners
            .iter()
            .copied()
            .filter(|&rule| outcome(rule) != first)
            .collect();
        // A wider rule that would give the very same token has not lost.
        winners.extend(
            tied.iter()
                .filter(|&&rule| outcome(rule) == first && is_beaten(rule)),
        );
        Verdict { winners, rivals }
    }
}

/// Twice the bytes of a literal, or twice the characters of a pattern's shortest match.
fn default_priority(rule: &Rule) -> u64 {
    let parts = [&rule.pattern.lexeme]
        .into_iter()
        .chain(&rule.pattern.context)
        .chain(&rule.until);
    let length = match rule.literal_len {
        Some(bytes) => bytes as u64,
        None => parts
            .filter_map(length::shortest)
            .fold(0, u64::saturating_add),
    };
    length.saturating_mul(2)
}

/// Which rules make all the matches of which.
pub struct Containment {
    /// For each rule, the indices of the rule sets that hold it, in order.
    sets_of: Vec<Vec<usize>>,
}

impl Containment {
    pub fn new(rule_count: usize, rule_sets: &[Vec<usize>]) -> Self {
        let mut sets_of = vec![Vec::new(); rule_count];
        for (index, set) in rule_sets.iter().enumerate() {
            for &rule in set {
                sets_of[rule].push(index);
            }
        }
        Self { sets_of }
    }

    pub fn is_same(&self, one: usize, other: usize) -> bool {
        self.sets_of[one] == self.sets_of[other]
    }

    pub fn is_narrower(&self, narrow: usize, wide: usize) -> bool {
        let (narrow, wide) = (&self.sets_of[narrow], &self.sets_of[wide]);
        narrow.len() < wide.len() && narrow.iter().all(|set| wide.binary_search(set).is_ok())
    }
}
