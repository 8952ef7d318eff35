//! A loop that runs past its closer, as that of `".*"` does.

use lexgen_core::internal::{Alphabet, Grammar, name, subset, thompson};

use crate::lints::walk::{Walker, units};

pub fn check(grammar: &Grammar, alphabet: &mut Alphabet, rule: usize) -> Option<String> {
    let written = &grammar.rules[rule];
    if written.literal_len.is_some() || written.pattern.context.is_some() {
        return None;
    }
    let nfa = thompson::of_rules(alphabet, &grammar.rules, &[rule]).ok()?;
    let dfa = &subset::determinize(&nfa, alphabet).ok()?.dfa;
    let walker = Walker { dfa, alphabet };
    // A rule with no opener, such as `.*:`, is meant to reach the last closer.
    let start = walker.start(&[]).filter(|&it| !walker.is_in_body(it))?;
    let between = units(" and x");

    walker.paths(start).into_iter().find_map(|(closed, token)| {
        // A backslash before a line break is meant to join two lines.
        walker
            .accepted(closed)
            .filter(|_| !token.ends_with(&units("\\\n")))?;
        let before_closer = walker.run(start, &token[..token.len() - 1])?;
        let reopened = walker.run(closed, &between)?;
        let is_open = |state| walker.is_in_body(state) && walker.accepted(state).is_none();
        if !is_open(before_closer) || !is_open(reopened) {
            return None;
        }
        let mut ways_on = walker.paths(reopened).into_iter();
        let (_, closer) = ways_on.find(|(state, _)| walker.accepted(*state).is_some())?;
        Some(format!(
            "{} runs past its closer\n\
             note: {} is a whole match, but it takes all of {} as one\n\
             help: keep the closer and any escape character out of the loop's class, or end the \
             token with `until`",
            name(grammar, rule),
            walker.quoted(&token),
            walker.quoted(&[token, between.clone(), closer].concat()),
        ))
    })
}
