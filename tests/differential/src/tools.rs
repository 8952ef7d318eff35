//! Compares what parsers and editors use with the reference.

use std::iter;
use std::ops::Range;

use fastrand::Rng;
use lexgen_model::{Guard, Inputs, Item, Outcome};

use crate::compare::{Comparison, assert_same};

impl Comparison {
    /// With checkpoints, rewinds to any of them, and `relex`.
    pub fn backtracked(&self, text: &[u8], seed: u64) {
        let set = &self.reference.set;
        // What `relex` does to the last token and to the layout is not for the reference to say.
        let may_relex = (set.modes.len() > 1 && set.layout.is_none())
            && !set.has_outcome(Outcome::More)
            && set.rules.iter().all(|rule| rule.guard == Guard::default());
        self.each(text, 0, |subject, text| {
            let (mut lexer, mut run) =
                ((subject.start)(text, false, 0), self.reference.run(text, 0));
            let (mut rng, mut saved, mut moves) = (Rng::with_seed(seed), Vec::new(), Vec::new());
            let mut current: Option<Item> = None;
            for _ in 0..150 {
                match (rng.usize(..12), &current) {
                    (0 | 1, _) => {
                        lexer.checkpoint();
                        saved.push((run.clone(), current.clone()));
                        moves.push(format!("checkpoint at {current:?}"));
                    }
                    (2, _) if !saved.is_empty() => {
                        let (index, calls) = (rng.usize(..saved.len()), run.calls);
                        lexer.rewind(index);
                        (run, current) = saved[index].clone();
                        run.calls = calls;
                        moves.push(format!("rewind to {current:?}"));
                    }
                    (3, Some(item)) if may_relex && !item.span.is_empty() => {
                        let mode = rng.usize(..set.modes.len());
                        moves.push(format!("relex {item:?} in mode {mode}"));
                        current = run.relex(item.span.start, mode);
                        assert_eq!(lexer.relex(mode), current, "after {moves:?}");
                        if current.as_ref().is_none_or(|it| it.span.is_empty()) {
                            break;
                        }
                    }
                    _ => {
                        current = run.next();
                        assert_eq!(lexer.next(), current, "after {moves:?}");
                    }
                }
            }
        });
    }

    pub fn in_range(&self, text: &[u8], range: Range<usize>) {
        // A byte-order mark is one only where the whole source starts.
        if text[range.clone()].starts_with("\u{FEFF}".as_bytes()) {
            return;
        }
        let alone = self.reference.run(&text[range.clone()], 0);
        let wanted = Vec::from_iter(alone.map(|it| shifted(&it, 0, range.start)));
        self.each(text, 0, |subject, text| {
            let mut lexer = (subject.in_range)(text, range.clone());
            let items = iter::from_fn(|| lexer.next()).take(wanted.len() + 1);
            assert_same(
                &format!("the range {range:?}"),
                &Vec::from_iter(items),
                &wanted,
            );
        });
    }

    /// Just the errors for unmatched or unclosed input have a diagnosis, and each repair mends its
    /// error. Returns how many repairs there were.
    pub fn repaired(&self, text: &[u8]) -> usize {
        let mut repairs = 0;
        let rules = &self.reference.set.rules;
        let has_when = rules.iter().any(|rule| rule.guard.when.is_some());
        self.each(text, 0, |subject, text| {
            let (mut lexer, mut run) =
                ((subject.start)(text, false, 0), self.reference.run(text, 0));
            while let (calls, Some(item)) = (run.calls, run.next()) {
                assert_eq!(lexer.next().as_ref(), Some(&item));
                // The guards are asked again, and a rule's callback may have changed their answers.
                if has_when && run.calls != calls && run.failure().is_none() {
                    continue;
                }
                let diagnosis = lexer.diagnose();
                // A fallback token and the error for waiting text may have one too.
                if !run.has_ended && (item.token.is_err() || run.failure().is_none()) {
                    assert_eq!(
                        diagnosis.is_some(),
                        run.failure().is_some(),
                        "{diagnosis:?} of {item:?}"
                    );
                }
                let (Some(diagnosis), Some(start)) = (diagnosis, run.failure()) else {
                    continue;
                };
                let case = || format!("{item:?}: {diagnosis}, {:?}", diagnosis.repair());
                assert!(
                    (start..=text.len()).contains(&diagnosis.offset()),
                    "{}",
                    case()
                );
                if let Some(repair) = diagnosis.repair() {
                    let (before, after) = (&text[..repair.span.start], &text[repair.span.end..]);
                    let mended = [before, repair.replacement.as_bytes(), after].concat();
                    assert!(
                        repair.span.start >= start && run.is_mended_in(&mended),
                        "{}",
                        case()
                    );
                    repairs += 1;
                }
            }
        });
        repairs
    }

    /// Makes `count` random edits, if the tokens can be in a `Document`.
    pub fn edited(&self, text: &[u8], inputs: &mut Inputs, count: usize) {
        if self.subjects[0].document.is_none() {
            return;
        }
        let items = |text: &[u8]| Vec::from_iter(self.reference.run(text, 0));
        let mut versions = vec![(text.to_vec(), items(text))];
        let mut edits = Vec::new();
        for _ in 0..count {
            let (text, _) = versions.last().unwrap();
            let (range, typed) = inputs.edit(text);
            let text = [&text[..range.start], &typed, &text[range.end..]].concat();
            versions.push((text.clone(), items(&text)));
            edits.push((range, typed.len()));
        }
        self.each(text, 0, |subject, text| {
            let mut document = subject.document.unwrap()(text);
            assert_same("a new document", &document(None).0, &versions[0].1);
            for (pair, (range, length)) in versions.windows(2).zip(edits.clone()) {
                let ((before, old), (after, new)) = (&pair[0], &pair[1]);
                let (items, change) = document(Some((after, range.clone(), length)));
                let typed = after[range.start..][..length].escape_ascii();
                let way = format!(
                    "putting b\"{typed}\" for {range:?} of b\"{}\"",
                    before.escape_ascii()
                );
                assert_same(&way, &items, new);
                assert_narrowest(change.unwrap(), [old, new], range, length, &way);
            }
        });
    }
}

/// `item` where what was at `from` is at `to`.
fn shifted(item: &Item, from: usize, to: usize) -> Item {
    let span = item.span.start - from + to..item.span.end - from + to;
    Item { span, ..*item }
}

/// The change leaves out only items that are the same and were not edited, and all that it can.
fn assert_narrowest(
    [removed, inserted]: [Range<usize>; 2],
    [old, new]: [&[Item]; 2],
    edit: Range<usize>,
    length: usize,
    way: &str,
) {
    let stays = |(old, new): &(&Item, &Item)| old.span.end <= edit.start && old == new;
    let moves = |(old, new): &(&Item, &Item)| {
        old.span.start >= edit.end && shifted(old, edit.end, edit.start + length) == **new
    };
    let front = old.iter().zip(new).take_while(stays).count();
    let back = old
        .iter()
        .rev()
        .zip(new.iter().rev())
        .take_while(moves)
        .count();
    let (before, behind) = (removed.start, old.len() - removed.end);
    let most = (front + back).min(old.len()).min(new.len());
    if removed.is_empty() && inserted.is_empty() {
        return assert_eq!([most; 2], [old.len(), new.len()], "no change, {way}");
    }
    assert!(
        inserted == (before..new.len() - behind)
            && before <= front
            && behind <= back
            && before + behind == most,
        "{removed:?} became {inserted:?}, but of {} items {front} stay and {back} move, {way}",
        old.len()
    );
}
