//! Random rule sets, what they mean, and inputs for them.

mod generate;
mod print;
mod rules;

#[cfg(feature = "reference")]
mod inputs;
#[cfg(feature = "reference")]
mod matcher;
#[cfg(feature = "reference")]
mod reference;
#[cfg(feature = "reference")]
mod transitions;

pub use crate::rules::*;
#[cfg(feature = "reference")]
pub use crate::{
    inputs::Inputs,
    matcher::as_regex,
    reference::{Item, Reference, Run},
    transitions::transitions,
};
