//! A DFA's states as generated code sees them: by the next byte.

use std::collections::HashMap;
use std::rc::Rc;

use lexgen_core::internal::{CharSet, Compiled, Dfa, Label, Outcome, StateId, Then, members};

use super::bytes::Bytes;

#[derive(Default)]
pub struct Row {
    /// In a `&str` lexer, a byte past ASCII stands for the whole character that it starts.
    pub edges: Vec<(Bytes, StateId)>,
    /// The edges on non-ASCII characters, by class, if those do not all go one way.
    pub wide_edges: Vec<(CharSet, StateId)>,
    /// The bytes, and the classes among `wide_edges`, with which a keyword may go on in a non-ASCII
    /// spelling. Only the engine matches those.
    pub folds: Bytes,
    pub fold_classes: Vec<u32>,
}

impl Row {
    pub fn bytes_to(&self, state: StateId) -> Bytes {
        let edge = self.edges.iter().find(|&&(_, target)| target == state);
        edge.map_or(Bytes::NONE, |&(bytes, _)| bytes)
    }

    /// The bytes that do not surely end the attempt.
    pub fn live(&self) -> Bytes {
        let wide = if self.wide_edges.is_empty() {
            Bytes::NONE
        } else {
            Bytes::HIGH
        };
        self.edges
            .iter()
            .fold(wide | self.folds, |live, &(bytes, _)| live | bytes)
    }

    /// The bytes on which both rows surely lead to the same state.
    pub fn agreeing(&self, other: &Self) -> Bytes {
        let same = self
            .edges
            .iter()
            .map(|&(bytes, target)| bytes & other.bytes_to(target));
        same.fold(Bytes::NONE, |all, bytes| all | bytes)
    }
}

/// Makes rows when they are asked for: of a big automaton, few are.
pub struct Rows<'a> {
    pub compiled: &'a Compiled,
    pub dfa: &'a Dfa,
    rows: Vec<Option<Rc<Row>>>,
    /// The one-byte units of each label, and its classes that hold wider ones.
    labels: HashMap<Label, (Bytes, CharSet)>,
    wide_classes: CharSet,
    may_spell_keyword: Vec<bool>,
}

impl<'a> Rows<'a> {
    pub fn new(compiled: &'a Compiled, dfa: &'a Dfa) -> Self {
        let alphabet = &compiled.alphabet;
        let wide = (0..alphabet.edge())
            .filter(|&class| alphabet.utf8 && !alphabet.units(class).is_ascii());
        let looks_up = |outcome: u32| compiled.outcomes[outcome as usize].then == Then::Keywords;
        Self {
            compiled,
            dfa,
            rows: vec![None; dfa.states.len()],
            labels: HashMap::new(),
            wide_classes: CharSet::new(wide.map(|class| (class, class)).collect()),
            may_spell_keyword: match compiled.fold_classes[..] {
                [] => vec![false; dfa.states.len()],
                _ => dfa.leading_to(|state| state.accept.is_some_and(looks_up)),
            },
        }
    }

    pub fn outcome(&self, state: StateId) -> Option<&'a Outcome> {
        Some(&self.compiled.outcomes[self.dfa.state(state).accept? as usize])
    }

    pub fn get(&mut self, state: StateId) -> Rc<Row> {
        if let Some(row) = &self.rows[state as usize] {
            return Rc::clone(row);
        }
        let row = Rc::new(self.make(state));
        self.rows[state as usize] = Some(Rc::clone(&row));
        row
    }

    fn make(&mut self, state: StateId) -> Row {
        let mut row = Row::default();
        for edge in &self.dfa.state(state).edges {
            let (mut bytes, wide) = self.parts(edge.label);
            if wide == self.wide_classes && !wide.is_empty() {
                bytes |= Bytes::HIGH;
            } else if !wide.is_empty() {
                row.wide_edges.push((wide, edge.target));
            }
            row.edges.push((bytes, edge.target));
        }
        if self.may_spell_keyword[state as usize] {
            if row.wide_edges.is_empty() {
                row.folds =
                    Bytes::one("\u{17F}".as_bytes()[0]) | Bytes::one("\u{212A}".as_bytes()[0]);
            } else {
                row.fold_classes.clone_from(&self.compiled.fold_classes);
            }
        }
        let folds = CharSet::new(
            row.fold_classes
                .iter()
                .map(|&class| (class, class))
                .collect(),
        );
        for (classes, _) in &mut row.wide_edges {
            *classes = classes.difference(&folds);
        }
        for (bytes, _) in &mut row.edges {
            *bytes = *bytes - row.folds;
        }
        row.edges.retain(|(bytes, _)| !bytes.is_empty());
        row
    }

    fn parts(&mut self, label: Label) -> (Bytes, CharSet) {
        let alphabet = &self.compiled.alphabet;
        let last_narrow = if alphabet.utf8 { 0x7F } else { 0xFF };
        let parts = self.labels.entry(label).or_insert_with(|| {
            let classes = alphabet.classes(label);
            let mut bytes = Bytes::NONE;
            // Classes are in the order of their least units, so the narrow ones come first.
            for class in members(classes).take_while(|&class| class < alphabet.edge().min(0x100)) {
                for &(low, high) in alphabet
                    .units(class)
                    .ranges()
                    .iter()
                    .take_while(|it| it.0 <= last_narrow)
                {
                    bytes |= Bytes::range(low as u8, high.min(last_narrow) as u8);
                }
            }
            (bytes, classes.intersection(&self.wide_classes))
        });
        parts.clone()
    }
}
