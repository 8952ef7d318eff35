//! An edit: find the first item that read the edited text, lex until the old run is met, splice.

use std::vec::Vec;

use super::chunk::Chunk;
use super::run::{self, CHUNK_LEN, SnapshotOf};
use super::tree::Extent;
use super::{Document, DocumentChange, Item, SourceOf, assert_fits, spanned};
use crate::lexer::place::Place;
use crate::lexer::{Lex, Span};
use crate::stream::Streams;
use crate::text::source::{Input, Source};

type ChunkOf<T> = Chunk<Item<T>, SnapshotOf<T>>;

/// The items to which edits may let a chunk grow.
const LONGEST_CHUNK: usize = CHUNK_LEN * 4 / 3;

/// A point of the chunk at `place`.
#[derive(Clone, Copy)]
struct Point {
    place: Extent,
    point: usize,
    /// In the text before the edit.
    offset: usize,
}

impl Point {
    fn new<I, S>(place: Extent, chunk: &Chunk<I, S>, point: usize) -> Self {
        let offset = place.bytes.wrapping_add(chunk.offset_of(point)) as usize;
        Self {
            place,
            point,
            offset,
        }
    }

    fn index(self) -> usize {
        self.place.items + self.point
    }
}

impl<T> Document<T>
where
    T: for<'a> Streams<'a, Token = T> + Lex<'static, Extras: Clone + PartialEq> + PartialEq,
{
    /// Follows an edit that put `new_len` bytes in the place of `range`, and gave `text`.
    ///
    /// It lexes again from the first item that read the edited text, until its place and state
    /// agree with the old run. The later items move without being touched.
    ///
    /// # Panics
    /// If `range` and `new_len` do not fit the old text and the new one. Neither then nor if a
    /// callback panics does the document change.
    #[track_caller]
    pub fn edit(&mut self, text: &SourceOf<T>, range: Span, new_len: usize) -> DocumentChange {
        assert_fits(text.len());
        let new = range.start..range.start.saturating_add(new_len);
        assert!(
            range.start <= range.end
                && text.slice(new.clone()).is_some()
                && self.text_len.checked_sub(range.end) == Some(text.len() - new.end),
            "cannot put {new_len} bytes in the place of {range:?}: that does not make a text of {} \
             bytes one of {}, or it cuts a character",
            self.text_len,
            text.len()
        );
        let first = self.first_affected(text, range.start);
        let (chunks, last) = self.lex_again(text, first, &range, &new);
        let change = self.compare(first, last, &chunks, &range, &new);
        self.splice(first, last, chunks, range.start as u32);
        self.text_len = text.len();
        change
    }

    /// The last point with a state before which no item read the text from `edit` on.
    ///
    /// A chunk's reach is generous, so this tries its items, and shortens it if they all pass.
    fn first_affected(&mut self, text: &SourceOf<T>, edit: usize) -> Point {
        let (bytes, chunks) = (text.as_input_bytes(), self.tree.extent().chunks);
        let mut scratch = Place::new(T::__SCANNER, true);
        loop {
            let found = self.tree.find(|it| it.reach as usize >= edit);
            let (place, chunk) = found.expect("the last chunk reaches the end");
            let (base, len) = (place.bytes, chunk.entries.len());
            let end = base.wrapping_add(chunk.offset_of(len)) as usize;
            let passes = |seen: usize, scratch: &mut Place<_>| {
                run::count_unaffected::<T>(chunk, base, &bytes[..seen], scratch)
            };
            let near = text.find_boundary(end.saturating_add(CHUNK_LEN).min(edit));
            let (seen, passed) =
                match near < edit && passes(near, &mut Place::new(T::__SCANNER, true)) == len {
                    true => (near, len),
                    false => (edit, passes(edit, &mut scratch)),
                };
            // The last chunk also stands for the skipped text and the end behind its items.
            if passed < len || place.chunks + 1 == chunks {
                let point = (0..=passed).rfind(|&it| chunk.states.at(it).is_some());
                return Point::new(place, chunk, point.unwrap_or(0));
            }
            let reach = (seen - 1).saturating_sub(base as usize) as u32;
            self.tree.update(place.chunks, |chunk| chunk.reach = reach);
        }
    }

    /// The new chunks from `first` on, and the point from which the old items hold again, if any.
    fn lex_again(
        &self,
        text: &SourceOf<T>,
        first: Point,
        old: &Span,
        new: &Span,
    ) -> (Vec<ChunkOf<T>>, Option<Point>) {
        let mut points = self.points_from(first);
        let (_, chunk) = points.clone().next().expect("a chunk has a point");
        let state = chunk
            .states
            .at(first.point)
            .expect("lexing starts at a state");
        let mut last = None;
        let chunks = run::lex::<T>(text, state, first.offset, |place, extras| {
            // Lookbehind reads one character back, and a layout reads its margin.
            place.cursor.start = place.cursor.end;
            if place.state.keep_from(&place.cursor) <= new.end {
                return false;
            }
            let wanted = place.cursor.end - new.end + old.end;
            while points.clone().next().is_some_and(|it| it.0.offset < wanted) {
                points.next();
            }
            let mut here = points.clone().take_while(|it| it.0.offset == wanted);
            let agrees = |(at, chunk): &(Point, &ChunkOf<T>)| {
                chunk
                    .states
                    .at(at.point)
                    .is_some_and(|it| it.is_at(place, extras))
            };
            last = here.find(agrees).map(|(at, _)| at);
            last.is_some()
        });
        (chunks, last)
    }

    fn points_from(&self, first: Point) -> impl Iterator<Item = (Point, &ChunkOf<T>)> + Clone {
        let tree = &self.tree;
        let mut next = tree
            .chunk(first.place.chunks)
            .map(|(_, chunk)| (first, chunk));
        core::iter::from_fn(move || {
            let (Point { place, point, .. }, chunk) = next?;
            let after = match point < chunk.entries.len() {
                true => Some((place, point + 1, chunk)),
                false => tree
                    .chunk(place.chunks + 1)
                    .map(|(place, chunk)| (place, 0, chunk)),
            };
            core::mem::replace(
                &mut next,
                after.map(|(place, point, it)| (Point::new(place, it, point), it)),
            )
        })
    }

    /// Leaves out the items at either end that were lexed again and came out the same.
    fn compare(
        &self,
        first: Point,
        last: Option<Point>,
        chunks: &[ChunkOf<T>],
        old: &Span,
        new: &Span,
    ) -> DocumentChange {
        let count = last.map_or_else(|| self.len(), Point::index) - first.index();
        let removed: Vec<_> = self.iter_from(first.index()).take(count).collect();
        let mut place = first.place;
        place.bytes = first.offset as u32;
        let mut inserted = Vec::new();
        for chunk in chunks {
            inserted.extend(chunk.entries.iter().map(|entry| spanned(place, entry)));
            place.bytes = place
                .bytes
                .wrapping_add(chunk.offset_of(chunk.entries.len()));
        }

        // A caller keeps the items before the change, and shifts those behind it.
        let is_idle = old.is_empty() && new.is_empty();
        let stays =
            |(was, is): &(&(_, Span), &(_, Span))| was == is && (was.1.end <= old.start || is_idle);
        let moves = |((was, from), (is, to)): &(&(_, Span), &(_, Span))| {
            let behind = |it: &Span, edit: &Span| Some((it.start.checked_sub(edit.end)?, it.len()));
            was == is && behind(from, old).is_some_and(|it| Some(it) == behind(to, new))
        };
        let before = removed.iter().zip(&inserted).take_while(stays).count();
        let backwards = removed[before..]
            .iter()
            .rev()
            .zip(inserted[before..].iter().rev());
        let behind = backwards.take_while(moves).count();
        let start = first.index() + before;
        DocumentChange {
            removed: start..first.index() + removed.len() - behind,
            inserted: start..first.index() + inserted.len() - behind,
        }
    }

    /// Puts `new` in the place of the items between two points, for an edit at the offset `edit`.
    fn splice(&mut self, first: Point, last: Option<Point>, mut new: Vec<ChunkOf<T>>, edit: u32) {
        // Most edits change a few items inside one chunk.
        if let (Some(last), [only], Some((place, chunk))) =
            (last, &new[..], self.tree.chunk(first.place.chunks))
            && last.place.chunks == place.chunks
            && let len = chunk.entries.len() + only.entries.len() - (last.point - first.point)
            && (chunk.entries.len().min(CHUNK_LEN / 3)..=LONGEST_CHUNK).contains(&len)
        {
            let points = first.point..last.point;
            return self
                .tree
                .update(place.chunks, |it| it.replace(points, new.remove(0)));
        }
        let (index, mut chunks) = (first.place.chunks, self.tree.extent().chunks);
        let mut head = self.tree.remove(index);
        let mut last_chunk = None;
        chunks -= 1;
        for _ in index..last.map_or(chunks, |it| it.place.chunks) {
            (last_chunk, chunks) = (Some(self.tree.remove(index)), chunks - 1);
        }
        let tail = last.map(|it| last_chunk.as_mut().unwrap_or(&mut head).split_off(it.point));
        head.truncate(first.point);
        head.reach = head.reach.min(edit.saturating_sub(first.place.bytes));

        let mut pieces = Vec::from([head]);
        for piece in new.into_iter().chain(tail) {
            join(&mut pieces, piece);
        }
        if index < chunks && pieces[pieces.len() - 1].entries.len() < CHUNK_LEN / 3 {
            join(&mut pieces, self.tree.remove(index));
        }
        for (index, piece) in (index..).zip(pieces) {
            self.tree.insert(index, piece);
        }
    }
}

/// Adds `piece` to the last of `pieces` if they fit in one chunk, and else behind it.
fn join<I, S: Clone + PartialEq>(pieces: &mut Vec<Chunk<I, S>>, piece: Chunk<I, S>) {
    let fits = |last: usize, next: usize| last.min(next) == 0 || last + next <= LONGEST_CHUNK;
    match pieces.last_mut() {
        Some(last) if fits(last.entries.len(), piece.entries.len()) => last.append(piece),
        _ => pieces.push(piece),
    }
}
