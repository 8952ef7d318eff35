//! Tests on a block of bytes at once. Each back end has the same items.

#[cfg_attr(
    all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(feature = "forbid_unsafe")
    ),
    path = "sse2.rs"
)]
mod portable;

pub use self::portable::*;

/// Marks the path that calls it as rare.
#[cold]
#[inline(always)]
pub fn rare() {}
