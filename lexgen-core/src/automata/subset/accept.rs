//! Decides what a set of threads accepts.
//!
//! A scanner keeps only the last accepting state, so a state accepts a match only once nothing
//! can be better at the same length. Until then the match stays among the threads, and ages.

use super::threads::{MOOT, ThreadId, Threads};
use crate::automata::nfa::{Node, Precedence};

pub struct Settled {
    /// What goes on, in the one order that stands for this set.
    pub threads: Vec<ThreadId>,
    /// The rules accepted, in order.
    pub rules: Vec<u32>,
    pub overshoot: u32,
}

/// A thread that has matched, or will have if its guard holds.
struct Candidate {
    position: usize,
    rule: usize,
    age: u32,
    is_certain: bool,
    is_opener: bool,
}

/// Notes in `outrun`, for a rule whose match a longer one makes moot, the rule of that one.
pub fn settle(
    all: &mut Threads,
    mut threads: Vec<ThreadId>,
    has_ordered: bool,
    outrun: &mut Vec<(usize, usize)>,
) -> Settled {
    if has_ordered {
        threads = in_canonical_order(all, &threads);
    } else if !is_sorted(&threads) {
        all.steps += threads.len() * threads.len().ilog2() as usize / 2;
        threads.sort_unstable();
    }
    let mut candidates = candidates(all, &threads);
    if all.has_precedence
        && !candidates.is_empty()
        && drop_outranked(all, &mut threads, &candidates, outrun)
    {
        candidates = self::candidates(all, &threads);
    }
    let certain = candidates.iter().filter(|candidate| candidate.is_certain);
    let longest = certain.min_by_key(|candidate| candidate.age);

    let age = longest.map_or(MOOT - 1, |longest| longest.age);
    let tying = || candidates.iter().filter(|candidate| candidate.age == age);
    let is_opened = longest.is_some_and(|it| it.is_opener);
    let mut rules = Vec::new();
    if longest.is_some() && tying().all(|candidate| candidate.is_certain) {
        rules.extend(tying().map(|candidate| candidate.rule as u32));
        rules.sort_unstable();
        rules.dedup();
    }
    for &Candidate {
        position,
        rule,
        age: own_age,
        is_opener,
        ..
    } in candidates.iter().rev()
    {
        if own_age > age && is_opener && !is_opened {
            // It is shorter than an ordinary match, but will beat that if it holds.
        } else if own_age > age {
            outrun.extend(longest.map(|longest| (rule, longest.rule)));
            if leads_others(all, &threads[position..]) {
                threads[position] = all.mooted(threads[position]);
            } else {
                threads.remove(position);
            }
        } else if own_age == age && !rules.is_empty() {
            threads.remove(position);
        }
    }
    let overshoot = if !rules.is_empty() {
        age
    } else if candidates.is_empty() {
        0
    } else {
        threads.iter().map(|&id| all.get(id).age).min().unwrap_or(0)
    };
    Settled {
        threads,
        rules,
        overshoot,
    }
}

/// Drops the threads that a match puts out by its [`Precedence`], and tells whether there were any.
fn drop_outranked(
    all: &Threads,
    threads: &mut Vec<ThreadId>,
    candidates: &[Candidate],
    outrun: &mut Vec<(usize, usize)>,
) -> bool {
    let is_met = |it: &&Candidate| !all.get(threads[it.position]).is_guarded();
    let met: Vec<&Candidate> = candidates.iter().filter(is_met).collect();
    let opener = met.iter().find(|it| it.is_opener).map(|it| it.rule);
    let count = threads.len();
    threads.retain(|&id| {
        let branch = &all.nfa.branches[all.nfa.branch_of(all.get(id).node)];
        match (branch.precedence, opener) {
            (Precedence::Opener, _) | (Precedence::Ordinary, None) => true,
            (Precedence::Unclosed(closed), None) => met.iter().all(|it| it.rule != closed),
            (_, Some(opener)) => {
                outrun.push((branch.rule, opener));
                false
            }
        }
    });
    threads.len() < count
}

/// Whether the first of `threads` is preferred to others of a rule with a lazy loop.
fn leads_others(all: &Threads, threads: &[ThreadId]) -> bool {
    let branch = |id: ThreadId| all.nfa.branch_of(all.get(id).node);
    matches!(*threads, [first, second, ..]
        if all.nfa.branches[branch(first)].ordered && branch(first) == branch(second))
}

fn is_sorted(mut threads: &[ThreadId]) -> bool {
    while let [first, rest @ ..] = threads {
        if matches!(rest, [second, ..] if *second < *first) {
            return false;
        }
        threads = rest;
    }
    true
}

/// Sorts the threads of each plain rule. Those of a rule with a lazy loop keep their order, and
/// end at its first match: no less preferred thread can count after that.
fn in_canonical_order(all: &mut Threads, mut threads: &[ThreadId]) -> Vec<ThreadId> {
    all.steps += 4 * threads.len();
    let mut ordered = Vec::with_capacity(threads.len());
    while let Some(&first) = threads.first() {
        let branch = &all.nfa.branches[all.nfa.branch_of(all.get(first).node)];
        let own = threads
            .iter()
            .take_while(|&&id| all.get(id).node < branch.end);
        let (own, rest) = threads.split_at(own.count());
        let from = ordered.len();
        ordered.extend_from_slice(own);
        if branch.ordered {
            let matched =
                |&id: &ThreadId| matches!(all.node(id), Node::Match) && !all.get(id).is_guarded();
            if let Some(first_match) = own.iter().position(matched) {
                ordered.truncate(from + first_match + 1);
            }
        } else {
            ordered[from..].sort_unstable();
        }
        threads = rest;
    }
    ordered
}

fn candidates(all: &Threads, threads: &[ThreadId]) -> Vec<Candidate> {
    let mut candidates: Vec<Candidate> = Vec::new();
    let mut position = 0;
    while position < threads.len() {
        if let Node::Match = all.node(threads[position]) {
            let thread = all.get(threads[position]);
            let branch = &all.nfa.branches[all.nfa.branch_of(thread.node)];
            // A preferred, shorter match of the same rule would displace this one, if it held.
            let mut own = candidates
                .iter()
                .rev()
                .take_while(|other| other.rule == branch.rule);
            let is_in_doubt = branch.ordered && own.any(|other| other.age > thread.age);
            candidates.push(Candidate {
                position,
                rule: branch.rule,
                age: thread.age,
                is_certain: !thread.is_guarded() && !is_in_doubt && thread.age != MOOT,
                is_opener: branch.precedence == Precedence::Opener,
            });
        }
        position += 1;
    }
    candidates
}
