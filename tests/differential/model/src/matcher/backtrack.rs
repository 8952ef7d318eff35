//! Any pattern, matched by trying every path through regex-automata's NFA in the order of preference.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use regex_automata::PatternID;
use regex_automata::nfa::thompson::{NFA, State};
use regex_syntax::hir::{Capture, Hir};

use super::syntax::{as_look_around, map_parts, nfa};

pub struct Backtracker {
    nfa: NFA,
    /// By the index of the empty group that marks its place.
    look_around: HashMap<usize, LookAround>,
}

struct LookAround {
    pattern: Backtracker,
    is_behind: bool,
    is_negated: bool,
}

/// What to assume of the input behind the text.
#[derive(Clone, Copy, PartialEq)]
enum Rest {
    Nothing,
    /// It completes any path that gets there.
    Helps,
    /// No path can count on it.
    Hinders,
}

pub struct Match {
    pub end: usize,
    /// Where each group starts and ends.
    slots: Vec<Option<usize>>,
}

impl Backtracker {
    pub fn new(hir: &Hir) -> Self {
        let mut look_around = HashMap::new();
        let nfa = nfa(&marked(hir, &mut look_around));
        Self { nfa, look_around }
    }

    /// The most preferred match from `at` whose end is `wanted`.
    pub fn find(&self, text: &[u8], at: usize, wanted: impl FnMut(usize) -> bool) -> Option<Match> {
        self.search(text, at, Rest::Nothing, wanted)
    }

    /// Whether a path from `at` takes all of `prefix`, which refutes none of its assertions.
    pub fn may_go_on(&self, prefix: &[u8], at: usize) -> bool {
        self.search(prefix, at, Rest::Helps, |_| false).is_some()
    }

    fn search(
        &self,
        text: &[u8],
        at: usize,
        rest: Rest,
        mut wanted: impl FnMut(usize) -> bool,
    ) -> Option<Match> {
        let slots = vec![None; self.nfa.group_info().slot_len()];
        let mut stack = vec![(self.nfa.start_anchored(), at, slots)];
        let mut seen = HashSet::new();
        while let Some((mut id, mut at, mut slots)) = stack.pop() {
            while seen.insert((id, at)) {
                let state = self.nfa.state(id);
                let next = match *state {
                    _ if at == text.len() && rest == Rest::Helps => {
                        return Some(Match { end: at, slots });
                    }
                    State::Look { .. } if at == text.len() && rest == Rest::Hinders => None,
                    State::ByteRange { trans } => trans.matches(text, at).then_some(trans.next),
                    State::Sparse(ref edges) => edges.matches(text, at),
                    State::Dense(ref edges) => edges.matches(text, at),
                    State::Look { look, next } => {
                        let holds = self.nfa.look_matcher().matches(look, text, at);
                        holds.then_some(next)
                    }
                    State::Union { ref alternates } => {
                        stack.extend(alternates.iter().rev().map(|&it| (it, at, slots.clone())));
                        None
                    }
                    State::BinaryUnion { alt1, alt2 } => {
                        stack.push((alt2, at, slots.clone()));
                        Some(alt1)
                    }
                    State::Capture {
                        next,
                        group_index,
                        slot,
                        ..
                    } => {
                        slots[slot] = Some(at);
                        let look = self.look_around.get(&group_index.as_usize());
                        look.is_none_or(|it| it.holds(text, at, rest))
                            .then_some(next)
                    }
                    State::Match { .. } if wanted(at) => return Some(Match { end: at, slots }),
                    State::Match { .. } | State::Fail => None,
                };
                let Some(next) = next else { break };
                (id, at) = (next, at + usize::from(!state.is_epsilon()));
            }
        }
        None
    }

    pub fn matches(&self, text: &[u8], at: usize) -> bool {
        self.find(text, at, |_| true).is_some()
    }

    /// The ends of all matches from `at`, shortest first.
    pub fn ends(&self, text: &[u8], at: usize) -> Vec<usize> {
        let mut ends = Vec::new();
        self.find(text, at, |end| {
            ends.push(end);
            false
        });
        ends.sort_unstable();
        ends
    }

    pub fn group(&self, found: &Match, name: &str) -> Option<Range<usize>> {
        let index = self.nfa.group_info().to_index(PatternID::ZERO, name)?;
        Some(found.slots[2 * index]?..found.slots[2 * index + 1]?)
    }
}

impl LookAround {
    fn holds(&self, text: &[u8], at: usize, rest: Rest) -> bool {
        let rest = match rest {
            Rest::Helps if self.is_negated => Rest::Hinders,
            Rest::Hinders if self.is_negated => Rest::Helps,
            _ => rest,
        };
        let ends_here = |from| self.pattern.find(text, from, |end| end == at).is_some();
        let matches = match self.is_behind {
            true => (at.saturating_sub(4)..at).any(ends_here),
            false => self.pattern.search(text, at, rest, |_| true).is_some(),
        };
        matches != self.is_negated
    }
}

/// Moves the patterns of the look-around to `found`, and leaves their groups empty.
fn marked(hir: &Hir, found: &mut HashMap<usize, LookAround>) -> Hir {
    let Some((name, group)) = as_look_around(hir) else {
        return map_parts(hir, |part| marked(part, found));
    };
    let look_around = LookAround {
        pattern: Backtracker::new(&group.sub),
        is_behind: name.contains("behind"),
        is_negated: name.contains("not"),
    };
    found.insert(group.index as usize, look_around);
    Hir::capture(Capture {
        sub: Box::new(Hir::empty()),
        ..group.clone()
    })
}
