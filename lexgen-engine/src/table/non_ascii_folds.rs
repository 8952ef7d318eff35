//! Keywords spelt with U+017F or U+212A, which `ignore(case)` folds to `s` and `k`.
//!
//! The automaton knows no hashed keyword, and the rule that matches a keyword's ASCII spellings
//! may not match these. So they are matched beside it, from a sorted list.

use crate::format::{KeywordList, Lexeme, NON_ASCII_FOLDS, Storage, Tables, Text};

pub struct Spelling {
    /// The longest keyword here that is not all ASCII.
    pub keyword: Option<Lexeme>,
    /// The end of the longest prefix that one could still have continued.
    pub viable_end: usize,
}

/// Matches the keywords of `list` at `start`. `None` asks for more text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan(
    list: &KeywordList<impl Storage>,
    tables: &Tables<impl Storage>,
    text: Text,
    start: usize,
) -> Option<Spelling> {
    let mut search = list.search();
    let mut keyword = None;
    let mut at = start;
    let mut all_ascii = true;
    while search.goes_on() {
        crate::steps::count(1);
        let rest = &text.bytes[at..];
        let Some(first) = rest.first() else {
            if text.partial {
                return None;
            }
            break;
        };
        let mut room = [0; 4];
        let starts = |fold: &(u8, char)| fold.1.encode_utf8(&mut room).as_bytes()[0] == *first;
        let (spelling, letter) = match NON_ASCII_FOLDS.into_iter().find(starts) {
            Some((letter, character)) => (character.encode_utf8(&mut room).as_bytes(), letter),
            None => (&rest[..1], first.to_ascii_lowercase()),
        };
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
            keyword = Some(Lexeme { action, end: at });
        }
    }
    Some(Spelling {
        keyword,
        viable_end: at,
    })
}
