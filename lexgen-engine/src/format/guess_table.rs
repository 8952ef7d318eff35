//! The table with which the first tier names a lexeme from its first byte and the byte behind it.
//!
//! A *hazard* is a byte with which some rule could go on, as `=` is behind `+`. First bytes with
//! the same hazards form a group.

use super::action::Action;

/// Four bytes for each first byte: the bit of its group, and its action. Then two for each byte:
/// the groups in which it is a hazard. As one table, they take one register.
pub type GuessTable = [u8; 256 * 6];

/// The group of the first bytes that are never guessed right: every byte is a hazard in it.
pub const NEVER: u16 = 1;
/// In place of a group, for a skipped byte.
pub const SKIPPED: u16 = NEVER | 2;
/// The groups beside [`NEVER`].
pub const GROUPS: usize = 15;

/// The byte that stands for the end of the input, behind a guess.
pub const END_OF_INPUT: u8 = 0;

/// `firsts` has the action and the group of each byte, and `hazards` its groups.
pub fn encode(firsts: &[(Action, u16)], hazards: &[u16]) -> GuessTable {
    let mut table = [0; 256 * 6];
    let pairs = table.as_chunks_mut().0;
    for byte in 0..256 {
        pairs[2 * byte] = firsts[byte].1.to_le_bytes();
        pairs[2 * byte + 1] = firsts[byte].0.to_le_bytes();
        pairs[512 + byte] = hazards[byte].to_le_bytes();
    }
    table
}

#[inline(always)]
fn entry(table: &GuessTable, first: u8) -> u32 {
    u32::from_le_bytes(table.as_chunks().0[usize::from(first)])
}

#[inline(always)]
pub fn skips(table: &GuessTable, byte: u8) -> bool {
    entry(table, byte) == u32::from(SKIPPED)
}

/// The action of the guess that starts with `first`, if it is right before `next`.
#[inline(always)]
pub fn action(table: &GuessTable, first: u8, next: u8) -> Option<Action> {
    let entry = entry(table, first);
    let hazards = u16::from_le_bytes(table[1024..].as_chunks().0[usize::from(next)]);
    (entry as u16 & hazards == 0).then_some((entry >> 16) as u16)
}
