//! Checks each rule by itself, and puts it in the core's terms.

use std::slice;

use lexgen_core::internal::format::SKIP;
use lexgen_core::internal::pattern::{self, Case, Subpatterns};
use lexgen_core::internal::slicing::bytes_in;
use lexgen_core::internal::{self as core, CharSet, Hir, Nested, Part, Pattern, Written};

use super::action::Actions;
use super::captures::Captures;
use crate::ast::{Lexer, Literal, Options, Purpose, Rule, RuleKind, plain_name};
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

/// The lexer's rule at `index`, or `None` if it has a fault.
pub fn check(
    lexer: &Lexer,
    index: usize,
    subpatterns: &Subpatterns,
    actions: &mut Actions,
    errors: &mut Errors,
) -> Option<core::Rule> {
    let rule = &lexer.rules[index];
    let options = &rule.options;
    let case = options.ignore.or(lexer.options.ignore);
    let mut checker = Checker {
        subpatterns,
        options: pattern::Options {
            utf8: lexer.options.utf8(),
            case: case.unwrap_or(Case::Sensitive),
        },
        errors: Errors::default(),
    };
    let is_literal = matches!(rule.kind, RuleKind::Token | RuleKind::Nested { .. });
    // Each part is checked before any failure ends the rule.
    let mut parsed = checker.parse(&rule.text, options.until.as_ref(), is_literal);
    if let (RuleKind::Captures, Purpose::Token(variant)) = (&rule.kind, rule.purpose)
        && parsed.is_some()
        && !rule.faulty
    {
        let written = checker.written(&rule.text, options.until.as_ref(), false);
        match Captures::new(rule, lexer.variants[variant].fields, &written, subpatterns) {
            Ok(captures) => _ = actions.captures.insert(index, captures),
            Err(error) => {
                checker.errors.push(error);
                parsed = None;
            }
        }
    }
    let nested = match &rule.kind {
        RuleKind::Nested { close } => checker
            .delimiters(&rule.text, parsed.as_ref().map(|it| &it.0.lexeme), close)
            .map(Some),
        _ => Some(None),
    };
    errors.absorb(checker.errors, || lexer.owner(rule.purpose));
    let ((pattern, until), nested) = parsed.zip(nested).filter(|_| !rule.faulty)?;

    let until_len = options.until.as_ref().map_or(0, |text| text.bytes().len());
    // Even an action that is never given keeps the callback checked, and the variant in use.
    let action = actions.of_rule(lexer, index);
    let is_plain_skip = only_skips_blanks(lexer, rule, &pattern.lexeme);
    Some(core::Rule {
        name: lexer.name_of(rule.purpose),
        written: rule.text.written(),
        pattern,
        until,
        nested,
        literal_len: is_literal.then(|| rule.text.bytes().len() + until_len),
        priority: options.priority,
        action: if is_plain_skip { SKIP } else { action },
        unclosed: options.unclosed.map(|error| actions.of_unclosed(error)),
        guard: options.guard.clone(),
        modes: options.modes.clone().unwrap_or(vec![0]),
        allow_unreachable: options.allow_unreachable || lexer.options.allow_unreachable,
    })
}

/// Whether it is the likes of `#[regex(" +", lexgen::skip)] Space`, and a skip on the enum would do
/// just the same. The first tier passes those. Other text keeps its variant's name, for diagnoses.
fn only_skips_blanks(lexer: &Lexer, rule: &Rule, lexeme: &Hir) -> bool {
    let (options, visible) = (&rule.options, CharSet::new(vec![(0x21, 0x7E)]));
    matches!(rule.purpose, Purpose::Token(_))
        && matches!(rule.kind, RuleKind::Token | RuleKind::Regex)
        // A bare `skip` may be the user's own function.
        && options.callback.as_ref().is_some_and(|it| it.is_path("lexgen::skip"))
        && (options.mode_change.is_none() && options.until.is_none())
        && bytes_in(slice::from_ref(lexeme)).intersection(&visible).is_empty()
        // These two tell the kinds of skip apart.
        && lexer.layout.is_none()
        && lexer.rules.iter().all(|it| it.purpose != Purpose::More)
}

struct Checker<'a> {
    subpatterns: &'a Subpatterns,
    options: pattern::Options,
    errors: Errors,
}

impl Checker<'_> {
    fn written<'t>(
        &self,
        text: &'t Literal,
        until: Option<&'t Literal>,
        is_literal: bool,
    ) -> Written<'t> {
        Written {
            text: text.text(),
            until: until.map(Literal::text),
            is_literal,
            options: self.options,
        }
    }

    fn parse(
        &mut self,
        text: &Literal,
        until: Option<&Literal>,
        is_literal: bool,
    ) -> Option<(Pattern, Option<Hir>)> {
        let written = self.written(text, until, is_literal);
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

    /// `opener` is `open` as it was parsed, if it is sound.
    fn delimiters(
        &mut self,
        open: &Literal,
        opener: Option<&Hir>,
        close: &Literal,
    ) -> Option<Nested> {
        let (closer, _) = self.parse(close, None, true)?;
        let cases = opener.and_then(|opener| core::cases([opener, &closer.lexeme]));
        let report = |fault: core::DelimiterFault| {
            let delimiter = if fault.in_opener { open } else { close };
            self.errors.at(delimiter.span(), fault.message);
        };
        let nested = core::nested(open.bytes(), close.bytes(), cases, &open.written());
        nested.map_err(report).ok()
    }
}
