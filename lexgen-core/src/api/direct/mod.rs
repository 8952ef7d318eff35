//! The direct construction: a DFA from the patterns, with no NFA between.

mod followpos;
mod states;

use std::fmt;
use std::sync::Arc;

use self::followpos::{Builder, Part, Position, Refusal};
use super::dfa::Origin;
use super::parsed::Parsed;
use super::{Dfa, Error};
use crate::automata::alphabet::Alphabet;
use crate::automata::limits::TooBig;
use crate::check::report::{self, RuleError};
use crate::compile;

/// The functions of the direct construction, from [`Rules::positions`](crate::Rules::positions).
///
/// Each character or class in the patterns is a position, numbered from 1, left to right. A
/// counted loop has positions for each copy of its body, and each rule has one more at its end.
///
/// ```
/// use lexgen_core::{Rule, Rules};
///
/// let positions = Rules::new([Rule::regex("Abb", "(a|b)*abb")]).positions()?;
/// assert_eq!(positions.firstpos(), [1, 2, 3]);
/// assert_eq!(positions.followpos(5), [6]);
/// assert_eq!(positions.determinize()?.state_count(), 4);
/// # Ok::<(), lexgen_core::Error>(())
/// ```
pub struct Positions {
    parsed: Arc<Parsed>,
    alphabet: Alphabet,
    positions: Vec<Position>,
    /// The choice of all the patterns, without their end markers.
    whole: Part,
    /// The firstpos of that choice with the end markers.
    start: Vec<usize>,
}

impl Positions {
    pub(super) fn new(parsed: Arc<Parsed>) -> Result<Self, Error> {
        let mut alphabet = compile::alphabet(&parsed.grammar);
        let mut builder = Builder::new(&mut alphabet);
        let (mut whole, mut start) = (Part::bare(false), Vec::new());
        for (index, rule) in parsed.grammar.rules.iter().enumerate() {
            let built = builder.rule(index, rule);
            let (pattern, first) = built.map_err(|refusal| refused(&parsed, index, refusal))?;
            whole = whole.or(pattern);
            start.extend(first);
        }
        let mut positions = builder.positions;
        let follows = positions.iter_mut().map(|position| &mut position.follow);
        for set in follows.chain([&mut whole.first, &mut whole.last, &mut start]) {
            set.sort_unstable();
            set.dedup();
        }
        Ok(Self {
            parsed,
            alphabet,
            positions,
            whole,
            start,
        })
    }

    /// The number of the last position, which is the end marker of the last rule.
    pub fn count(&self) -> usize {
        self.positions.len()
    }

    /// Whether a pattern matches the empty string.
    pub fn nullable(&self) -> bool {
        self.whole.nullable
    }

    /// The positions that can read the first character of a match, in order.
    pub fn firstpos(&self) -> &[usize] {
        &self.whole.first
    }

    /// The positions that can read the last character of a match, in order.
    pub fn lastpos(&self) -> &[usize] {
        &self.whole.last
    }

    /// The positions that can come right after `position`, in order; none if it is no position.
    pub fn followpos(&self, position: usize) -> &[usize] {
        let position = self.positions.get(position.wrapping_sub(1));
        position.map_or(&[], |position| &position.follow)
    }

    /// The DFA whose states are sets of positions.
    ///
    /// # Errors
    /// The limit on DFA states, or on the work to find them.
    pub fn determinize(&self) -> Result<Dfa, Error> {
        let mut alphabet = self.alphabet.clone();
        let found = states::find(&self.positions, &self.start, &mut alphabet)
            .map_err(|too_big| Error::too_big(&self.parsed.grammar, too_big))?;
        let dfa = Dfa::of_rule_sets(&self.parsed, &mut alphabet, &found.dfa, &found.rule_sets);
        let origin = Origin::Positions;
        Ok(Dfa::new(&self.parsed, alphabet, dfa, origin, found.sets))
    }
}

impl fmt::Debug for Positions {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let rows = (1..=self.count()).map(|position| (position, self.followpos(position)));
        f.debug_map().entries(rows).finish()
    }
}

fn refused(Parsed { grammar, .. }: &Parsed, rule: usize, refusal: Refusal) -> Error {
    match refusal {
        Refusal::Limit(limit) => {
            let steps = 0;
            Error::too_big(grammar, TooBig { rule, limit, steps })
        }
        Refusal::Feature(feature) => {
            let message = format!(
                "{} has {feature}, which the direct construction has no positions for\n\
                 help: build the DFA from the NFA",
                report::name(grammar, rule)
            );
            Error::of_rule(RuleError { rule, message })
        }
    }
}
