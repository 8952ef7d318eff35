//! All of a lexer's rules, as data.

use super::{
    Action, Alphabet, Automaton, Closer, Keywords, Packed, StateTables, Static, Storage, Tagged,
    Text,
};

pub struct Tables<S: Storage = Static> {
    pub alphabet: Alphabet<S>,
    pub automaton: Automaton<S>,
    /// A *context* is a set of last tokens that no `after` or `not_after` tells apart. The
    /// automaton has an entry for each mode and context; 0 is the context of the first token.
    pub contexts: usize,
    /// The states `1..=n` can follow a cycle of states that do not accept.
    pub rescanning_states: usize,
    /// The action of each accepting state, from the first.
    pub actions: Packed<S>,
    /// Each state's index in `finishes`.
    pub finish_ids: Packed<S>,
    pub finishes: S::List<Finish>,
    pub nested: S::List<Nested<S>>,
    pub closers: S::List<Closer<S>>,
    pub splits: S::List<Split<S>>,
    /// By mode.
    pub keywords: S::List<Keywords<S>>,
    /// The classes that start U+017F and U+212A, if a keyword may be spelt with them.
    pub fold_classes: S::List<usize>,
    /// By mode, if any rule has a `when` guard.
    pub entrants: S::List<S::List<Entrant>>,
    /// How each accepting state of an entrant fares in a tie: the higher wins.
    pub ranks: Packed<S>,
    pub state: StateTables<S>,
    pub recover: Recover,
    pub max_depth: usize,
    pub skips_bom: bool,
    pub has_eof: bool,
    /// The actions that never give a token.
    pub skip_actions: S::List<Action>,
}

impl<S: Storage> Tables<S> {
    /// The state in which a lexeme at `at` starts.
    #[inline(always)]
    pub fn start(&self, mode: usize, context: usize, text: Text, at: usize) -> usize {
        self.automaton
            .start(&self.alphabet, mode * self.contexts + context, text, at)
    }

    #[inline(always)]
    pub fn finish(&self, state: usize) -> &Finish {
        &self.finishes[self.finish_ids.get(state)]
    }

    #[inline(always)]
    pub fn action(&self, state: usize) -> Action {
        self.actions.get(state - self.automaton.first_accepting) as Action
    }

    /// The closer that the match of this accepting state is the opener of, if there is one.
    #[inline(always)]
    pub fn closer(&self, state: usize) -> Option<&Closer<S>> {
        match self.finish(state).then {
            Then::Closer(index) => self.closers.get(index),
            _ => None,
        }
    }
}

/// How to get from a state to the end of its lexeme.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Finish {
    /// The units read only to settle an assertion.
    pub overshoot: usize,
    pub then: Then,
}

/// How to get from a match to its lexeme.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Then {
    Nothing,
    /// The match is the lexeme, but it may be one of the mode's keywords.
    Keywords,
    /// The match opens a body that nests. This is an index into [`Tables::nested`].
    Nested(usize),
    /// The match is an opener that its closer repeats: an index into [`Tables::closers`].
    Closer(usize),
    /// The last so many units are trailing context.
    Back(usize),
    /// The match ends in trailing context of varying length: an index into [`Tables::splits`].
    Split(usize),
    /// The winner has a `when` guard, so only a contest of the mode's entrants can tell.
    Contest,
}

/// The rules of a mode that have one `when` guard, or none, as an automaton of their own.
#[derive(Clone, Copy)]
pub struct Entrant {
    pub guard: Option<usize>,
    /// The automaton has it as a further mode, behind the real ones.
    pub mode: usize,
}

/// In one automaton, before minimisation.
pub const MAX_DFA_STATES: usize = 20_000;

/// What finds the end of `r1` in a match of `r1(?=r2)`.
pub enum Split<S: Storage = Static> {
    /// The longest `r1` that leaves an `r2`, or else the `shortest`. Each automaton reads its part,
    /// then the cut, then what its assertions need.
    ByLength {
        lexeme: Automaton<S>,
        context: Automaton<S>,
        shortest: bool,
    },
    /// Where lazy loops and other choices mix, the one mark is the end that Perl prefers.
    Preferred(Tagged<S>),
}

impl<S: Storage> Split<S> {
    pub fn tagged_mut(&mut self) -> Option<&mut Tagged<S>> {
        match self {
            Self::Preferred(tagged) => Some(tagged),
            Self::ByLength { .. } => None,
        }
    }
}

/// The delimiters of a nested rule: not empty, and not equal.
pub struct Nested<S: Storage = Static> {
    pub open: S::List<u8>,
    pub close: S::List<u8>,
    /// Both are empty if the delimiters are exact.
    pub open_cases: Cases<S>,
    pub close_cases: Cases<S>,
    /// The action if the closer is missing.
    pub unclosed: Action,
}

/// For each character of a delimiter, the bytes of each of its cases.
pub type Cases<S> = List<S, List<S, List<S, u8>>>;
type List<S, T> = <S as Storage>::List<T>;

/// How much an error takes, where no rule matches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recover {
    /// The longest prefix that some rule could still have continued, or else one character.
    #[default]
    Prefix,
    /// One character.
    Character,
    /// All up to where a rule matches.
    NextToken,
}
