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
    /// Pairs of a register and its source: [`OFFSET`], or one more than the register to copy.
    pub moves: Packed<S>,
    pub registers: usize,
}

/// As the source of a move, the offset of the unit just read.
pub const OFFSET: u32 = 0;
