//! Decides what each rule of a Lex file becomes, and warns of what is lost.

use std::collections::{HashMap, HashSet};

use crate::convert::actions;
use crate::convert::names::Names;
use crate::convert::nonempty::{TooBig, nonempty};
use crate::convert::plan::{Matcher, Mode, Outcome, Plan, Rule, Subpattern};
use crate::convert::regex::Writer;
use crate::lex::c::{Action, Change, Returned};
use crate::lex::pattern::Pattern;
use crate::lex::{self, Scanner};
use crate::message::{Message, Source};

struct Lowering<'a> {
    scanner: &'a Scanner,
    modes: Vec<Mode>,
    variants: HashMap<Returned, String>,
    writer: Writer,
    /// For each mode, whether a `<<EOF>>` rule has taken it.
    has_eof: Vec<bool>,
    messages: &'a mut Vec<Message>,
}

pub fn plan(source: &Source, scanner: &Scanner, messages: &mut Vec<Message>) -> Plan {
    let (written, actions): (Vec<_>, Vec<_>) =
        actions::read(source, scanner, messages).into_iter().unzip();
    let mut tokens: Vec<&Returned> = actions.iter().flat_map(|it| &it.returned).collect();
    let others = actions.iter().flat_map(|action| &action.also_returned);
    tokens.extend(others.filter(|it| matches!(it, Returned::Name(_) | Returned::Character(_))));
    let (mut names, mut mode_names) = (Names::default(), Names::default());
    let modes = scanner.conditions.iter().map(|condition| Mode {
        name: mode_names.camel_case(&condition.name),
        span: condition.span.clone(),
        inherits: false,
    });
    let mut lowering = Lowering {
        scanner,
        modes: modes.collect(),
        variants: names.of_tokens(&tokens),
        writer: Writer::default(),
        has_eof: vec![false; scanner.conditions.len()],
        messages,
    };

    let mut rules: Vec<Rule> = Vec::new();
    for (rule, action) in written.iter().zip(&actions) {
        let mut rule = lowering.rule(rule, action);
        rule.shows_action &= rules.last().is_none_or(|last| last.action != rule.action);
        rules.push(rule);
    }
    lowering.warn_of_second_eof(&mut rules, &written);
    drop_waiting_text(&mut rules, scanner.conditions.len());
    for (index, mode) in lowering.modes.iter_mut().enumerate().skip(1) {
        mode.inherits = !scanner.conditions[index].is_exclusive && can_inherit(index, &rules);
    }

    let outcomes = rules.iter().filter_map(|rule| match &rule.outcome {
        Outcome::Token(name) if !matches!(rule.matcher, Matcher::Nothing) => Some(name),
        _ => None,
    });
    let mut declared: HashSet<&String> = outcomes.collect();
    let tokens = tokens.into_iter().filter(|&it| *it != Returned::End);
    let spare = tokens.map(|token| &lowering.variants[token]);
    let spare_variants = spare.filter(|it| declared.insert(it)).cloned().collect();
    let mut subpatterns = lowering.writer.subpatterns;
    sort_if_possible(&mut subpatterns);
    Plan {
        ignores_case: scanner.ignores_case,
        modes: lowering.modes,
        subpatterns,
        spare_variants,
        rules,
        skipped: names.fresh("Skipped"),
        prologue: scanner.prologue.clone(),
        epilogue: scanner.epilogue.clone(),
    }
}

impl Lowering<'_> {
    fn rule(&mut self, written: &lex::Rule, action: &Action) -> Rule {
        let mode = |name: &str| self.scanner.condition(name).unwrap_or(0);
        let mut rule = Rule {
            span: written.span.clone(),
            matcher: Matcher::Nothing,
            modes: self.scanner.active_in(written),
            outcome: match &action.returned {
                Some(token) => Outcome::Token(self.variants[token].clone()),
                None if action.keeps_text => Outcome::More,
                None => Outcome::Skip,
            },
            change: action.change.as_ref().map(|change| match change {
                Change::Switch(name) => Change::Switch(mode(name)),
                Change::Push(name) => Change::Push(mode(name)),
                Change::Pop => Change::Pop,
            }),
            priority: 0,
            is_unreachable: false,
            remarks: written.remarks.clone(),
            action: written.action.clone(),
            shows_action: action.has_other_code,
            todos: Vec::new(),
        };
        // With one mode there is nothing to change to, and the derive has no such options.
        if self.modes.len() == 1 {
            rule.change = None;
        }
        match &written.pattern {
            Some(pattern) => self.pattern(&mut rule, pattern),
            None => self.eof(&mut rule, written, action),
        }
        for doubt in doubts(&rule, action) {
            rule.warn(doubt, self.messages);
        }
        rule
    }

    fn pattern(&mut self, rule: &mut Rule, pattern: &Pattern) {
        let has_context = pattern.context.is_some();
        if has_context && pattern.lexeme.is_nullable() {
            let text = "this rule can match an empty token before its context, which is not \
                        carried over\nhelp: to change the mode and take no input, use `otherwise`";
            rule.warn(text.to_owned(), self.messages);
        }
        let text = match nonempty(&pattern.lexeme) {
            Ok(Some(lexeme)) => {
                let is_plain = !pattern.starts_line && !has_context;
                let literal = lexeme.literal().filter(|_| is_plain);
                let regex = self.writer.pattern(&Pattern {
                    lexeme,
                    ..pattern.clone()
                });
                rule.matcher = Matcher::Regex {
                    regex,
                    literal,
                    has_context,
                };
                return;
            }
            Ok(None) => "this rule matches only the empty string, so it is kept as a comment",
            Err(TooBig) => {
                "this rule matches the empty string, and is kept as a comment\n\
                 help: make it match at least one character"
            }
        };
        rule.warn(text.to_owned(), self.messages);
    }

    /// One that names no mode serves those that have none so far.
    fn eof(&mut self, rule: &mut Rule, written: &lex::Rule, action: &Action) {
        if written.conditions.is_empty() {
            rule.modes = (0..self.modes.len()).collect();
        }
        (rule.modes).retain(|&mode| !std::mem::replace(&mut self.has_eof[mode], true));
        if rule.modes.is_empty() {
            let text = "an earlier `<<EOF>>` rule hides this one, so it is kept as a comment";
            rule.warn(text.to_owned(), self.messages);
        } else if action.returned == Some(Returned::End) {
            rule.change = None;
        } else if action.returned.is_some() {
            rule.matcher = Matcher::Eof;
        }
    }

    /// flex meets the end again at each call, in whatever mode it is in by then.
    fn warn_of_second_eof(&mut self, rules: &mut [Rule], written: &[lex::Rule]) {
        let eof_rules = rules.iter().filter(|it| matches!(it.matcher, Matcher::Eof));
        let with_token: Vec<usize> = eof_rules.flat_map(|rule| rule.modes.clone()).collect();
        for (rule, written) in rules.iter_mut().zip(written) {
            let leads_to_token = match rule.change {
                Some(Change::Switch(mode) | Change::Push(mode)) => with_token.contains(&mode),
                Some(Change::Pop) => with_token.iter().any(|it| !rule.modes.contains(it)),
                None => false,
            };
            if written.pattern.is_none() && leads_to_token {
                let text = "the end of the input gives one token only, so that of the mode \
                            which this rule changes to does not follow";
                rule.warn(text.to_owned(), self.messages);
            }
        }
    }
}

