//! Keywords, which are looked up after their word is scanned instead of taking states.

use core::cmp::Ordering;
use core::hint::select_unpredictable;

use super::storage::{Packed, Static, Storage, partition_point};
use crate::simd::{head_at, rare};

/// The action of a key that does not tell its keyword, so that the spellings are compared.
pub const UNSURE: u16 = u16::MAX;
/// The two characters beyond ASCII that fold to ASCII letters.
pub const NON_ASCII_FOLDS: [(u8, char); 2] = [(b's', '\u{17F}'), (b'k', '\u{212A}')];

/// The bit of each byte that tells ASCII's cases apart.
const CASE_BITS: u64 = 0x2020_2020_2020_2020;
/// The first tier's words are no longer than this, so it indexes the masks with no clamp.
const LONGEST: usize = 64;

/// For each length, which of a word's first 8 bytes make its key: all of a short word, and all but
/// the first of a longer one, whose key is then no short keyword's.
const KEY_MASKS: &[u64; LONGEST + 1] = &{
    let mut masks = [!0xFF; LONGEST + 1];
    let mut len = 0;
    while len <= 8 {
        masks[len] = ((1_u128 << (8 * len)) - 1) as u64;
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
        let len = if end - start < LONGEST {
            end - start
        } else {
            LONGEST
        };
        self.action_of::<false>(head_at(text, start), len, text, start, end, otherwise)
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.exact.is_none() && self.folded.is_none()
    }

    /// [`action`](Self::action), given the 8 bytes at `start` and the length up to [`LONGEST`].
    ///
    /// `TAME` promises that the word has no NUL, and no byte that is a keyword's digit or sign
    /// but for its case bit.
    #[inline(always)]
    pub(crate) fn action_of<const TAME: bool>(
        &self,
        head: u64,
        len: usize,
        text: &[u8],
        start: usize,
        end: usize,
        mut action: u16,
    ) -> u16 {
        if let Some(table) = &self.exact {
            action = table.action::<false, TAME>(key(head, len, false), text, start, end, action);
        }
        if let Some(table) = &self.folded {
            action = table.action::<true, TAME>(key(head, len, true), text, start, end, action);
        }
        action
    }
}

pub fn keyword_key(word: &[u8], folds: bool) -> u64 {
    key(head_at(word, 0), word.len().min(LONGEST), folds)
}

#[inline(always)]
fn key(head: u64, len: usize, folds: bool) -> u64 {
    (head | if folds { CASE_BITS } else { 0 }) & KEY_MASKS[len]
}

/// Whether no other such word has the key of `word`, but for the case of its letters if `folds`.
pub fn has_its_own_key(word: &[u8], folds: bool) -> bool {
    let is_clear = |&byte: &u8| match folds {
        true => matches!(byte, b' '..=b'_' | b'a'..=b'z'),
        false => byte != 0,
    };
    word.len() <= 8 && word.iter().all(is_clear)
}

/// A key's bucket, and its slot before that bucket's displacement. Both counts are powers of two.
#[inline(always)]
pub fn keyword_hash(key: u64, seed: u64, slots: usize, buckets: usize) -> (usize, usize) {
    // The top bits of a product are the well mixed ones. They may be more than a `usize` holds.
    let top =
        key.wrapping_mul(seed) >> (63 - slots.trailing_zeros() - buckets.trailing_zeros()) >> 1;
    ((top / slots as u64) as usize, (top % slots as u64) as usize)
}

/// A perfect hash table: a key's bucket gives the displacement that leads to its slot.
pub struct KeywordTable<S: Storage = Static> {
    pub seed: u64,
    /// A power of two of them.
    pub displacements: Packed<S>,
    /// A power of two of keys, 8 bytes each. A free slot has the key of another slot.
    pub keys: S::List<u8>,
    /// Two bytes for each slot, the high one first. On x86, LLVM may turn a choice between a plain
    /// load and a register into a branch; the swap of the bytes keeps it from that.
    pub actions: S::List<u8>,
    /// The keywords of the [`UNSURE`] slots, sorted by slot and then by their bytes.
    pub unsure: KeywordList<S>,
    /// If there are any: where each slot's start in that list, and where the last end.
    pub unsure_bounds: Packed<S>,
}

impl<S: Storage> KeywordTable<S> {
    #[inline(always)]
    fn action<const FOLDS: bool, const TAME: bool>(
        &self,
        key: u64,
        text: &[u8],
        start: usize,
        end: usize,
        otherwise: u16,
    ) -> u16 {
        let keys = self.keys.as_chunks::<8>().0;
        let (bucket, home) = keyword_hash(key, self.seed, keys.len(), self.displacements.len());
        let slot = (home ^ self.displacements.get(bucket)) % keys.len();
        let hit = key == u64::from_le_bytes(keys[slot]);
        if !TAME && !hit {
            return otherwise;
        }
        let action = u16::from_be_bytes(self.actions.as_chunks().0[slot]);
        let action = select_unpredictable(hit, action, otherwise);
        if !self.unsure.text.is_empty() && action == UNSURE {
            rare();
            return self
                .compare(slot, &text[start..end], FOLDS)
                .unwrap_or(otherwise);
        }
        if TAME || has_its_own_key(&text[start..end], FOLDS) {
            action
        } else {
            otherwise
        }
    }

    /// Searches the keywords of `slot` for `word`.
    #[inline(never)]
    fn compare(&self, slot: usize, word: &[u8], folds: bool) -> Option<u16> {
        let KeywordList {
            text,
            bounds,
            actions,
        } = &self.unsure;
        let (mut low, mut high) = (
            self.unsure_bounds.get(slot),
            self.unsure_bounds.get(slot + 1),
        );
        while low < high {
            let middle = low + (high - low) / 2;
            let keyword = &text[bounds.get(middle)..bounds.get(middle + 1)];
            match order(word, keyword, folds) {
                Ordering::Less => high = middle,
                Ordering::Equal => return Some(actions.get(middle) as u16),
                Ordering::Greater => low = middle + 1,
            }
        }
        None
    }
}

/// How `word`, in lower case if `folds`, sorts beside `keyword`.
#[inline(never)]
fn order(word: &[u8], keyword: &[u8], folds: bool) -> Ordering {
    match folds {
        true => word
            .iter()
            .map(u8::to_ascii_lowercase)
            .cmp(keyword.iter().copied()),
        false => word.cmp(keyword),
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
