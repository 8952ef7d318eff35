//! All the matches of a pattern, by trying each way.

use lexgen_core::internal::{Hir, Look, Side};

/// Where a match has come to, and the marks on its way.
#[derive(Clone, PartialEq)]
pub struct Way {
    pub at: usize,
    pub marks: [usize; 8],
}

pub struct Matcher<'a> {
    pub text: &'a str,
    pub utf8: bool,
}

impl Matcher<'_> {
    /// The ways on from `way`, in order of preference unless a loop's body can be empty.
    pub fn ways(&self, hir: &Hir, mut way: Way) -> Vec<Way> {
        let (before, rest) = self.text.as_bytes().split_at(way.at);
        let len = match hir {
            Hir::Empty => Some(0),
            Hir::Char(set) => {
                let next = self.text.get(way.at..).and_then(|rest| rest.chars().next());
                next.filter(|&it| set.contains(it.into()))
                    .map(char::len_utf8)
            }
            Hir::Byte(set) => rest
                .first()
                .filter(|&&it| set.contains(it.into()))
                .map(|_| 1),
            Hir::Concat(parts) => {
                return parts
                    .iter()
                    .fold(vec![way], |ways, part| self.all(part, ways));
            }
            Hir::Alternate(choices) => {
                return choices
                    .iter()
                    .flat_map(|it| self.ways(it, way.clone()))
                    .collect();
            }
            Hir::Repeat {
                body,
                min,
                max,
                lazy,
            } => {
                let ways = (0..*min).fold(vec![way], |ways, _| self.all(body, ways));
                let most = max.map_or(u32::MAX, |max| max - min);
                return ways
                    .into_iter()
                    .flat_map(|way| self.more(body, most, *lazy, way))
                    .collect();
            }
            Hir::Look(Look::NotAhead(body)) => self.ways(body, way.clone()).is_empty().then_some(0),
            Hir::Look(Look::Between(pairs)) => {
                let fits = |side: &Side, unit: Option<&u32>| {
                    unit.map_or(side.edge, |&it| side.units.contains(it))
                };
                let (before, after) = (self.units(before), self.units(rest));
                pairs
                    .iter()
                    .any(|it| fits(&it.0, before.last()) && fits(&it.1, after.first()))
                    .then_some(0)
            }
            Hir::Look(Look::Mark(mark)) => {
                way.marks[*mark as usize] = way.at;
                Some(0)
            }
            Hir::Reference { group, folded, .. } => {
                let marks = &way.marks[2 * *group as usize..];
                let wanted = &self.text.as_bytes()[marks[0]..marks[1]];
                let is_same =
                    |it: &&[u8]| *it == wanted || *folded && it.eq_ignore_ascii_case(wanted);
                rest.get(..wanted.len()).filter(is_same).map(<[u8]>::len)
            }
        };
        Vec::from_iter(len.map(|len| Way {
            at: way.at + len,
            ..way
        }))
    }

    pub fn all(&self, hir: &Hir, ways: Vec<Way>) -> Vec<Way> {
        let mut distinct = Vec::new();
        for way in ways.into_iter().flat_map(|way| self.ways(hir, way)) {
            if !distinct.contains(&way) {
                distinct.push(way);
            }
        }
        distinct
    }

    fn more(&self, body: &Hir, most: u32, lazy: bool, way: Way) -> Vec<Way> {
        let mut ways = Vec::new();
        for again in self
            .ways(body, way.clone())
            .into_iter()
            .filter(|it| most > 0 && it.at > way.at)
        {
            ways.extend(self.more(body, most - 1, lazy, again));
        }
        ways.insert(if lazy { 0 } else { ways.len() }, way);
        ways
    }

    fn units(&self, bytes: &[u8]) -> Vec<u32> {
        match self.utf8 {
            true => str::from_utf8(bytes)
                .unwrap()
                .chars()
                .map(u32::from)
                .collect(),
            false => bytes.iter().copied().map(u32::from).collect(),
        }
    }
}
