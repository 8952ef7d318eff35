//! Perfect hash tables of keywords, by hash and displace. The runtime's `keywords` reads them.

use lexgen_core::internal::sort;
use lexgen_core::internal::{Keyword, KeywordCase};

/// A key holds this many bytes of a word, and then its length up to 16.
const KEY_BYTES: usize = 15;
/// The action of a key that stands for words too long for it.
const LONG: u16 = u16::MAX;
const CASE_BITS: u64 = 0x2020_2020_2020_2020;
/// The seeds tried before the table is made bigger.
const TRIES: usize = 24;

type Key = [u8; KEY_BYTES + 1];
/// A key and its action.
type Entry = (Key, u16);

/// Words and their actions, sorted.
pub type WordList = Vec<(Vec<u8>, u16)>;

pub struct KeywordPlan {
    pub exact: Option<HashTable>,
    pub folded: Option<HashTable>,
    pub exotic: WordList,
}

pub struct HashTable {
    pub seeds: [u64; 2],
    pub displacements: Vec<u32>,
    pub slots: Vec<Entry>,
    pub long: WordList,
}

impl KeywordPlan {
    pub fn new(keywords: &[Keyword]) -> Self {
        let mut sorted: Vec<&Keyword> = keywords.iter().collect();
        sort::by_key(&mut sorted, |&it| (&it.bytes, it.action));
        let list = |wanted: &[KeywordCase]| -> WordList {
            let words = sorted.iter().filter(|it| wanted.contains(&it.case));
            words.map(|it| (it.bytes.clone(), it.action)).collect()
        };
        Self {
            exact: HashTable::new(list(&[KeywordCase::Exact]), 0),
            folded: HashTable::new(list(&[KeywordCase::Folded, KeywordCase::Exotic]), CASE_BITS),
            exotic: list(&[KeywordCase::Exotic]),
        }
    }
}

impl HashTable {
    fn new(mut words: WordList, fold: u64) -> Option<Self> {
        let entry = |(word, action): &(Vec<u8>, u16)| {
            (
                key(word),
                if word.len() > KEY_BYTES {
                    LONG
                } else {
                    *action
                },
            )
        };
        let mut entries: Vec<Entry> = words.iter().map(entry).collect();
        // Long words that start alike share an entry.
        sort::by_key(&mut entries, |entry| entry.0);
        entries.dedup_by_key(|entry| entry.0);
        if entries.is_empty() {
            return None;
        }
        words.retain(|(word, _)| word.len() > KEY_BYTES);

        let mut random = 0;
        // A small table often needs no displacements, which saves the lookup a load.
        let roomy = (entries.len() * entries.len() / 8)
            .max(entries.len())
            .next_power_of_two();
        let direct = (roomy <= 256).then_some((roomy, 1, 200));
        let tight = (entries.len() + entries.len() / 16).next_power_of_two();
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
                    Some(Self {
                        seeds,
                        displacements,
                        slots,
                        long: std::mem::take(&mut words),
                    })
                })
            })
    }
}

fn key(word: &[u8]) -> Key {
    let mut key = [0; KEY_BYTES + 1];
    let kept = word.len().min(KEY_BYTES);
    key[..kept].copy_from_slice(&word[..kept]);
    key[KEY_BYTES] = word.len().min(KEY_BYTES + 1) as u8;
    key
}

fn hash(key: &Key, seeds: [u64; 2], fold: u64) -> u64 {
    let key = u128::from_le_bytes(*key);
    let (low, high) = (key as u64 | fold, (key >> 64) as u64 | fold);
    low.wrapping_add(high.wrapping_mul(seeds[0]))
        .wrapping_mul(seeds[1])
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
    for (entry, (key, _)) in entries.iter().enumerate() {
        let bits = slot_count.ilog2() + bucket_count.ilog2();
        let top = (hash(key, seeds, fold) >> (63 - bits) >> 1) as usize;
        let (bucket, home) = (&mut buckets[top / slot_count], top % slot_count);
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
    let mut slots = vec![(Key::default(), 0); slot_count];
    for bucket in order {
        let is_free = |slot: usize| slots[slot].0[KEY_BYTES] == 0;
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
