//! Keywords, which are looked up after their word is scanned instead of taking states.

use core::hint::select_unpredictable;

use crate::tables::{Packed, partition_point};

/// A key holds this many bytes of a word, and then its length up to 16.
const KEY_BYTES: usize = 15;
/// The action of a key that stands for words too long for it.
const LONG: u16 = u16::MAX;
/// The bit of each byte that tells ASCII's cases apart.
const CASE_BITS: u64 = 0x2020_2020_2020_2020;

/// The first tier's words are no longer than this, so it indexes the masks with no clamp.
const LONGEST: usize = 64;

/// For each length: the bytes of each half of a key that hold the word, and the key's last byte.
static KEY_MASKS: [[u64; LONGEST + 1]; 3] = {
    let mut masks = [[0; LONGEST + 1]; 3];
    let mut len = 0;
    while len <= LONGEST {
        let is_long = len > KEY_BYTES;
        let kept = if is_long { KEY_BYTES } else { len };
        let mask = (1u128 << (8 * kept)) - 1;
        masks[0][len] = mask as u64;
        masks[1][len] = (mask >> 64) as u64;
        masks[2][len] = (kept as u64 + is_long as u64) << 56;
        len += 1;
    }
    masks
};

/// The keywords of one mode.
pub struct Keywords {
    pub exact: Option<KeywordTable>,
    /// Those that ignore case, in lower case.
    pub folded: Option<KeywordTable>,
    /// Those of `folded` that also match with U+017F for `s` or U+212A for `k`.
    pub exotic: KeywordList,
}

impl Keywords {
    /// The action of the keyword `text[start..end]`, or `otherwise`.
    #[inline(always)]
    pub fn action(&self, text: &[u8], start: usize, end: usize, otherwise: u16) -> u16 {
        let head = match text[start..].first_chunk() {
            Some(head) => *head,
            None => padded(&text[start..]),
        };
        let len = (end - start).min(LONGEST);
        self.action_of::<false>(&head, len, text, start, end, otherwise)
    }

    /// [`action`](Self::action), given the 16 bytes at `start` and the length up to [`LONGEST`].
    ///
    /// `TAME` promises that the word has no byte that is a keyword's digit or sign but for its case bit.
    #[inline(always)]
    pub(crate) fn action_of<const TAME: bool>(
        &self,
        head: &[u8; 16],
        len: usize,
        text: &[u8],
        start: usize,
        end: usize,
        mut action: u16,
    ) -> u16 {
        let head = u128::from_le_bytes(*head);
        let low = head as u64 & KEY_MASKS[0][len];
        let high = (head >> 64) as u64 & KEY_MASKS[1][len] | KEY_MASKS[2][len];
        if let Some(table) = &self.exact {
            action = table.action::<false, TAME>([low, high], text, start, end, action);
        }
        if let Some(table) = &self.folded {
            action = table.action::<true, TAME>([low, high], text, start, end, action);
        }
        action
    }
}

#[cold]
fn padded(rest: &[u8]) -> [u8; 16] {
    let mut head = [0; 16];
    head[..rest.len()].copy_from_slice(rest);
    head
}

/// A perfect hash table: a key's bucket gives the displacement that leads to its slot.
pub struct KeywordTable {
    /// The derive tries seeds with a copy of the hash below.
    pub seeds: [u64; 2],
    /// A power of two of them.
    pub displacements: Packed,
    /// A power of two of keys, 16 bytes each. A free slot has length 0.
    pub keys: &'static [u8],
    /// Two bytes for each slot, the high one first. On x86, LLVM may turn a choice between a plain
    /// load and a register into a branch; the swap of the bytes keeps it from that.
    pub actions: &'static [u8],
    /// The keywords too long for a key.
    pub long: KeywordList,
}

impl KeywordTable {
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
        let [high_factor, factor] = self.seeds;
        let sum = (low | fold).wrapping_add((high | fold).wrapping_mul(high_factor));
        let hash = sum.wrapping_mul(factor);
        let keys = self.keys.as_chunks::<16>().0;
        // The top bits of a product are the well mixed ones.
        let (slots, buckets) = (keys.len(), self.displacements.len());
        let top = (hash >> (63 - slots.ilog2() - buckets.ilog2()) >> 1) as usize;
        let slot = (top ^ self.displacements.get(top / slots)) % slots;

        let key = u128::from_le_bytes(keys[slot]);
        let differs = |word: u64, key: u64| {
            // In a folded key, only a letter has the two bits 0x60; either case may stand there.
            (word | if TAME { 0 } else { (key >> 1) & key & fold }) ^ key
        };
        let differences = differs(low, key as u64) | differs(high, (key >> 64) as u64);
        let hit = differences & !(if TAME { fold } else { 0 }) == 0;
        let action = u16::from_be_bytes(self.actions.as_chunks().0[slot]);
        let action = select_unpredictable(hit, action, otherwise);
        if !self.long.text.is_empty() && action == LONG {
            return self.long.find(&text[start..end], FOLD).unwrap_or(otherwise);
        }
        action
    }
}

/// Keywords in sorted order.
pub struct KeywordList {
    pub text: &'static [u8],
    /// Where each starts in `text`, and where the last ends.
    pub bounds: Packed,
    pub actions: Packed,
}

impl KeywordList {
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

    pub(crate) fn search(&self) -> Search<'_> {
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
#[derive(Clone, Copy)]
pub(crate) struct Search<'a> {
    list: &'a KeywordList,
    low: usize,
    high: usize,
    depth: usize,
}

impl Search<'_> {
    /// Those that go on with `byte`, if any do.
    #[inline(never)]
    pub fn after(self, byte: u8) -> Option<Self> {
        let next = |index: usize| self.list.keyword(index).get(self.depth).copied();
        let low = partition_point(self.low, self.high, |index| next(index) < Some(byte));
        let high = partition_point(low, self.high, |index| next(index) == Some(byte));
        (low < high).then_some(Self {
            low,
            high,
            depth: self.depth + 1,
            ..self
        })
    }

    /// The action of the keyword that ends here.
    pub fn action(self) -> Option<u16> {
        (self.low < self.high && self.list.keyword(self.low).len() == self.depth)
            .then(|| self.list.actions.fetch(self.low) as u16)
    }

    /// Whether one of them is longer.
    pub fn goes_on(self) -> bool {
        self.low < self.high && self.list.keyword(self.high - 1).len() > self.depth
    }
}
