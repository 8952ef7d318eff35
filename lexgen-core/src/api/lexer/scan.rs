//! The longest match at one offset, in linear time over all offsets.
//!
//! A run that fails shows that nothing is accepted from any of its last states, each at its
//! offset, and a later run may stop on meeting one (Reps, "Maximal-munch" tokenization in linear
//! time, 1998). Runs that have met stay together, so it is enough to look at milestones.

use std::collections::HashSet;

use crate::api::input::Input;
use crate::automata::alphabet::{Alphabet, members};
use crate::automata::dfa::{Dfa, StateId};

/// The bytes from one milestone to the next.
const STRIDE: usize = 64;
/// The cells of the biggest table. A bigger automaton is walked by its edges.
const CELLS: usize = 1 << 22;
const DEAD: StateId = StateId::MAX;

pub struct Automaton {
    dfa: Dfa,
    /// The target for each state and symbol, unless they are too many.
    table: Vec<StateId>,
    symbols: usize,
    ascii_classes: Vec<u32>,
    /// The start state, if it does not depend on the text before.
    only_start: Option<StateId>,
}

#[derive(Clone, Default)]
pub struct Failures {
    /// The offsets and states from which nothing is accepted.
    known: HashSet<(usize, StateId)>,
    /// No known failure lies behind this offset.
    horizon: usize,
    /// The milestones that the current run has passed since its last match.
    suspects: Vec<(usize, StateId)>,
    #[cfg(test)]
    steps: usize,
}

impl Automaton {
    pub fn new(dfa: &Dfa, alphabet: &Alphabet) -> Self {
        let symbols = alphabet.cut() as usize;
        let mut table = Vec::new();
        if dfa.states.len().saturating_mul(symbols) <= CELLS {
            table.resize(dfa.states.len() * symbols, DEAD);
            for (row, state) in table.chunks_mut(symbols).zip(&dfa.states) {
                for edge in &state.edges {
                    let classes = members(alphabet.classes(edge.label));
                    classes.for_each(|class| row[class as usize] = edge.target);
                }
            }
        }
        let everywhere = [(0, alphabet.edge())];
        let mut starts = dfa.starts.iter();
        let only_start = starts.find(|edge| alphabet.classes(edge.label).ranges() == everywhere);
        Self {
            dfa: dfa.clone(),
            table,
            symbols,
            ascii_classes: (0..0x80).map(|unit| alphabet.class_of(unit)).collect(),
            only_start: only_start.map(|edge| edge.target),
        }
    }

    /// The outcome and the end of the longest match at `start`. With none, the end of the longest
    /// prefix that a rule could have continued, which is right only if `needs_prefix`.
    pub fn run(
        &self,
        input: Input,
        start: usize,
        needs_prefix: bool,
        failures: &mut Failures,
    ) -> Result<(u32, usize), usize> {
        let first = self.only_start.or_else(|| input.start(&self.dfa, start));
        let (mut state, mut at) = (first.ok_or(start)?, start);
        let mut accepted = None;
        failures.begin(start);
        loop {
            let (symbol, width) = match input.bytes.get(at) {
                Some(&byte @ ..0x80) => (self.ascii_classes[usize::from(byte)], 1),
                _ => input.symbol(at),
            };
            #[cfg(test)]
            (failures.steps += 1);
            let Some(next) = self.step(input, state, symbol) else {
                break;
            };
            (state, at) = (next, at + width);
            if let Some(outcome) = self.dfa.state(state).accept {
                accepted = Some((outcome, state, at));
                failures.suspects.clear();
            } else if at % STRIDE < width {
                // An error takes in its prefix, so that is not read again.
                let may_stop = accepted.is_some() || !needs_prefix;
                if may_stop && failures.known.contains(&(at, state)) {
                    break;
                }
                failures.suspects.push((at, state));
            }
            if width == 0 {
                break;
            }
        }
        if accepted.is_some() || !needs_prefix {
            failures.confirm();
        }
        let end = |state, at| input.back(at, self.dfa.state(state).overshoot as usize);
        match accepted {
            Some((outcome, state, at)) => Ok((outcome, end(state, at))),
            None => Err(end(state, at)),
        }
    }

    fn step(&self, input: Input, state: StateId, symbol: u32) -> Option<StateId> {
        match (self.table).get(state as usize * self.symbols + symbol as usize) {
            Some(&target) => (target != DEAD).then_some(target),
            None => input.step(&self.dfa, state, symbol),
        }
    }
}

impl Failures {
    fn begin(&mut self, start: usize) {
        self.suspects.clear();
        if start >= self.horizon && !self.known.is_empty() {
            // Clearing would cost its whole capacity each time.
            self.known = HashSet::new();
        }
    }

    fn confirm(&mut self) {
        if let Some(&(last, _)) = self.suspects.last() {
            self.horizon = self.horizon.max(last);
            self.known.extend(&self.suspects);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{CELLS, STRIDE};
    use crate::{Rule, Rules};

    /// With every rescan, the steps for each byte would be in the thousands.
    #[track_caller]
    fn assert_linear(rules: &[Rule], piece: &str, tokens_in_piece: usize) {
        const PIECES: usize = 4_000;
        let lexer = Rules::new(rules.to_vec()).lexer().unwrap();
        let text = piece.repeat(PIECES);
        let mut tokens = lexer.tokens(&text);
        assert_eq!(tokens.by_ref().flatten().count(), tokens_in_piece * PIECES);
        let steps = tokens.failures.steps;
        assert!((PIECES..STRIDE * text.len()).contains(&steps), "{steps}");
    }

    #[test]
    fn a_long_failure_is_not_repeated() {
        assert_linear(&[Rule::token("A", "a"), Rule::regex("B", "a*b")], "a", 1);
        assert_linear(&[Rule::token("E", "€"), Rule::regex("B", "€*b")], "€", 1);
        let comment = Rule::token("Comment", "/*").until("*/");
        assert_linear(&[comment, Rule::regex("Other", "[/* ]")], "/* ", 3);
    }

    #[test]
    fn failures_in_several_states_are_kept_at_once() {
        let rules = [Rule::token("A", "a"), Rule::regex("B", "(aaaaaaa)+b")];
        assert_linear(&rules, "a", 1);
    }

    #[test]
    fn a_keyword_that_only_the_list_matches_does_not_rescan() {
        let rules = [
            Rule::token("Is", "is").ignore_case(),
            Rule::regex("Word", "[a-zA-Z]{2,}").priority(1),
            Rule::regex("Long", "(iſ)+!"),
        ];
        assert_linear(&rules, "iſ", 1);
    }

    #[test]
    fn an_automaton_too_big_for_a_table_is_walked_by_its_edges() {
        let literal: String = ('\u{4E00}'..).take(CELLS.isqrt() + 1).collect();
        let lexer = Rules::new([Rule::token("Long", &literal)]).lexer().unwrap();
        assert!(lexer.automaton.table.is_empty());
        let text = format!("{literal}\u{4E00}!");
        let spans = lexer
            .tokens(&text)
            .map(|it| it.map(|it| it.span).map_err(|it| it.span));
        let end = literal.len();
        assert!(spans.eq([Ok(0..end), Err(end..end + 3), Err(end + 3..end + 4)]));
    }
}
