//! The classes that automata read, and the sets of classes on their edges.
//!
//! A unit is a character, or a byte in a byte lexer. Units that no rule tells apart form a class,
//! so `\p{L}` is one edge.

use std::collections::HashMap;

use crate::util::charset::CharSet;
use crate::util::intern::Interner;
use crate::util::partition::{below, partition};

/// The id of a set of classes.
pub type Label = u32;

#[derive(Clone)]
pub struct Alphabet {
    pub utf8: bool,
    /// The units of each class.
    classes: Vec<CharSet>,
    /// The first unit of each run of one class, and that class.
    runs: Vec<(u32, u32)>,
    labels: SetIds,
    unions: HashMap<(Label, Label), Label>,
    /// The sets of units that the alphabet was made for, and the label of each.
    sources: SetIds,
    source_labels: Vec<Label>,
}

impl Alphabet {
    /// The fewest classes of characters that tell `sets` apart.
    pub fn of_characters<'a>(sets: impl IntoIterator<Item = &'a CharSet>) -> Self {
        let mut sources = SetIds::new();
        sources.id(&CharSet::any_char());
        for set in sets {
            sources.id(set);
        }
        let split = partition(
            &CharSet::any_char(),
            &sources.sets.iter().collect::<Vec<_>>(),
        );
        let mut alphabet = Self::new(true, split.blocks);
        alphabet.source_labels = split.covers.iter().map(|it| alphabet.label(it)).collect();
        alphabet.sources = sources;
        alphabet
    }

    /// A class for each byte.
    pub fn of_bytes() -> Self {
        Self::new(false, (0..=0xFF).map(CharSet::single).collect())
    }

    fn new(utf8: bool, classes: Vec<CharSet>) -> Self {
        let mut runs = Vec::new();
        for (class, units) in (0..).zip(&classes) {
            runs.extend(units.ranges().iter().map(|&(low, _)| (low, class)));
        }
        runs.sort_unstable();
        Self {
            utf8,
            classes,
            runs,
            labels: SetIds::new(),
            unions: HashMap::new(),
            sources: SetIds::new(),
            source_labels: Vec::new(),
        }
    }

    /// The symbol for either edge of the input. The classes of units lie below it.
    pub fn edge(&self) -> u32 {
        self.classes.len() as u32
    }

    /// The symbol that ends trailing context. It has no width, and no input holds it.
    pub fn cut(&self) -> u32 {
        self.edge() + 1
    }

    pub fn units(&self, class: u32) -> &CharSet {
        &self.classes[class as usize]
    }

    /// The units of all these classes. The edge and the cut have none.
    pub fn units_of(&self, classes: &CharSet) -> CharSet {
        let mut ranges = Vec::new();
        for class in members(classes) {
            if class < self.edge() {
                ranges.extend_from_slice(self.units(class).ranges());
            }
        }
        CharSet::new(ranges)
    }

    pub fn runs(&self) -> &[(u32, u32)] {
        &self.runs
    }

    pub fn class_of(&self, unit: u32) -> u32 {
        self.runs[self.runs.partition_point(|&(low, _)| low <= unit) - 1].1
    }

    /// The classes in a label, which may include [`edge`](Self::edge) and [`cut`](Self::cut).
    pub fn classes(&self, label: Label) -> &CharSet {
        &self.labels.sets[label as usize]
    }

    pub fn label(&mut self, classes: &CharSet) -> Label {
        self.labels.id(classes)
    }

    /// The label of `units`, which must be one of the sets that the alphabet was made for.
    pub fn label_of_units(&mut self, units: &CharSet) -> Label {
        if self.utf8 {
            self.source_labels[self.sources.id(units) as usize]
        } else {
            self.label(units)
        }
    }

    /// The label of every unit.
    pub fn any(&mut self) -> Label {
        self.label(&below(self.edge()))
    }

    pub fn union(&mut self, one: Label, other: Label) -> Label {
        if let Some(&known) = self.unions.get(&(one, other)) {
            return known;
        }
        let union = self.label(&self.classes(one).union(self.classes(other)));
        self.unions.insert((one, other), union);
        union
    }

    /// The label of all the classes in `labels`.
    pub fn union_of(&mut self, labels: &[Label]) -> Label {
        match *labels {
            [only] => only,
            [one, other] => self.union(one, other),
            _ => {
                let ranges = labels
                    .iter()
                    .flat_map(|&label| self.classes(label).ranges());
                self.label(&CharSet::new(ranges.copied().collect()))
            }
        }
    }

    /// The alphabet with the fewest classes that tell `labels` apart, and what each becomes in it.
    pub fn coarsen(&self, labels: &[Label]) -> (Self, Vec<Label>) {
        let sets: Vec<&CharSet> = labels.iter().map(|&label| self.classes(label)).collect();
        let split = partition(&below(self.edge()), &sets);
        let units = |block: &CharSet| self.units_of(block);
        let mut coarse = Self::new(self.utf8, split.blocks.iter().map(units).collect());
        let symbols = [(self.edge(), coarse.edge()), (self.cut(), coarse.cut())];
        let relabel = |(old, cover): (&&CharSet, &CharSet)| {
            let kept = symbols.iter().filter(|(symbol, _)| old.contains(*symbol));
            let kept = CharSet::new(kept.map(|&(_, symbol)| (symbol, symbol)).collect());
            coarse.label(&cover.union(&kept))
        };
        let relabelled = sets.iter().zip(&split.covers).map(relabel).collect();
        (coarse, relabelled)
    }
}

/// Each member of `set`, in order.
pub fn members(set: &CharSet) -> impl Iterator<Item = u32> {
    set.ranges().iter().flat_map(|&(low, high)| low..=high)
}

/// Dense ids for sets.
#[derive(Clone)]
pub struct SetIds {
    pub sets: Vec<CharSet>,
    by_content: Interner,
    /// Clones of a big set share its address. Each entry holds the set, to keep that address taken.
    by_address: HashMap<usize, (u32, CharSet)>,
    scratch: Vec<u32>,
}

impl SetIds {
    const BIG: usize = 16;

    pub fn new() -> Self {
        Self {
            sets: Vec::new(),
            by_content: Interner::new(),
            by_address: HashMap::new(),
            scratch: Vec::new(),
        }
    }

    /// The id of `set`. A new set gets the next id.
    pub fn id(&mut self, set: &CharSet) -> u32 {
        let ranges = set.ranges();
        let address = (ranges.len() >= Self::BIG).then_some(ranges.as_ptr().addr());
        if let Some((id, _)) = address.and_then(|address| self.by_address.get(&address)) {
            return *id;
        }
        self.scratch.clear();
        for &(low, high) in ranges {
            self.scratch.push(low);
            self.scratch.push(high);
        }
        let id = self.by_content.intern(&self.scratch);
        if id as usize == self.sets.len() {
            self.sets.push(set.clone());
        }
        if let Some(address) = address {
            self.by_address.insert(address, (id, set.clone()));
        }
        id
    }
}
