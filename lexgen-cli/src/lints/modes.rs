//! A mode that nothing enters.

use lexgen_core::internal::Grammar;
use lexgen_core::internal::format::Change;

/// `code` is the whole file, where a callback or a parser may enter a mode too.
pub fn unentered(grammar: &Grammar, code: &str, mode_type: &str) -> Vec<(usize, String)> {
    let Some(mut pending) = named_in_code(grammar, code, mode_type) else {
        return Vec::new();
    };
    pending.push(0);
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

/// The modes that follow a `TokenMode::`, a `BEGIN` or the like. `None` if the code may enter
/// any, as behind `TokenMode::*` or `BEGIN(next)`.
fn named_in_code(grammar: &Grammar, code: &str, mode_type: &str) -> Option<Vec<usize>> {
    let path = format!("{mode_type}::");
    let mut modes = Vec::new();
    for lead in [&*path, "Mode::", "BEGIN", "yy_push_state"] {
        for rest in code.split(lead).skip(1) {
            let target = rest.trim_start_matches([' ', '\t', '(']);
            let gap = &rest[..rest.len() - target.len()];
            let end = target.find(|it: char| !it.is_alphanumeric() && it != '_');
            let (name, behind) = target.split_at(end.unwrap_or(target.len()));
            let is_statement = gap.contains('(') || (!gap.is_empty() && behind.starts_with(';'));
            match grammar.modes.iter().position(|it| plain(it) == plain(name)) {
                Some(mode) => modes.push(mode),
                None if name.is_empty() && lead == path => return None,
                None if is_statement && !["", "0"].contains(&name) => return None,
                None => {}
            }
        }
    }
    Some(modes)
}

/// The same for `IN_STRING` and `InString`.
fn plain(name: &str) -> String {
    name.replace('_', "").to_lowercase()
}
