//! A B-tree of chunks. It holds lengths and not offsets, so an edit moves all later items at once.

use std::boxed::Box;
use std::vec::Vec;

use super::chunk::Chunk;

const FIRST_CHILDREN: usize = 10;
const MOST_CHILDREN: usize = 16;

/// The size of some chunks in a row. That of all before a chunk is its place.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    pub items: usize,
    pub chunks: u32,
    pub bytes: u32,
    /// The farthest of their reaches, from the start of the first.
    pub reach: u32,
}

impl Extent {
    fn of<I, S>(chunk: &Chunk<I, S>) -> Self {
        Self {
            items: chunk.entries.len(),
            chunks: 1,
            bytes: chunk.offset_of(chunk.entries.len()),
            reach: chunk.reach,
        }
    }

    fn then(self, next: Self) -> Self {
        Self {
            items: self.items + next.items,
            chunks: self.chunks + next.chunks,
            bytes: self.bytes.wrapping_add(next.bytes),
            reach: self.reach.max(self.bytes.wrapping_add(next.reach)),
        }
    }
}

/// All its chunks lie at one depth. A node that empties is dropped, and no other is merged.
#[derive(Clone)]
pub struct Tree<I, S> {
    children: Vec<(Extent, Node<I, S>)>,
}

#[derive(Clone)]
enum Node<I, S> {
    Leaf(Box<Chunk<I, S>>),
    Branch(Tree<I, S>),
}

fn leaf<I, S>(mut chunk: Chunk<I, S>) -> (Extent, Node<I, S>) {
    chunk.entries.shrink_to_fit();
    chunk.states.shrink_to_fit();
    (Extent::of(&chunk), Node::Leaf(Box::new(chunk)))
}

impl<I, S> Tree<I, S> {
    pub fn new(chunks: impl Iterator<Item = Chunk<I, S>>) -> Self {
        let mut children = Vec::from_iter(chunks.map(leaf));
        while children.len() > MOST_CHILDREN {
            let mut rest = children.into_iter();
            let parents = core::iter::from_fn(|| {
                let children = Vec::from_iter(rest.by_ref().take(FIRST_CHILDREN));
                (!children.is_empty()).then(|| Self { children }.into_child())
            });
            children = parents.collect();
        }
        Self { children }
    }

    pub fn extent(&self) -> Extent {
        let extents = self.children.iter().map(|child| child.0);
        extents.fold(Extent::default(), Extent::then)
    }

    /// The first chunk up to whose end the extent is `enough`, and its place.
    pub fn find(&self, enough: impl Fn(Extent) -> bool) -> Option<(Extent, &Chunk<I, S>)> {
        let (mut place, mut children) = (Extent::default(), self.children.iter());
        loop {
            let (extent, node) = children.next()?;
            lexgen_engine::steps::count(1);
            match node {
                _ if !enough(place.then(*extent)) => place = place.then(*extent),
                Node::Branch(tree) => children = tree.children.iter(),
                Node::Leaf(chunk) => return Some((place, chunk)),
            }
        }
    }

    pub fn chunk(&self, index: u32) -> Option<(Extent, &Chunk<I, S>)> {
        self.find(|it| it.chunks > index)
    }

    pub fn insert(&mut self, index: u32, chunk: Chunk<I, S>) {
        if let Some(half) = self.insert_below(index, chunk) {
            let children = core::mem::take(&mut self.children);
            let first = Self { children };
            self.children.extend([first, half].map(Self::into_child));
        }
    }

    /// Returns its second half if it has grown too wide.
    fn insert_below(&mut self, index: u32, chunk: Chunk<I, S>) -> Option<Self> {
        let (slot, inner) = self.slot(index);
        if let Some((extent, Node::Branch(tree))) = self.children.get_mut(slot) {
            let half = tree.insert_below(inner, chunk);
            *extent = tree.extent();
            self.children.insert(slot + 1, half?.into_child());
        } else {
            self.children.insert(index as usize, leaf(chunk));
        }
        (self.children.len() > MOST_CHILDREN).then(|| {
            let children = self.children.split_off(MOST_CHILDREN / 2);
            self.children.shrink_to_fit();
            Self { children }
        })
    }

    pub fn remove(&mut self, index: u32) -> Chunk<I, S> {
        let (slot, inner) = self.slot(index);
        match self.children.remove(slot).1 {
            Node::Leaf(chunk) => *chunk,
            Node::Branch(mut tree) => {
                let chunk = tree.remove(inner);
                if !tree.children.is_empty() {
                    self.children.insert(slot, tree.into_child());
                }
                chunk
            }
        }
    }

    pub fn update(&mut self, index: u32, change: impl FnOnce(&mut Chunk<I, S>)) {
        let (slot, inner) = self.slot(index);
        let (extent, node) = &mut self.children[slot];
        *extent = match node {
            Node::Leaf(chunk) => {
                change(chunk);
                Extent::of(chunk)
            }
            Node::Branch(tree) => {
                tree.update(inner, change);
                tree.extent()
            }
        };
    }

    /// The child that holds the chunk `index`, or else the last, and the index within that child.
    fn slot(&self, mut index: u32) -> (usize, u32) {
        let mut slot = 0;
        while slot + 1 < self.children.len() && index >= self.children[slot].0.chunks {
            index -= self.children[slot].0.chunks;
            slot += 1;
        }
        (slot, index)
    }

    fn into_child(self) -> (Extent, Node<I, S>) {
        (self.extent(), Node::Branch(self))
    }
}
