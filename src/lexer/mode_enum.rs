//! What the runtime needs of a user's enum of modes.

use core::fmt::Debug;
use core::hash::Hash;

/// The enum that `modes(..)` makes.
#[doc(hidden)]
pub trait Mode: Copy + Eq + Hash + Debug + 'static {
    const ALL: &'static [Self];
    fn index(self) -> usize;
}

/// That enum, or `()` where there are no modes.
#[doc(hidden)]
pub trait Named {
    fn name(_index: usize) -> Option<&'static dyn Debug> {
        None
    }
}

impl Named for () {}

impl<M: Mode> Named for M {
    fn name(index: usize) -> Option<&'static dyn Debug> {
        Some(&M::ALL[index])
    }
}
