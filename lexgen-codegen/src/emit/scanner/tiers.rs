//! Writes a plan as Rust source. `__rt` is the runtime's hidden module.

use super::items::{Items, by_mode};
use super::{code, data, quick};
use crate::plan::{Plan, Settings};

const TEXT: &str = "__text: &[::core::primitive::u8]";
const PARTIAL: &str = "__partial: ::core::primitive::bool";
const USIZE: &str = "::core::primitive::usize";

pub struct Printed {
    /// Constants and functions.
    pub items: String,
    /// The body of the `Scanner` impl.
    pub members: String,
}

pub fn scanner(plan: &Plan, settings: &Settings) -> Printed {
    let mut items = Items::default();
    data::tables(&mut items, plan, settings);
    let by_table = "__rt::scan_by_table(&__TABLES, __text, __start, __mode, __partial)";
    // These are out of line because many states call them. Those that none calls cost nothing.
    items.add(&format!(
        "#[inline(never)]
        fn __scan_by_table({TEXT}, __start: {USIZE}, __mode: {USIZE}, {PARTIAL}) -> __rt::Found {{ {by_table} }}
        #[inline(never)]
        fn __wide({TEXT}, __at: {USIZE}) -> ({USIZE}, {USIZE}) {{ __ALPHABET.wide(__text, __at) }}
        #[inline(never)]
        fn __wide_run({TEXT}, __at: {USIZE}, __classes: &[::core::primitive::u64]) -> {USIZE} {{
            __rt::wide_run(__text, __at, &__ALPHABET, __classes)
        }}"
    ));

    let mut scans = Vec::new();
    for (index, mode) in plan.modes.iter().enumerate() {
        if let Some(flow) = &mode.flow {
            let body = code::scan(&mut items, plan, index, flow);
            items.add(&format!(
                "#[inline]
                fn __scan{index}({TEXT}, __start: {USIZE}, {PARTIAL}) -> __rt::Found {{ {body} }}
                #[inline(never)]
                fn __word{index}(__action: ::core::primitive::u16, {TEXT}, __start: {USIZE}, __end: {USIZE}) -> __rt::Found {{
                    __rt::found(__KEYWORDS{index}.action(__text, __start, __end, __action), __end)
                }}"
            ));
            scans.push(format!("__scan{index}(__text, __start, __partial)"));
        }
    }
    let scan = by_mode(&scans).unwrap_or_else(|| by_table.to_owned());
    let quick = quick::scan(&mut items, plan);
    let failure_words = match plan.table.rescanning_states {
        0 => 0,
        states => 3 * (states + 1).div_ceil(64),
    };
    let members = format!(
        "type __Failures = [::core::primitive::u64; {failure_words}];
        const __TABLES: &'static __rt::Tables = &__TABLES;
        #[inline(always)]
        fn __quick({TEXT}, __at: {USIZE}, __mode: {USIZE}, __window: &mut __rt::Window) -> __rt::Quick {{
            {quick}
        }}
        #[inline(always)]
        fn __scan({TEXT}, __start: {USIZE}, __mode: {USIZE}, {PARTIAL}) -> __rt::Found {{ {scan} }}"
    );
    Printed {
        items: items.into_source(),
        members,
    }
}
