//! Unicode class and case data, from regex-syntax.
//!
//! All of it is cached: a derive runs unoptimised, and its rules ask for the same few sets.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::OnceLock;

use regex_syntax::hir::{Class, HirKind};

use super::Case;
use crate::charset::CharSet;

thread_local! {
    static CLASSES: RefCell<HashMap<String, CharSet>> = RefCell::default();
    static FOLDED: RefCell<HashMap<CharSet, CharSet>> = RefCell::default();
}

/// The set of one escape, such as `\w` or `\p{Greek}`, if regex-syntax knows it.
pub fn class(escape: &str) -> Option<CharSet> {
    CLASSES.with_borrow_mut(|cache| {
        if let Some(set) = cache.get(escape) {
            return Some(set.clone());
        }
        let ranges = match regex_syntax::parse(escape).ok()?.kind() {
            HirKind::Class(Class::Unicode(class)) => class
                .iter()
                .map(|it| (it.start().into(), it.end().into()))
                .collect(),
            // That is how a class of one character, and one of none, come back.
            HirKind::Literal(bytes) => {
                let text = std::str::from_utf8(&bytes.0).ok()?;
                text.chars().map(|c| (c.into(), c.into())).collect()
            }
            HirKind::Class(Class::Bytes(_)) => Vec::new(),
            _ => return None,
        };
        let set = CharSet::new(ranges).intersection(&CharSet::any_char());
        cache.insert(escape.to_owned(), set.clone());
        Some(set)
    })
}

/// `set` with the other cases of its members.
pub fn folded(set: CharSet, case: Case) -> CharSet {
    match case {
        Case::Sensitive => set,
        Case::Ascii => set.fold_ascii_case(),
        Case::Unicode => FOLDED.with_borrow_mut(|cache| {
            cache
                .entry(set)
                .or_insert_with_key(CharSet::fold_case)
                .clone()
        }),
    }
}

/// `c` with its other cases. Long keyword lists come through here, so ASCII is a table look-up.
pub fn cases_of(c: char, case: Case) -> CharSet {
    static ASCII: [[OnceLock<CharSet>; 128]; 3] = [const { [const { OnceLock::new() }; 128] }; 3];
    let fold = || folded(CharSet::single(c.into()), case);
    match ASCII[case as usize].get(c as usize) {
        Some(cached) => cached.get_or_init(fold).clone(),
        None => fold(),
    }
}
