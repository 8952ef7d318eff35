//! Every decision about the scanner's shape, as plain data.

pub mod bytes;
pub mod flow;
pub mod guesses;
pub mod rows;
pub mod structure;
#[cfg(test)]
mod tests;

use lexgen_core::internal::format::Tables;
use lexgen_core::internal::{Built, Compiled, Grammar, Heap, StateId, build};

use self::flow::Flow;
use self::guesses::Guesses;
use self::rows::Rows;

/// The `match` arms in one lexer. More would slow rustc, so deeper states are left to the table.
const ARMS: usize = 2_500;

pub struct Plan<'a> {
    pub compiled: &'a Compiled,
    pub tables: Tables<Heap>,
    /// None under `codegen = table`.
    pub modes: Vec<ModePlan>,
}

/// The two fast tiers of one mode.
pub struct ModePlan {
    pub guesses: Option<Guesses>,
    pub flow: Flow,
}

impl<'a> Plan<'a> {
    pub fn new(grammar: &Grammar, compiled: &'a Compiled, as_code: bool) -> Self {
        let Built { tables, ids } = build(grammar, compiled);
        let entries = &tables.automaton.starts;
        let symbols = if tables.automaton.looks_behind {
            tables.alphabet.len + 1
        } else {
            1
        };
        let width = tables.contexts * symbols;
        let mut arms = ARMS;
        let mut modes = Vec::new();
        for (index, mode) in compiled.modes.iter().enumerate().filter(|_| as_code) {
            let mut rows = Rows::new(compiled, &mode.dfa);
            let share = arms / (compiled.modes.len() - index).min(2);
            let flow = Flow::new(&mut rows, &ids[index], width > 1, share);
            arms = arms.saturating_sub(flow.arms);
            let starts: Vec<StateId> = mode.dfa.starts.iter().map(|edge| edge.target).collect();
            let always_starts = (0..width).all(|it| entries.get(index * width + it) != 0);
            let guesses = always_starts.then(|| Guesses::new(&mut rows, &starts, &mode.keywords));
            modes.push(ModePlan {
                guesses: guesses.flatten(),
                flow,
            });
        }
        Self {
            compiled,
            tables,
            modes,
        }
    }
}
