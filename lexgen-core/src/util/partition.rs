//! Splits a universe into the fewest blocks of which each given set is a union.

use std::ops::Range;

use crate::util::charset::CharSet;

pub struct Partition {
    /// The members of each block. Blocks are in the order of their least members.
    pub blocks: Vec<CharSet>,
    /// For each given set, the blocks that make it up.
    pub covers: Vec<CharSet>,
}

/// What a set has outside `universe` is ignored.
pub fn partition(universe: &CharSet, sets: &[&CharSet]) -> Partition {
    let intervals = intervals(universe, sets);
    // A set and its complement split alike, so walk the smaller: `[^x]` then costs what `x` does.
    let sides: Vec<Side> = sets
        .iter()
        .map(|set| smaller_side(&intervals, set))
        .collect();

    let mut block_of = vec![0; intervals.len()];
    // For each block, the last set that split it and the block that this gave.
    let mut splits = vec![(usize::MAX, 0)];
    for (set, side) in sides.iter().enumerate() {
        for interval in side.intervals() {
            let block = block_of[interval];
            if splits[block].0 != set {
                splits[block] = (set, splits.len());
                splits.push((usize::MAX, 0));
            }
            block_of[interval] = splits[block].1;
        }
    }

    let mut dense = vec![None; splits.len()];
    let mut members: Vec<Vec<(u32, u32)>> = Vec::new();
    for (block, &interval) in block_of.iter_mut().zip(&intervals) {
        *block = *dense[*block].get_or_insert_with(|| {
            members.push(Vec::new());
            members.len() - 1
        });
        members[*block].push(interval);
    }

    let all_blocks = below(members.len() as u32);
    let cover = |side: &Side| {
        // A block is inside or outside as a whole, so its first interval speaks for it.
        let firsts = side
            .intervals()
            .filter(|&at| members[block_of[at]][0] == intervals[at]);
        let blocks = firsts.map(|at| (block_of[at] as u32, block_of[at] as u32));
        let blocks = CharSet::new(blocks.collect());
        if side.is_complement {
            all_blocks.difference(&blocks)
        } else {
            blocks
        }
    };
    Partition {
        covers: sides.iter().map(cover).collect(),
        blocks: members.into_iter().map(CharSet::new).collect(),
    }
}

/// The set `0..count`.
pub fn below(count: u32) -> CharSet {
    CharSet::new(
        count
            .checked_sub(1)
            .map(|last| (0, last))
            .into_iter()
            .collect(),
    )
}

/// The ranges of `universe`, cut wherever a set starts or ends.
fn intervals(universe: &CharSet, sets: &[&CharSet]) -> Vec<(u32, u32)> {
    let mut cuts = Vec::new();
    for set in sets.iter().chain([&universe]) {
        for &(low, high) in set.ranges() {
            cuts.push(low);
            cuts.push(high + 1);
        }
    }
    // The stable sort merges the sorted runs that are already there.
    cuts.sort();
    cuts.dedup();
    let intervals = cuts.windows(2).map(|pair| (pair[0], pair[1] - 1));
    intervals
        .filter(|&(low, _)| universe.contains(low))
        .collect()
}

/// The intervals of a set, or those outside it.
struct Side {
    spans: Vec<Range<usize>>,
    is_complement: bool,
}

impl Side {
    fn intervals(&self) -> impl Iterator<Item = usize> {
        self.spans.iter().cloned().flatten()
    }
}

fn smaller_side(intervals: &[(u32, u32)], set: &CharSet) -> Side {
    let index = |unit: u32| intervals.partition_point(|&(low, _)| low < unit);
    let span = |&(low, high): &(u32, u32)| index(low)..index(high + 1);
    let mut spans: Vec<Range<usize>> = set.ranges().iter().map(span).collect();
    let is_complement = spans.iter().map(Range::len).sum::<usize>() * 2 > intervals.len();
    if is_complement {
        spans.push(intervals.len()..intervals.len());
        let mut from = 0;
        for span in &mut spans {
            (*span, from) = (from..span.start, span.end);
        }
    }
    Side {
        spans,
        is_complement,
    }
}
