//! Random rule sets, what they mean, and inputs for them.

mod dice;
mod generate;
mod pattern;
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

pub use crate::generate::Feature;
pub use crate::pattern::*;
pub use crate::rules::*;
#[cfg(feature = "reference")]
pub use crate::{
    inputs::Inputs,
    reference::{Item, Reference, Run, Token},
    transitions::transitions,
};
