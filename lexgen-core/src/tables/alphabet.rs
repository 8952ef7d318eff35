//! The tables that give a unit's class.

use std::collections::HashMap;

use lexgen_engine::format;

use super::heap::{Heap, Packed};
use crate::automata::alphabet::Alphabet;

const BLOCK: u32 = 64;
/// Characters from here on are rare, and are searched for.
const ASTRAL: u32 = 0x1_0000;
/// So few runs are searched faster than tables for them are worth.
const FEW_RUNS: usize = 4;

pub fn tables(alphabet: &Alphabet) -> format::Alphabet<Heap> {
    let class = |byte: u32| match byte {
        0x80.. if alphabet.utf8 => alphabet.edge(),
        _ => alphabet.class_of(byte),
    };
    let runs = alphabet.runs();
    let run_of = |unit: u32| runs.partition_point(|&(low, _)| low <= unit) - 1;
    let (mut blocks, mut leaves) = (Vec::new(), Vec::new());
    let mut searched_from = 0x80;
    if alphabet.utf8 && run_of(ASTRAL - 1) - run_of(0x80) >= FEW_RUNS {
        searched_from = runs[run_of(ASTRAL - 1)].0.next_multiple_of(BLOCK);
        let mut leaf_ids: HashMap<Vec<(u32, u32)>, u32> = HashMap::new();
        for first in (0..searched_from).step_by(BLOCK as usize) {
            let inside = &runs[run_of(first)..=run_of(first + BLOCK - 1)];
            let key = inside
                .iter()
                .map(|&(low, class)| (low.saturating_sub(first), class));
            blocks.push(*leaf_ids.entry(key.collect()).or_insert_with_key(|runs| {
                let from = leaves.len();
                for (index, &(_, class)) in runs.iter().enumerate() {
                    let end = runs.get(index + 1).map_or(BLOCK, |next| next.0);
                    leaves.resize(from + end as usize, class);
                }
                from as u32 / BLOCK
            }));
        }
    }
    let searched = if alphabet.utf8 {
        &runs[run_of(searched_from)..]
    } else {
        &[]
    };
    let (run_starts, run_classes): (Vec<u32>, Vec<u32>) = searched.iter().copied().unzip();
    format::Alphabet {
        utf8: alphabet.utf8,
        lossy: false,
        len: alphabet.edge() as usize,
        narrow: Packed::new(&(0..0x100).map(class).collect::<Vec<u32>>()),
        blocks: Packed::new(&blocks),
        leaves: Packed::new(&leaves),
        run_starts: Packed::new(&run_starts),
        run_classes: Packed::new(&run_classes),
    }
}
