//! Perfect hash tables of keywords, by hash and displace.

use lexgen_engine::format::{
    KeywordList, KeywordTable, Keywords, UNSURE, has_its_own_key, keyword_hash, keyword_key,
};

use super::heap::{Heap, Packed};
use crate::compile::keywords::{Keyword, KeywordCase};
use crate::util::sort;

/// The seeds tried before the table is made bigger.
const TRIES: usize = 24;

pub fn tables(keywords: &[Keyword]) -> Keywords<Heap> {
    let mut sorted: Vec<&Keyword> = keywords.iter().collect();
    sort::by_key(&mut sorted, |&it| (&it.bytes, it.action));
    let those = |wanted: &[KeywordCase]| -> Vec<&Keyword> {
        sorted
            .iter()
            .copied()
            .filter(|it| wanted.contains(&it.case))
            .collect()
    };
    let folded = [KeywordCase::AsciiFolded, KeywordCase::UnicodeFolded];
    Keywords {
        exact: table(those(&[KeywordCase::Exact]), false),
        folded: table(those(&folded), true),
        non_ascii: list(&those(&[KeywordCase::UnicodeFolded])),
    }
}

fn list(words: &[&Keyword]) -> KeywordList<Heap> {
    let (mut text, mut bounds, mut actions) = (Vec::new(), vec![0], Vec::new());
    for word in words {
        text.extend_from_slice(&word.bytes);
        bounds.push(text.len() as u32);
        actions.push(u32::from(word.action));
    }
    KeywordList {
        text,
        bounds: Packed::new(&bounds),
        actions: Packed::new(&actions),
    }
}

fn table(words: Vec<&Keyword>, folds: bool) -> Option<KeywordTable<Heap>> {
    let keyed = words
        .into_iter()
        .map(|word| (keyword_key(&word.bytes, folds), word));
    let mut keyed: Vec<(u64, &Keyword)> = keyed.collect();
    sort::by_key(&mut keyed, |&(key, word)| (key, &word.bytes));
    let groups: Vec<&[(u64, &Keyword)]> = keyed.chunk_by(|a, b| a.0 == b.0).collect();
    let keys: Vec<u64> = groups.iter().map(|alike| alike[0].0).collect();
    let spare_key = *keys.first()?;
    let (seed, displacements, slots) = search(&keys)?;

    let (mut keys, mut actions) = (Vec::new(), Vec::new());
    let (mut unsure, mut unsure_bounds) = (Vec::new(), vec![0]);
    for slot in slots {
        let (key, action) = match slot.map_or(&[][..], |index| groups[index]) {
            [] => (spare_key, 0),
            [(key, word)] if has_its_own_key(&word.bytes, folds) => (*key, word.action),
            alike @ [(key, _), ..] => {
                unsure.extend(alike.iter().map(|it| it.1));
                (*key, UNSURE)
            }
        };
        keys.extend_from_slice(&key.to_le_bytes());
        actions.extend_from_slice(&action.to_be_bytes());
        unsure_bounds.push(unsure.len() as u32);
    }
    Some(KeywordTable {
        seed,
        displacements: Packed::new(&displacements),
        keys,
        actions,
        unsure_bounds: Packed::new(if unsure.is_empty() {
            &[]
        } else {
            &unsure_bounds
        }),
        unsure: list(&unsure),
    })
}

/// A seed, the displacements, and which of the distinct `keys` each slot has.
fn search(keys: &[u64]) -> Option<(u64, Vec<u32>, Vec<Option<usize>>)> {
    let (count, mut random) = (keys.len(), 0);
    // A small table often needs no displacements, which saves the lookup a load.
    let roomy = (count.saturating_mul(count) / 8)
        .max(count)
        .next_power_of_two();
    let direct = (roomy <= 256).then_some((roomy, 1, 200));
    let tight = (count + count / 16).next_power_of_two();
    let displaced =
        (0..).map(|doublings| (tight << doublings, (tight / 2).clamp(1, 1 << 16), TRIES));
    let mut shapes = direct.into_iter().chain(displaced);
    shapes.find_map(|(slots, buckets, tries)| {
        (0..tries).find_map(|_| {
            let seed = split_mix(&mut random) | 1;
            let (displacements, slots) = place(keys, seed, slots, buckets)?;
            Some((seed, displacements, slots))
        })
    })
}

/// Finds for each bucket, the fullest first, a displacement that moves its keys to free slots.
fn place(
    keys: &[u64],
    seed: u64,
    slot_count: usize,
    bucket_count: usize,
) -> Option<(Vec<u32>, Vec<Option<usize>>)> {
    let mut buckets: Vec<Vec<(usize, usize)>> = vec![Vec::new(); bucket_count];
    for (index, &key) in keys.iter().enumerate() {
        let (bucket, home) = keyword_hash(key, seed, slot_count, bucket_count);
        let bucket = &mut buckets[bucket];
        if bucket.iter().any(|&(other, _)| other == home) {
            return None;
        }
        bucket.push((home, index));
    }
    let mut order: Vec<usize> = (0..bucket_count).collect();
    sort::by_key(&mut order, |&bucket| {
        std::cmp::Reverse(buckets[bucket].len())
    });

    let mut displacements = vec![0; bucket_count];
    let mut slots = vec![None; slot_count];
    for bucket in order {
        let fits = |displacement: &usize| {
            buckets[bucket]
                .iter()
                .all(|&(home, _)| slots[home ^ displacement].is_none())
        };
        let displacement = (0..slot_count).find(fits)?;
        displacements[bucket] = displacement as u32;
        for &(home, index) in &buckets[bucket] {
            slots[home ^ displacement] = Some(index);
        }
    }
    Some((displacements, slots))
}

/// Steele, Lea and Flood's SplitMix64: the same seeds in every build.
fn split_mix(state: &mut u64) -> u64 {
    *state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let mixed = (*state ^ (*state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ (mixed >> 31)
}
