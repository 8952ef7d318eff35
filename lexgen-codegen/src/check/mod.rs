//! Parses the patterns, and has the core check the rules against each other.

pub mod action;
pub mod captures;
mod export;
pub mod generics;
mod rule;

use lexgen_core::internal::format::ERROR;
use lexgen_core::internal::{self as core, Compiled, Grammar};

use self::action::Actions;
use self::captures::Captures;
use self::generics::Generics;
use crate::ast::{Lexer, Purpose, Rule, Variant, plain_name};
use crate::errors::Errors;

/// All that the derive knows of an enum.
pub struct Reading<'a> {
    /// What the attributes say, with their spans, callbacks and guards.
    pub lexer: Lexer<'a>,
    /// The sound rules, even if others are faulty.
    pub grammar: Grammar,
    /// `None` after any error.
    pub compiled: Option<Compiled>,
    pub errors: Vec<syn::Error>,
    /// For each of the grammar's rules, its index in the lexer's.
    sources: Vec<usize>,
    pub(crate) generics: Generics,
    pub(crate) actions: Actions,
}

impl<'a> Reading<'a> {
    pub(crate) fn new(lexer: Lexer<'a>, mut errors: Errors) -> Self {
        let generics = Generics::new(&lexer, &mut errors);
        let mut actions = Actions::new(&lexer);
        let (grammar, sources) = grammar(&lexer, &mut actions, &mut errors);
        let compiled = if actions.are_within_limit(&lexer, &mut errors) {
            compile(&lexer, &grammar, &sources, &mut errors)
        } else {
            actions = Actions::default();
            None
        };
        Reading {
            lexer,
            grammar,
            compiled: compiled.filter(|_| errors.is_empty()),
            errors: errors.0,
            sources,
            generics,
            actions,
        }
    }

    /// The grammar's rule at `index`, as it is written.
    pub fn rule(&self, index: usize) -> &Rule<'a> {
        &self.lexer.rules[self.sources[index]]
    }
}

fn grammar(lexer: &Lexer, actions: &mut Actions, errors: &mut Errors) -> (Grammar, Vec<usize>) {
    let options = &lexer.options;
    let subpatterns = rule::subpatterns(options, errors);
    let (mut rules, mut sources) = (Vec::new(), Vec::new());
    for index in 0..lexer.rules.len() {
        if let Some(checked) = rule::check(lexer, index, &subpatterns, actions, errors) {
            rules.push(checked);
            sources.push(index);
        }
    }
    let variant = |variant: &Variant| core::Variant {
        name: plain_name(variant.ident),
        is_trivia: variant.is_trivia,
    };
    let eof_error = |&(mode, error): &_| (mode, actions.of(lexer, Purpose::Fail(error)));
    let grammar = Grammar {
        rules,
        modes: options.mode_names(),
        ties: options.ties,
        utf8: options.utf8(),
        recover: options.recover,
        skips_bom: lexer.rules.iter().any(|it| it.purpose == Purpose::Skip),
        max_depth: options
            .max_depth
            .map_or(Grammar::default().max_depth, |it| it.0),
        parents: options.parents.clone(),
        otherwise: lexer.otherwise.clone(),
        fallbacks: lexer.fallbacks.clone(),
        eofs: lexer.eofs.clone(),
        eof_errors: lexer.eof_errors.iter().map(eof_error).collect(),
        variants: lexer.variants.iter().map(variant).collect(),
        layout: layout(lexer, actions),
        groups_look_behind: actions.captures.values().any(Captures::looks_behind),
        // Last, when all actions have their numbers.
        effects: actions.effects(lexer),
    };
    (grammar, sources)
}

fn layout(lexer: &Lexer, actions: &mut Actions) -> Option<core::Layout> {
    let layout = lexer.layout.as_ref()?;
    let mut action = |purpose: Purpose| actions.of(lexer, purpose);
    Some(core::Layout {
        newline: action(Purpose::Token(layout.newline)),
        indent: action(Purpose::Token(layout.indent)),
        dedent: action(Purpose::Token(layout.dedent)),
        blank: layout.blank.map(Purpose::Token).map(&mut action),
        mismatch: layout.mismatch.map(Purpose::Fail).map_or(ERROR, action),
        tab: layout.tab,
        brackets: layout.brackets.clone(),
    })
}

/// Compiles the sound rules even if others are faulty, so that their conflicts are reported too.
fn compile(
    lexer: &Lexer,
    grammar: &Grammar,
    sources: &[usize],
    errors: &mut Errors,
) -> Option<Compiled> {
    let options = &lexer.options;
    if options.any_faulty(&["utf8", "source", "ties", "modes", "allow"]) {
        return None;
    }
    let compiled = core::compile_and_inspect(grammar, &mut |audit| {
        // With a rule unread, the files would show another lexer. A conflict is worth a look.
        if let Some(directory) = &options.export_dir
            && errors.is_empty()
        {
            let files = |name: &str| core::export(audit, name, &lexer.patterns());
            export::write(directory, &plain_name(&lexer.input.ident), files, errors);
        }
    });
    let report = |faults: Vec<core::RuleError>| {
        for fault in faults {
            errors.push(lexer.rules[sources[fault.rule]].error(fault.message));
        }
    };
    compiled.map_err(report).ok()
}
