//! Searches through the text, a block of bytes at a time.

mod byte_set;
mod lines;
mod runs;

pub use self::{byte_set::*, lines::*, runs::*};
