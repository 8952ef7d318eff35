//! Dense ids for lists of numbers.
//!
//! A derive runs unoptimised, where `HashMap<Vec<u32>, _>` costs several times this table.

const FREE: u32 = u32::MAX;

#[derive(Clone)]
pub struct Interner {
    values: Vec<u32>,
    /// Where each list starts in `values`, and where the last ends.
    bounds: Vec<usize>,
    hashes: Vec<usize>,
    /// Open addressing; a power of two long, and at most half full.
    slots: Vec<u32>,
}

impl Interner {
    pub fn new() -> Self {
        Self {
            values: Vec::new(),
            bounds: vec![0],
            hashes: Vec::new(),
            slots: vec![FREE; 16],
        }
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    pub fn get(&self, id: u32) -> &[u32] {
        &self.values[self.bounds[id as usize]..self.bounds[id as usize + 1]]
    }

    /// The id of `list`. A new list gets the next id.
    pub fn intern(&mut self, list: &[u32]) -> u32 {
        let hash = hash(list);
        let slot = self.probe(hash, |id| {
            self.hashes[id as usize] == hash && self.get(id) == list
        });
        if self.slots[slot] != FREE {
            return self.slots[slot];
        }
        let id = self.len() as u32;
        self.slots[slot] = id;
        self.values.extend_from_slice(list);
        self.bounds.push(self.values.len());
        self.hashes.push(hash);
        if self.len() * 2 > self.slots.len() {
            self.slots = vec![FREE; self.slots.len() * 4];
            for id in 0..self.len() {
                let slot = self.probe(self.hashes[id], |_| false);
                self.slots[slot] = id as u32;
            }
        }
        id
    }

    /// Interns `list`, and tells whether that added it.
    pub fn is_new(&mut self, list: &[u32]) -> bool {
        let known = self.len();
        self.intern(list) as usize == known
    }

    fn probe(&self, hash: usize, is_wanted: impl Fn(u32) -> bool) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = hash & mask;
        while self.slots[slot] != FREE && !is_wanted(self.slots[slot]) {
            slot = (slot + 1) & mask;
        }
        slot
    }
}

fn hash(mut list: &[u32]) -> usize {
    let mut hash = list.len() as u64;
    while let [first, rest @ ..] = list {
        hash = (hash ^ (hash >> 29) ^ *first as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        list = rest;
    }
    (hash >> 32) as usize
}
