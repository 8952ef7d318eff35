//! The keywords that have left the automaton, matched beside it from sorted lists.

use crate::api::input::Input;
use crate::compile::keywords::{EXOTIC, Keyword, KeywordCase};

/// A list for each way to treat case that some keyword has.
pub struct Keywords(Vec<Vec<Keyword>>);

/// An action, and the end of its keyword.
type Found = Option<(u16, usize)>;

impl Keywords {
    pub fn new(keywords: &[Keyword]) -> Self {
        let mut sorted = keywords.to_vec();
        sorted.sort_by(|a, b| (a.case as u8, &a.bytes).cmp(&(b.case as u8, &b.bytes)));
        let lists = sorted.chunk_by(|one, other| one.case == other.case);
        Self(lists.map(<[Keyword]>::to_vec).collect())
    }

    /// The longest keyword at `start`, and the end of the longest prefix of an exotic one. The
    /// automaton knows the prefixes of the others, since a rule in it matches them too.
    pub fn scan(&self, input: Input, start: usize) -> (Found, usize) {
        let (mut longest, mut prefix): (Found, usize) = (None, start);
        for list in &self.0 {
            let (found, end) = narrow(list, input, start);
            if found.map(|it| it.1) > longest.map(|it| it.1) {
                longest = found;
            }
            if list[0].case == KeywordCase::Exotic {
                prefix = end;
            }
        }
        (longest, prefix)
    }
}

/// Keeps, letter by letter, the part of `list` that agrees with the text.
fn narrow(mut list: &[Keyword], input: Input, mut at: usize) -> (Found, usize) {
    let case = list[0].case;
    let mut found = None;
    for depth in 0.. {
        let Some((letter, width, is_whole)) = letter(&input.bytes[at..], case) else {
            break;
        };
        let from = list.partition_point(|it| it.bytes.get(depth) < Some(&letter));
        let to = list.partition_point(|it| it.bytes.get(depth) <= Some(&letter));
        list = &list[from..to];
        if list.is_empty() || !is_whole && input.alphabet.utf8 {
            break;
        }
        at += width;
        if !is_whole {
            break;
        }
        if list[0].bytes.len() == depth + 1 {
            found = Some((list[0].action, at));
        }
    }
    (found, at)
}

/// The byte of a keyword that `text` starts to spell, how many bytes agree, and whether all do.
fn letter(text: &[u8], case: KeywordCase) -> Option<(u8, usize, bool)> {
    let first = *text.first()?;
    if case == KeywordCase::Exact {
        return Some((first, 1, true));
    }
    if case == KeywordCase::Exotic && !first.is_ascii() {
        for (letter, exotic) in EXOTIC {
            let mut room = [0; 4];
            let spelling = exotic.encode_utf8(&mut room).bytes();
            let agreeing = spelling.zip(text).take_while(|(a, b)| a == *b).count();
            if agreeing > 0 {
                return Some((letter, agreeing, agreeing == exotic.len_utf8()));
            }
        }
    }
    Some((first.to_ascii_lowercase(), 1, true))
}
