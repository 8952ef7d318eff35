//! The table with which the first tier names a lexeme from its first byte and the byte behind it.
//!
//! A *hazard* is a byte with which some rule could go on, as `=` is behind `+`. First bytes with
//! the same hazards form a group.

use super::action::Action;

/// Planes of two bytes for each byte. As one table, they take one register.
///
/// 1. The action of a guess that starts with the byte; `SKIP` for a skipped one, or `GIVE_UP`.
/// 2. The bit of its group.
/// 3. The groups in which it is a hazard.
///
/// Rules with no words have only the first plane, and only guesses with no hazards.
pub type GuessTable = [u8];

/// The group of the first bytes that are never guessed right: every byte is a hazard in it.
pub const NEVER: u16 = 1;
/// The groups beside [`NEVER`].
pub const GROUPS: usize = 15;
/// The byte that stands for the end of the input, behind a guess.
pub const END_OF_INPUT: u8 = 0;

pub fn encode(planes: &[[u16; 256]]) -> impl Iterator<Item = u8> {
    planes.as_flattened().iter().flat_map(|it| it.to_le_bytes())
}

#[inline(always)]
fn entry(table: &GuessTable, plane: usize, byte: u8) -> u16 {
    u16::from_le_bytes(table[512 * plane..].as_chunks().0[usize::from(byte)])
}

#[inline(always)]
pub fn action(table: &GuessTable, first: u8) -> Action {
    entry(table, 0, first)
}

/// Whether the guess that starts with `first` may be wrong before `next`.
#[inline(always)]
pub fn is_hazard(table: &GuessTable, first: u8, next: u8) -> bool {
    entry(table, 1, first) & entry(table, 2, next) != 0
}
