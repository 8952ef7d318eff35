//! Writes the first tier: its tables for each mode, and the call that reads them.

use super::items::Items;
use super::items::by_mode;
use crate::plan::Plan;
use crate::plan::bytes::BlockTest;
use crate::plan::shortcuts::Shortcuts;

const PASS: &str = "__rt::Quick::pass(__at)";

/// A function body over `__text`, `__at`, `__mode` and `__window`.
pub fn scan(items: &mut Items, plan: &Plan) -> String {
    let mut scans = Vec::new();
    for (index, mode) in plan.modes.iter().enumerate() {
        let Some(shortcuts) = &mode.shortcuts else {
            scans.push(PASS.to_owned());
            continue;
        };
        let tables = tables(items, shortcuts);
        items.add(&format!(
            "const __SHORTCUTS{index}: __rt::Shortcuts = {tables};"
        ));
        if shortcuts.word.is_none() {
            scans.push(format!("__SHORTCUTS{index}.scan_bytes(__text, __at)"));
            continue;
        }
        items.add(&format!(
            "#[inline(never)]
            fn __masks{index}(__stretch: &__rt::Stretch) -> __rt::Masks {{
                __SHORTCUTS{index}.masks(__stretch)
            }}"
        ));
        let scan = format!(
            "__SHORTCUTS{index}.scan(__masks{index}, &__KEYWORDS{index}, __text, __at, __window)"
        );
        scans.push(match plan.modes.len() {
            1 => scan,
            _ => format!("{{ __window.enter_mode({index}); {scan} }}"),
        });
    }
    by_mode(&scans).unwrap_or_else(|| PASS.to_owned())
}

fn tables(items: &mut Items, shortcuts: &Shortcuts) -> String {
    let mut optional = |set: Option<&BlockTest>| match set {
        Some(set) => format!("::core::option::Option::Some({})", items.set(set)),
        None => "::core::option::Option::None".to_owned(),
    };
    let skipped = shortcuts.skipped.as_ref();
    let entangled = skipped.filter(|it| !it.entangled.is_empty());
    let entangled = optional(entangled.map(|it| BlockTest::of_any(it.entangled)).as_ref());
    let skipped = optional(skipped.map(|it| &it.set));
    let [word, blank] = [&shortcuts.word, &shortcuts.blank].map(|set| optional(set.as_ref()));
    let firsts = (shortcuts.firsts.iter()).flat_map(|&(action, group)| [group, action]);
    let entries = firsts.chain(shortcuts.hazards.iter().copied());
    let entries: Vec<u8> = entries.flat_map(u16::to_le_bytes).collect();
    format!(
        "__rt::Shortcuts {{
            skipped: {skipped}, entangled: {entangled}, word: {word}, blank: {blank}, entries: {}
        }}",
        items.bytes(&entries),
    )
}
