//! From the texts of one rule to their normalised form, the `hir`. It knows no other rule.

pub mod delimiters;
pub mod hir;
pub mod lazy;
pub mod length;
pub mod parse_rule;
pub mod pattern;
pub mod slicing;
