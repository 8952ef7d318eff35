//! The named classes, and case folding.
//!
//! All of it is cached: a derive runs unoptimised, and its rules ask for the same few sets.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::OnceLock;

use super::Case;
use crate::util::charset::CharSet;
use crate::util::unicode::Unicode;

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
        let ranges = (Unicode::get().class)(escape)?;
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

pub fn posix(name: &str) -> Option<CharSet> {
    let is_member: fn(&u8) -> bool = match name {
        "alnum" => u8::is_ascii_alphanumeric,
        "alpha" => u8::is_ascii_alphabetic,
        "ascii" => u8::is_ascii,
        "blank" => |byte| matches!(byte, b' ' | b'\t'),
        "cntrl" => u8::is_ascii_control,
        "digit" => u8::is_ascii_digit,
        "graph" => u8::is_ascii_graphic,
        "lower" => u8::is_ascii_lowercase,
        "print" => |byte| matches!(byte, b' '..=b'~'),
        "punct" => u8::is_ascii_punctuation,
        "space" => |byte| matches!(byte, b' ' | b'\t'..=b'\r'),
        "upper" => u8::is_ascii_uppercase,
        "word" => |byte| byte.is_ascii_alphanumeric() || *byte == b'_',
        "xdigit" => u8::is_ascii_hexdigit,
        _ => return None,
    };
    let members = (0..0x80).filter(is_member).map(u32::from);
    Some(CharSet::new(members.map(|byte| (byte, byte)).collect()))
}

/// `\d`, `\s`, `\w` and their negations. Each holds both cases of its letters already.
pub fn perl_class(letter: char, unicode: bool) -> CharSet {
    if unicode {
        return class(&format!(r"\{letter}")).expect("the Perl classes are always built in");
    }
    let name = match letter.to_ascii_lowercase() {
        'd' => "digit",
        's' => "space",
        _ => "word",
    };
    let set = posix(name).expect("these are POSIX classes");
    if letter.is_ascii_uppercase() {
        set.complement(&CharSet::any_byte())
    } else {
        set
    }
}
