//! Small helpers that know nothing of lexers.

pub mod charset;
pub mod intern;
pub mod partition;
pub mod sort;
pub mod suggest;
pub mod unicode;
pub mod utf8;
