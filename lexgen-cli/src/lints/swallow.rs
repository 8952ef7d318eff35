//! A skip that takes in a token, as `\s+` does with a `\n` that follows a space.

use lexgen_core::internal::{Grammar, Hir, StateId, name};

use crate::lints::walk::{Units, WORDS, Walker, units};

/// The automaton of all the rules of one mode.
pub struct Mode<'a> {
    pub grammar: &'a Grammar,
    pub walker: Walker<'a>,
    pub rule_sets: &'a [Vec<usize>],
    /// For each rule set.
    pub winners: &'a [usize],
    pub is_token: &'a dyn Fn(usize) -> bool,
}

impl Mode<'_> {
    pub fn check(&self, skip: usize) -> Option<String> {
        /// A run has few states, and each one tried costs a walk of the automaton.
        const TRIES: usize = 8;
        let mut paths = self.walker.paths(self.walker.start(&[])?);
        paths.retain(|(state, _)| self.winner(*state) == Some(skip));
        let (token, lexeme, text) = paths.iter().take(TRIES).find_map(|(state, skipped)| {
            (self.run_goes_on(skip, *state, skipped))
                .or_else(|| self.takes_line_break(skip, skipped))
        })?;
        let (lexeme, text) = (self.walker.quoted(&lexeme), self.walker.quoted(&text));
        Some(format!(
            "{} can swallow the token {}\n\
             note: {lexeme} is that token, but all of {text} is skipped\n\
             help: leave the token's characters out of the skip",
            name(self.grammar, skip),
            name(self.grammar, token),
        ))
    }

    fn winner(&self, state: StateId) -> Option<usize> {
        self.walker.accepted(state).map(|set| self.winners[set])
    }

    /// Whether `rule` matches what leads to `state`, and then `text`.
    fn goes_on(&self, rule: usize, state: StateId, text: &str) -> bool {
        let end = self.walker.run(state, &units(text));
        let set = end.and_then(|end| self.walker.accepted(end));
        set.is_some_and(|set| self.rule_sets[set].contains(&rule))
    }

    /// A token that the skip matches too, both alone and behind `skipped`. A comment is meant to
    /// hold anything, so its body does not count.
    fn run_goes_on(
        &self,
        skip: usize,
        state: StateId,
        skipped: &Units,
    ) -> Option<(usize, Units, Units)> {
        if self.goes_on(skip, state, WORDS) {
            return None;
        }
        let mut paths = self.walker.paths(self.walker.start(skipped)?).into_iter();
        paths.find_map(|(end, lexeme)| {
            let set = self.walker.accepted(end)?;
            let is_rival =
                (self.is_token)(self.winners[set]) && self.rule_sets[set].contains(&skip);
            let both = self.walker.run(state, &lexeme).filter(|_| is_rival)?;
            let text = [&skipped[..], &lexeme].concat();
            (self.winner(both)? == skip).then_some((self.winners[set], lexeme, text))
        })
    }

    /// A comment that ends with its line break, where that is a token.
    /// One that must start its line takes the whole line on purpose.
    fn takes_line_break(&self, skip: usize, skipped: &Units) -> Option<(usize, Units, Units)> {
        let (body, line_break) = skipped.split_at(skipped.len() - 1);
        let lexeme = &self.grammar.rules[skip].pattern.lexeme;
        let is_anchored = matches!(lexeme, Hir::Concat(parts) if matches!(parts[0], Hir::Look(_)));
        let start = self.walker.start(&[])?;
        let in_body = self.walker.run(start, body)?;
        let ends_comment = line_break == units("\n")
            && self.goes_on(skip, in_body, &format!("{WORDS}\n"))
            && !self.goes_on(skip, in_body, &format!("\n{WORDS}\n"));
        if !ends_comment || is_anchored {
            return None;
        }
        let set = self
            .walker
            .accepted(self.walker.run(self.walker.start(body)?, line_break)?)?;
        let token = self.winners[set];
        // A rule such as `(?s).` takes a line break only for want of a better one.
        let is_catch_all = self.goes_on(token, start, "q");
        ((self.is_token)(token) && !is_catch_all)
            .then(|| (token, line_break.to_vec(), skipped.clone()))
    }
}
