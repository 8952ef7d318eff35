//! Which rule wins where several match the same text.

use std::cmp::Reverse;

use crate::grammar::{Grammar, Rule, Ties};
use crate::syntax::length;

/// What the rules of a grammar bring to a tie in one mode.
#[derive(Clone)]
pub struct Judge<'a> {
    grammar: &'a Grammar,
    /// For each rule, a number that it shares with those that give the same token in the same way.
    outcomes: &'a [u32],
    priorities: Vec<u64>,
    /// Those of the mode in which it judges.
    distances: Vec<Option<usize>>,
}

/// The higher rank wins, whatever the rules match. The fields are in the order of their weight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    priority: u64,
    nearness: Reverse<Option<usize>>,
    is_guarded: bool,
    /// Among the rules that stand for an opener with no closer, the first wins.
    unclosed: Option<Reverse<usize>>,
    by_ties: usize,
}

/// How the tie in one set of rules comes out.
pub struct Verdict {
    /// The rules that nothing beats, in order. The first is taken.
    pub winners: Vec<usize>,
    /// Those of the winners that would give another token than the first.
    pub rivals: Vec<usize>,
    /// How it comes out while the first winner's `when` guard fails, if any rule is left.
    pub otherwise: Option<Box<Verdict>>,
}

impl Verdict {
    /// This one, and those that stand in for it.
    pub fn chain(&self) -> impl Iterator<Item = &Verdict> {
        std::iter::successors(Some(self), |it| it.otherwise.as_deref())
    }
}

impl<'a> Judge<'a> {
    /// The judge in `Initial`.
    pub fn new(grammar: &'a Grammar, outcomes: &'a [u32]) -> Self {
        let priority = |rule: &Rule| match grammar.ties {
            Ties::Priority => rule.priority.unwrap_or_else(|| default_priority(rule)),
            Ties::First | Ties::Strict => rule.priority.unwrap_or(0),
        };
        Self {
            grammar,
            outcomes,
            priorities: grammar.rules.iter().map(priority).collect(),
            distances: grammar.distances(0),
        }
    }

    pub fn in_mode(&self, mode: usize) -> Self {
        Self {
            distances: self.grammar.distances(mode),
            ..self.clone()
        }
    }

    /// Whether `rule` is one of the mode's own, or an inherited one.
    pub fn is_active(&self, rule: usize) -> bool {
        self.distances[rule].is_some()
    }

    pub fn has_when(&self, rule: usize) -> bool {
        self.grammar.rules[rule].guard.when.is_some()
    }

    pub fn priority(&self, rule: usize) -> u64 {
        self.priorities[rule]
    }

    pub fn rank(&self, rule: usize) -> Rank {
        let by_ties = match self.grammar.ties {
            Ties::Priority => 0,
            Ties::First => self.grammar.rules.len() - rule,
            Ties::Strict => usize::from(self.grammar.rules[rule].literal_len.is_some()),
        };
        Rank {
            priority: self.priorities[rule],
            nearness: Reverse(self.distances[rule]),
            is_guarded: self.grammar.rules[rule].guard.is_some(),
            unclosed: self.grammar.rules[rule]
                .pattern
                .unclosed
                .then_some(Reverse(rule)),
            by_ties,
        }
    }

    /// Why `winner` is taken in place of `loser` where both match the same text.
    pub fn reason(&self, winner: usize, loser: usize) -> String {
        let (high, low) = (self.rank(winner), self.rank(loser));
        let reason = if high.priority > low.priority {
            &format!("by priority, {} over {}", high.priority, low.priority)
        } else if high.nearness > low.nearness {
            "over an inherited rule"
        } else if high.is_guarded != low.is_guarded {
            "as a guarded rule"
        } else if high.unclosed > low.unclosed {
            "as an opener with no closer"
        } else if high == low {
            "as the narrower rule"
        } else if self.grammar.ties == Ties::First {
            "as the earlier rule"
        } else {
            "as a literal against a pattern"
        };
        reason.to_owned()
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
        let when = |rule: usize| self.grammar.rules[rule].guard.when;
        let otherwise = when(winners[0]).and_then(|failing| {
            let mut left = set.to_vec();
            left.retain(|&rule| when(rule) != Some(failing));
            (!left.is_empty()).then(|| Box::new(self.verdict(&left, containment)))
        });
        Verdict {
            winners,
            rivals,
            otherwise,
        }
    }
}

/// Twice the bytes of a literal, or twice the characters of a pattern's shortest match.
fn default_priority(rule: &Rule) -> u64 {
    let parts = [&rule.pattern.lexeme]
        .into_iter()
        .chain(&rule.pattern.context)
        .chain(rule.until.iter().filter(|_| !rule.pattern.unclosed));
    let length = match rule.literal_len.filter(|_| !rule.pattern.unclosed) {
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

    /// A narrower rule has less.
    pub fn breadth(&self, rule: usize) -> usize {
        self.sets_of[rule].len()
    }

    pub fn is_same(&self, one: usize, other: usize) -> bool {
        self.sets_of[one] == self.sets_of[other]
    }

    pub fn is_narrower(&self, narrow: usize, wide: usize) -> bool {
        let (narrow, wide) = (&self.sets_of[narrow], &self.sets_of[wide]);
        narrow.len() < wide.len() && narrow.iter().all(|set| wide.binary_search(set).is_ok())
    }
}
