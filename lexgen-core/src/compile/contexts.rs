//! The last token, as far as `after` and `not_after` tell its variants apart.

use super::outcome::index_in;
use crate::grammar::{Grammar, Guard};

pub struct Contexts {
    /// A variant of each context. The first is that of the first token, which follows none.
    pub samples: Vec<Option<usize>>,
    /// Each variant's context; `None` for trivia.
    pub of_variant: Vec<Option<usize>>,
}

impl Contexts {
    pub fn new(grammar: &Grammar) -> Self {
        let mut guards: Vec<&Guard> = Vec::new();
        for rule in grammar.rules.iter().filter(|it| it.guard.is_some()) {
            index_in(&mut guards, &rule.guard);
        }
        let holding = |last: Option<usize>| -> Vec<bool> {
            guards.iter().map(|it| it.holds_after(last)).collect()
        };
        let (mut known, mut samples, mut of_variant) =
            (vec![holding(None)], vec![None], Vec::new());
        for (index, variant) in grammar.variants.iter().enumerate() {
            of_variant
                .push((!variant.is_trivia).then(|| index_in(&mut known, holding(Some(index)))));
            samples.resize(known.len(), Some(index));
        }
        Self {
            samples,
            of_variant,
        }
    }
}
