//! Makes the rule that is earlier in the Lex file win each tie.
//!
//! `ties = first` does most of that. But the enum has its skips first and each variant's rules
//! together, and a mode's own rule beats an inherited one. Where that would change a token, the
//! earlier rule gets a priority.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use lexgen_core::internal::{self as core, Grammar, subset, thompson};

use crate::convert::plan::{Matcher, Outcome, Plan, Rule, Written};
use crate::convert::print::print;
use crate::message::{Message, Source};

/// A mode, and rules that match the same text there: their indices in the plan, in order.
type Overlap = (usize, Vec<usize>);

pub fn settle(plan: &mut Plan, source: &Source, messages: &mut Vec<Message>) {
    // If the derive cannot take the rules, it says so of the finished enum.
    let Some(overlaps) = overlaps(plan, source) else {
        return;
    };
    warn_of_idle_rules(plan, &overlaps, messages);
    let mut ties = BTreeSet::new();
    for (mode, rules) in &overlaps {
        ties.extend(rules[1..].iter().map(|&loser| (rules[0], loser, *mode)));
    }

    // One late catch-all skip on the enum would put a priority on every short token.
    for &(winner, loser, _) in &ties {
        let is_on_variant = plan.variant_of(&plan.rules[winner]).is_some();
        if is_on_variant && plan.rules[loser].outcome == Outcome::Skip {
            plan.rules[loser].outcome = Outcome::SkipOnVariant;
        }
    }
    let mut places = vec![0; plan.rules.len()];
    for (place, rule) in plan.printed_order().into_iter().enumerate() {
        places[rule] = place;
    }
    // Of two rules with the same priority, the one with less wins.
    let order = |plan: &Plan, rule: usize, mode: usize| {
        (distance(plan, &plan.rules[rule], mode), places[rule])
    };

    // From the last winner back, so that each loser's priority is final.
    ties.retain(|&(winner, loser, _)| !act_alike(&plan.rules[winner], &plan.rules[loser]));
    for &(winner, loser, mode) in ties.iter().rev() {
        let comes_first = order(plan, loser, mode) < order(plan, winner, mode);
        let needed = plan.rules[loser].priority + usize::from(comes_first);
        plan.rules[winner].priority = plan.rules[winner].priority.max(needed);
    }

    // A rule that wins in Lex may now be hidden by one that acts alike.
    let winner = |(mode, rules): &Overlap| {
        let rank = |&rule: &usize| (Reverse(plan.rules[rule].priority), order(plan, rule, *mode));
        rules.iter().copied().min_by_key(rank)
    };
    let winners: BTreeSet<usize> = overlaps.iter().filter_map(winner).collect();
    for (index, rule) in plan.rules.iter_mut().enumerate() {
        rule.is_unreachable = !winners.contains(&index);
    }
}

fn warn_of_idle_rules(plan: &mut Plan, overlaps: &[Overlap], messages: &mut Vec<Message>) {
    let winners: BTreeSet<usize> = overlaps.iter().map(|(_, rules)| rules[0]).collect();
    for (index, rule) in plan.rules.iter_mut().enumerate() {
        if !rule.has_pattern() || winners.contains(&index) {
            continue;
        }
        if overlaps.iter().any(|(_, rules)| rules.contains(&index)) {
            let text = "this rule can never win, since earlier ones match all that it does";
            messages.push(Message::warning(rule.span.clone(), text));
        } else {
            rule.matcher = Matcher::Nothing;
            let text = "this rule matches nothing, so it is kept as a comment";
            rule.warn(text.to_owned(), messages);
        }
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

/// How far `rule` is handed down to reach `mode`.
fn distance(plan: &Plan, rule: &Rule, mode: usize) -> u8 {
    match plan.written_modes(rule) {
        Written::These(own) if own.contains(&mode) => 0,
        Written::These(_) => 1,
        Written::All => 2,
    }
}

fn overlaps(plan: &Plan, source: &Source) -> Option<Vec<Overlap>> {
    let draft = syn::parse_str(&print(plan, source).text).ok()?;
    let grammar: Grammar = lexgen_codegen::read(&draft).grammar;
    let mut origins = plan.printed_order();
    origins.retain(|&rule| plan.rules[rule].has_pattern());
    if grammar.rules.len() != origins.len() {
        return None;
    }

    let mut alphabet = core::alphabet(&grammar);
    let mut overlaps = Vec::new();
    for mode in 0..plan.modes.len() {
        let is_active = |&rule: &usize| plan.rules[origins[rule]].modes.contains(&mode);
        let active: Vec<usize> = (0..origins.len()).filter(is_active).collect();
        let nfa = thompson::of_rules(&mut alphabet, &grammar.rules, &active).ok()?;
        for set in subset::determinize(&nfa, &mut alphabet).ok()?.rule_sets {
            let mut rules: Vec<usize> = set.iter().map(|&rule| origins[rule]).collect();
            rules.sort_unstable();
            overlaps.push((mode, rules));
        }
    }
    Some(overlaps)
}
