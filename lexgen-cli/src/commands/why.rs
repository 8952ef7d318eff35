//! `lexgen why`
//!
//! The engine says what each lexeme is. Each rule's NFA is then run there by itself, to show
//! what else matched.

use std::cmp::Reverse;
use std::io::{Cursor, Write};
use std::path::Path;

use anstyle::Style;
use lexgen_codegen::Reading;
use lexgen_core::internal::format::{Action, Change, EOF, SKIP, UNMATCHED};
use lexgen_core::internal::{
    Effect, Gives, Grammar, Interpreter, Judge, Outcomes, Step, action_names, compile, name,
    with_unclosed_rules,
};
use lexgen_core::{Match, Nfa, Rules};

use crate::arguments::Why;
use crate::commands::running::{cause, content, prepare};
use crate::input::Input;
use crate::load::{self, GrammarFile};
use crate::report::Failure;
use crate::text::{clipped, harmless};

struct Explainer<'a> {
    /// With a rule of its own for each `unclosed`.
    grammar: &'a Grammar,
    judge: Judge<'a>,
    nfa: Nfa,
    /// Of each rule.
    lines: Vec<usize>,
    text: &'a [u8],
    /// The variant that `after` and `not_after` look at.
    last: Option<usize>,
}

pub fn why(arguments: &Why, out: &mut dyn Write) -> Result<(), Failure> {
    let file = GrammarFile::load(&arguments.grammar)?;
    let (reading, _) = prepare(&file)?;
    let text = text(arguments, &reading)?;
    let written = with_visible_skips(&reading.grammar);
    let compiled = compile(&written).map_err(|errors| Failure::Fault(errors[0].message.clone()))?;
    let interpreter = Interpreter::new(&written, &compiled);

    let (grammar, origins) = with_unclosed_rules(&written);
    let all: Vec<usize> = (0..grammar.rules.len()).collect();
    let nfa = Rules::nfa_of(&grammar, &all, Vec::new());
    let outcomes = Outcomes::new(&grammar);
    let line = |&rule: &usize| file.line(reading.rule(rule).text.span());
    let mut explainer = Explainer {
        grammar: &grammar,
        judge: Judge::new(&grammar, &outcomes.of_rule),
        nfa: nfa.map_err(|error| Failure::Fault(error.to_string()))?,
        lines: origins.iter().map(line).collect(),
        text: &text,
        last: None,
    };

    let names = action_names(&written);
    let (mut run, mut verdict) = (interpreter.run(false), Ok(()));
    while let Some(step) = run.step(&text) {
        let cause = (step.gives == Gives::Error).then(|| {
            let diagnosis = run.diagnose(&step, &names, &text).diagnosis;
            cause(&reading, &step, diagnosis.map(|it| it.to_string()))
        });
        if cause.is_some() {
            verdict = Err(Failure::Reported);
        }
        explainer.explain(&step, cause, out)?;
    }
    verdict
}

fn text(arguments: &Why, reading: &Reading) -> Result<Vec<u8>, Failure> {
    let content = content(&reading.grammar);
    let mut input = if arguments.text != "-" {
        let bytes = arguments.text.as_encoded_bytes().to_vec();
        Input::new("<text>", Box::new(Cursor::new(bytes)), content).raw()
    } else if arguments.grammar.path == Path::new("-") {
        return Err(load::both_from_stdin());
    } else {
        load::open(Path::new("-"), content)?
    };
    input.read_all().map_err(Failure::Fault)
}

/// The engine passes over a plain skip without a word, so those get an action.
fn with_visible_skips(grammar: &Grammar) -> Grammar {
    let mut grammar = grammar.clone();
    let action = grammar.effects.len() as Action;
    grammar.effects.push(Effect {
        gives: Gives::Skip,
        change: None,
    });
    for rule in grammar.rules.iter_mut().filter(|rule| rule.action == SKIP) {
        rule.action = action;
    }
    grammar
}

