//! A skip that takes in a token, as `\s+` does with a `\n` that follows a space.

use lexgen_core::internal::format::Action;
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

/// A text in which a token is lost.
struct Example {
    token: usize,
    lexeme: Units,
    /// What the skip takes.
    skipped: Units,
    /// What it leaves of the lexeme.
    left: Units,
}

impl Mode<'_> {
    pub fn check(&self, skip: usize) -> Option<String> {
        /// A run has few states, and each one tried costs a walk of the automaton.
        const TRIES: usize = 8;
        let mut paths = self.walker.paths(self.walker.start(&[])?);
        paths.retain(|(state, _)| self.winner(*state) == Some(skip));
        let example = paths.iter().take(TRIES).find_map(|(state, skipped)| {
            (self.run_goes_on(skip, *state, skipped))
                .or_else(|| self.takes_line_break(skip, skipped))
        })?;
        let lexeme = self.walker.quoted(&example.lexeme);
        let skipped = self.walker.quoted(&example.skipped);
        let loss = match example.left.is_empty() {
            true => format!("all of {skipped} is skipped"),
            false => format!(
                "the skip of {skipped} leaves {}",
                self.walker.quoted(&example.left)
            ),
        };
        Some(format!(
            "{} can swallow the token {}\n\
             note: {lexeme} is that token, but {loss}\n\
             help: leave the token's characters out of the skip",
            name(self.grammar, skip),
            name(self.grammar, example.token),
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

    /// A token that the skip matches too, or whose start it does, both alone and behind `skipped`.
    /// A comment is meant to hold anything, so its body does not count.
    fn run_goes_on(&self, skip: usize, state: StateId, skipped: &Units) -> Option<Example> {
        if self.goes_on(skip, state, WORDS) {
            return None;
        }
        let start = self.walker.start(skipped)?;
        let mut paths = self.walker.paths(start).into_iter();
        paths.find_map(|(alone, taken)| {
            let both = self.walker.run(state, &taken)?;
            let set = &self.rule_sets[self.walker.accepted(alone)?];
            if self.winner(both) != Some(skip) || !set.contains(&skip) {
                return None;
            }
            let ends = [vec![(alone, Units::new())], self.walker.paths(alone)].concat();
            ends.into_iter().find_map(|(end, left)| {
                let token = self.winner(end).filter(|&it| (self.is_token)(it))?;
                let goes_on = (1..=left.len()).any(|it| self.action(both, &left[..it]).is_some());
                // What is left of `\r\n` may be that token still.
                let of_left = self.action(self.walker.start(&taken)?, &left);
                (!goes_on && of_left != Some(self.grammar.rules[token].action)).then(|| Example {
                    token,
                    lexeme: [&taken[..], &left].concat(),
                    skipped: [&skipped[..], &taken].concat(),
                    left,
                })
            })
        })
    }

    /// That of the rule which wins all of `text` behind `state`.
    fn action(&self, state: StateId, text: &[u32]) -> Option<Action> {
        let rule = self.winner(self.walker.run(state, text)?)?;
        Some(self.grammar.rules[rule].action)
    }

    /// A comment that ends with its line break, where that is a token.
    /// One that must start its line takes the whole line on purpose.
    fn takes_line_break(&self, skip: usize, skipped: &Units) -> Option<Example> {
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
        ((self.is_token)(token) && !is_catch_all).then(|| Example {
            token,
            lexeme: line_break.to_vec(),
            skipped: skipped.clone(),
            left: Units::new(),
        })
    }
}
