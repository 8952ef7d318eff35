//! The published lexers, renamed and compiled by lexgen.

include!("../../callers.rs");

callers!(lexgen);

/// The same, with callbacks that tell when they are running.
pub mod marked {
    callers!(marked);
}
