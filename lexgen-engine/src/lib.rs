//! The scanner behind lexgen: it turns bytes into numbered actions, and knows no token type.
//! Derived lexers and those built at run time both run on it. Depend on `lexgen-rs` instead: this
//! crate changes in any release.

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "count_steps")]
extern crate std;

pub mod closer;
pub mod cursor;
pub mod diagnose;
pub mod fast;
pub mod format;
pub mod groups;
pub mod modes;
pub mod search;
mod simd;
pub mod state;
pub mod steps;
pub mod table;

/// All that a generated scanner names. Imported in a block, it hides the user's names.
pub mod prelude {
    pub use core::option::Option::{None, Some};
    pub use core::primitive::{bool, u8, u16, u32, u64, usize};

    pub use crate::closer::closed;
    pub use crate::cursor::Scanner;
    pub use crate::groups;
    pub use crate::state::{Line, Stateful, Waiting};
    pub use crate::table::Needs;
    pub use crate::{fast::*, format::*, modes::*, search::*};
}
