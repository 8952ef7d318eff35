//! The pieces that the two fast tiers are made of.
//!
//! Neither tier keeps a last match or knows about errors: wherever one of those matters, it gives
//! up and the engine starts the lexeme over.

mod by_table;
mod code;
mod guess;

pub use self::{by_table::*, code::*, guess::*};
pub use crate::simd::rare;
