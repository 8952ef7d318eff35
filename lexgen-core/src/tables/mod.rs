//! The last stage: compiled rules as the engine's tables. The derive prints them, and a lexer
//! built at run time uses them as they are.

mod alphabet;
mod automaton;
mod heap;
mod keywords;
mod names;
mod state;
mod tagged;

use lexgen_engine::format::{
    Action, Closer, Entrant, Finish, Nested, Recover, Split, Tables, Then,
};

use self::automaton::{Entries, Table};
pub use self::heap::Heap;
use self::heap::Packed;
pub use self::names::action_names;
pub use self::tagged::tagged;
use crate::compile::Compiled;
use crate::compile::mode::Mode;
use crate::compile::outcome::index_in;
use crate::grammar::{self, Gives, Grammar};

pub struct Built {
    pub tables: Tables<Heap>,
    /// For each mode, the number that each state of its DFA has in the tables.
    pub ids: Vec<Vec<u32>>,
}

pub fn build(grammar: &Grammar, compiled: &Compiled) -> Built {
    let mut automata: Vec<Entries> = compiled.modes.iter().map(entries).collect();
    let mut entrants: Vec<Vec<Entrant>> = vec![Vec::new(); compiled.modes.len()];
    for (mode, own) in compiled.modes.iter().zip(&mut entrants) {
        for (guard, entrant) in &mode.entrants {
            own.push(Entrant {
                guard: *guard,
                mode: automata.len(),
            });
            automata.push(entries(entrant));
        }
    }
    if automata.len() == compiled.modes.len() {
        entrants.clear();
    }
    // By default an error takes all that a failed attempt read, so that is not read again.
    let errors_rescan = grammar.recover != Recover::Prefix
        || !(compiled.fold_classes.is_empty()
            && grammar.otherwise.is_empty()
            && entrants.is_empty());
    let mut table = Table::new(&compiled.alphabet, &automata, errors_rescan);
    let closers: Vec<Closer<Heap>> = compiled.closers.iter().map(tagged::closer).collect();
    let splits = compiled.splits.iter();
    let splits: Vec<Split<Heap>> = splits
        .map(|it| tagged::split(it, &compiled.alphabet))
        .collect();
    // `in_range` asks this automaton alone whether the text before a range must be hidden.
    if grammar.groups_look_behind
        || closers.iter().any(|it| it.opener.automaton.looks_behind)
        || splits.iter().any(looks_behind)
    {
        table.look_behind(&compiled.alphabet);
    }

    let mut ranks = Vec::new();
    let (mut actions, mut finishes, mut finish_ids) = (Vec::new(), Vec::new(), Vec::new());
    for &(accept, overshoot) in &table.results {
        let outcome = accept.map(|accept| compiled.outcomes[accept as usize]);
        actions.extend(outcome.map(|outcome| u32::from(outcome.action)));
        ranks.extend(outcome.filter(|_| !entrants.is_empty()).map(|it| it.rank));
        let then = outcome.map_or(Then::Nothing, |outcome| outcome.then);
        let overshoot = overshoot as usize;
        finish_ids.push(index_in(&mut finishes, Finish { overshoot, then }) as u32);
    }
    let nested = |(it, unclosed): &(grammar::Nested, Action)| {
        let [open_cases, close_cases] = it.cases.clone().unwrap_or_default();
        Nested {
            open: it.open.clone(),
            close: it.close.clone(),
            open_cases,
            close_cases,
            unclosed: *unclosed,
        }
    };
    let gives = |action: Action| {
        grammar
            .effects
            .get(usize::from(action))
            .map_or(Gives::Skip, |it| it.gives)
    };
    let gives_nothing = |action: &Action| matches!(gives(*action), Gives::Skip | Gives::More);
    let tables = Tables {
        alphabet: alphabet::tables(&compiled.alphabet),
        automaton: table.automaton(),
        contexts: compiled.contexts.samples.len(),
        rescanning_states: table.rescanning_states,
        actions: Packed::new(&actions),
        finish_ids: Packed::new(&finish_ids),
        finishes,
        nested: compiled.nested.iter().map(nested).collect(),
        closers,
        splits,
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
        entrants,
        ranks: Packed::new(&ranks),
        state: state::tables(grammar, &compiled.contexts),
        recover: grammar.recover,
        max_depth: grammar.max_depth,
        skips_bom: grammar.skips_bom,
        has_eof: !grammar.eofs.is_empty(),
        skip_actions: (0..grammar.effects.len() as u16)
            .filter(gives_nothing)
            .collect(),
    };
    Built {
        tables,
        ids: table.ids,
    }
}

fn entries(mode: &Mode) -> Entries<'_> {
    (&mode.dfa, &mode.starts)
}

fn looks_behind(split: &Split<Heap>) -> bool {
    match split {
        Split::ByLength { lexeme, .. } => lexeme.looks_behind,
        Split::Preferred(tagged) => tagged.automaton.looks_behind,
    }
}
