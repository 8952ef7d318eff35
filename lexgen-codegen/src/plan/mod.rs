//! Every decision about the scanner's shape, as plain data.

pub mod bytes;
pub mod flow;
pub mod guesses;
pub mod rows;
pub mod structure;
#[cfg(test)]
mod tests;

use lexgen_core::internal::format::{Recover, Tables, UNMATCHED};
use lexgen_core::internal::{Built, Compiled, Grammar, Heap, StateId, build};

use self::bytes::Bytes;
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
    pub errors: Errors,
    /// The number that each state of the DFA has in the tables.
    pub ids: Vec<u32>,
    /// The first mode with the same runs, whose masks serve this one too.
    pub masks_of: usize,
    /// The first mode that also has the same keywords, so that only its table differs.
    pub guesser_of: usize,
}

/// What the fast tiers give where no rule matches.
#[derive(Clone, Copy)]
pub enum Errors {
    /// An error of all that the attempt has read.
    Prefix,
    Character,
    /// An empty lexeme, since `otherwise` may change the mode.
    Empty,
    /// They give up.
    LastTier,
}

impl Errors {
    fn of(tables: &Tables<Heap>, mode: usize) -> Self {
        let ending = tables.state.endings.get(mode);
        match tables.recover {
            _ if !tables.entrants.is_empty() => Self::LastTier,
            _ if ending.is_some_and(|it| it.otherwise.is_some()) => Self::Empty,
            Recover::Prefix => Self::Prefix,
            Recover::Character => Self::Character,
            _ => Self::LastTier,
        }
    }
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
        let mut modes: Vec<ModePlan> = Vec::new();
        for (index, mode) in compiled.modes.iter().enumerate().filter(|_| as_code) {
            let mut rows = Rows::new(compiled, &mode.dfa);
            let share = arms / (compiled.modes.len() - index).min(2);
            let mut flow = Flow::new(&mut rows, &ids[index], width > 1, share);
            arms = arms.saturating_sub(flow.arms);
            let starts: Vec<StateId> = mode.dfa.starts.iter().map(|edge| edge.target).collect();
            let always_starts = (0..width).all(|it| entries.get(index * width + it) != 0);
            let errors = Errors::of(&tables, index);
            let unmatched =
                matches!(errors, Errors::Prefix | Errors::Character).then_some(UNMATCHED);
            let guesses =
                always_starts.then(|| Guesses::new(&mut rows, &starts, &mode.keywords, unmatched));
            let guesses = guesses.flatten();
            if let Some(Guesses {
                word: None,
                skipped,
                ..
            }) = &guesses
            {
                flow.test_runs_first(skipped.as_ref().map_or(Bytes::NONE, |it| it.set.bytes));
            }
            let runs = guesses.as_ref().map(Guesses::runs);
            let same_runs = |it: &usize| modes[*it].guesses.as_ref().map(Guesses::runs) == runs;
            let same_keywords = |it: &usize| compiled.modes[*it].keywords == mode.keywords;
            let masks_of = (0..index).find(same_runs).unwrap_or(index);
            let guesser_of = (0..index)
                .filter(same_runs)
                .find(same_keywords)
                .unwrap_or(index);
            modes.push(ModePlan {
                guesses,
                errors,
                ids: ids[index].clone(),
                masks_of,
                guesser_of,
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
