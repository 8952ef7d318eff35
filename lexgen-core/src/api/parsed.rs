//! Rules that have been parsed.

use crate::draw::ClassNames;
use crate::grammar::Grammar;

/// What the stages share.
pub(super) struct Parsed {
    pub grammar: Grammar,
    pub texts: Vec<String>,
}

impl Parsed {
    pub fn class_names(&self) -> ClassNames {
        ClassNames::new(&self.texts)
    }
}
