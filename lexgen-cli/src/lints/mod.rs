//! Warnings for what compiles but is likely wrong. One that needs a text to show it finds that
//! text on the automata, and says nothing if there is none.

mod greedy;
mod modes;
mod spelling;
mod swallow;
mod walk;

use lexgen_codegen::Reading;
use lexgen_codegen::ast::RuleKind;
use lexgen_core::internal::{
    self as core, Alphabet, Gives, Grammar, Judge, Outcomes, subset, thompson,
};

use self::walk::Walker;
use crate::load::GrammarFile;
use crate::message::Message;
use crate::text::lenient;

pub fn warnings(file: &GrammarFile, reading: &Reading) -> Vec<Message> {
    let grammar = &reading.grammar;
    let mut alphabet = core::alphabet(grammar);
    let mut found: Vec<(usize, String)> = Vec::new();
    for mode in 0..grammar.modes.len() {
        swallowing_skips(grammar, &mut alphabet, mode, &mut found);
    }
    for rule in 0..grammar.rules.len() {
        let written = reading.rule(rule);
        // A Lex file's literal may be all escapes, and has no `#[token]` to mistake.
        let is_literal = matches!(written.kind, RuleKind::Token) && file.converted.is_none();
        let literal = is_literal.then(|| written.text.bytes());
        let texts = [
            literal.and_then(|it| spelling::literal_like_pattern(grammar, rule, it)),
            spelling::latin1_class(grammar, rule),
            greedy::check(grammar, &mut alphabet, rule),
        ];
        found.extend(texts.into_iter().flatten().map(|text| (rule, text)));
    }
    let mut places: Vec<_> = (found.into_iter())
        .map(|(rule, text)| (reading.rule(rule).text.span(), text))
        .collect();

    // A faulty rule may be the way into a mode.
    if grammar.rules.len() == reading.lexer.rules.len() {
        let code = lenient(&file.source.bytes);
        let mode_type = format!("{}Mode", reading.lexer.input.ident);
        for (mode, text) in modes::unentered(grammar, &code, &mode_type) {
            places.push((reading.lexer.options.modes[mode].span(), text));
        }
    }
    let message = |(span, text)| Message::warning(file.place(span), text);
    places.into_iter().map(message).collect()
}

/// Adds those that are not yet `found`.
fn swallowing_skips(
    grammar: &Grammar,
    alphabet: &mut Alphabet,
    mode: usize,
    found: &mut Vec<(usize, String)>,
) {
    let outcomes = Outcomes::new(grammar);
    let judge = Judge::new(grammar, &outcomes.of_rule).in_mode(mode);
    let gives = |rule: usize| {
        let effect = grammar.effects.get(usize::from(grammar.rules[rule].action));
        effect.map_or(Gives::Skip, |effect| effect.gives)
    };
    let active: Vec<usize> = (0..grammar.rules.len())
        .filter(|&it| judge.is_active(it))
        .collect();
    let mut skips = active.clone();
    skips.retain(|&rule| matches!(gives(rule), Gives::Skip | Gives::Dropped(_)));
    skips.retain(|&rule| found.iter().all(|it| it.0 != rule));
    if !skips.is_empty()
        && let Ok(nfa) = thompson::of_rules(alphabet, &grammar.rules, &active)
        && let Ok(subsets) = subset::determinize(&nfa, alphabet)
    {
        let verdicts = judge.verdicts(&subsets.rule_sets);
        let mode = swallow::Mode {
            grammar,
            walker: Walker {
                dfa: &subsets.dfa,
                alphabet,
            },
            rule_sets: &subsets.rule_sets,
            winners: &Vec::from_iter(verdicts.iter().map(|it| it.winners[0])),
            is_token: &|rule| matches!(gives(rule), Gives::Token(_)),
        };
        found.extend(
            skips
                .into_iter()
                .filter_map(|it| Some((it, mode.check(it)?))),
        );
    }
}
