//! A DFA as a table.

use super::alphabet::{Alphabet, Text};
use super::storage::{Packed, Static, Storage};

/// A DFA whose rows are overlaid in one array.
///
/// State 0 is dead. Then come the states that do not accept, those that do, and those that
/// accept and have no way on.
pub struct Automaton<S: Storage = Static> {
    /// The start state of each entry; if `looks_behind`, of each entry and class before the token.
    pub starts: Packed<S>,
    pub looks_behind: bool,
    pub first_accepting: usize,
    pub first_final: usize,
    /// Where each state's row starts in `checks` and `targets`.
    pub bases: Packed<S>,
    /// Each state's target on the classes that its row leaves out.
    pub defaults: Packed<S>,
    /// One more than the class that an entry is for. Rows that differ have different bases.
    pub checks: Packed<S>,
    pub targets: Packed<S>,
}

impl<S: Storage> Automaton<S> {
    #[inline(always)]
    pub fn step(&self, state: usize, class: usize) -> usize {
        let entry = self.bases.get(state) + class;
        if self.checks.get(entry) == class + 1 {
            self.targets.get(entry)
        } else {
            self.defaults.get(state)
        }
    }

    #[inline(always)]
    pub(crate) fn start(
        &self,
        alphabet: &Alphabet<S>,
        entry: usize,
        text: Text,
        at: usize,
    ) -> usize {
        if !self.looks_behind {
            return self.starts.get(entry);
        }
        let before = if at == text.origin {
            alphabet.len
        } else {
            alphabet
                .unit(text.bytes, alphabet.back(text.bytes, at, 1))
                .0
        };
        self.starts.get(entry * (alphabet.len + 1) + before)
    }
}
