//! The text on an edge: a set of units in the syntax of patterns, or a summary of a big one.

use crate::automata::alphabet::{Alphabet, Label, SetIds, members};
use crate::check::report::grouped;
use crate::syntax::hir::Hir;
use crate::syntax::pattern::{self, Case, Options, Subpatterns, Text};
use crate::util::charset::CharSet;

/// The names and ranges that a label lists at most, if it goes beyond ASCII.
const LISTED: usize = 16;

/// Unicode classes, each with the way to write it.
pub struct ClassNames(Vec<(String, CharSet)>);

impl ClassNames {
    /// The Perl classes, and each property that one of the `patterns` names.
    pub fn new(patterns: &[String]) -> Self {
        let mut names = Self(Vec::new());
        for pattern in patterns {
            for rest in pattern.split('\\') {
                let end = match rest.as_bytes() {
                    [b'p' | b'P', b'{', ..] => rest.find('}').unwrap_or(0),
                    [b'p' | b'P', b'A'..=b'Z', ..] => 1,
                    _ => continue,
                };
                names.add(format!("\\p{}", &rest[1..=end]));
            }
        }
        for name in [r"\w", r"\d", r"\s"] {
            names.add(name.to_owned());
        }
        names
    }

    fn add(&mut self, name: String) {
        let (utf8, case) = (true, Case::Sensitive);
        let options = Options { utf8, case };
        if self.0.iter().all(|known| known.0 != name)
            && let Ok(parsed) = pattern::parse(Text::Str(&name), options, &Subpatterns::default())
            && let Hir::Char(set) = parsed.lexeme
        {
            self.0.push((name, set));
        }
    }

    /// Takes names for as long as each brings their union nearer to `set`.
    /// Gives them, their union, and how many names and ranges it takes to write the set so.
    fn cover(&self, set: &CharSet) -> (String, CharSet, usize) {
        let (mut names, mut union) = (String::new(), CharSet::empty());
        let mut items = set.ranges().len();
        for count in 1.. {
            let mut best = None;
            for (name, class) in &self.0 {
                let wider = union.union(class);
                let (more, less) = (set.difference(&wider), wider.difference(set));
                let needed = count + more.ranges().len() + less.ranges().len();
                if needed < items {
                    (items, best) = (needed, Some((name, wider)));
                }
            }
            let Some((name, wider)) = best else { break };
            names += name;
            union = wider;
        }
        (names, union, items)
    }
}

pub struct Labels<'a> {
    pub alphabet: &'a Alphabet,
    names: &'a ClassNames,
    seen: SetIds,
    texts: Vec<String>,
}

impl<'a> Labels<'a> {
    pub fn new(alphabet: &'a Alphabet, names: &'a ClassNames) -> Self {
        Self {
            alphabet,
            names,
            seen: SetIds::new(),
            texts: Vec::new(),
        }
    }

    /// What must stand on one side of a position, as " after [a-z]"; nothing if all will do.
    pub fn beside(&mut self, side: &str, label: Label, edge: &str) -> String {
        let classes = self.alphabet.classes(label);
        if classes.ranges() == [(0, self.alphabet.edge())] {
            return String::new();
        }
        format!(" {side} {}", self.text(classes, edge))
    }

    /// `edge` is the word for the edge of the input.
    pub fn text(&mut self, classes: &CharSet, edge: &str) -> String {
        let id = self.seen.id(classes) as usize;
        if id == self.texts.len() {
            self.texts
                .push(self.spell(&self.alphabet.units_of(classes)));
        }
        match (&self.texts[id], classes.contains(self.alphabet.edge())) {
            (units, false) => units.clone(),
            _ if members(classes).nth(1).is_none() => edge.to_owned(),
            (units, true) => format!("{units} or {edge}"),
        }
    }

    fn spell(&self, set: &CharSet) -> String {
        let utf8 = self.alphabet.utf8;
        let rest = set.complement(&if utf8 {
            CharSet::any_char()
        } else {
            CharSet::any_byte()
        });
        match set.as_single().and_then(char::from_u32) {
            Some(only @ ('!'..='[' | ']'..='~')) => return only.to_string(),
            Some('\\' | '\n' | '\r' | '\t') => return self.list(set),
            _ if set.is_empty() => return "nothing".to_owned(),
            _ if rest.is_empty() => return "any".to_owned(),
            _ => {}
        }
        let no_names = ClassNames(Vec::new());
        let is_plain = !utf8 || set.is_ascii() || rest.is_ascii();
        let known = if is_plain { &no_names } else { self.names };
        let (inside, outside) = (known.cover(set), known.cover(&rest));
        let (sign, listed, (names, union, items)) = if outside.2 < inside.2 {
            ("^", &rest, outside)
        } else {
            ("", set, inside)
        };
        if !is_plain && items > LISTED {
            return self.summary(set);
        }
        let more = self.list(&listed.difference(&union));
        match self.list(&union.difference(listed)).as_str() {
            "" if sign.is_empty() && items == 1 && more.is_empty() => names,
            "" => format!("[{sign}{names}{more}]"),
            less => format!("[{sign}{names}{more}--[{less}]]"),
        }
    }

    /// The ASCII of `set` or else its first ranges, and a count of the rest.
    fn summary(&self, set: &CharSet) -> String {
        let ascii = set.intersection(&CharSet::new(vec![(0, 0x7F)]));
        let shown = if ascii.is_empty() {
            CharSet::new(set.ranges()[..3].to_vec())
        } else {
            ascii
        };
        let mut others = 0;
        for (low, high) in set.difference(&shown).ranges() {
            others += (high - low + 1) as usize;
        }
        format!("[{}] and {} more", self.list(&shown), grouped(others))
    }

    /// The inside of the brackets.
    fn list(&self, set: &CharSet) -> String {
        let mut text = String::new();
        for &(low, high) in set.ranges() {
            text += &self.unit(low);
            if high > low {
                text += if high > low + 1 { "-" } else { "" };
                text += &self.unit(high);
            }
        }
        text
    }

    fn unit(&self, unit: u32) -> String {
        match char::from_u32(unit).filter(|it| self.alphabet.utf8 || it.is_ascii()) {
            Some(special @ ('\\' | '[' | ']' | '^' | '-')) => format!("\\{special}"),
            Some(blank @ ('\n' | '\r' | '\t')) => blank.escape_debug().to_string(),
            Some(plain) if matches!(plain, ' '..='~') || plain.escape_debug().len() == 1 => {
                plain.to_string()
            }
            _ if unit <= 0xFF => format!("\\x{unit:02X}"),
            _ => format!("\\u{{{unit:X}}}"),
        }
    }
}
