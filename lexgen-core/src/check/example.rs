//! The shortest input that leads to a state of a DFA, as printable as it can be.

use std::collections::HashMap;
use std::fmt::{self, Display};

use crate::automata::alphabet::{Alphabet, Label, members};
use crate::automata::dfa::{Dfa, Edge, StateId};
use crate::util::charset::CharSet;
use crate::util::sort;

/// A match, and what must stand around it for the assertions to hold.
pub struct Example {
    utf8: bool,
    before: Option<u32>,
    lexeme: Vec<u32>,
    after: Vec<u32>,
}

/// The last step of the best path to a state.
#[derive(Clone, Copy)]
struct Step {
    from: Option<StateId>,
    /// `None` for an edge of the input.
    unit: Option<u32>,
    units: u32,
    ugliness: u64,
}

pub struct Examples<'a> {
    dfa: &'a Dfa,
    utf8: bool,
    steps: Vec<Option<Step>>,
    /// Each `accept` with its state, from the best example to the worst.
    pub ranked: Vec<(u32, StateId)>,
}

impl<'a> Examples<'a> {
    /// The states of `dfa` must be in breadth-first order.
    pub fn new(dfa: &'a Dfa, alphabet: &Alphabet) -> Self {
        let mut samples: HashMap<Label, Option<(u64, u32)>> = HashMap::new();
        let mut steps: Vec<Option<Step>> = vec![None; dfa.states.len()];
        let rows = (0..)
            .zip(&dfa.states)
            .map(|(id, state)| (Some(id), &state.edges));
        for (from, edges) in [(None, &dfa.starts)].into_iter().chain(rows) {
            let so_far = from.and_then(|from: StateId| steps[from as usize]);
            let (units, ugliness) = so_far.map_or((0, 0), |step| (step.units, step.ugliness));
            for &Edge { label, target } in edges {
                let sample = *samples
                    .entry(label)
                    .or_insert_with(|| sample(alphabet, label));
                let step = Step {
                    from,
                    unit: sample.map(|(_, unit)| unit),
                    units: units + u32::from(from.is_some() && sample.is_some()),
                    ugliness: ugliness + sample.map_or(0, |(ugliness, _)| ugliness + 1),
                };
                let best = &mut steps[target as usize];
                let goes_forward = from < Some(target);
                if goes_forward
                    && best.is_none_or(|it| (step.units, step.ugliness) < (it.units, it.ugliness))
                {
                    *best = Some(step);
                }
            }
        }
        let mut ranked = Vec::new();
        for (id, state) in (0..).zip(&dfa.states) {
            if let (Some(accept), Some(step)) = (state.accept, steps[id as usize]) {
                ranked.push((step.units - state.overshoot, step.ugliness, id, accept));
            }
        }
        sort::distinct(&mut ranked);
        Self {
            dfa,
            utf8: alphabet.utf8,
            steps,
            ranked: ranked.iter().map(|it| (it.3, it.2)).collect(),
        }
    }

    /// The best example among the states whose `accept` is `wanted`.
    pub fn best(&self, wanted: impl Fn(u32) -> bool) -> Option<Example> {
        let &(_, state) = self.ranked.iter().find(|&&(accept, _)| wanted(accept))?;
        self.leading_to(state)
    }

    pub fn leading_to(&self, state: StateId) -> Option<Example> {
        let mut lexeme = Vec::new();
        let mut step = self.steps[state as usize]?;
        let state = self.dfa.state(state);
        while let Some(from) = step.from {
            lexeme.extend(step.unit);
            step = self.steps[from as usize]?;
        }
        lexeme.reverse();
        let after = lexeme.split_off(lexeme.len() - state.overshoot as usize);
        Some(Example {
            utf8: self.utf8,
            before: step.unit,
            lexeme,
            after,
        })
    }
}

/// The nicest unit in a label, and how ugly it is; `None` if the edge of the input will do.
fn sample(alphabet: &Alphabet, label: Label) -> Option<(u64, u32)> {
    let classes = alphabet.classes(label);
    if classes.contains(alphabet.edge()) {
        return None;
    }
    let units = members(classes).filter(|&class| class < alphabet.edge());
    units
        .filter_map(|class| nicest(alphabet.units(class), alphabet.utf8))
        .min()
}

fn nicest(units: &CharSet, utf8: bool) -> Option<(u64, u32)> {
    /// Worse than any number of units that can be read.
    const UNPRINTABLE: u64 = 1 << 24;
    /// How far to look in each range for a character that prints.
    const TRIES: usize = 64;
    let ugliness = |unit: u32| match char::from_u32(unit).filter(|it| utf8 || it.is_ascii()) {
        Some('a'..='z') => 0,
        Some('A'..='Z' | '0'..='9') => 1,
        Some('"' | '\\' | ' ') => 3,
        Some(other) if other.is_ascii_graphic() => 2,
        Some(other) if other.escape_debug().len() == 1 => 4 + u64::from(!other.is_alphanumeric()),
        Some('\n' | '\t') => UNPRINTABLE,
        _ => UNPRINTABLE + 1,
    };
    let tried = units.ranges().iter().take(TRIES).flat_map(|&(low, high)| {
        let beyond_ascii = (low.max(0xA1)..=high).take(TRIES);
        (low..=high.min(0xA0)).chain(beyond_ascii)
    });
    tried.map(|unit| (ugliness(unit), unit)).min()
}

impl Example {
    fn quoted(&self, units: &[u32]) -> String {
        /// Of a longer text, only both ends are shown.
        const SHOWN: usize = 200;
        if units.len() > SHOWN {
            let (start, end) = (&units[..SHOWN / 4], &units[units.len() - SHOWN / 4..]);
            return format!("{} .. {}", self.quoted(start), self.quoted(end));
        }
        if self.utf8 {
            return format!(
                "{:?}",
                units
                    .iter()
                    .filter_map(|&it| char::from_u32(it))
                    .collect::<String>()
            );
        }
        let bytes: Vec<u8> = units.iter().map(|&unit| unit as u8).collect();
        match str::from_utf8(&bytes) {
            Ok(text) => format!("{text:?}"),
            Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
        }
    }
}

impl Display for Example {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.quoted(&self.lexeme))?;
        if let Some(before) = self.before {
            write!(f, " after {}", self.quoted(&[before]))?;
        }
        if !self.after.is_empty() {
            let and = if self.before.is_some() { " and" } else { "" };
            write!(f, "{and} before {}", self.quoted(&self.after))?;
        }
        Ok(())
    }
}
