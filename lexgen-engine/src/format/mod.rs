//! What the compiler writes and the scanner reads. Each format is defined here, and only here.

mod action;
mod alphabet;
mod automaton;
pub mod closer;
pub mod guess_table;
mod keywords;
mod state;
mod storage;
mod tables;
mod tagged;

pub use self::{
    action::*, alphabet::*, automaton::*, closer::Closer, keywords::*, state::*, storage::*,
    tables::*, tagged::*,
};
