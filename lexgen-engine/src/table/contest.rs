//! The longest match among the rules whose guards hold.
//!
//! Without `when` guards that is one attempt. With them, each guard's rules are an automaton of
//! their own, an *entrant*, so that a rule whose guard fails leaves no trace.

use super::Needs;
use super::attempt::{Attempt, Goal};
use super::failures::Memo;
use crate::format::{Storage, Tables, Text};

/// What a lexeme depends on beside the text and the mode.
#[derive(Clone, Copy)]
pub struct Situation<'a> {
    /// Which of the mode's start states the last token chooses.
    pub context: usize,
    /// Tells by its number whether a `when` guard holds. Without it, all do.
    pub guards: Option<&'a dyn Fn(usize) -> bool>,
    /// If not, input that no rule matches gives an empty lexeme.
    pub recovers: bool,
}

impl Situation<'_> {
    pub const PLAIN: Self = Self {
        context: 0,
        guards: None,
        recovers: true,
    };
}

pub struct Contest {
    attempt: Attempt,
    /// The attempts that are over.
    done: usize,
    /// The accepting state and the end of the best match so far.
    best: Option<(usize, usize)>,
    viable_end: usize,
}

impl Contest {
    #[inline]
    pub fn new(start: usize) -> Self {
        Self {
            attempt: Attempt::new(start),
            done: 0,
            best: None,
            viable_end: start,
        }
    }

    #[inline]
    pub fn start(&self) -> usize {
        self.attempt.start()
    }

    /// As [`Attempt::run`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<N: Needs>(
        &mut self,
        tables: &Tables<impl Storage>,
        mode: usize,
        situation: Situation,
        text: Text,
        memo: &mut Memo,
        goal: Goal,
    ) -> Option<Option<(usize, usize)>> {
        let Situation {
            context, guards, ..
        } = situation;
        let entrants = tables.entrants.get(mode).map_or(&[][..], |it| it);
        if !N::CONTESTS || entrants.is_empty() {
            return self.attempt.run(tables, mode, context, text, memo, goal);
        }
        loop {
            // An attempt at a prefix notes no failure, so those wait until it is sure that the
            // text is an error, which is not read again.
            let goal = match (self.done / entrants.len(), goal) {
                (0, Goal::LongestOrPrefix) => Goal::Longest,
                (0, _) => goal,
                (1, Goal::LongestOrPrefix) if self.best.is_none() => goal,
                _ => return Some(self.best),
            };
            let entrant = entrants[self.done % entrants.len()];
            if entrant
                .guard
                .zip(guards)
                .is_none_or(|(guard, holds)| holds(guard))
            {
                let matched = self
                    .attempt
                    .run(tables, entrant.mode, context, text, memo, goal)?;
                if matched.map(|it| merit(tables, it)) > self.best.map(|it| merit(tables, it)) {
                    self.best = matched;
                }
                self.viable_end = self.viable_end.max(self.attempt.viable_end(tables, text));
            }
            self.attempt = Attempt::new(self.start());
            self.done += 1;
        }
    }

    /// The end of the longest prefix that some rule could still have continued.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn viable_end(&self, tables: &Tables<impl Storage>, text: Text) -> usize {
        match tables.entrants.is_empty() || self.done == 0 {
            true => self.attempt.viable_end(tables, text),
            false => self.viable_end,
        }
    }
}

/// The greater wins.
fn merit(tables: &Tables<impl Storage>, (state, end): (usize, usize)) -> (bool, usize, usize) {
    (
        tables.closer(state).is_some(),
        end,
        tables.ranks.get(state - tables.automaton.first_accepting),
    )
}
