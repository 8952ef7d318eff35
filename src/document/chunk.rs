//! A few hundred items in a row, and the states from which lexing can start again among them.
//!
//! A *point* is a place between items: point `n` lies behind the first `n` of them.

use core::ops::Range;
use std::vec;
use std::vec::Vec;

/// Its offsets count from its chunk's start. They wrap, as an indent may lie before that.
#[derive(Clone)]
pub struct Entry<I> {
    pub item: I,
    pub start: u32,
    pub end: u32,
}

#[derive(Clone)]
pub struct Chunk<I, S> {
    pub entries: Vec<Entry<I>>,
    pub states: States<S>,
    /// An edit that starts behind this offset changes none of the items.
    pub reach: u32,
}

impl<I, S: Clone + PartialEq> Chunk<I, S> {
    /// Moves out all from `point` on, which has a state.
    pub fn split_off(&mut self, point: usize) -> Self {
        let (offset, len) = (self.offset_of(point), self.entries.len());
        let tail = Self {
            entries: self
                .entries
                .drain(point..)
                .map(moved(offset.wrapping_neg()))
                .collect(),
            states: self.states.part(point..len + 1),
            reach: self.reach.wrapping_sub(offset),
        };
        self.truncate(point);
        tail
    }

    pub fn truncate(&mut self, point: usize) {
        self.entries.truncate(point);
        self.states = self.states.part(0..point + 1);
    }

    /// Puts all of `other` in the place of the items between two points. The later ones move.
    pub fn replace(&mut self, points: Range<usize>, other: Self) {
        let (len, added) = (self.entries.len(), other.entries.len());
        let offset = self.offset_of(points.start);
        let end = offset.wrapping_add(other.offset_of(added));
        let shift = end.wrapping_sub(self.offset_of(points.end));
        for Entry { start, end, .. } in &mut self.entries[points.end..] {
            (*start, *end) = (start.wrapping_add(shift), end.wrapping_add(shift));
        }
        self.entries
            .reserve_exact(added.saturating_sub(points.len()));
        self.entries
            .splice(points.clone(), other.entries.into_iter().map(moved(offset)));
        self.reach = self
            .reach
            .wrapping_add(shift)
            .max(offset.wrapping_add(other.reach));

        if !self.states.changes.is_empty() || !other.states.changes.is_empty() {
            let mut states = self.states.part(0..points.start + 1);
            states.extend(points.start, &other.states, 0..added + 1);
            states.extend(points.start + added, &self.states, points.end..len + 1);
            self.states = states;
        }
    }

    pub fn append(&mut self, other: Self) {
        let (point, added) = (self.entries.len(), other.entries.len());
        let offset = self.offset_of(point);
        self.entries.reserve_exact(added);
        self.entries
            .extend(other.entries.into_iter().map(moved(offset)));
        self.states.extend(point, &other.states, 0..added + 1);
        self.reach = self.reach.max(offset.wrapping_add(other.reach));
    }
}

impl<I, S> Chunk<I, S> {
    /// Where the lexer stands at `point`.
    pub fn offset_of(&self, point: usize) -> u32 {
        point
            .checked_sub(1)
            .map_or(0, |last| self.entries[last].end)
    }
}

fn moved<I>(by: u32) -> impl Fn(Entry<I>) -> Entry<I> {
    move |Entry { item, start, end }| Entry {
        item,
        start: start.wrapping_add(by),
        end: end.wrapping_add(by),
    }
}

/// The state at a chunk's first point, and at as many others as a few bytes an item pay for.
#[derive(Clone)]
pub struct States<S> {
    distinct: Vec<S>,
    /// From each of these points on, the state has this index, or is not kept. It starts at 0.
    changes: Vec<(u16, Option<u8>)>,
    last: Option<u8>,
}

impl<S> States<S> {
    pub fn new(first: S) -> Self {
        Self {
            distinct: vec![first],
            changes: Vec::new(),
            last: Some(0),
        }
    }

    pub fn at(&self, point: usize) -> Option<&S> {
        let changes = self
            .changes
            .partition_point(|it| usize::from(it.0) <= point);
        let index = changes
            .checked_sub(1)
            .map_or(Some(0), |it| self.changes[it].1)?;
        Some(&self.distinct[usize::from(index)])
    }

    /// Whether a new state would be kept at `point`.
    #[inline]
    pub fn has_room(&self, point: usize) -> bool {
        const BYTES_AN_ITEM: usize = 2;
        const FREE_BYTES: usize = 128;
        self.distinct.len() * size_of::<S>() <= point * BYTES_AN_ITEM + FREE_BYTES
            && self.distinct.len() <= u8::MAX.into()
    }

    /// Notes the state from `point` on, which is the last so far. `make` copies it, if `is` knows
    /// none of the latest for it.
    #[inline(always)]
    pub fn note(&mut self, point: usize, is: impl Fn(&S) -> bool, make: impl FnOnce() -> S) {
        const LATEST: usize = 8;
        if self
            .last
            .is_some_and(|last| is(&self.distinct[usize::from(last)]))
        {
            return;
        }
        let mut latest = (0..self.distinct.len()).rev().take(LATEST);
        let index = latest.find(|&it| is(&self.distinct[it])).or_else(|| {
            self.has_room(point).then(|| {
                self.distinct.reserve_exact(1);
                self.distinct.push(make());
                self.distinct.len() - 1
            })
        });
        self.change(point, index.map(|it| it as u8));
    }

    /// From `point` on, the state is not kept.
    #[inline]
    pub fn forget(&mut self, point: usize) {
        self.change(point, None);
    }

    #[inline]
    fn change(&mut self, point: usize, index: Option<u8>) {
        if core::mem::replace(&mut self.last, index) != index {
            self.changes.push((point as u16, index));
        }
    }

    pub fn shrink_to_fit(&mut self) {
        self.changes.shrink_to_fit();
    }
}

impl<S: Clone + PartialEq> States<S> {
    fn part(&self, points: Range<usize>) -> Self {
        let first = self
            .at(points.start)
            .expect("a chunk is split where it has a state");
        let mut part = Self::new(first.clone());
        part.extend(0, self, points);
        part
    }

    /// Goes on from `point` with the states that `other` has at `points`.
    fn extend(&mut self, point: usize, other: &Self, points: Range<usize>) {
        let changes = other.changes.iter().map(|it| usize::from(it.0));
        let changes = changes.filter(|it| points.start < *it && *it < points.end);
        for from in [points.start].into_iter().chain(changes) {
            let to = point + from - points.start;
            match other.at(from) {
                Some(state) => self.note(to, |it| it == state, || state.clone()),
                None => self.forget(to),
            }
        }
    }
}
