//! Finds the name that a misspelt one was meant to be.

/// The first of the candidates nearest to `name`, if it is near enough to be a slip.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let letters = |text: &str| text.to_lowercase().chars().collect::<Vec<_>>();
    let name = letters(name);
    let tolerance = (name.len() / 3).max(1);
    let near = candidates.into_iter().filter_map(|candidate| {
        let other = letters(candidate);
        if name.len().abs_diff(other.len()) > tolerance {
            return None;
        }
        let edits = edit_distance(&name, &other);
        let shares_a_letter = edits < name.len().max(other.len());
        (edits <= tolerance && shares_a_letter).then_some((edits, candidate))
    });
    near.min_by_key(|&(edits, _)| edits).map(|(_, found)| found)
}

/// Counts insertions, deletions, replacements and swaps of neighbours (optimal string alignment).
fn edit_distance(from: &[char], to: &[char]) -> usize {
    let mut two_above = Vec::new();
    let mut above: Vec<usize> = (0..=to.len()).collect();
    for (i, &old) in from.iter().enumerate() {
        let mut row = vec![i + 1];
        for (j, &new) in to.iter().enumerate() {
            let replaced = above[j] + usize::from(old != new);
            let mut edits = replaced.min(above[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && old == to[j - 1] && new == from[i - 1] {
                edits = edits.min(two_above[j - 1] + 1);
            }
            row.push(edits);
        }
        two_above = std::mem::replace(&mut above, row);
    }
    above[to.len()]
}

#[cfg(test)]
mod tests {
    use super::nearest;

    const NAMES: [&str; 5] = ["priority", "pop", "push", "mode", "x"];

    #[test]
    fn finds_each_kind_of_slip() {
        for slip in ["priorty", "prioritty", "priarity", "pirority", "PRIORITY"] {
            assert_eq!(nearest(slip, NAMES), Some("priority"));
        }
        assert_eq!(nearest("psuh", NAMES), Some("push"));
    }

    #[test]
    fn prefers_the_nearer_then_the_earlier() {
        assert_eq!(nearest("digitz", ["digest", "digits"]), Some("digits"));
        assert_eq!(nearest("hex", ["hex1", "hex2"]), Some("hex1"));
    }

    #[test]
    fn offers_nothing_far_off() {
        for name in ["callback", "y", ""] {
            assert_eq!(nearest(name, NAMES), None);
        }
    }
}
