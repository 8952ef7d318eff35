//! The groups of a pattern, and which of them get marks.

use super::error::{clipped, did_you_mean};
use super::tree::Node;
use super::{PatternError, Result};
use crate::util::suggest;

/// Groups inside a subpattern or an assertion are not among them.
#[derive(Default)]
pub struct GroupNames {
    /// In the order of their opening parentheses.
    pub names: Vec<Option<String>>,
    /// For each group that is wanted, the groups of the pattern that stand for it: one, or all
    /// those of one name.
    pub wanted: Vec<Vec<usize>>,
    /// Whether the pattern is faulty, so that a back-reference cannot be checked.
    pub are_unknown: bool,
}

impl GroupNames {
    pub fn named(&self, name: &str) -> Vec<usize> {
        let all = 0..self.names.len();
        all.filter(|&index| self.names[index].as_deref() == Some(name))
            .collect()
    }

    /// The number that these groups have among those wanted, to which they are added if need be.
    pub fn want(&mut self, indices: Vec<usize>) -> u32 {
        let known = self.wanted.iter().position(|it| *it == indices);
        known.unwrap_or_else(|| {
            self.wanted.push(indices);
            self.wanted.len() - 1
        }) as u32
    }

    /// Wants the group that the back-reference `node` gives by its digits or its name.
    pub(super) fn refer(&mut self, group: &str, node: &Node) -> Result<u32> {
        let indices = match group.parse::<usize>() {
            Ok(number) => Vec::from_iter((number <= self.names.len()).then(|| number - 1)),
            Err(_) => self.named(group),
        };
        if !indices.is_empty() || self.are_unknown {
            return Ok(self.want(indices));
        }
        let nearest = suggest::nearest(group, self.names.iter().flatten().map(String::as_str));
        let help = "put `(..)` or `(?<name>..)` round the part of the opener to repeat; groups in \
                    a subpattern or an assertion do not count";
        let message = format!("the opener has no group `{}`", clipped(group));
        let nearest = nearest.filter(|_| !group.starts_with(char::is_numeric));
        Err(PatternError::new(
            node.span.clone(),
            message,
            did_you_mean(nearest, help),
        ))
    }

    /// The numbers among those wanted of the pattern's group with this index.
    pub(super) fn numbers_of(&self, index: usize) -> Vec<u32> {
        let wanted = (0..).zip(&self.wanted);
        wanted
            .filter(|it| it.1.contains(&index))
            .map(|it| it.0)
            .collect()
    }
}
