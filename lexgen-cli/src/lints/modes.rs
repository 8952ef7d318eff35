//! A mode that nothing enters.

use lexgen_core::internal::Grammar;
use lexgen_core::internal::format::Change;

/// `code` is the whole file, where a callback or a parser may enter a mode too.
pub fn unentered(grammar: &Grammar, code: &str, mode_type: &str) -> Vec<(usize, String)> {
    let by_code = named_in_code(code, mode_type);
    let is_named = |mode: &usize| by_code.contains(&plain(&grammar.modes[*mode]));
    if by_code.iter().any(String::is_empty) {
        return Vec::new();
    }
    let mut pending: Vec<usize> = (0..grammar.modes.len())
        .filter(is_named)
        .chain([0])
        .collect();
    let mut is_entered = vec![false; grammar.modes.len()];
    let mut is_used = is_entered.clone();
    while let Some(mode) = pending.pop() {
        if std::mem::replace(&mut is_entered[mode], true) {
            continue;
        }
        // A mode may be there only to hand its rules down.
        grammar
            .lineage(mode)
            .iter()
            .for_each(|&it| is_used[it] = true);
        let rules = grammar.rules.iter().zip(grammar.distances(mode));
        let actions = rules.filter_map(|(rule, distance)| distance.map(|_| rule.action));
        let changes = actions.filter_map(|it| grammar.effects.get(usize::from(it))?.change);
        let otherwise = grammar
            .otherwise
            .iter()
            .filter(|it| it.0 == mode)
            .map(|it| it.1);
        pending.extend(changes.chain(otherwise).filter_map(|change| match change {
            Change::Push(target) | Change::Switch(target) => Some(target),
            Change::Pop | Change::PopIfAny => None,
        }));
    }
    let warning = |mode: usize| {
        let name = &grammar.modes[mode];
        let text = format!(
            "nothing in this file enters the mode `{name}`\n\
             help: write `push = {name}` or `switch = {name}` on a rule of a mode that is entered"
        );
        (mode, text)
    };
    (0..is_used.len())
        .filter(|&it| !is_used[it])
        .map(warning)
        .collect()
}

/// What follows each `TokenMode::`, `BEGIN` and the like. It is empty for an import of several.
fn named_in_code(code: &str, mode_type: &str) -> Vec<String> {
    let path = format!("{mode_type}::");
    let mut names = Vec::new();
    for lead in [&*path, "Mode::", "BEGIN", "yy_push_state"] {
        for rest in code.split(lead).skip(1) {
            let rest = rest.trim_start_matches([' ', '\t', '(']);
            let end = rest.find(|it: char| !it.is_alphanumeric() && it != '_');
            let name = plain(&rest[..end.unwrap_or(rest.len())]);
            names.extend((!name.is_empty() || lead == path).then_some(name));
        }
    }
    names
}

/// The same for `IN_STRING` and `InString`.
fn plain(name: &str) -> String {
    name.replace('_', "").to_lowercase()
}
