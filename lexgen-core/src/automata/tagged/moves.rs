//! The moves that take the rows of registers along with their threads.

use lexgen_engine::format::Source;

use crate::automata::subset::threads::ThreadId;
use crate::util::sort;

/// A register, and the [`Source`] of its new value.
pub type Move = [u32; 2];

/// A thread of a new state.
pub struct Arrival<'a> {
    pub id: ThreadId,
    /// The row that it comes from, unless that holds nothing yet.
    pub row: Option<usize>,
    /// The marks that it has just passed.
    pub marks: &'a [u32],
}

fn to(register: usize, source: Source) -> Move {
    [register as u32, source.number()]
}

/// Gives each thread the row of its index. Each row has `width` registers.
pub fn in_order(threads: &[Arrival], width: usize) -> Vec<Move> {
    let (mut up, mut down, mut sets) = (Vec::new(), Vec::new(), Vec::new());
    for (row, thread) in threads.iter().enumerate() {
        for mark in 0..width {
            let [new, old] = [row, thread.row.unwrap_or(row)].map(|row| row * width + mark);
            if thread.marks.contains(&(mark as u32)) {
                sets.push(to(new, Source::Offset));
            } else if new != old {
                let moves = if new > old { &mut up } else { &mut down };
                moves.push(to(new, Source::Copy(old)));
            }
        }
    }
    // Threads keep their order, so in this order no register is written before it is read.
    up.reverse();
    [up, down, sets].concat()
}

/// Sorts the threads and keeps one of each, with the greatest of their offsets in its register.
pub fn greatest(threads: &mut Vec<Arrival>) -> Vec<Move> {
    // The nodes before the mark come first, for the closure to take them as one.
    sort::by_key(threads, |it| (it.row.is_some(), it.id));
    let (mut copies, mut sets) = (Vec::new(), Vec::new());
    for (new, alike) in threads
        .chunk_by(|one, other| one.id == other.id)
        .enumerate()
    {
        let old: Vec<usize> = alike.iter().filter_map(|it| it.row).collect();
        if alike.iter().any(|it| !it.marks.is_empty()) {
            sets.push(to(new, Source::Offset));
        } else if old.iter().any(|&old| old != new) {
            copies.push((new, old));
        }
    }
    threads.dedup_by_key(|it| it.id);

    // A value waits in a spare register if another move still has to read the one that it replaces.
    let read = copies.iter().flat_map(|it| &it.1);
    let spare = read.fold(threads.len(), |spare, old| spare.max(old + 1));
    let mut last_reader = vec![0; spare];
    for (index, (_, old)) in copies.iter().enumerate() {
        old.iter().for_each(|&old| last_reader[old] = index);
    }
    let (mut moves, mut late) = (Vec::new(), Vec::new());
    for (index, (new, old)) in copies.iter().enumerate() {
        let mut register = *new;
        if last_reader[register] > index || old[1..].contains(new) {
            register = spare + late.len();
            late.push(to(*new, Source::Copy(register)));
        }
        moves.push(to(register, Source::Copy(old[0])));
        moves.extend(
            old[1..]
                .iter()
                .map(|&old| to(register, Source::Greater(old))),
        );
    }
    [moves, late, sets].concat()
}
