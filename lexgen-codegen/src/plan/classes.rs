//! The tables that give a unit's class.

use std::collections::HashMap;

use lexgen_core::internal::Alphabet;
use lexgen_core::internal::sort;

use super::bytes::Bytes;

/// The runtime's `Alphabet` says what each table holds.
#[derive(Default)]
pub struct ClassTables {
    pub narrow: Vec<u32>,
    pub blocks: Vec<u32>,
    pub leaves: Vec<u32>,
    pub run_starts: Vec<u32>,
    pub run_classes: Vec<u32>,
}

const BLOCK: u32 = 64;
/// Characters from here on are rare, and are searched for.
const ASTRAL: u32 = 0x1_0000;
/// So few runs are searched faster than tables for them are worth.
const FEW_RUNS: usize = 4;

impl ClassTables {
    pub fn new(alphabet: &Alphabet) -> Self {
        let runs = alphabet.runs();
        let run_of = |unit: u32| runs.partition_point(|&(low, _)| low <= unit) - 1;
        let mut tables = Self::default();
        let class = |byte: u32| {
            if alphabet.utf8 && byte >= 0x80 {
                alphabet.edge()
            } else {
                alphabet.class_of(byte)
            }
        };
        tables.narrow = (0..0x100).map(class).collect();
        if !alphabet.utf8 {
            return tables;
        }

        let mut searched_from = 0x80;
        if run_of(ASTRAL - 1) - run_of(0x80) >= FEW_RUNS {
            searched_from = runs[run_of(ASTRAL - 1)].0.next_multiple_of(BLOCK);
            let mut leaf_ids: HashMap<Vec<(u32, u32)>, u32> = HashMap::new();
            for first in (0..searched_from).step_by(BLOCK as usize) {
                let inside = &runs[run_of(first)..=run_of(first + BLOCK - 1)];
                let key = inside
                    .iter()
                    .map(|&(low, class)| (low.saturating_sub(first), class));
                let leaf = *leaf_ids.entry(key.collect()).or_insert_with_key(|runs| {
                    let from = tables.leaves.len();
                    for (index, &(_, class)) in runs.iter().enumerate() {
                        let end = runs.get(index + 1).map_or(BLOCK, |next| next.0);
                        tables.leaves.resize(from + end as usize, class);
                    }
                    from as u32 / BLOCK
                });
                tables.blocks.push(leaf);
            }
        }
        (tables.run_starts, tables.run_classes) =
            runs[run_of(searched_from)..].iter().copied().unzip();
        tables
    }

    /// The entries of `narrow` for `bytes`, in order.
    pub fn of_bytes(&self, bytes: Bytes) -> Vec<u32> {
        let classes = bytes.iter().map(|byte| self.narrow[usize::from(byte)]);
        let mut classes = classes.collect();
        sort::distinct(&mut classes);
        classes
    }
}
