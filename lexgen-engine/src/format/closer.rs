//! An `until` that repeats groups of its opener.

use super::action::Action;
use super::storage::{Packed, Static, Storage};
use super::tagged::Tagged;

/// A set of nodes is one `u128`.
pub const MAX_NODES: usize = 128;
/// The nodes that are a [`Test::Group`].
pub const MAX_REFERENCES: usize = 4;
/// A longer group makes its opener an error. This bounds the work at each offset.
pub const MAX_GROUP_LEN: usize = 255;
/// In a set, either edge of the input.
pub const EDGE: u32 = 0x11_0000;
/// In a needle, the first group. What lies below it is a byte.
pub const GROUP: u32 = 0x100;

pub struct Closer<S: Storage = Static> {
    /// It finds the groups in the opener.
    pub opener: Tagged<S>,
    pub groups: usize,
    /// The NFA of the closer.
    pub nodes: S::List<Node>,
    pub start: u8,
    /// Each set is a count, and so many bounds at which its ranges start and end by turns.
    pub sets: Packed<S>,
    /// Bytes and groups that each match holds in a row.
    pub needle: Packed<S>,
    /// The set of the bytes that a match may hold before its needle.
    pub lead: usize,
    /// Whether the needle is all of the closer.
    pub is_needle: bool,
    /// The action if the closer is missing.
    pub unclosed: Action,
}

/// A test, and the node that follows where it passes.
pub type Node = (Test, u8);

/// A `u32` is the offset of a set in [`Closer::sets`], and a `u8` is a node.
#[derive(Clone, Copy, Debug)]
pub enum Test {
    Match,
    /// Goes to this node too.
    Or(u8),
    Char(u32),
    Byte(u32),
    /// The unit before this place is in the set.
    Behind(u32),
    /// The unit after this place is in the set.
    Before(u32),
    /// No path leads from this node to a match.
    Unless(u8),
    /// Reads the text of a group. Each such node has a `ring` of its own.
    Group {
        group: u8,
        /// If case is ignored, where [`Closer::sets`] has a count, and so many sorted pairs of a
        /// character and the least of its cases.
        folds: Option<u32>,
        ring: u8,
    },
}
