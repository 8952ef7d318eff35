//! What diagnoses call the actions. These are apart from the tables, so that only a program that
//! asks for a diagnosis holds them.

use lexgen_engine::diagnose::{FAILS, SKIPS, UNCLOSED};

use crate::grammar::{Gives, Grammar};

/// For each action, the name of its variant or one of the engine's signs.
pub fn action_names(grammar: &Grammar) -> Vec<&str> {
    let mut names = vec![SKIPS; grammar.effects.len()];
    for rule in &grammar.rules {
        let action = usize::from(rule.action);
        match grammar.effects.get(action).map(|effect| effect.gives) {
            Some(Gives::Token(_) | Gives::Dropped(_)) => names[action] = &rule.name,
            Some(Gives::Error) => names[action] = FAILS,
            Some(Gives::Skip | Gives::More) | None => {}
        }
    }
    for action in grammar.rules.iter().filter_map(|rule| rule.unclosed) {
        if let Some(name) = names.get_mut(usize::from(action)) {
            *name = UNCLOSED;
        }
    }
    names
}