/// The ways in which `rule` may fall short of its action.
fn doubts(rule: &Rule, action: &Action) -> Vec<String> {
    let mut doubts = action.losses.clone();
    let depends_on_code = match (action.token_depends_on_code, action.mode_depends_on_code) {
        (true, true) => "token and mode depend",
        (true, false) => "token depends",
        (false, true) => "mode depends",
        (false, false) => "",
    };
    if !depends_on_code.is_empty() {
        let taken = match (&rule.matcher, &rule.outcome) {
            (Matcher::Nothing, _) => "gives no token".to_owned(),
            (_, Outcome::Token(name)) => format!("gives `{name}`"),
            (_, Outcome::More) => "keeps its text for the next token".to_owned(),
            _ => "is a skip".to_owned(),
        };
        let change = match (action.mode_depends_on_code, &rule.change) {
            (false, _) => "",
            (true, Some(_)) => ", and always changes the mode",
            (true, None) => ", and never changes the mode",
        };
        doubts.push(format!(
            "this rule's {depends_on_code} on C code\n\
             note: as it stands, it {taken}{change}\n\
             help: decide that in a callback"
        ));
    }
    if let (Outcome::Token(name), true) = (&rule.outcome, rule.has_pattern()) {
        match action.returned {
            Some(Returned::FirstByte) => doubts.push(format!(
                "this rule's token depends on its text\n\
                 note: as it stands, it gives `{name}` for every character"
            )),
            Some(Returned::End) => doubts.push(format!(
                "this rule ends the input for the parser\nhelp: stop at the token `{name}`"
            )),
            _ => {}
        }
        if action.keeps_text {
            let text = "`yymore` with a `return` cannot be carried over, since tokens do not \
                        overlap\nhelp: keep the token's start in the extras";
            doubts.push(text.to_owned());
        }
    }
    doubts
}

/// In flex, an action with no `return` ends the text that `yymore` has kept. A skip on the enum
/// would let it wait, so such a skip moves to a variant wherever text may be waiting.
fn drop_waiting_text(rules: &mut [Rule], mode_count: usize) {
    let mut may_wait = vec![false; mode_count];
    for rule in rules.iter().filter(|it| it.outcome == Outcome::More) {
        match rule.change {
            Some(Change::Switch(mode) | Change::Push(mode)) => may_wait[mode] = true,
            Some(Change::Pop) => may_wait.fill(true),
            None => rule.modes.iter().for_each(|&mode| may_wait[mode] = true),
        }
    }
    for rule in rules.iter_mut().filter(|it| it.outcome == Outcome::Skip) {
        if rule.modes.iter().any(|&mode| may_wait[mode]) {
            rule.outcome = Outcome::SkipOnVariant;
        }
    }
}

/// Whether every rule of `Initial` is active in `mode` too.
fn can_inherit(mode: usize, rules: &[Rule]) -> bool {
    let mut rules = rules
        .iter()
        .filter(|it| !matches!(it.matcher, Matcher::Nothing));
    rules.all(|rule| !rule.modes.contains(&0) || rule.modes.contains(&mode))
}

/// Into the file's order, unless a definition there uses a later one.
fn sort_if_possible(subpatterns: &mut [Subpattern]) {
    let uses_later = |user: &Subpattern| {
        let mut later = subpatterns
            .iter()
            .filter(|it| it.span.start > user.span.start);
        later.any(|it| user.regex.contains(&format!("(?&{})", it.name)))
    };
    if !subpatterns.iter().any(uses_later) {
        subpatterns.sort_by_key(|subpattern| subpattern.span.start);
    }
}
