//! The last stage: compiled rules as the engine's tables. The derive prints them, and a lexer
//! built at run time uses them as they are.

mod alphabet;
mod automaton;
mod heap;
mod keywords;

use lexgen_engine::format::{Alphabet, Finish, Nested, Recover, Split, Tables, Text, Then};
use lexgen_engine::table::split::split_in;

use self::automaton::Table;
pub use self::heap::Heap;
use self::heap::Packed;
use crate::automata::dfa::Dfa;
use crate::compile::outcome::index_in;
use crate::compile::{self, Compiled};
use crate::grammar::{self, Grammar};

pub struct Built {
    pub tables: Tables<Heap>,
    /// For each mode, the number that each state of its DFA has in the tables.
    pub ids: Vec<Vec<u32>>,
}

pub fn build(grammar: &Grammar, compiled: &Compiled) -> Built {
    // By default an error takes all that a failed attempt read, so that is not read again.
    let errors_rescan = grammar.recover != Recover::Prefix || !compiled.fold_classes.is_empty();
    let dfas: Vec<&Dfa> = compiled.modes.iter().map(|mode| &mode.dfa).collect();
    let table = Table::new(&compiled.alphabet, &dfas, errors_rescan);

    let (mut actions, mut finishes, mut finish_ids) = (Vec::new(), Vec::new(), Vec::new());
    for &(accept, overshoot) in &table.results {
        let outcome = accept.map(|accept| compiled.outcomes[accept as usize]);
        actions.extend(outcome.map(|outcome| u32::from(outcome.action)));
        let then = outcome.map_or(Then::Nothing, |outcome| outcome.then);
        let overshoot = overshoot as usize;
        finish_ids.push(index_in(&mut finishes, Finish { overshoot, then }) as u32);
    }
    let nested = |it: &grammar::Nested| Nested {
        open: it.open.clone(),
        close: it.close.clone(),
    };
    let part = |dfa: &Dfa| Table::new(&compiled.alphabet, &[dfa], false).automaton();
    let split = |it: &compile::Split| Split {
        lexeme: part(&it.lexeme),
        context: part(&it.context),
        run: split,
    };
    let skips = |action: &u16| {
        grammar
            .effects
            .get(usize::from(*action))
            .is_none_or(|it| it.variant.is_none())
    };
    let tables = Tables {
        alphabet: alphabet::tables(&compiled.alphabet),
        automaton: table.automaton(),
        contexts: 1,
        rescanning_states: table.rescanning_states,
        actions: Packed::new(&actions),
        finish_ids: Packed::new(&finish_ids),
        finishes,
        nested: compiled.nested.iter().map(nested).collect(),
        splits: compiled.splits.iter().map(split).collect(),
        keywords: compiled
            .modes
            .iter()
            .map(|mode| keywords::tables(&mode.keywords))
            .collect(),
        fold_classes: compiled
            .fold_classes
            .iter()
            .map(|&it| it as usize)
            .collect(),
        recover: grammar.recover,
        max_depth: grammar.max_depth,
        skips_bom: grammar.rules.iter().any(|rule| skips(&rule.action)),
        has_eof: grammar.has_eof,
        skip_actions: (0..grammar.effects.len() as u16).filter(skips).collect(),
    };
    Built {
        tables,
        ids: table.ids,
    }
}

fn split(
    split: &Split<Heap>,
    alphabet: &Alphabet<Heap>,
    text: Text,
    start: usize,
    end: usize,
) -> usize {
    let room = || vec![0; split.context.defaults.len()];
    split_in(
        [&mut room(), &mut room()],
        split,
        alphabet,
        text,
        start,
        end,
    )
}
