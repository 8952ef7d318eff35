//! Patterns with no assertion but `\z`, matched by regex-automata's DFA.

use std::cell::RefCell;

use regex_automata::hybrid::{LazyStateID, dfa};
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::Hir;

use super::syntax::nfa;

/// Finds every match of a pattern from one position. Its DFA is built as it is walked.
pub struct AllMatches {
    dfa: dfa::DFA,
    cache: RefCell<dfa::Cache>,
}

impl AllMatches {
    pub fn new(hir: &Hir) -> Self {
        // The cache is never cleared, so a state's id stays good.
        let config = dfa::Config::new().cache_capacity(usize::MAX);
        let dfa = dfa::Builder::new()
            .configure(config.match_kind(MatchKind::All))
            .build_from_nfa(nfa(hir))
            .unwrap_or_else(|error| panic!("{hir}: {error:?}"));
        let cache = RefCell::new(dfa.create_cache());
        Self { dfa, cache }
    }

    pub fn start(&self, text: &[u8], at: usize) -> LazyStateID {
        let cache = &mut self.cache.borrow_mut();
        let input = Input::new(text).range(at..).anchored(Anchored::Yes);
        self.dfa.start_state_forward(cache, &input).unwrap()
    }

    /// A state tells of a match one step late. `None` is the end of the input.
    pub fn step(&self, state: LazyStateID, byte: Option<u8>) -> LazyStateID {
        let cache = &mut self.cache.borrow_mut();
        match byte {
            Some(byte) => self.dfa.next_state(cache, state, byte).unwrap(),
            None => self.dfa.next_eoi_state(cache, state).unwrap(),
        }
    }

    /// Whether some input leads on from `state` to a match that is not yet behind it.
    pub fn is_viable(&self, state: LazyStateID) -> bool {
        let mut bytes = [None].into_iter().chain((0..=255).map(Some));
        !state.is_dead() && (!state.is_match() || bytes.any(|it| !self.step(state, it).is_dead()))
    }

    /// The ends of the matches from `at`, shortest first.
    pub fn ends<'a>(&'a self, text: &'a [u8], at: usize) -> impl Iterator<Item = usize> + 'a {
        let steps = (at..=text.len()).scan(self.start(text, at), |state, end| {
            *state = self.step(*state, text.get(end).copied());
            (!state.is_dead()).then(|| state.is_match().then_some(end))
        });
        steps.flatten()
    }

    pub fn viable_end(&self, text: &[u8], at: usize) -> usize {
        let mut state = self.start(text, at);
        let stops = |&end: &usize| {
            state = self.step(state, Some(text[end]));
            !self.is_viable(state)
        };
        (at..text.len()).find(stops).unwrap_or(text.len())
    }
}
