//! Keywords, which are looked up after their word is scanned instead of taking states.

use core::hint::select_unpredictable;

use super::storage::{Packed, Static, Storage, partition_point};
use crate::simd::padded;

/// A key holds this many bytes of a word, and then its length up to 16.
pub const KEY_BYTES: usize = 15;
/// The action of a key that stands for words too long for it.
pub const LONG: u16 = u16::MAX;
/// The bit of each byte that tells ASCII's cases apart.
pub const CASE_BITS: u64 = 0x2020_2020_2020_2020;
/// The two characters beyond ASCII that fold to ASCII letters.
pub const NON_ASCII_FOLDS: [(u8, char); 2] = [(b's', '\u{17F}'), (b'k', '\u{212A}')];

/// The first tier's words are no longer than this, so it indexes the masks with no clamp.
const LONGEST: usize = 64;

/// For each length: the bytes of each half of a key that hold the word, the key's last byte, and
/// the bytes of a short key.
const KEY_MASKS: &[[u64; LONGEST + 1]; 4] = &{
    let mut masks = [[0; LONGEST + 1]; 4];
    let mut len = 0;
    while len <= LONGEST {
        let is_long = len > KEY_BYTES;
        let kept = if is_long { KEY_BYTES } else { len };
        let mask = (1u128 << (8 * kept)) - 1;
        masks[0][len] = mask as u64;
        masks[1][len] = (mask >> 64) as u64;
        masks[2][len] = (kept as u64 + is_long as u64) << 56;
        masks[3][len] = if len <= 8 { mask as u64 } else { 0 };
        len += 1;
    }
    masks
};

/// The keywords of one mode.
pub struct Keywords<S: Storage = Static> {
    pub exact: Option<KeywordTable<S>>,
    /// Those that ignore case, in lower case.
    pub folded: Option<KeywordTable<S>>,
    /// Those of `folded` that also match with U+017F for `s` or U+212A for `k`.
    pub non_ascii: KeywordList<S>,
}

impl<S: Storage> Keywords<S> {
    /// The action of the keyword `text[start..end]`, or `otherwise`.
    #[inline(always)]
    pub fn action(&self, text: &[u8], start: usize, end: usize, otherwise: u16) -> u16 {
        let len = (end - start).min(LONGEST);
        self.action_of::<false>(padded(&text[start..]), len, text, start, end, otherwise)
    }

    /// How many of a word's bytes a lookup reads: 0, 8 or 16.
    #[inline(always)]
    pub(crate) fn key_bytes(&self) -> usize {
        match (&self.exact, &self.folded) {
            (None, None) => 0,
            (Some(table), None) if table.is_short => 8,
            _ => 16,
        }
    }

    /// [`action`](Self::action), given the bytes at `start` and the length up to [`LONGEST`].
    ///
    /// `TAME` promises that the word has no NUL, and no byte that is a keyword's digit or sign
    /// but for its case bit.
    #[inline(always)]
    pub(crate) fn action_of<const TAME: bool>(
        &self,
        head: u128,
        len: usize,
        text: &[u8],
        start: usize,
        end: usize,
        mut action: u16,
    ) -> u16 {
        if let Some(table) = &self.exact {
            let key = masked(head, len, table.is_short);
            action = table.action::<false, TAME>(key, text, start, end, action);
        }
        if let Some(table) = &self.folded {
            action = table.action::<true, TAME>(masked(head, len, false), text, start, end, action);
        }
        action
    }
}

/// The key of `word`, in two halves.
pub fn keyword_key(word: &[u8], is_short: bool) -> [u64; 2] {
    masked(padded(word), word.len().min(LONGEST), is_short)
}

/// A key's bucket, and its slot before that bucket's displacement. Both counts are powers of two.
#[inline(always)]
pub fn keyword_hash(
    [low, high]: [u64; 2],
    fold: u64,
    seeds: [u64; 2],
    slots: usize,
    buckets: usize,
) -> (usize, usize) {
    let sum = (low | fold).wrapping_add((high | fold).wrapping_mul(seeds[0]));
    // The top bits of a product are the well mixed ones. They may be more than a `usize` holds.
    let top = sum.wrapping_mul(seeds[1]) >> (63 - slots.ilog2() - buckets.ilog2()) >> 1;
    ((top / slots as u64) as usize, (top % slots as u64) as usize)
}

#[inline(always)]
fn masked(head: u128, len: usize, is_short: bool) -> [u64; 2] {
    if is_short {
        return [head as u64 & KEY_MASKS[3][len], 0];
    }
    let high = (head >> 64) as u64 & KEY_MASKS[1][len] | KEY_MASKS[2][len];
    [head as u64 & KEY_MASKS[0][len], high]
}

