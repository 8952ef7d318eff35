//! Makes the rule that is earlier in the Lex file win each tie.
//!
//! `ties = first` does most of that. But the enum has its skips first and each variant's rules
//! together, and a mode's own rule beats an inherited one. Where that would change a token, the
//! earlier rule gets a priority.

use std::collections::BTreeSet;

use lexgen_core::internal::{self as core, Grammar, subset, thompson};

use crate::convert::plan::{Matcher, Outcome, Plan, Rule, Written};
use crate::convert::print::print;
use crate::message::{Message, Source};

/// What the automata say of the rules, by their indices in the plan.
struct Overlaps {
    /// A rule, a later one that matches the same text, and the mode.
    ties: BTreeSet<(usize, usize, usize)>,
    winners: BTreeSet<usize>,
}

pub fn settle(plan: &mut Plan, source: &Source, messages: &mut Vec<Message>) {
    // If the derive cannot take the rules, it says so of the finished enum.
    let Some(Overlaps { mut ties, winners }) = overlaps(plan, source) else {
        return;
    };
    for (index, rule) in plan.rules.iter_mut().enumerate() {
        if !rule.has_pattern() || winners.contains(&index) {
            continue;
        }
        if ties.iter().any(|&(_, loser, _)| loser == index) {
            rule.is_unreachable = true;
            let text = "this rule can never win, since earlier ones match all that it does";
            messages.push(Message::warning(rule.span.clone(), text));
        } else {
            rule.matcher = Matcher::Nothing;
            let text = "this rule matches nothing, so it is kept as a comment";
            rule.warn(text.to_owned(), messages);
        }
    }

    // One late catch-all skip on the enum would put a priority on every short token.
    for &(winner, loser, _) in &ties {
        if plan.variant_of(&plan.rules[winner]).is_some()
            && plan.rules[loser].outcome == Outcome::Skip
        {
            plan.rules[loser].outcome = Outcome::SkipOnVariant;
        }
    }
    ties.retain(|&(winner, loser, _)| !act_alike(&plan.rules[winner], &plan.rules[loser]));
    let mut places = vec![0; plan.rules.len()];
    for (place, rule) in plan.printed_order().into_iter().enumerate() {
        places[rule] = place;
    }
    // From the last winner back, so that each loser's priority is final.
    for &(winner, loser, mode) in ties.iter().rev() {
        let rank = |rule: usize| (distance(plan, &plan.rules[rule], mode), places[rule]);
        let needed = plan.rules[loser].priority + usize::from(rank(loser) < rank(winner));
        plan.rules[winner].priority = plan.rules[winner].priority.max(needed);
    }
}

fn act_alike(one: &Rule, other: &Rule) -> bool {
    let has_context = |rule: &Rule| {
        matches!(
            rule.matcher,
            Matcher::Regex {
                has_context: true,
                ..
            }
        )
    };
    (one.outcome == other.outcome && one.change == other.change)
        && !(has_context(one) || has_context(other))
}

/// Of two rules with the same priority, the nearer one wins.
fn distance(plan: &Plan, rule: &Rule, mode: usize) -> u8 {
    match plan.written_modes(rule) {
        Written::These(own) if own.contains(&mode) => 0,
        Written::These(_) => 1,
        Written::All => 2,
    }
}

fn overlaps(plan: &Plan, source: &Source) -> Option<Overlaps> {
    let draft = syn::parse_str(&print(plan, source).text).ok()?;
    let grammar: Grammar = lexgen_codegen::read(&draft).grammar;
    let mut origins = plan.printed_order();
    origins.retain(|&rule| plan.rules[rule].has_pattern());
    if grammar.rules.len() != origins.len() {
        return None;
    }

    let mut alphabet = core::alphabet(&grammar);
    let (mut ties, mut winners) = (BTreeSet::new(), BTreeSet::new());
    for mode in 0..plan.modes.len() {
        let is_active = |&rule: &usize| plan.rules[origins[rule]].modes.contains(&mode);
        let active: Vec<usize> = (0..origins.len()).filter(is_active).collect();
        let nfa = thompson::of_rules(&mut alphabet, &grammar.rules, &active).ok()?;
        for set in subset::determinize(&nfa, &mut alphabet).ok()?.rule_sets {
            let rules = set.iter().map(|&rule| origins[rule]);
            let winner = rules.clone().min()?;
            winners.insert(winner);
            ties.extend(
                rules
                    .filter(|&it| it != winner)
                    .map(|it| (winner, it, mode)),
            );
        }
    }
    Some(Overlaps { ties, winners })
}
