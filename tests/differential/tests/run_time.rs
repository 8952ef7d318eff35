//! The lexers that lexgen-core builds at run time give the reference's tokens, and its stages agree.

use std::ops::Range;

use lexgen_core::{Lexer, Recover, Rule, Rules, Ties};
use lexgen_model::{
    self as model, Case, Change, Effect, Feature, Inputs, Pattern, Reference, RuleSet,
};

const SEEDS: u64 = 150;
const MODES: [&str; 4] = ["Initial", "M1", "M2", "M3"];

/// A random rule set, without what only the derive has.
fn reference(seed: u64) -> Reference {
    let mut set = RuleSet::generate_with(seed, &[Feature::Assertions, Feature::Closers]);
    (set.fallback, set.eof) = (false, false);
    set.rules.retain(|rule| {
        !matches!(&rule.pattern, Pattern::Literal { text, .. } if str::from_utf8(text).is_err())
    });
    for rule in &mut set.rules {
        rule.effect = Effect::Plain;
    }
    Reference::new(set)
}

fn rule(model: &model::Rule) -> Rule {
    let name = &model.variant().map_or("skip".into(), |it| it.to_string());
    let (mut rule, until) = match &model.pattern {
        Pattern::Literal { text, case, until } => {
            let rule = Rule::token(name, str::from_utf8(text).unwrap());
            let rule = match case {
                Case::Exact => rule,
                Case::Ascii => rule.ignore_ascii_case(),
                Case::Unicode => rule.ignore_case(),
            };
            (rule, *until)
        }
        Pattern::Regex(regex) => (Rule::regex(name, &regex.written()), regex.until.as_deref()),
        Pattern::Nested { open, close } => (Rule::nested(name, open, close), None),
    };
    if let Some(until) = until {
        rule = rule.until(until);
    }
    if let Some(priority) = model.priority {
        rule = rule.priority(priority as u64);
    }
    if model.variant().is_none() {
        rule = rule.skip();
    }
    rule = match model.change {
        None => rule,
        Some(Change::Push(mode)) => rule.push(MODES[mode]),
        Some(Change::Switch(mode)) => rule.switch(MODES[mode]),
        Some(Change::Pop | Change::PopIfAny) => rule.pop(),
    };
    let rule = model
        .modes
        .iter()
        .fold(rule, |rule, &it| rule.mode(MODES[it]));
    rule.allow_unreachable()
}

fn rules(set: &RuleSet) -> Rules {
    let rules = Rules::new(set.rules.iter().map(rule)).ties(match set.ties {
        model::Ties::Priority => Ties::Priority,
        model::Ties::First => Ties::First,
        model::Ties::Strict => Ties::Strict,
    });
    let rules = rules.recover(match set.recover {
        model::Recover::Prefix => Recover::Prefix,
        model::Recover::Character => Recover::Character,
        model::Recover::NextToken => Recover::NextToken,
    });
    let modes = MODES[1..set.modes.len()].iter();
    let rules = modes
        .fold(rules, |rules, it| rules.mode(it))
        .max_depth(set.max_depth as u16);
    if set.bytes { rules.bytes() } else { rules }
}

fn text(inputs: &mut Inputs, index: usize) -> Vec<u8> {
    match index % 6 {
        0 => inputs.noise(index),
        1 => ["\u{FEFF}".as_bytes(), &inputs.soup(10, 3)].concat(),
        // Long failures, one over the other.
        2 => {
            let mut lexeme = inputs.any_lexeme();
            lexeme.truncate(inputs.boundary(&lexeme));
            let mut text = lexeme.repeat(200 / (lexeme.len() + 1));
            text.extend(inputs.soup(20, 4));
            text
        }
        _ => inputs.soup(4 * index, 4),
    }
}

/// Each item's variant and span.
type Items = Vec<(Option<usize>, Range<usize>)>;

/// Ours, and the reference's.
fn items(lexer: &Lexer, reference: &Reference, text: &[u8]) -> [Items; 2] {
    let expected = reference.run(text, 0);
    let expected = expected.map(|item| (item.token.ok().map(|it| it.0), item.span));
    let found = lexer.tokens(text).map(|item| match item {
        Ok(token) => (token.name.parse().ok(), token.span),
        Err(unmatched) => (None, unmatched.span),
    });
    [found.collect(), expected.collect()]
}

#[test]
fn tokens_are_those_of_the_reference() {
    let mut tokens = 0;
    for reference in (0..SEEDS)
        .map(reference)
        .filter(|it| !it.set.rules.is_empty())
    {
        let lexer = rules(&reference.set).lexer().unwrap();
        let mut inputs = Inputs::new(&reference);
        for index in 0..30 {
            let text = text(&mut inputs, index);
            let [found, expected] = items(&lexer, &reference, &text);
            if found != expected {
                let text = reference.shrink(text, |it| {
                    let [found, expected] = items(&lexer, &reference, it);
                    found != expected
                });
                let (items, text) = (items(&lexer, &reference, &text), text.escape_ascii());
                panic!(
                    "{}on \"{text}\", ours and the reference's: {items:?}",
                    reference.set.to_rust(true)
                );
            }
            tokens += found.len();
        }
    }
    println!("{SEEDS} rule sets, {tokens} tokens");
    assert!(tokens > 10_000);
}

#[test]
fn the_simulated_nfa_and_both_dfas_find_the_same_match() {
    let mut matches = 0;
    for reference in (0..SEEDS / 3)
        .map(reference)
        .filter(|it| !it.set.rules.is_empty())
    {
        let rules = rules(&reference.set);
        let nfa = rules.nfa().unwrap();
        let dfa = nfa.determinize().unwrap();
        let minimal = dfa.minimize();
        let text = Inputs::new(&reference).soup(200, 4);
        for start in (0..text.len()).filter(|&at| reference.is_boundary(&text, at)) {
            let (all, found) = (nfa.matches(&text, start), dfa.longest_match(&text, start));
            let place = || format!("at {start} in {} under {rules:?}", text.escape_ascii());
            // An opener that its closer repeats beats all other rules.
            let is_opener = |rule: usize| reference.set.rules[rule].repeats_opener();
            let longest = all
                .iter()
                .map(|it| (is_opener(it.rule), it.end))
                .max()
                .map(|it| it.1);
            assert_eq!(found.map(|it| it.end), longest, "{}", place());
            assert!(found.is_none_or(|it| all.contains(&it)), "{}", place());
            assert_eq!(minimal.longest_match(&text, start), found, "{}", place());
            matches += usize::from(found.is_some());
        }
    }
    println!("{matches} matches");
    assert!(matches > 1_000);
}
