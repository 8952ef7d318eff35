//! The tables for the last token, `more`, `otherwise` and layout.

use lexgen_engine::format::{Action, Ending, Layout, Role, SAME_CONTEXT, SKIP, StateTables};

use super::heap::Heap;
use crate::compile::contexts::Contexts;
use crate::grammar::{Effect, Gives, Grammar};

pub fn tables(grammar: &Grammar, contexts: &Contexts) -> StateTables<Heap> {
    let mut tables = StateTables {
        endings: Vec::new(),
        action_roles: Vec::new(),
        variant_roles: Vec::new(),
        contexts_after: Vec::new(),
        layout: grammar.layout.as_ref().map(|it| Layout {
            newline: it.newline,
            indent: it.indent,
            dedent: it.dedent,
            blank: it.blank.unwrap_or(SKIP),
            mismatch: it.mismatch,
            tab: it.tab.clamp(1, u32::MAX as usize),
        }),
    };
    if !grammar.otherwise.is_empty() || !grammar.eof_errors.is_empty() {
        tables.endings = (0..grammar.modes.len())
            .map(|mode| ending(grammar, mode))
            .collect();
    }
    if contexts.samples.len() > 1 {
        let context = |it: &Option<usize>| it.map_or(SAME_CONTEXT, |it| it as u16);
        tables.contexts_after = contexts.of_variant.iter().map(context).collect();
    }
    let variant_roles = variant_roles(grammar);
    if grammar.layout.is_some() || grammar.effects.iter().any(|it| it.gives == Gives::More) {
        let role = |effect: &Effect| match effect.gives {
            Gives::Token(variant) => variant_roles.get(variant).map_or(Role::Token, |it| *it),
            Gives::Dropped(_) => Role::Trivia,
            Gives::Skip => Role::Skip,
            Gives::More => Role::More,
            Gives::Error => Role::Token,
        };
        tables.action_roles = grammar.effects.iter().map(role).collect();
    }
    tables.variant_roles = variant_roles;
    tables
}

fn ending(grammar: &Grammar, mode: usize) -> Ending {
    let error_at_end = grammar.nearest(&grammar.eof_errors, mode).map(|it| it.1);
    let has_own_eof = grammar
        .nearest(&grammar.eofs, mode)
        .is_some_and(|it| it.0.is_some());
    Ending {
        otherwise: grammar
            .otherwise
            .iter()
            .find(|it| it.0 == mode)
            .map(|it| it.1),
        leaves_at_end: error_at_end.is_none() && !has_own_eof,
        error_at_end,
    }
}

/// Empty without a layout.
fn variant_roles(grammar: &Grammar) -> Vec<Role> {
    let Some(layout) = &grammar.layout else {
        return Vec::new();
    };
    let variants = grammar.variants.iter();
    let mut roles: Vec<Role> = variants
        .map(|it| {
            if it.is_trivia {
                Role::Trivia
            } else {
                Role::Token
            }
        })
        .collect();
    for &(open, close) in &layout.brackets {
        (roles[open], roles[close]) = (Role::Open, Role::Close);
    }
    let mut cast = |action: Action, role: Role| {
        if let Gives::Token(variant) = grammar.effects[usize::from(action)].gives {
            roles[variant] = role;
        }
    };
    cast(layout.newline, Role::Newline);
    for action in [layout.indent, layout.dedent]
        .into_iter()
        .chain(layout.blank)
    {
        cast(action, Role::Trivia);
    }
    roles
}
