//! Tests on a block of bytes at once. Each back end has the same items, and all the `unsafe` code
//! in lexgen is here.

#[cfg_attr(
    all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(feature = "forbid_unsafe")
    ),
    path = "sse2.rs"
)]
#[cfg_attr(
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little",
        not(feature = "forbid_unsafe")
    ),
    path = "neon.rs"
)]
#[cfg_attr(
    all(
        target_arch = "wasm32",
        target_feature = "simd128",
        not(feature = "forbid_unsafe")
    ),
    path = "simd128.rs"
)]
mod portable;

pub use self::portable::*;

/// Whether to go a byte at a time. Unoptimised, each vector instruction is a call.
#[cfg(not(feature = "count_steps"))]
macro_rules! bytewise {
    () => {
        cfg!(debug_assertions)
    };
}

/// The tests choose, so that one build runs both ways.
#[cfg(feature = "count_steps")]
macro_rules! bytewise {
    () => {
        crate::steps::is_bytewise()
    };
}

pub(crate) use bytewise;

/// Marks the path that calls it as rare.
#[cold]
#[inline(always)]
pub fn rare() {}

/// The `N` bytes at `at`.
#[cfg(not(feature = "forbid_unsafe"))]
#[allow(unsafe_code)]
#[inline(always)]
pub fn chunk_at<const N: usize>(text: &[u8], at: usize) -> Option<&[u8; N]> {
    // The bound is the same for each token, so a loop is left with one comparison.
    if at >= text.len().saturating_sub(N - 1) {
        rare();
        return None;
    }
    // SAFETY: `at < len - (N - 1)`, so `at + N <= len`; an array of bytes needs no alignment.
    Some(unsafe { &*text.as_ptr().add(at).cast() })
}

/// The `N` bytes at `at`.
#[cfg(feature = "forbid_unsafe")]
#[inline(always)]
pub fn chunk_at<const N: usize>(text: &[u8], at: usize) -> Option<&[u8; N]> {
    // Slices are at most `isize::MAX` long, so the mask changes nothing. It tells the compiler
    // that the sum cannot overflow, which leaves one comparison.
    let at = at & isize::MAX as usize;
    if at + N > text.len() {
        rare();
        return None;
    }
    text[at..at + N].first_chunk()
}

/// The 8 bytes at `at`, which is in `text`, as a little-endian number with zeros past the end.
#[inline(always)]
pub fn head_at(text: &[u8], at: usize) -> u64 {
    if let Some(&head) = text.get(at..at + 8).and_then(<[u8]>::first_chunk) {
        return u64::from_le_bytes(head);
    }
    rare();
    match text.last_chunk() {
        Some(&last) => u64::from_le_bytes(last) >> (8 * (at + 8 - text.len()) % 64),
        None => head_of_a_short_text(text, at),
    }
}

#[inline(never)]
fn head_of_a_short_text(text: &[u8], at: usize) -> u64 {
    padded(text) as u64 >> (8 * at % 64)
}

/// The first 16 bytes of `text` as a little-endian number, with zeros past the text's end.
/// A short text is read in parts that overlap, which takes no loop.
#[inline(always)]
pub fn padded(text: &[u8]) -> u128 {
    let len = text.len();
    if let Some(&all) = text.first_chunk() {
        u128::from_le_bytes(all)
    } else if let (Some(&first), Some(&last)) = (text.first_chunk(), text.last_chunk()) {
        let rest = u64::from_le_bytes(last) >> 8 >> (8 * (15 - len));
        u128::from(u64::from_le_bytes(first)) | u128::from(rest) << 64
    } else if let (Some(&first), Some(&last)) = (text.first_chunk(), text.last_chunk()) {
        let [first, last] = [u32::from_le_bytes(first), u32::from_le_bytes(last)];
        u128::from(u64::from(first) | u64::from(last) << (8 * (len - 4)))
    } else if len > 0 {
        let byte = |at: usize| u32::from(text[at]) << (8 * at);
        u128::from(byte(0) | byte(len / 2) | byte(len - 1))
    } else {
        0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_finds_what_single_bytes_do() {
        let mut bytes = [0; WIDTH];
        for (low, high) in [
            (0, 0),
            (9, 10),
            (0, 0x7F),
            (0x30, 0x80),
            (0x80, 0xBF),
            (1, 255),
        ] {
            for first in 0..=255_u8 {
                for (at, byte) in bytes.iter_mut().enumerate() {
                    *byte = first.wrapping_add(at as u8 * 7);
                }
                let hit = |at: &usize| (low..=high).contains(&bytes[*at]);
                let hits = Block::load(&bytes).within(low, high);
                assert_eq!(hits.bits(), (0..WIDTH).filter(hit).map(|at| 1 << at).sum());
                assert_eq!(hits.first(), (0..WIDTH).find(hit));
                assert_eq!(
                    Tally::new().with(hits).total(),
                    (0..WIDTH).filter(hit).count()
                );
            }
        }
    }

    #[test]
    fn a_short_text_is_padded_with_zeros() {
        let text = b"abcdefghijklmnopq";
        for len in 0..=text.len() {
            let expected = core::array::from_fn(|at| if at < len { text[at] } else { 0 });
            assert_eq!(padded(&text[..len]).to_le_bytes(), expected);
            assert!((0..len).all(|at| head_at(&text[..len], at) == padded(&text[at..len]) as u64));
        }
    }
}
