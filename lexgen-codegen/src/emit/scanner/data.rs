//! Writes the tables: `__ALPHABET`, `__KEYWORDS0` and on for each mode, and `__TABLES`.

use std::collections::HashMap;

use lexgen_core::internal::{Nested, Then};

use super::items::{Items, byte_string};
use crate::plan::Plan;
use crate::plan::Settings;
use crate::plan::hash::{HashTable, KeywordPlan, WordList};
use crate::plan::table::Table;

pub fn tables(items: &mut Items, plan: &Plan, settings: &Settings) {
    let alphabet = alphabet(items, plan);
    items.add(&format!("const __ALPHABET: __rt::Alphabet = {alphabet};"));
    let mut all_keywords = String::new();
    for (index, mode) in plan.modes.iter().enumerate() {
        let keywords = keywords(items, &mode.keywords);
        items.add(&format!(
            "const __KEYWORDS{index}: __rt::Keywords = {keywords};"
        ));
        all_keywords.push_str(&format!("__KEYWORDS{index},"));
    }
    for (split, [lexeme, context]) in plan.compiled.splits.iter().zip(&plan.splits) {
        let (rule, states) = (split.rule, context.results.len());
        let (lexeme, context) = (automaton(items, lexeme), automaton(items, context));
        items.add(&format!(
            "static __SPLIT{rule}: __rt::Split =
                __rt::Split {{ lexeme: {lexeme}, context: {context}, run: __rt::split::<{states}> }};"
        ));
    }

    let table = &plan.table;
    let automaton = automaton(items, table);
    let outcome = |accept: Option<u32>| Some(&plan.compiled.outcomes[accept? as usize]);
    let actions = table
        .results
        .iter()
        .filter_map(|it| Some(u32::from(outcome(it.0)?.action)));
    let actions = items.packed(&actions.collect::<Vec<u32>>());
    let (mut finishes, mut known) = (String::new(), HashMap::new());
    let finish_id = |&(accept, overshoot): &(Option<u32>, u32)| {
        let then = outcome(accept).map_or(&Then::Nothing, |outcome| &outcome.then);
        let fresh = known.len() as u32;
        *known.entry((then, overshoot)).or_insert_with(|| {
            finishes.push_str(&finish(then, overshoot));
            fresh
        })
    };
    let finish_ids = items.packed(&table.results.iter().map(finish_id).collect::<Vec<u32>>());
    let Settings {
        recover,
        skips_bom,
        has_eof,
        skip_actions,
        ..
    } = settings;
    items.add(&format!(
        "const __TABLES: __rt::Tables = __rt::Tables {{
            alphabet: __ALPHABET, automaton: {automaton}, rescanning_states: {},
            actions: {actions}, finish_ids: {finish_ids}, finishes: &[{finishes}],
            keywords: &[{all_keywords}], exotic_classes: &{:?}, recover: __rt::Recover::{recover:?},
            skips_bom: {skips_bom}, has_eof: {has_eof}, skip_actions: &{skip_actions:?}
        }};",
        table.rescanning_states, plan.compiled.exotic_classes,
    ));
}

fn finish(then: &Then, overshoot: u32) -> String {
    let then = match then {
        Then::Nothing => "Nothing".to_owned(),
        Then::Keywords => "Keywords".to_owned(),
        Then::Nested(Nested { open, close }) => {
            format!(
                "Nested {{ open: {}, close: {} }}",
                byte_string(open),
                byte_string(close)
            )
        }
        Then::Back(units) => format!("Back({units})"),
        Then::Split(rule) => format!("Split(&__SPLIT{rule})"),
    };
    format!("__rt::Finish {{ overshoot: {overshoot}, then: __rt::Then::{then} }},")
}

/// The fields of a struct, each a `Packed`.
fn packed_fields(items: &mut Items, fields: &[(&str, &[u32])]) -> String {
    fields
        .iter()
        .map(|(name, numbers)| format!("{name}: {},", items.packed(numbers)))
        .collect()
}

fn alphabet(items: &mut Items, plan: &Plan) -> String {
    let classes = &plan.classes;
    let fields = packed_fields(
        items,
        &[
            ("narrow", &classes.narrow),
            ("blocks", &classes.blocks),
            ("leaves", &classes.leaves),
            ("run_starts", &classes.run_starts),
            ("run_classes", &classes.run_classes),
        ],
    );
    let alphabet = &plan.compiled.alphabet;
    format!(
        "__rt::Alphabet {{ utf8: {}, len: {}, {fields} }}",
        alphabet.utf8,
        alphabet.edge()
    )
}

fn automaton(items: &mut Items, table: &Table) -> String {
    let fields = packed_fields(
        items,
        &[
            ("starts", &table.starts),
            ("bases", &table.bases),
            ("defaults", &table.defaults),
            ("checks", &table.checks),
            ("targets", &table.targets),
        ],
    );
    let Table {
        looks_behind,
        first_accepting,
        first_final,
        ..
    } = table;
    format!(
        "__rt::Automaton {{
            looks_behind: {looks_behind}, first_accepting: {first_accepting}, first_final: {first_final}, {fields}
        }}"
    )
}

fn keywords(items: &mut Items, keywords: &KeywordPlan) -> String {
    let [exact, folded] = [&keywords.exact, &keywords.folded].map(|table| match table {
        Some(table) => format!("::core::option::Option::Some({})", hash_table(items, table)),
        None => "::core::option::Option::None".to_owned(),
    });
    let exotic = word_list(items, &keywords.exotic);
    format!("__rt::Keywords {{ exact: {exact}, folded: {folded}, exotic: {exotic} }}")
}

fn hash_table(items: &mut Items, table: &HashTable) -> String {
    let (mut keys, mut actions) = (Vec::new(), Vec::new());
    for (key, action) in &table.slots {
        keys.extend_from_slice(key);
        actions.extend_from_slice(&action.to_be_bytes());
    }
    format!(
        "__rt::KeywordTable {{ seeds: {:?}, displacements: {}, keys: {}, actions: {}, long: {} }}",
        table.seeds,
        items.packed(&table.displacements),
        items.bytes(&keys),
        items.bytes(&actions),
        word_list(items, &table.long),
    )
}

fn word_list(items: &mut Items, words: &WordList) -> String {
    let (mut text, mut bounds, mut actions) = (Vec::new(), vec![0], Vec::new());
    for (word, action) in words {
        text.extend_from_slice(word);
        bounds.push(text.len() as u32);
        actions.push(u32::from(*action));
    }
    let fields = packed_fields(items, &[("bounds", &bounds), ("actions", &actions)]);
    format!(
        "__rt::KeywordList {{ text: {}, {fields} }}",
        items.bytes(&text)
    )
}
