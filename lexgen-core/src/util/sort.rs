//! One sort for all types of item.
//!
//! Each type that `std` sorts adds some 2,000 lines of LLVM IR to every user's first build.
//! Only `u32` and pairs of it, which are sorted in hot loops, go to `std` directly.

use std::cmp::Ordering;

/// A stable sort that asks for each key once.
pub fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    let keys = keys.as_slice();
    for (one, other) in swaps(keys.len(), &|one, other| keys[one].cmp(&keys[other])) {
        items.swap(one, other);
    }
}

/// Sorts `items`, and keeps one of each.
pub fn distinct<T: Ord + Copy>(items: &mut Vec<T>) {
    by_key(items, |&item| item);
    items.dedup();
}

/// The swaps that sort `len` items, whose indices `compare` takes.
fn swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut swaps = Vec::new();
    if len < 2 {
        return swaps;
    }
    let mut sources: Vec<usize> = (0..len).collect();
    sources.sort_by(|&one, &other| compare(one, other));
    for start in 0..len {
        // The item from `start` is carried round its cycle, and leaves the right ones behind.
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            swaps.push((place, source));
            place = source;
        }
    }
    swaps
}

#[cfg(test)]
mod tests {
    #[test]
    fn sorts_as_std_does() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in 0..100 {
            let mut ours: Vec<_> = (0..len).map(|index| (rng.u8(..9), index)).collect();
            let mut wanted = ours.clone();
            super::by_key(&mut ours, |item| item.0);
            wanted.sort_by_key(|item| item.0);
            assert_eq!(ours, wanted);
        }
    }
}
