//! A DFA that notes offsets as it reads.

use super::alphabet::Alphabet;
use super::automaton::Automaton;
use super::storage::{Packed, Static, Storage};

/// The registers are on the stack, so their number is bounded.
pub const MAX_REGISTERS: usize = 4096;

/// It finds the marks of a pattern, such as the ends of its groups, in a known match. It reads the
/// match, then the cut, then what the assertions need. The first registers then hold the marks.
pub struct Tagged<S: Storage = Static> {
    pub alphabet: Alphabet<S>,
    /// Entering an accepting state moves registers, and a final one ends the run.
    pub automaton: Automaton<S>,
    /// For each accepting state from the first, where its moves start and end in `moves`.
    pub spans: Packed<S>,
    /// Pairs of a register and the number of a [`Source`].
    pub moves: Packed<S>,
    pub registers: usize,
}

/// What a move puts in its register.
#[derive(Clone, Copy)]
pub enum Source {
    /// The offset of the unit just read.
    Offset,
    Copy(usize),
    /// The value of this register, if it is the greater.
    Greater(usize),
}

impl Source {
    pub fn number(self) -> u32 {
        match self {
            Self::Offset => 0,
            Self::Copy(register) => 2 * register as u32 + 1,
            Self::Greater(register) => 2 * register as u32 + 2,
        }
    }

    #[inline(always)]
    pub(crate) fn of_number(number: usize) -> Self {
        match number {
            0 => Self::Offset,
            _ if number % 2 == 1 => Self::Copy(number / 2),
            _ => Self::Greater(number / 2 - 1),
        }
    }
}
