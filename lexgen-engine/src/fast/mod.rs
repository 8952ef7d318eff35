//! The pieces that the two fast tiers are made of.
//!
//! Neither tier knows which states have failed. Where a long step back makes that matter, it gives
//! up, and the last tier starts the lexeme over.

mod by_table;
mod code;
mod guess;
mod window;

pub use self::{by_table::*, code::*, guess::*, window::*};
pub use crate::simd::rare;
