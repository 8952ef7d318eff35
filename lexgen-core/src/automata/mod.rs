//! The textbook stages: `thompson` builds an `nfa`, `subset` a `dfa`, and `minimize` the least one.

pub mod alphabet;
pub mod dfa;
pub mod limits;
pub mod minimize;
pub mod nfa;
pub mod subset;
pub mod thompson;
