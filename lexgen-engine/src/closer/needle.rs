//! The vector search for the text that each match of a closer holds.

use core::ops::Range;

use super::Spans;
use crate::format::Storage;
use crate::format::closer::{Closer, GROUP};
use crate::simd::{Block, Hits, WIDTH, chunk_at};
use crate::steps;

/// The first needle from `at` on, or else the first offset at which the end of `text` cuts one short.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find<S: Storage>(
    closer: &Closer<S>,
    groups: &Spans,
    text: &[u8],
    mut at: usize,
) -> Result<Range<usize>, usize> {
    let piece = |index: usize| match closer.needle.get(index) {
        byte @ ..0x100 => &BYTES[byte..=byte],
        group => {
            let [start, end] = groups[group - GROUP as usize];
            &text[start..end]
        }
    };
    let (mut len, mut ends) = (0, None::<[u8; 2]>);
    for piece in (0..closer.needle.len()).map(piece) {
        if let (Some(&first), Some(&last)) = (piece.first(), piece.last()) {
            ends = Some([ends.map_or(first, |[first, _]| first), last]);
            len += piece.len();
        }
    }
    let Some(ends) = ends else {
        return Ok(at..at);
    };
    loop {
        at = find_pair(text, at, ends, len - 1)?;
        let mut pieces = (0..closer.needle.len()).map(piece);
        if len <= 2 || pieces.try_fold(&text[at..], <[u8]>::strip_prefix).is_some() {
            return Ok(at..at + len);
        }
        at += 1;
    }
}

/// So that a byte of the needle is a slice, as a group is.
static BYTES: [u8; 0x100] = {
    let (mut bytes, mut index) = ([0; 0x100], 0);
    while index < bytes.len() {
        bytes[index] = index as u8;
        index += 1;
    }
    bytes
};

/// The first offset from `at` on that holds `first`, with `last` so far behind it.
fn find_pair(
    text: &[u8],
    mut at: usize,
    [first, last]: [u8; 2],
    distance: usize,
) -> Result<usize, usize> {
    const STRIDE: usize = 128;
    let hits = |firsts: &[u8; WIDTH], lasts: &[u8; WIDTH]| {
        Block::load(firsts)
            .within(first, first)
            .and(Block::load(lasts).within(last, last))
    };
    // Most bodies are short, so strides begin only here.
    let long_from = at + 2 * WIDTH;
    while let (Some(lasts), Some(firsts)) = (chunk_at(text, at + distance), chunk_at(text, at)) {
        steps::count(1);
        if let Some(offset) = hits(firsts, lasts).first() {
            return Ok(at + offset);
        }
        at += WIDTH;
        if at == long_from {
            while let Some(lasts) = chunk_at::<STRIDE>(text, at + distance)
                && let Some(firsts) = chunk_at::<STRIDE>(text, at)
                && let blocks = firsts.as_chunks().0.iter().zip(lasts.as_chunks().0)
                && let all = blocks.fold(Hits::none(), |all, it| all.or(hits(it.0, it.1)))
                && all.first().is_none()
            {
                steps::count(1);
                // Loads that do not cross a cache line are quicker.
                at += STRIDE - firsts.as_ptr().addr() % WIDTH;
            }
        }
    }
    while at + distance < text.len() {
        steps::count(1);
        if text[at] == first && text[at + distance] == last {
            return Ok(at);
        }
        at += 1;
    }
    Err(at)
}
