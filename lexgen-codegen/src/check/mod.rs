//! Parses the patterns, and has the core check the rules against each other.

pub mod action;
mod export;
pub mod generics;

use lexgen_core::internal::pattern::{self, Case, Subpatterns};
use lexgen_core::internal::{self as core, Compiled, Grammar, Hir, Nested, Part, Pattern, Written};

use crate::ast::{Lexer, Literal, Options, Rule, RuleKind, plain_name};
use crate::check::action::Actions;
use crate::errors::Errors;

/// Compiles the sound rules even if others are faulty, so that their conflicts are reported too.
pub fn compile(
    lexer: &Lexer,
    actions: &Actions,
    errors: &mut Errors,
) -> Option<(Grammar, Compiled)> {
    let options = &lexer.options;
    // In doubt, patterns are read for bytes, where more of them are valid.
    let utf8 = !options.bytes && !options.any_faulty(&["utf8", "source"]);
    let subpatterns = subpatterns(options, utf8, errors);

    let mut sources = Vec::with_capacity(lexer.rules.len());
    let mut rules = Vec::with_capacity(lexer.rules.len());
    for (rule, &action) in lexer.rules.iter().zip(&actions.of_rule) {
        let mut checker = Checker {
            lexer,
            subpatterns: &subpatterns,
            options: pattern::Options {
                utf8,
                case: rule.options.ignore.unwrap_or(Case::Sensitive),
            },
            errors: Errors::default(),
        };
        if let Some(checked) = checker.rule(rule, action).filter(|_| !rule.faulty) {
            sources.push(rule);
            rules.push(checked);
        }
        errors.absorb(checker.errors, lexer.owner(rule));
    }
    if options.any_faulty(&["utf8", "source", "ties", "modes", "allow"]) {
        return None;
    }

    let grammar = Grammar {
        rules,
        modes: options.mode_names(),
        ties: options.ties,
        utf8,
        recover: options.recover,
        max_depth: options
            .max_depth
            .map_or(Grammar::default().max_depth, |it| it.0),
        has_eof: lexer.eof.is_some(),
        effects: actions.effects(lexer),
    };
    let compiled = core::compile_and_inspect(&grammar, &mut |audit| {
        // With a rule unread, the files would show another lexer. A conflict is worth a look.
        if let Some(directory) = &options.export_dir
            && errors.is_empty()
        {
            let files = |name: &str| core::export(audit, name, &patterns(lexer));
            export::write(directory, &plain_name(&lexer.input.ident), files, errors);
        }
    });
    let report = |faults: Vec<core::RuleError>| {
        for fault in faults {
            errors.push(sources[fault.rule].error(fault.message));
        }
    };
    Some((grammar, compiled.map_err(report).ok()?))
}

/// The text of each rule and subpattern.
fn patterns(lexer: &Lexer) -> Vec<String> {
    let mut patterns = Vec::new();
    for rule in &lexer.rules {
        patterns.push(rule.text.written());
    }
    for (_, text) in &lexer.options.subpatterns {
        patterns.extend(text.as_ref().map(Literal::written));
    }
    patterns
}

fn subpatterns(options: &Options, utf8: bool, errors: &mut Errors) -> Subpatterns {
    let mut subpatterns = Subpatterns::default();
    for (ident, literal) in &options.subpatterns {
        let name = plain_name(ident);
        if subpatterns.contains(&name) {
            let message = format!("subpattern `{name}` is defined twice\nhelp: rename one");
            errors.at(ident.span(), message);
        } else if let Some(literal) = literal {
            if let Err(error) = subpatterns.define(&name, literal.text(), utf8)
                && !error.is_follow_on()
            {
                errors.at(literal.span(), format!("subpattern `{name}`: {error}"));
            }
        } else {
            subpatterns.define_faulty(&name);
        }
    }
    subpatterns
}

/// Checks one rule by itself.
struct Checker<'a> {
    lexer: &'a Lexer<'a>,
    subpatterns: &'a Subpatterns,
    options: pattern::Options,
    errors: Errors,
}

impl Checker<'_> {
    fn rule(&mut self, rule: &Rule, action: u16) -> Option<core::Rule> {
        let options = &rule.options;
        let is_literal = !matches!(rule.kind, RuleKind::Regex);
        // Each part is checked before any failure ends the rule.
        let parsed = self.parse(&rule.text, options.until.as_ref(), is_literal);
        let nested = match &rule.kind {
            RuleKind::Nested { close } => Some(self.delimiters(&rule.text, close)?),
            RuleKind::Token | RuleKind::Regex => None,
        };
        let (pattern, until) = parsed?;

        let until_len = options.until.as_ref().map_or(0, |text| text.bytes().len());
        let name = |index: usize| plain_name(self.lexer.variants[index].ident);
        Some(core::Rule {
            name: rule.variant.map_or_else(|| "skip".to_owned(), name),
            written: rule.text.written(),
            pattern,
            until,
            nested,
            literal_len: is_literal.then(|| rule.text.bytes().len() + until_len),
            priority: options.priority,
            action,
            modes: match options.modes[..] {
                [] => vec![0],
                _ => options.modes.clone(),
            },
            allow_unreachable: options.allow_unreachable || self.lexer.options.allow_unreachable,
        })
    }

    fn parse(
        &mut self,
        text: &Literal,
        until: Option<&Literal>,
        is_literal: bool,
    ) -> Option<(Pattern, Option<Hir>)> {
        let written = Written {
            text: text.text(),
            until: until.map(Literal::text),
            is_literal,
            options: self.options,
        };
        let mut faults = Vec::new();
        let parsed = written.parse(self.subpatterns, &mut faults);
        for (part, fault) in faults {
            let place = match (part, until) {
                (Part::Terminator, Some(until)) => until,
                _ => text,
            };
            self.errors.at(place.span(), fault);
        }
        parsed
    }

    fn delimiters(&mut self, open: &Literal, close: &Literal) -> Option<Nested> {
        self.parse(close, None, true)?;
        let report = |fault: core::DelimiterFault| {
            let delimiter = if fault.in_opener { open } else { close };
            self.errors.at(delimiter.span(), fault.message);
        };
        let nested = core::nested(open.bytes(), close.bytes(), &open.written());
        nested.map_err(report).ok()
    }
}
