//! Why rules are refused.

use std::fmt;

use crate::automata::limits::TooBig;
use crate::check::report::{self, RuleError};
use crate::grammar::Grammar;

/// All the faults found in a set of rules. It displays them in the words of the derive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    faults: Vec<Fault>,
}

/// One thing that is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// The index of the rule, or `None` for a subpattern.
    pub rule: Option<usize>,
    /// It names the rule or the subpattern, and ends in a line of help.
    pub message: String,
}

impl Error {
    /// At least one: those of subpatterns, then those of rules, in order.
    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }

    pub(super) fn new(mut faults: Vec<Fault>) -> Self {
        faults.sort_by_key(|fault| fault.rule);
        Self { faults }
    }

    pub(super) fn of_rule(RuleError { rule, message }: RuleError) -> Self {
        let rule = Some(rule);
        Self::new(vec![Fault { rule, message }])
    }

    pub(super) fn too_big(grammar: &Grammar, too_big: TooBig) -> Self {
        Self::of_rule(report::too_big(grammar, too_big))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let messages: Vec<&str> = self.faults.iter().map(|it| &*it.message).collect();
        f.write_str(&messages.join("\n\n"))
    }
}

impl std::error::Error for Error {}
