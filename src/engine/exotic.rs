//! Keywords spelt with U+017F or U+212A, which `ignore(case)` folds to `s` and `k`.
//!
//! The automaton knows no hashed keyword, and the rule that matches a keyword's ASCII spellings
//! may not match these. So they are matched beside it, from a sorted list.

use super::Text;
use crate::fast::Found;
use crate::keywords::KeywordList;
use crate::tables::Tables;

const SPELLINGS: [(&[u8], u8); 2] = [("\u{17F}".as_bytes(), b's'), ("\u{212A}".as_bytes(), b'k')];

pub struct Exotic {
    /// The longest keyword here that is not all ASCII.
    pub keyword: Option<Found>,
    /// The end of the longest prefix that one could still have continued.
    pub viable_end: usize,
}

/// Matches the keywords of `list` at `start`. `None` asks for more text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan(list: &KeywordList, tables: &Tables, text: Text, start: usize) -> Option<Exotic> {
    let mut search = list.search();
    let mut keyword = None;
    let mut at = start;
    let mut all_ascii = true;
    while search.goes_on() {
        let rest = &text.bytes[at..];
        let Some(first) = rest.first() else {
            if text.partial {
                return None;
            }
            break;
        };
        let (spelling, letter) = SPELLINGS
            .into_iter()
            .find(|(spelling, _)| spelling[0] == *first)
            .unwrap_or((&rest[..1], first.to_ascii_lowercase()));
        let Some(narrowed) = search.after(letter) else {
            break;
        };
        let agreeing = spelling
            .iter()
            .zip(rest)
            .take_while(|(a, b)| a == b)
            .count();
        if agreeing < spelling.len() {
            // Only a byte lexer can stop inside a character.
            if !tables.alphabet.utf8 {
                at += agreeing;
                if text.partial && agreeing == rest.len() {
                    return None;
                }
            }
            break;
        }
        search = narrowed;
        at += agreeing;
        all_ascii &= agreeing == 1;
        if !all_ascii && let Some(action) = search.action() {
            keyword = Some(Found { action, end: at });
        }
    }
    Some(Exotic {
        keyword,
        viable_end: at,
    })
}
