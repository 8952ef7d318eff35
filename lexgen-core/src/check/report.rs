//! The wording of the errors about rules.

use lexgen_engine::format::closer::{MAX_NODES, MAX_REFERENCES};

use crate::automata::limits::{self, Limit, TooBig};
use crate::check::example::Example;
use crate::grammar::{Grammar, Ties};
use crate::syntax::hir::Hir;
use crate::syntax::length;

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
    /// The rules that match more wherever its assertion holds, or that beat it as openers.
    pub outrunners: Vec<usize>,
    pub example: Option<Example>,
    /// Whether it matches all that one of the hiders does, and more.
    pub is_wider: bool,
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
        why_empty(&grammar.rules[rule].pattern.lexeme)
    };
    error(
        grammar,
        rule,
        "matches the empty string, so the lexer would never move on",
        help,
    )
}

/// The help for a `hir` that matches the empty string.
fn why_empty(hir: &Hir) -> &'static str {
    let is_nullable = |part: &&Hir| length::shortest(part) == Some(0);
    let takes_text = |part: &&Hir| length::fixed(part, true) != Some(0);
    match hir {
        Hir::Concat(parts) => why_empty(parts.iter().find(takes_text).unwrap_or(&parts[0])),
        Hir::Alternate(choices) => match choices.iter().find(is_nullable) {
            Some(Hir::Empty) | None => {
                r"an alternative is empty: remove its `|`, or write `\|` for the character"
            }
            Some(choice) => why_empty(choice),
        },
        Hir::Repeat { body, .. } if is_nullable(&&**body) => why_empty(body),
        Hir::Repeat { max: None, .. } => {
            "make it match at least one character, as with `+` in place of `*`"
        }
        Hir::Repeat { .. } => "make it match at least one character: remove a `?`, or count from 1",
        Hir::Look(_) => {
            "an assertion takes no text: write `\\^` or `\\$` for the character; for a token at \
             the end of the input, use `#[lexer(eof)]`"
        }
        _ => {
            "write at least one character; for a token at the end of the input, use `#[lexer(eof)]`"
        }
    }
}

/// Whether `rule` is one like `.`, which is there for what the others leave.
fn is_catch_all(grammar: &Grammar, rule: usize) -> bool {
    let (rule, mut printable) = (&grammar.rules[rule], 0x21..0x7F);
    let mut item = &rule.pattern.lexeme;
    if let Hir::Repeat { body, .. } = item {
        item = body;
    }
    let is_plain = rule.until.is_none() && rule.pattern.context.is_none();
    is_plain
        && matches!(item, Hir::Char(set) | Hir::Byte(set) if printable.all(|it| set.contains(it)))
}

/// The start of a help, if there are modes that `rule` may have been meant for.
fn other_modes(grammar: &Grammar, rule: usize) -> String {
    const LISTED: usize = 4;
    let others = (1..grammar.modes.len()).filter(|_| grammar.rules[rule].modes == [0]);
    let options = others.map(|mode| format!("`mode = {}`", grammar.modes[mode]));
    match options
        .take(LISTED)
        .collect::<Vec<_>>()
        .join(" or ")
        .as_str()
    {
        "" => String::new(),
        options => format!("if this rule belongs to another mode, write {options}; otherwise "),
    }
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
        } else if is_catch_all(grammar, own) && *priority > 0 {
            format!(
                "to take only what the others leave, write {}",
                priority_option(grammar, own, 0)
            )
        } else {
            format!("if this rule should win, write {higher}")
        };
        error(grammar, own, &fault, &(other_modes(grammar, own) + &help))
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
        let is_opener = |&rule: &usize| grammar.rules[rule].pattern.closer.is_some();
        let (note, help) = match rules.iter().any(is_opener) && !is_opener(&hidden.rule) {
            true => (
                "an opener whose `until` repeats it beats ordinary rules of any length and priority",
                "narrow that opener, as with `(?!..)`, or remove this rule",
            ),
            false => (
                "wherever its assertion holds, a longer match follows",
                "remove it",
            ),
        };
        let help = format!("{help}, or add `allow(unreachable)`");
        return error(
            grammar,
            hidden.rule,
            &format!("{fault}\nnote: {note}"),
            &help,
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
    // A higher priority would only turn the fault round.
    let help = if hidden.is_wider || is_catch_all(grammar, hidden.rule) {
        "the others leave it nothing, so remove it, or add `allow(unreachable)`".to_owned()
    } else {
        let higher = priority_option(grammar, hidden.rule, highest.saturating_add(1));
        format!("write {higher}, or remove the rule, or add `allow(unreachable)`")
    };
    error(
        grammar,
        hidden.rule,
        &fault,
        &(other_modes(grammar, hidden.rule) + &help),
    )
}

pub fn too_big(grammar: &Grammar, too_big: TooBig) -> RuleError {
    let fault = match too_big.limit {
        Limit::Closer => {
            let fault = format!(
                "has an `until` past the limit of {MAX_NODES} items and {MAX_REFERENCES} \
                 back-references for one that repeats its opener"
            );
            let help = "a counted loop copies its body; write `*` or `+`";
            return error(grammar, too_big.rule, &fault, help);
        }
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
    let with = match grammar.rules[too_big.rule].until {
        Some(_) => "with its `until` ",
        None => "",
    };
    error(grammar, too_big.rule, &format!("{with}{fault}"), help)
}

pub fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}
