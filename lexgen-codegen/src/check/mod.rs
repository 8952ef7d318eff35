//! Parses the patterns, and has the core check the rules against each other.

pub mod action;
mod export;
pub mod generics;
mod rule;

use lexgen_core::internal::{self as core, Compiled, Grammar};

use self::action::Actions;
use self::generics::Generics;
use crate::ast::{Lexer, Rule, plain_name};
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
        let actions = Actions::new(&lexer, &mut errors);
        let (grammar, sources) = grammar(&lexer, &actions, &mut errors);
        let compiled = compile(&lexer, &grammar, &sources, &mut errors);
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

fn grammar(lexer: &Lexer, actions: &Actions, errors: &mut Errors) -> (Grammar, Vec<usize>) {
    let options = &lexer.options;
    let mut grammar = Grammar {
        modes: options.mode_names(),
        ties: options.ties,
        utf8: options.utf8(),
        recover: options.recover,
        eofs: Vec::from_iter(lexer.eof.map(|it| (None, it))),
        effects: actions.effects(lexer),
        ..Grammar::default()
    };
    if let Some((depth, _)) = options.max_depth {
        grammar.max_depth = depth;
    }
    let subpatterns = rule::subpatterns(options, errors);
    let mut sources = Vec::with_capacity(lexer.rules.len());
    for (index, (rule, &action)) in lexer.rules.iter().zip(&actions.of_rule).enumerate() {
        if let Some(checked) = rule::check(lexer, rule, action, &subpatterns, errors) {
            sources.push(index);
            grammar.rules.push(checked);
        }
    }
    (grammar, sources)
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
