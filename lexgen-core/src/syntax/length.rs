//! How long the matches of a pattern are.

use crate::syntax::hir::{Hir, Look};
use crate::util::charset::CharSet;

/// The characters in the shortest match, or `None` if there is none. Assertions count as holding.
pub fn shortest(hir: &Hir) -> Option<u64> {
    match hir {
        Hir::Empty | Hir::Look(_) | Hir::Reference { .. } => Some(0),
        Hir::Char(set) | Hir::Byte(set) => (!set.is_empty()).then_some(1),
        Hir::Concat(parts) => (parts.iter()).try_fold(0, |sum: u64, part| {
            Some(sum.saturating_add(shortest(part)?))
        }),
        Hir::Alternate(choices) => choices.iter().filter_map(shortest).min(),
        Hir::Repeat { min: 0, .. } => Some(0),
        Hir::Repeat { body, min, .. } => Some(shortest(body)?.saturating_mul((*min).into())),
    }
}

/// Whether `hir` matches the empty string wherever it stands, so with no assertion.
pub fn is_optional(hir: &Hir) -> bool {
    match hir {
        Hir::Empty | Hir::Look(Look::Mark(_)) => true,
        Hir::Concat(parts) => parts.iter().all(is_optional),
        Hir::Alternate(choices) => choices.iter().any(is_optional),
        Hir::Repeat { body, min, .. } => *min == 0 || is_optional(body),
        _ => false,
    }
}

/// The units in each match, if all have as many. A unit is a character if `utf8`, or else a byte.
pub fn fixed(hir: &Hir, utf8: bool) -> Option<usize> {
    match hir {
        Hir::Empty | Hir::Look(_) => Some(0),
        Hir::Reference { .. } => None,
        Hir::Char(set) if !utf8 => fixed_width(set),
        Hir::Char(_) | Hir::Byte(_) => Some(1),
        Hir::Concat(parts) => {
            (parts.iter()).try_fold(0, |sum: usize, part| sum.checked_add(fixed(part, utf8)?))
        }
        Hir::Alternate(choices) => {
            let mut lengths = choices.iter().map(|choice| fixed(choice, utf8));
            let first = lengths.next()?;
            first.filter(|_| lengths.all(|length| length == first))
        }
        Hir::Repeat { body, min, max, .. } => fixed(body, utf8)?
            .checked_mul(*min as usize)
            .filter(|_| *max == Some(*min)),
    }
}

fn fixed_width(set: &CharSet) -> Option<usize> {
    let width = |character: u32| char::from_u32(character).map(char::len_utf8);
    let (first, last) = (set.ranges().first()?.0, set.ranges().last()?.1);
    width(first).filter(|_| width(first) == width(last))
}
