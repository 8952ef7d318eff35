//! The textbook stages: `thompson` builds an `nfa`, `subset` a `dfa`, and `minimize` the least one.
//!
//! Beside them, `tagged` finds the groups in a match, for `captures` and for a `closer` that repeats
//! its opener, and `split` finds where trailing context starts.

pub mod alphabet;
pub mod captures;
pub mod closer;
pub mod dfa;
pub mod limits;
pub mod minimize;
pub mod nfa;
pub mod split;
pub mod subset;
pub mod tagged;
pub mod thompson;
