//! Scans over the bytes on which a state loops, a block at a time.

use super::byte_set::ByteSet;
use crate::format::Alphabet;
use crate::simd::{Block, Hits, WIDTH, bytewise, chunk_at};

/// A body that has gone on for so long is searched in strides.
const LONG: usize = 512;

#[inline(always)]
pub fn byte_at(text: &[u8], at: usize) -> u8 {
    crate::steps::count(1);
    text[at]
}

#[inline(always)]
fn block_at(text: &[u8], at: usize) -> Option<Block> {
    crate::steps::count(1);
    chunk_at(text, at).map(Block::load)
}

/// The first offset from `at` on whose byte is not in `set`, or the end of `text`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run(text: &[u8], mut at: usize, set: &ByteSet) -> usize {
    if bytewise!() {
        return run_by_bytes(text, at, set.members);
    }
    while let Some(block) = block_at(text, at) {
        if let Some(offset) = set.inside(block).not().first() {
            return at + offset;
        }
        at += WIDTH;
    }
    run_near_the_end(text, at, set.members)
}

/// [`run`], for one that is mostly short: a predicted branch does not wait for a vector.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn short_run(text: &[u8], at: usize, set: &ByteSet) -> usize {
    if !bytewise!()
        && let Some(&[first, second]) = chunk_at(text, at)
    {
        if !set.contains(first) {
            return at;
        } else if !set.contains(second) {
            return at + 1;
        }
    }
    run(text, at, set)
}

/// Out of line, as a second test of `set` in each state would slow the user's build.
#[inline(never)]
fn run_near_the_end(text: &[u8], at: usize, members: &[u8; 256]) -> usize {
    let Some(last) = text.last_chunk::<WIDTH>() else {
        return run_by_bytes(text, at, members);
    };
    crate::steps::count(1);
    // No branch depends on the run's length.
    let add = |bits: u32, byte: &u8| 2 * bits + u32::from(members[usize::from(*byte)]);
    let inside = last.iter().rev().fold(0, add);
    at + (inside >> (at + WIDTH - text.len())).trailing_ones() as usize
}

#[inline(never)]
fn run_by_bytes(text: &[u8], mut at: usize, members: &[u8; 256]) -> usize {
    let len = text.len();
    while at < len && members[text[at] as usize] != 0 {
        #[cfg(feature = "count_steps")]
        crate::steps::count(1);
        at += 1;
    }
    at
}

/// Passes repeats of `byte`, such as a line's indent, at half the latency of a vector.
/// Near the end of `text` it may stop early.
#[inline(always)]
pub(crate) fn pass_repeats(text: &[u8], mut at: usize, byte: u8) -> usize {
    while let Some(&bytes) = chunk_at(text, at) {
        crate::steps::count(1);
        let others = u64::from_le_bytes(bytes) ^ (u64::from(byte) * 0x0101_0101_0101_0101);
        if others != 0 {
            return at + others.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    at
}

/// Like [`run`], but it also passes a byte of `first` that no byte of `second` follows, as `/*`'s
/// body passes each `*` but the last. It may also stop at any byte of `first`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_to_pair(
    text: &[u8],
    mut at: usize,
    set: &ByteSet,
    first: &ByteSet,
    second: &ByteSet,
) -> usize {
    if bytewise!() {
        return run(text, at, set);
    }
    let pair = Pair { set, first, second };
    let mut long_from = at + LONG;
    while let Some(bytes) = chunk_at::<{ WIDTH + 1 }>(text, at)
        && let (Some(block), Some(next)) = (bytes.first_chunk(), bytes.last_chunk())
    {
        crate::steps::count(1);
        if let Some(offset) = pair.stops(block, next).first() {
            return at + offset;
        }
        at += WIDTH;
        if at == long_from {
            at = pair.pass_strides(text, at);
            long_from = 0;
        }
    }
    run_near_the_end(text, at, set.members)
}

/// The arguments of [`run_to_pair`].
struct Pair<'a> {
    set: &'a ByteSet,
    first: &'a ByteSet,
    second: &'a ByteSet,
}

impl Pair<'_> {
    /// `next` is the block a byte further on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn stops(&self, block: &[u8; WIDTH], next: &[u8; WIDTH]) -> Hits {
        let (block, next) = (Block::load(block), Block::load(next));
        let lone = self.first.inside(block).and(self.second.inside(next).not());
        self.set.inside(block).or(lone).not()
    }

    /// Passes many blocks for each branch, while none has a stop.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass_strides(&self, text: &[u8], mut at: usize) -> usize {
        const STRIDE: usize = 8 * WIDTH;
        while let Some(bytes) = chunk_at::<{ STRIDE + 1 }>(text, at) {
            crate::steps::count(1);
            let mut any = Hits::none();
            let (blocks, nexts) = (bytes.as_chunks().0, bytes[1..].as_chunks().0);
            for index in 0..STRIDE / WIDTH {
                any = any.or(self.stops(&blocks[index], &nexts[index]));
            }
            if any.first().is_some() {
                break;
            }
            // Loads that do not cross a cache line are quicker.
            at += STRIDE - bytes.as_ptr().addr() % WIDTH;
        }
        at
    }
}

/// The end of the run of non-ASCII characters from `at` on whose classes are in `classes`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn wide_run(text: &[u8], mut at: usize, alphabet: &Alphabet, classes: &[u64]) -> usize {
    while at < text.len() && byte_at(text, at) >= 0x80 {
        let (class, width) = alphabet.wide(text, at);
        if classes
            .get(class / 64)
            .is_none_or(|word| word >> (class % 64) & 1 == 0)
        {
            break;
        }
        at += width;
    }
    at
}

/// The first offset from `at` on that holds `one` or `other`, or the end of `text`.
#[inline]
pub fn find_either(text: &[u8], mut at: usize, one: u8, other: u8) -> usize {
    while let Some(block) = block_at(text, at) {
        if let Some(offset) = block
            .within(one, one)
            .or(block.within(other, other))
            .first()
        {
            return at + offset;
        }
        at += WIDTH;
    }
    while at < text.len() && ![one, other].contains(&byte_at(text, at)) {
        at += 1;
    }
    at
}
