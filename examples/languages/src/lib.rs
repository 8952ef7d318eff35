//! Two lexers to copy. Each is one file that needs nothing but lexgen.

pub mod javascript;
pub mod listing;
pub mod python;