/// A perfect hash table: a key's bucket gives the displacement that leads to its slot.
pub struct KeywordTable<S: Storage = Static> {
    pub seeds: [u64; 2],
    /// A power of two of them.
    pub displacements: Packed<S>,
    /// Whether each keyword is exact, and up to 8 bytes with no NUL. A key is then just those, and
    /// that of a longer word is 0.
    pub is_short: bool,
    /// A power of two of keys, of 8 or 16 bytes. A free slot has the key of another slot.
    pub keys: S::List<u8>,
    /// Two bytes for each slot, the high one first. On x86, LLVM may turn a choice between a plain
    /// load and a register into a branch; the swap of the bytes keeps it from that.
    pub actions: S::List<u8>,
    /// The keywords too long for a key.
    pub long: KeywordList<S>,
}

impl<S: Storage> KeywordTable<S> {
    #[inline(always)]
    fn action<const FOLD: bool, const TAME: bool>(
        &self,
        [low, high]: [u64; 2],
        text: &[u8],
        start: usize,
        end: usize,
        otherwise: u16,
    ) -> u16 {
        let fold = if FOLD { CASE_BITS } else { 0 };
        let (slots, buckets) = (self.actions.len() / 2, self.displacements.len());
        let (bucket, home) = keyword_hash([low, high], fold, self.seeds, slots, buckets);
        let slot = (home ^ self.displacements.get(bucket)) % slots;

        let key = match self.is_short {
            true => u64::from_le_bytes(self.keys.as_chunks().0[slot]).into(),
            false => u128::from_le_bytes(self.keys.as_chunks().0[slot]),
        };
        let differs = |word: u64, key: u64| {
            // In a folded key, only a letter has the two bits 0x60; either case may stand there.
            (word | if TAME { 0 } else { (key >> 1) & key & fold }) ^ key
        };
        let differences = differs(low, key as u64) | differs(high, (key >> 64) as u64);
        let hit = differences & !(if TAME { fold } else { 0 }) == 0;
        let hit = hit & (TAME || !self.is_short || text[end - 1] != 0);
        let action = u16::from_be_bytes(self.actions.as_chunks().0[slot]);
        let action = select_unpredictable(hit, action, otherwise);
        if !self.long.text.is_empty() && action == LONG {
            return self.long.find(&text[start..end], FOLD).unwrap_or(otherwise);
        }
        action
    }
}

/// Keywords in sorted order.
pub struct KeywordList<S: Storage = Static> {
    pub text: S::List<u8>,
    /// Where each starts in `text`, and where the last ends.
    pub bounds: Packed<S>,
    pub actions: Packed<S>,
}

impl<S: Storage> KeywordList<S> {
    #[cold]
    fn find(&self, word: &[u8], fold: bool) -> Option<u16> {
        let mut search = self.search();
        for &byte in word {
            search = search.after(if fold {
                byte.to_ascii_lowercase()
            } else {
                byte
            })?;
        }
        search.action()
    }

    pub(crate) fn search(&self) -> Search<'_, S> {
        Search {
            list: self,
            low: 0,
            high: self.actions.len(),
            depth: 0,
        }
    }

    #[inline(never)]
    fn keyword(&self, index: usize) -> &[u8] {
        &self.text[self.bounds.fetch(index)..self.bounds.fetch(index + 1)]
    }
}

/// The keywords `low..high` of a list, which share their first `depth` bytes.
pub(crate) struct Search<'a, S: Storage> {
    list: &'a KeywordList<S>,
    low: usize,
    high: usize,
    depth: usize,
}

impl<S: Storage> Search<'_, S> {
    /// Those that go on with `byte`, if any do.
    #[inline(never)]
    pub fn after(&self, byte: u8) -> Option<Self> {
        let next = |index: usize| self.list.keyword(index).get(self.depth).copied();
        let low = partition_point(self.low, self.high, |index| next(index) < Some(byte));
        let high = partition_point(low, self.high, |index| next(index) == Some(byte));
        (low < high).then_some(Self {
            low,
            high,
            depth: self.depth + 1,
            ..*self
        })
    }

    /// The action of the keyword that ends here.
    pub fn action(&self) -> Option<u16> {
        (self.low < self.high && self.list.keyword(self.low).len() == self.depth)
            .then(|| self.list.actions.fetch(self.low) as u16)
    }

    /// Whether one of them is longer.
    pub fn goes_on(&self) -> bool {
        self.low < self.high && self.list.keyword(self.high - 1).len() > self.depth
    }
}
