//! The lexers of `examples/languages` on logos. The variants are in the same order.

mod f_string;
mod javascript;
mod layout;
mod python;

use driver::{Contender, contender};

pub const PYTHON: Contender = contender!(layout::Python);
pub const JAVASCRIPT: Contender = contender!(javascript::JavaScript);
