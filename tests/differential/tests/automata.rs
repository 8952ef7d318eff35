//! Properties of lexgen-core's stages. Nothing is compiled here, so more rule sets fit.

use std::collections::HashMap;
use std::hash::Hash;

use lexgen_core::internal::pattern::{self, Options, Subpatterns, Text};
use lexgen_core::internal::{self, Alphabet, Dfa, Edge, Grammar, compile};
use lexgen_core::{Rule, Rules, Ties};
use lexgen_model::{Feature, Inputs, Reference, Regex, RuleSet, Shape, as_regex};
use proc_macro2::TokenStream;

/// The tangles among the seeds.
fn rule_sets() -> impl Iterator<Item = RuleSet> {
    let count = if cfg!(feature = "long") { 1000 } else { 300 };
    let sets =
        (10_000..10_000 + count).map(|seed| RuleSet::generate_with(seed, &[Feature::Assertions]));
    sets.filter(|set| set.shape != Shape::Language)
}

fn patterns(set: &RuleSet) -> impl Iterator<Item = Regex> {
    set.rules.iter().map(|rule| as_regex(&rule.pattern))
}

/// Each rule as a pattern with no priority, in one mode.
fn rules(set: &RuleSet, ties: Ties) -> Rules {
    let rule = |(index, regex): (usize, Regex)| {
        let rule = Rule::regex(&format!("R{index}"), &regex.written()).allow_unreachable();
        regex.until.iter().fold(rule, |rule, it| rule.until(it))
    };
    let rules = Rules::new(patterns(set).enumerate().map(rule)).ties(ties);
    if set.bytes { rules.bytes() } else { rules }
}

#[test]
fn the_nfa_the_dfa_and_the_minimal_dfa_agree_with_the_reference() {
    for set in rule_sets() {
        let nfa = rules(&set, Ties::First).nfa().unwrap();
        let dfa = nfa.determinize().unwrap();
        let minimal = dfa.minimize();
        let (seed, count, reference) = (set.seed, set.rules.len(), Reference::new(set));
        let mut inputs = Inputs::new(&reference);
        for text in [inputs.noise(30), inputs.soup(30, 2), inputs.soup(30, 10)] {
            for at in (0..=text.len()).filter(|&at| reference.is_boundary(&text, at)) {
                let case = format!("seed {seed}, at {at} in \"{}\"", text.escape_ascii());
                let matched = |rule| Some((rule, reference.match_end(rule, &text, at)?));
                let wanted: Vec<(usize, usize)> = (0..count).filter_map(matched).collect();
                let found = nfa.matches(&text, at).into_iter();
                assert_eq!(
                    Vec::from_iter(found.map(|it| (it.rule, it.end))),
                    wanted,
                    "{case}"
                );
                let best = wanted.into_iter().rev().max_by_key(|&(_, end)| end);
                for dfa in [&dfa, &minimal] {
                    let found = dfa.longest_match(&text, at);
                    assert_eq!(found.map(|it| (it.rule, it.end)), best, "{case}");
                }
            }
        }
    }
}

/// The minimal DFA that the derive would print.
fn derived(patterns: impl Iterator<Item = Regex>, utf8: bool) -> (Dfa, Alphabet) {
    let case = pattern::Case::Sensitive;
    let (options, subpatterns) = (Options { utf8, case }, &Subpatterns::default());
    let terminator = |it: &String| pattern::parse_terminator(Text::Str(it), options, subpatterns);
    let rule = |(action, regex): (u16, Regex)| internal::Rule {
        name: action.to_string(),
        written: regex.written(),
        pattern: pattern::parse(Text::Str(&regex.written()), options, subpatterns).unwrap(),
        until: regex.until.as_ref().map(|it| terminator(it).unwrap()),
        nested: None,
        literal_len: None,
        priority: None,
        action,
        modes: vec![0],
        guard: Default::default(),
        unclosed: None,
        allow_unreachable: true,
    };
    let grammar = Grammar {
        rules: (0..).zip(patterns).map(rule).collect(),
        ties: Ties::First,
        utf8,
        ..Grammar::default()
    };
    let mut compiled = compile(&grammar).unwrap();
    (compiled.modes.remove(0).dfa, compiled.alphabet)
}

