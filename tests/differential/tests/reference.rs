//! Every compiled lexer gives the reference's tokens. `--nocapture` shows the counts.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_differential::{Comparison, LEXERS};
use lexgen_model::{Inputs, transitions};

/// `check` returns how many texts it compared.
fn for_each_rule_set(name: &str, check: impl Fn(&Comparison, &mut Inputs) -> usize) {
    let (mut texts, mut failed) = (0, Vec::new());
    for lexers in LEXERS {
        let comparison = Comparison::new(lexers);
        let run = || check(&comparison, &mut Inputs::new(&comparison.reference));
        match catch_unwind(AssertUnwindSafe(run)) {
            Ok(count @ 1..) => texts += count,
            _ => failed.push(lexers.0),
        }
    }
    assert!(failed.is_empty(), "the seeds that fail: {failed:?}");
    println!("{name}: {} rule sets, {texts} texts", LEXERS.len());
}

#[test]
fn every_transition() {
    for_each_rule_set("transitions", |comparison, inputs| {
        // The fast paths only run where a block of text follows.
        let tails: Vec<Vec<u8>> = (0..16).map(|_| inputs.soup(140, 4)).collect();
        let mut count = 0;
        for mode in 0..comparison.reference.set.modes.len() {
            for text in transitions(&comparison.reference, mode, &inputs.units) {
                comparison.first_items(&text, mode, 2);
                let tail = &tails[inputs.rng.usize(..tails.len())];
                comparison.first_items(&[&text[..], tail].concat(), mode, 2);
                count += 2;
            }
        }
        count
    });
}

#[test]
fn tokens_at_every_offset_and_at_the_end() {
    for_each_rule_set("offsets", |comparison, inputs| {
        let mut count = 0;
        for offset in 0..=132 {
            let filler = inputs.filler(offset);
            for round in 0..4 {
                let mut lexeme = inputs.any_lexeme();
                if round == 3 {
                    lexeme = inputs.damaged(lexeme);
                }
                let text = [&filler[..], &lexeme].concat();
                let length = [0, 0, inputs.rng.usize(..20), 70][(round + offset) % 4];
                comparison.all_items(&[text, inputs.soup(length, 8)].concat());
                count += 1;
            }
        }
        count
    });
}

#[test]
fn runs_of_every_length() {
    for_each_rule_set("runs", |comparison, inputs| {
        let rules = comparison.reference.set.rules.iter().enumerate();
        let mut count = 0;
        for (index, rule) in rules {
            let is_fixed = inputs.lexeme(index, Some(100)).len() < 100;
            let mode = rule.home();
            let tail = inputs.soup(80, 8);
            for length in (0..=if is_fixed { 24 } else { 132 }).rev() {
                let mut lexeme = inputs.lexeme(index, Some(length));
                if inputs.rng.usize(..3) == 0 {
                    lexeme = inputs.damaged(lexeme);
                }
                comparison.first_items(&lexeme, mode, 2);
                comparison.first_items(&[&lexeme[..], b" ", &tail].concat(), mode, 3);
                count += 2;
            }
        }
        count
    });
}

#[test]
fn long_texts_in_every_way() {
    const TEXTS: usize = 24;
    for_each_rule_set("long texts", |comparison, inputs| {
        for index in 0..TEXTS {
            let text = match index % 8 {
                0 => inputs.noise(300),
                // A lexeme that starts again and again, but may never end.
                1 => {
                    let lexeme = inputs.any_lexeme();
                    let start = &lexeme[..inputs.boundary(&lexeme)];
                    [start.repeat(200 / (start.len() + 1)), inputs.soup(100, 4)].concat()
                }
                2 if index == 2 => inputs.soup(2500, 50),
                2 => inputs.soup(300, 1000),
                _ => inputs.soup(300, 2 + index),
            };
            comparison.in_every_way(&text, &mut inputs.rng);
        }
        TEXTS
    });
}

#[test]
fn short_texts_in_every_way() {
    const TEXTS: usize = 100;
    for_each_rule_set("short texts", |comparison, inputs| {
        for index in 0..TEXTS {
            let mark = if index % 7 == 6 { "\u{FEFF}" } else { "" };
            let text = match index % 2 {
                0 => inputs.noise(index / 6),
                _ => inputs.soup(index / 4, 3),
            };
            comparison.in_every_way(&[mark.as_bytes(), &text].concat(), &mut inputs.rng);
        }
        TEXTS
    });
}

#[test]
fn checkpoints_and_ranges() {
    const TEXTS: usize = 16;
    for_each_rule_set("checkpoints", |comparison, inputs| {
        for index in 0..TEXTS {
            let text = inputs.soup(12 * index, 5);
            comparison.backtracked(&text, inputs.rng.u64(..));
            let [one, other] = [(); 2].map(|()| inputs.boundary(&text));
            comparison.in_range(&text, one.min(other)..one.max(other));
        }
        TEXTS
    });
}

#[test]
fn each_repair_mends_its_error() {
    const TEXTS: usize = 16;
    let repairs = Cell::new(0);
    for_each_rule_set("repairs", |comparison, inputs| {
        for index in 0..TEXTS {
            let text = inputs.soup(3 * index, 1 + index % 3);
            repairs.set(repairs.get() + comparison.repaired(&text));
        }
        TEXTS
    });
    println!("{} repairs", repairs.get());
    // A few rule sets match every text.
    assert!(repairs.get() > 0 || LEXERS.len() < 5);
}

#[test]
fn a_document_follows_edits() {
    const LENGTHS: [usize; 6] = [0, 10, 30, 80, 200, 1200];
    for_each_rule_set("documents", |comparison, inputs| {
        for length in LENGTHS {
            let text = inputs.soup(length, 12);
            comparison.edited(&text, inputs, if length > 200 { 8 } else { 20 });
        }
        LENGTHS.len()
    });
}
