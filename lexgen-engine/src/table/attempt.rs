//! One run of the automaton from one offset.

use super::failures::Memo;
use crate::format::{Storage, Tables, Text};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// The longest match.
    Longest,
    /// The same; with none, how far some rule could still have matched.
    LongestOrPrefix,
    /// Whether there is a match.
    Any,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Fresh,
    Running,
    Done,
}

pub struct Attempt {
    start: usize,
    stage: Stage,
    state: usize,
    at: usize,
    /// The last accepting state, and the offset at which it was entered.
    accepted: Option<(usize, usize)>,
    /// The first state since then that the memo could record, and its offset.
    suspect: Option<(usize, usize)>,
}

impl Attempt {
    pub fn new(start: usize) -> Self {
        Self {
            start,
            stage: Stage::Fresh,
            state: 0,
            at: start,
            accepted: None,
            suspect: None,
        }
    }

    pub fn start(&self) -> usize {
        self.start
    }

    /// The accepting state and the end of its match, if there is one. `None` asks for more text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(
        &mut self,
        tables: &Tables<impl Storage>,
        mode: usize,
        context: usize,
        text: Text,
        memo: &mut Memo,
        goal: Goal,
    ) -> Option<Option<(usize, usize)>> {
        if self.stage == Stage::Fresh {
            self.state = tables.start(mode, context, text, self.start);
            memo.begin(tables, text.bytes, self.start);
            self.stage = Stage::Running;
        }
        if self.stage == Stage::Running {
            self.walk(tables, text, memo, goal)?;
            self.stage = Stage::Done;
            let taken_as_error = self.accepted.is_none() && goal == Goal::LongestOrPrefix;
            if let Some((state, from)) = self.suspect
                && !taken_as_error
            {
                memo.record(tables, text.bytes, state, from, self.at);
            }
        }
        let matched = |(state, at)| (state, without_overshoot(tables, text, state, at));
        Some(self.accepted.map(matched))
    }

    /// The end of the longest prefix that some rule could still have continued.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn viable_end(&self, tables: &Tables<impl Storage>, text: Text) -> usize {
        without_overshoot(tables, text, self.state, self.at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk(
        &mut self,
        tables: &Tables<impl Storage>,
        text: Text,
        memo: &mut Memo,
        goal: Goal,
    ) -> Option<()> {
        let automaton = &tables.automaton;
        while self.state != 0 {
            let Self { state, at, .. } = *self;
            if state >= automaton.first_accepting {
                self.accepted = Some((state, at));
                self.suspect = None;
                if state >= automaton.first_final || goal == Goal::Any {
                    break;
                }
            } else if state <= tables.rescanning_states && memo.has_reached(at) {
                let needs_prefix = self.accepted.is_none() && goal == Goal::LongestOrPrefix;
                if !needs_prefix && memo.has_failed(state) {
                    break;
                }
                self.suspect.get_or_insert((state, at));
            }
            if at == text.bytes.len() {
                if text.partial {
                    return None;
                }
                let last = automaton.step(state, tables.alphabet.len);
                if last != 0 {
                    self.accepted = Some((last, at));
                    self.suspect = None;
                }
                break;
            }
            let (class, width) = tables.alphabet.unit(text.bytes, at);
            crate::steps::count(1);
            let next = automaton.step(state, class);
            if next == 0 {
                break;
            }
            memo.follow(automaton, at, class);
            (self.state, self.at) = (next, at + width);
        }
        Some(())
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn without_overshoot(tables: &Tables<impl Storage>, text: Text, state: usize, at: usize) -> usize {
    let overshoot = tables.finish(state).overshoot;
    tables.alphabet.back(text.bytes, at, overshoot)
}