/// A number for each key, the same for equal keys.
fn numbered<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> Vec<usize> {
    let mut numbers = HashMap::new();
    let number = |key| {
        let next = numbers.len();
        *numbers.entry(key).or_insert(next)
    };
    keys.map(number).collect()
}

/// The groups of equivalent states by Moore's algorithm, with the dead state last.
fn equivalence_groups(dfa: &Dfa, alphabet: &Alphabet) -> Vec<usize> {
    let dead = dfa.states.len();
    let row = |edges: &[Edge]| {
        let target = |class| {
            let reads = |edge: &&Edge| alphabet.classes(edge.label).contains(class);
            edges
                .iter()
                .find(reads)
                .map_or(dead, |it| it.target as usize)
        };
        Vec::from_iter((0..=alphabet.edge()).map(target))
    };
    let rows = dfa.states.iter().map(|state| row(&state.edges));
    let rows: Vec<Vec<usize>> = rows.chain([row(&[])]).collect();
    let outputs = dfa.states.iter().map(|it| (it.accept, it.overshoot));
    let mut groups = numbered(outputs.chain([(None, 0)]));
    loop {
        let targets = |row: &Vec<usize>| Vec::from_iter(row.iter().map(|&it| groups[it]));
        let refined = numbered(groups.iter().zip(rows.iter().map(targets)));
        if refined == groups {
            return groups;
        }
        groups = refined;
    }
}

#[test]
fn no_two_states_of_a_minimal_dfa_are_equivalent() {
    for set in rule_sets() {
        let (dfa, alphabet) = derived(patterns(&set), !set.bytes);
        let all_apart = Vec::from_iter(0..=dfa.states.len());
        assert_eq!(
            equivalence_groups(&dfa, &alphabet),
            all_apart,
            "seed {}",
            set.seed
        );

        let mut starts = vec![false; dfa.states.len()];
        for edge in &dfa.starts {
            starts[edge.target as usize] = true;
        }
        let reached = dfa.reached_from(starts, |_| true);
        assert!(!reached.contains(&false), "seed {}", set.seed);
    }
}

#[test]
fn the_textbook_example_has_four_states() {
    let body = "(a|b)*abb".into();
    let regex = Regex {
        body,
        ..Regex::default()
    };
    assert_eq!(derived([regex].into_iter(), true).0.states.len(), 4);
}

/// The bytes of the literal that follows `label` in `message`, in Rust's syntax.
fn quoted_after(message: &str, label: &str) -> Vec<u8> {
    let Some((_, rest)) = message.split_once(label) else {
        return Vec::new();
    };
    let first = rest.parse::<TokenStream>().unwrap().into_iter().next();
    match syn::parse2(first.unwrap().into()).unwrap() {
        syn::Lit::Str(text) => text.value().into_bytes(),
        syn::Lit::ByteStr(bytes) => bytes.value(),
        _ => panic!("no string after `{label}` in {message}"),
    }
}

#[test]
fn both_rules_of_a_conflict_match_its_example() {
    let mut conflicts = 0;
    for set in rule_sets() {
        let Err(error) = rules(&set, Ties::Strict).lexer() else {
            continue;
        };
        let (seed, reference) = (set.seed, Reference::new(set));
        // A conflict is a fault at each of its two rules.
        for fault in error.faults() {
            let (_, example) = fault.message.split_once(": both").expect(&fault.message);
            let (example, _) = example.split_once(" with priority").unwrap();
            let parts = [" after ", " match ", " before "].map(|it| quoted_after(example, it));
            let (start, end) = (parts[0].len(), parts[0].len() + parts[1].len());
            let (rule, text) = (fault.rule.unwrap(), parts.concat());
            // What the example puts behind the match, for an assertion's sake, may lengthen it too.
            let found = match reference.may_match(rule, &text, start..end) {
                true => Some(end),
                false => reference.match_end(rule, &text, start),
            };
            assert_eq!(found, Some(end), "seed {seed}: {}", fault.message);
            conflicts += 1;
        }
    }
    let least = if cfg!(feature = "long") { 200 } else { 60 };
    assert!(conflicts > least, "only {conflicts} conflicts");
}