impl Explainer<'_> {
    fn explain(
        &mut self,
        step: &Step,
        cause: Option<String>,
        out: &mut dyn Write,
    ) -> Result<(), Failure> {
        let grammar = self.grammar;
        let item = match step.gives {
            Gives::Token(variant) => &grammar.variants[variant].name,
            // The input ends in a mode that has no `eof` variant.
            Gives::Skip if step.action == EOF => return Ok(()),
            Gives::Dropped(_) | Gives::Skip => "skip",
            Gives::More => "more",
            Gives::Error => "error",
        };
        let mode = match grammar.modes.len() {
            1 => String::new(),
            _ => format!(" in mode {}", grammar.modes[step.mode]),
        };
        let (bold, text) = (Style::new().bold(), clipped(&self.text[step.span.clone()]));
        writeln!(out, "{bold}{item}{bold:#} {text} at {:?}{mode}", step.span)?;

        let remark = cause.or_else(|| self.origin(step).map(str::to_owned));
        let is_lexeme = step.lexeme_start < step.span.end && !self.is_indent(step);
        let rows = if is_lexeme {
            self.rows(step)
        } else {
            Vec::new()
        };
        let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
        let [rules, matches] = [0, 1].map(|column| width(column).unwrap_or(0));
        for [rule, matched, verdict] in &rows {
            writeln!(out, "  {rule:rules$}  {matched:matches$}  {verdict}")?;
        }
        if let Some(remark) = remark {
            writeln!(out, "  {remark}")?;
        }
        if let Gives::Token(variant) = step.gives
            && !grammar.variants[variant].is_trivia
        {
            self.last = Some(variant);
        }
        Ok(())
    }

    fn is_indent(&self, step: &Step) -> bool {
        (self.grammar.layout.as_ref()).is_some_and(|layout| layout.indent == step.action)
    }

    /// Where an item comes from, if not from the rule that won.
    fn origin(&self, step: &Step) -> Option<&'static str> {
        let layout = self.grammar.layout.as_ref();
        let is_blank = layout.is_some_and(|it| it.blank.unwrap_or(SKIP) == step.action);
        Some(match step.action {
            UNMATCHED => "no rule matches, so the fallback takes it",
            EOF => "the input ends",
            _ if self.is_indent(step) => "layout: this margin is wider than the last",
            _ if layout.is_some_and(|it| it.dedent == step.action) => "layout: a level ends",
            _ if step.span.is_empty() => "layout: the input ends in a statement",
            _ if is_blank && self.text[step.span.clone()].ends_with(b"\n") => {
                "layout: this line break ends no statement"
            }
            _ => return None,
        })
    }

    /// For each rule that matches: its name, its match, and how it fared. The winner is first.
    fn rows(&self, step: &Step) -> Vec<[String; 3]> {
        let judge = self.judge.in_mode(step.mode);
        let rules = &self.grammar.rules;
        let competes =
            |it: &Match| judge.is_active(it.rule) && rules[it.rule].guard.holds_after(self.last);
        let mut matches = self.nfa.matches(self.text, step.lexeme_start);
        matches.sort_by_key(|it| {
            let rule = &rules[it.rule];
            let has_acted = rule.action == step.action || rule.unclosed == Some(step.action);
            Reverse((competes(it), has_acted, it.end, judge.rank(it.rule)))
        });
        let winner = matches.first().copied().filter(competes);
        // Of other modes' rules, only those are shown that one may have expected to win.
        matches.retain(|it| {
            let is_literal = rules[it.rule].literal_len.is_some();
            judge.is_active(it.rule) || winner.is_none_or(|best| is_literal && it.end >= best.end)
        });
        let runner_up = matches.get(1).copied().filter(competes);

        let row = |own: &Match| {
            let verdict = match winner {
                Some(winner) if winner == *own => {
                    let reason = runner_up.map(|other| self.reason(&judge, winner, other));
                    let reason = reason.as_deref().unwrap_or("as the only match");
                    format!("wins {reason}{}", self.aftermath(winner, step))
                }
                _ if !judge.is_active(own.rule) => "is not in this mode".to_owned(),
                Some(winner) if competes(own) && own.end < winner.end => "is shorter".to_owned(),
                _ if competes(own) && rules[own.rule].action == step.action => {
                    "gives the same".to_owned()
                }
                _ if runner_up == Some(*own) => "loses".to_owned(),
                Some(winner) if competes(own) => {
                    format!(
                        "loses: the first wins {}",
                        self.reason(&judge, winner, *own)
                    )
                }
                _ => match self.last {
                    Some(last) => {
                        format!("its guard fails after {}", self.grammar.variants[last].name)
                    }
                    None => "its guard fails before the first token".to_owned(),
                },
            };
            let rule = format!(
                "{}, line {}",
                name(self.grammar, own.rule),
                self.lines[own.rule]
            );
            let matched = clipped(&self.text[step.lexeme_start..own.end]);
            [harmless(&rule), matched, verdict]
        };
        matches.iter().map(row).collect()
    }

    fn reason(&self, judge: &Judge, winner: Match, loser: Match) -> String {
        let rules = &self.grammar.rules;
        if winner.end > loser.end {
            "as the longest match".to_owned()
        } else if winner.end < loser.end || judge.rank(winner.rule) < judge.rank(loser.rule) {
            "as an opener that its closer repeats".to_owned()
        } else if rules[winner.rule].action == rules[loser.rule].action {
            "together with the next".to_owned()
        } else {
            judge.reason(winner.rule, loser.rule)
        }
    }

    /// What the winner does beyond taking its match.
    fn aftermath(&self, winner: Match, step: &Step) -> String {
        let mut text = match winner.end.cmp(&step.span.end) {
            std::cmp::Ordering::Less => "; goes on from this opener".to_owned(),
            std::cmp::Ordering::Equal => String::new(),
            std::cmp::Ordering::Greater => {
                format!(
                    "; gives back {}",
                    clipped(&self.text[step.span.end..winner.end])
                )
            }
        };
        let effect = self.grammar.effects.get(usize::from(step.action));
        text += &match effect.and_then(|effect| effect.change) {
            Some(Change::Push(mode)) => format!("; pushes {}", self.grammar.modes[mode]),
            Some(Change::Switch(mode)) => format!("; switches to {}", self.grammar.modes[mode]),
            Some(Change::Pop | Change::PopIfAny) => "; pops".to_owned(),
            None => String::new(),
        };
        text
    }
}
