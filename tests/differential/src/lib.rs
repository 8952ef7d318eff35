//! The lexers that the derive makes of random rule sets, and their comparison with the reference.

mod compare;
mod subject;
mod tools;

pub use crate::compare::{Comparison, on_each_path};
pub use crate::lexers::LEXERS;
pub use crate::subject::{Session, Subject};

#[allow(clippy::duplicated_attributes, reason = "it takes two skips for one")]
#[allow(clippy::useless_asref, reason = "one expression serves text and bytes")]
mod lexers {
    use crate::subject::*;

    include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
}
