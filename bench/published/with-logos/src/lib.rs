//! The published lexers, compiled by logos.

include!("../../callers.rs");

callers!(logos);
