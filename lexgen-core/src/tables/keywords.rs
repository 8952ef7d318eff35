//! Perfect hash tables of keywords, by hash and displace.

use lexgen_engine::format::{
    Action, CASE_BITS, KEY_BYTES, KeywordList, KeywordTable, Keywords, LONG, keyword_hash,
    keyword_key,
};

use super::heap::{Heap, Packed};
use crate::compile::keywords::{Keyword, KeywordCase};
use crate::util::sort;

/// The seeds tried before the table is made bigger.
const TRIES: usize = 24;

/// A key and its action.
type Entry = ([u64; 2], Action);
/// No word is empty, so none has this key.
const FREE: Entry = ([0; 2], 0);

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
        exact: table(those(&[KeywordCase::Exact]), 0),
        folded: table(those(&folded), CASE_BITS),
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

fn table(mut words: Vec<&Keyword>, fold: u64) -> Option<KeywordTable<Heap>> {
    let fits_a_half = |word: &&Keyword| word.bytes.len() <= 8 && !word.bytes.contains(&0);
    let is_short = fold == 0 && words.iter().all(fits_a_half);
    let is_long = |word: &&Keyword| word.bytes.len() > KEY_BYTES;
    let entry = |word: &&Keyword| {
        (
            keyword_key(&word.bytes, is_short),
            if is_long(word) { LONG } else { word.action },
        )
    };
    let mut entries: Vec<Entry> = words.iter().map(entry).collect();
    // Long words that start alike share an entry.
    sort::distinct(&mut entries);
    if entries.is_empty() {
        return None;
    }
    words.retain(is_long);

    let (count, mut random) = (entries.len(), 0);
    // A small table often needs no displacements, which saves the lookup a load.
    let roomy = (count.saturating_mul(count) / 8)
        .max(count)
        .next_power_of_two();
    let direct = (roomy <= 256).then_some((roomy, 1, 200));
    let tight = (count + count / 16).next_power_of_two();
    let displaced =
        (0..).map(|doublings| (tight << doublings, (tight / 2).clamp(1, 1 << 16), TRIES));
    direct
        .into_iter()
        .chain(displaced)
        .find_map(|(slots, buckets, tries)| {
            (0..tries).find_map(|attempt| {
                let mut seeds = [split_mix(&mut random) | 1, split_mix(&mut random) | 1];
                // A factor of 1 saves the lookup a multiplication.
                if attempt < tries * 3 / 4 {
                    seeds[0] = 1;
                }
                let (displacements, slots) = place(&entries, seeds, fold, slots, buckets)?;
                let (mut keys, mut actions) = (Vec::new(), Vec::new());
                for slot in slots {
                    let (key, action) = if slot == FREE { entries[0] } else { slot };
                    let halves = key.map(u64::to_le_bytes);
                    keys.extend_from_slice(halves[..2 - usize::from(is_short)].as_flattened());
                    actions.extend_from_slice(&action.to_be_bytes());
                }
                let (displacements, long) = (Packed::new(&displacements), list(&words));
                Some(KeywordTable {
                    seeds,
                    displacements,
                    is_short,
                    keys,
                    actions,
                    long,
                })
            })
        })
}

/// Finds for each bucket, the fullest first, a displacement that moves its keys to free slots.
fn place(
    entries: &[Entry],
    seeds: [u64; 2],
    fold: u64,
    slot_count: usize,
    bucket_count: usize,
) -> Option<(Vec<u32>, Vec<Entry>)> {
    let mut buckets: Vec<Vec<(usize, usize)>> = vec![Vec::new(); bucket_count];
    for (entry, &(key, _)) in entries.iter().enumerate() {
        let (bucket, home) = keyword_hash(key, fold, seeds, slot_count, bucket_count);
        let bucket = &mut buckets[bucket];
        if bucket.iter().any(|&(other, _)| other == home) {
            return None;
        }
        bucket.push((home, entry));
    }
    let mut order: Vec<usize> = (0..bucket_count).collect();
    sort::by_key(&mut order, |&bucket| {
        std::cmp::Reverse(buckets[bucket].len())
    });

    let mut displacements = vec![0; bucket_count];
    let mut slots = vec![FREE; slot_count];
    for bucket in order {
        let is_free = |slot: usize| slots[slot] == FREE;
        let fits = |displacement: &usize| {
            buckets[bucket]
                .iter()
                .all(|&(home, _)| is_free(home ^ displacement))
        };
        let displacement = (0..slot_count).find(fits)?;
        displacements[bucket] = displacement as u32;
        for &(home, entry) in &buckets[bucket] {
            slots[home ^ displacement] = entries[entry];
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
