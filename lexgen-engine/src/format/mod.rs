//! What the compiler writes and the scanner reads. Each format is defined here, and only here.

mod action;
mod alphabet;
mod automaton;
pub mod guess_table;
mod keywords;
mod state;
mod storage;
mod tables;

pub use self::{
    action::*, alphabet::*, automaton::*, keywords::*, state::*, storage::*, tables::*,
};
