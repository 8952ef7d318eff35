//! Counts line ends a block at a time. A stream does this for all of its text.

use crate::simd::{Block, Hits, Tally, WIDTH};

/// Whether the byte at `at` is the last of a `\n`, a `\r\n` or a lone `\r`.
pub fn ends_line(text: &[u8], at: usize) -> bool {
    text[at] == b'\n' || (text[at] == b'\r' && text.get(at + 1) != Some(&b'\n'))
}

/// The offsets in `from..to` that end a line.
pub fn count_line_ends(text: &[u8], from: usize, to: usize) -> usize {
    const TALLIED: usize = 255;
    let blocks = text[from..to].as_chunks::<WIDTH>().0;
    let nexts = text.get(from + 1..).unwrap_or_default().as_chunks().0;
    let mut count = 0;
    for (blocks, nexts) in blocks.chunks(TALLIED).zip(nexts.chunks(TALLIED)) {
        let (mut tally, mut returns) = (Tally::new(), Hits::none());
        for block in &blocks[..blocks.len().min(nexts.len())] {
            let block = Block::load(block);
            tally = tally.with(block.within(b'\n', b'\n'));
            returns = returns.or(block.within(b'\r', b'\r'));
        }
        if returns.bits() != 0 {
            for (block, next) in blocks.iter().zip(nexts) {
                let before_no_feed = Block::load(next).within(b'\n', b'\n').not();
                tally = tally.with(Block::load(block).within(b'\r', b'\r').and(before_no_feed));
            }
        }
        count += tally.total();
    }
    let rest = from + blocks.len().min(nexts.len()) * WIDTH..to;
    count + rest.filter(|&at| ends_line(text, at)).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_count_what_single_bytes_do() {
        for piece in ["\n", "\r", "\r\n", "a\r\r\n\nb\u{8A}"] {
            let text = piece.as_bytes().repeat(9_000 / piece.len());
            for from in 0..20 {
                for to in (from..60).chain(text.len() - 20..=text.len()) {
                    let by_byte = (from..to).filter(|&at| ends_line(&text, at)).count();
                    assert_eq!(count_line_ends(&text, from, to), by_byte);
                }
            }
        }
    }
}
