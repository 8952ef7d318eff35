//! The limits that keep a derive quick on any rules.

pub const NFA_STATES: usize = 200_000;
/// In one mode, before minimisation.
pub const DFA_STATES: usize = lexgen_engine::format::MAX_DFA_STATES;
/// The NFA states visited to build one mode's DFA: about a second, unoptimised. A few DFA
/// states can each stand for very many, as in `(a?){9000}a{9000}`.
pub const SUBSET_STEPS: usize = 14_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    NfaStates,
    DfaStates,
    SubsetSteps,
    /// The size of an `until` that repeats its opener.
    Closer,
}

/// A limit was passed, and this rule did the most to pass it.
#[derive(Clone, Copy, Debug)]
pub struct TooBig {
    pub rule: usize,
    pub limit: Limit,
    /// The share of [`SUBSET_STEPS`] that it took to find out.
    pub steps: usize,
}
