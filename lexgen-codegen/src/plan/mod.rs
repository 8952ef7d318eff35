//! Every decision about the scanner's shape, as plain data.

pub mod bytes;
pub mod classes;
pub mod flow;
pub mod hash;
pub mod rows;
pub mod shortcuts;
pub mod structure;
pub mod table;
#[cfg(test)]
mod tests;

use lexgen_core::internal::{Compiled, Dfa, StateId};

use self::classes::ClassTables;
use self::flow::Flow;
use self::hash::KeywordPlan;
use self::rows::Rows;
use self::shortcuts::Shortcuts;
use self::table::Table;
use crate::ast::Recover;

/// The `match` arms in one lexer. More would slow rustc, so deeper states are left to the table.
const ARMS: usize = 2_500;

pub struct Settings {
    pub recover: Recover,
    /// `codegen = table`.
    pub table: bool,
    pub skips_bom: bool,
    pub has_eof: bool,
    /// The actions with a callback or a change of mode that never give a token.
    pub skip_actions: Vec<u16>,
}

pub struct Plan<'a> {
    pub compiled: &'a Compiled,
    pub classes: ClassTables,
    /// The automata of all modes, as one.
    pub table: Table,
    /// The lexeme's and the context's automaton for each of the compiled splits.
    pub splits: Vec<[Table; 2]>,
    pub modes: Vec<ModePlan>,
}

pub struct ModePlan {
    pub keywords: KeywordPlan,
    /// `None` under `codegen = table`.
    pub flow: Option<Flow>,
    pub shortcuts: Option<Shortcuts>,
}

impl<'a> Plan<'a> {
    pub fn new(compiled: &'a Compiled, settings: &Settings) -> Self {
        let alphabet = &compiled.alphabet;
        // By default an error takes all that a failed attempt read, so that is not read again.
        let errors_rescan =
            settings.recover != Recover::Prefix || !compiled.exotic_classes.is_empty();
        let dfas: Vec<&Dfa> = compiled.modes.iter().map(|mode| &mode.dfa).collect();
        let table = Table::new(alphabet, &dfas, errors_rescan);

        let mut arms = ARMS;
        let mut modes = Vec::new();
        for (index, mode) in compiled.modes.iter().enumerate() {
            let mut rows = Rows::new(compiled, &mode.dfa);
            let share = arms / (compiled.modes.len() - index).min(2);
            let flow = (!settings.table)
                .then(|| Flow::new(&mut rows, &table.ids[index], table.looks_behind, share));
            arms = arms.saturating_sub(flow.as_ref().map_or(0, |flow| flow.arms));
            let starts: Vec<StateId> = mode.dfa.starts.iter().map(|edge| edge.target).collect();
            let shortcuts = (!settings.table && table.always_starts(index, dfas.len()))
                .then(|| Shortcuts::new(&mut rows, &starts, &mode.keywords));
            modes.push(ModePlan {
                shortcuts: shortcuts.flatten(),
                keywords: KeywordPlan::new(&mode.keywords),
                flow,
            });
        }
        let part = |dfa: &Dfa| Table::new(alphabet, &[dfa], false);
        Self {
            compiled,
            classes: ClassTables::new(alphabet),
            splits: compiled
                .splits
                .iter()
                .map(|it| [part(&it.lexeme), part(&it.context)])
                .collect(),
            table,
            modes,
        }
    }
}
