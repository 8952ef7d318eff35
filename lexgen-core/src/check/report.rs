//! The wording of the errors about rules.

use crate::automata::limits::{self, Limit, TooBig};
use crate::check::example::Example;
use crate::grammar::{Grammar, Ties};

/// A fault in the rule with this index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleError {
    pub rule: usize,
    /// It names the rule, and ends in a line of help.
    pub message: String,
}

/// Two rules match the same text, and nothing settles which wins.
pub struct Conflict {
    pub rules: [usize; 2],
    pub mode: usize,
    pub priority: u64,
    pub example: Example,
    /// Whether they match just the same texts.
    pub are_same: bool,
}

/// A rule that matches something, but never wins.
pub struct Hidden {
    pub rule: usize,
    pub priority: u64,
    /// The rules that win a tie with it, with their priorities.
    pub hiders: Vec<(usize, u64)>,
    /// The rules that match more wherever its assertion holds.
    pub outrunners: Vec<usize>,
    pub example: Option<Example>,
}

/// A rule as messages name it: its variant and its pattern.
pub fn name(grammar: &Grammar, rule: usize) -> String {
    /// A longer pattern is cut, and so is one of several lines.
    const SHOWN: usize = 60;
    let rule = &grammar.rules[rule];
    let mut characters = rule.written.char_indices().enumerate();
    match characters.find(|&(count, (_, character))| count == SHOWN || character == '\n') {
        Some((_, (cut, _))) => format!("`{}` ({} ..)", rule.name, &rule.written[..cut]),
        None => format!("`{}` ({})", rule.name, rule.written),
    }
}

fn names(grammar: &Grammar, rules: &[usize]) -> String {
    const LISTED: usize = 8;
    let mut names: Vec<String> = rules
        .iter()
        .take(LISTED)
        .map(|&it| name(grammar, it))
        .collect();
    if rules.len() > LISTED {
        names.push(format!("{} more", rules.len() - LISTED));
    }
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}

fn error(grammar: &Grammar, rule: usize, fault: &str, help: &str) -> RuleError {
    let message = format!("{} {fault}\nhelp: {help}", name(grammar, rule));
    RuleError { rule, message }
}

/// How `rule` is given a priority. A skip needs parentheses to take one.
fn priority_option(grammar: &Grammar, rule: usize, priority: u64) -> String {
    match grammar.rules[rule].name.as_str() {
        "skip" => format!("`skip(.., priority = {priority})`"),
        _ => format!("`priority = {priority}`"),
    }
}

pub fn matches_empty(grammar: &Grammar, rule: usize) -> RuleError {
    let help = if grammar.rules[rule].literal_len.is_some() {
        "write at least one character; for a token at the end of the input, use `#[lexer(eof)]`"
    } else if grammar.rules[rule].pattern.context.is_some() {
        "make the part before `(?=..)` match at least one character"
    } else {
        "make it match at least one character, as with `+` in place of `*`"
    };
    error(
        grammar,
        rule,
        "matches the empty string, so the lexer would never move on",
        help,
    )
}

pub fn matches_nothing(grammar: &Grammar, rule: usize) -> RuleError {
    let help = "look for an empty class, or an assertion that cannot hold beside its neighbour";
    error(grammar, rule, "matches nothing", help)
}

/// One error at each of the two rules.
pub fn conflict(grammar: &Grammar, conflict: &Conflict) -> [RuleError; 2] {
    let Conflict {
        rules: [one, other],
        priority,
        example,
        ..
    } = conflict;
    let place = match &grammar.modes[..] {
        [_] => String::new(),
        modes => format!(" in mode `{}`", modes[conflict.mode]),
    };
    [(*one, *other), (*other, *one)].map(|(own, rival)| {
        let share_a_variant = grammar.rules[own].name == grammar.rules[rival].name;
        let rival = name(grammar, rival);
        let mut fault =
            format!("conflicts with {rival}{place}: both match {example} with priority {priority}");
        if share_a_variant {
            fault.push_str("\nnote: their callbacks or options differ, so it matters which wins");
        }
        let higher = priority_option(grammar, own, priority.saturating_add(1));
        let help = if conflict.are_same {
            format!(
                "they match just the same texts, so remove one; to keep both, write \
                 {higher} here and `allow(unreachable)` on the other"
            )
        } else {
            format!("if this rule should win, write {higher}")
        };
        error(grammar, own, &fault, &help)
    })
}

pub fn hidden(grammar: &Grammar, hidden: &Hidden) -> RuleError {
    let mut rules: Vec<usize> = hidden.hiders.iter().map(|&(rule, _)| rule).collect();
    rules.extend(
        hidden
            .outrunners
            .iter()
            .filter(|it| hidden.hiders.iter().all(|by| by.0 != **it)),
    );
    let mut fault = format!("can never win: it is hidden by {}", names(grammar, &rules));
    let Some(highest) = hidden.hiders.iter().map(|&(_, priority)| priority).max() else {
        fault.push_str("\nnote: wherever its assertion holds, a longer match follows");
        return error(
            grammar,
            hidden.rule,
            &fault,
            "remove it, or add `allow(unreachable)`",
        );
    };
    let own = hidden.priority;
    let reason = match grammar.ties {
        _ if highest > own => format!("its priority of {own} is below {highest}"),
        Ties::First => "under `ties = first` the earlier rule wins".to_owned(),
        Ties::Priority => "at equal priority the narrower rule wins".to_owned(),
        Ties::Strict => "at equal priority a `#[token]` or the narrower rule wins".to_owned(),
    };
    if let Some(example) = &hidden.example {
        fault.push_str(&format!(
            "\nnote: it loses on {example}, for example: {reason}"
        ));
    }
    let help = format!(
        "write {}, or remove the rule, or add `allow(unreachable)`",
        priority_option(grammar, hidden.rule, highest.saturating_add(1))
    );
    error(grammar, hidden.rule, &fault, &help)
}

pub fn too_big(grammar: &Grammar, too_big: TooBig) -> RuleError {
    let fault = match too_big.limit {
        Limit::NfaStates => format!(
            "takes the lexer past the limit of {} NFA states",
            grouped(limits::NFA_STATES)
        ),
        Limit::DfaStates => {
            format!(
                "takes the lexer past the limit of {} DFA states in a mode",
                grouped(limits::DFA_STATES)
            )
        }
        Limit::SubsetSteps => format!(
            "takes the lexer past the limit of {} NFA states visited to build a mode's DFA states",
            grouped(limits::SUBSET_STEPS)
        ),
    };
    let help = if grammar.rules[too_big.rule].literal_len.is_some() {
        "a literal takes a state for each character, unless a rule such as `[a-z]+` matches it too"
    } else {
        "a counted loop copies its body, and can double the states with each copy; \
         match with `*` or `+`, and check the length in a callback"
    };
    error(grammar, too_big.rule, &fault, help)
}

pub fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}
