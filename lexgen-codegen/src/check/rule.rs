//! Checks each rule by itself, and puts it in the core's terms.

use lexgen_core::internal::pattern::{self, Case, Subpatterns};
use lexgen_core::internal::{self as core, Hir, Nested, Part, Pattern, Written};

use crate::ast::{Lexer, Literal, Options, Rule, RuleKind, plain_name};
use crate::errors::Errors;

pub fn subpatterns(options: &Options, errors: &mut Errors) -> Subpatterns {
    let mut subpatterns = Subpatterns::default();
    for (ident, literal) in &options.subpatterns {
        let name = plain_name(ident);
        if subpatterns.contains(&name) {
            let message = format!("subpattern `{name}` is defined twice\nhelp: rename one");
            errors.at(ident.span(), message);
        } else if let Some(literal) = literal {
            if let Err(error) = subpatterns.define(&name, literal.text(), options.utf8())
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

/// `None` if the rule has a fault.
pub fn check(
    lexer: &Lexer,
    rule: &Rule,
    action: u16,
    subpatterns: &Subpatterns,
    errors: &mut Errors,
) -> Option<core::Rule> {
    let mut checker = Checker {
        lexer,
        subpatterns,
        options: pattern::Options {
            utf8: lexer.options.utf8(),
            case: rule.options.ignore.unwrap_or(Case::Sensitive),
        },
        errors: Errors::default(),
    };
    let checked = checker.rule(rule, action);
    errors.absorb(checker.errors, lexer.owner(rule));
    checked.filter(|_| !rule.faulty)
}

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
            guard: Default::default(),
            unclosed: None,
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
