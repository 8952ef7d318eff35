//! Tagged DFAs, splits and closers as the engine's tables.

use lexgen_engine::format::{self, Action, Tagged};

use super::alphabet;
use super::automaton::Table;
use super::heap::{Heap, Packed};
use crate::automata::alphabet::Alphabet;
use crate::automata::closer::Closer;
use crate::automata::dfa::Dfa;
use crate::automata::split::Split;
use crate::automata::tagged;

pub fn tagged(tagged: &tagged::Tagged) -> Tagged<Heap> {
    let table = table(&tagged.dfa, &tagged.alphabet);
    let (mut moves, mut spans) = (Vec::new(), Vec::new());
    let mut placed = vec![None; tagged.moves.len()];
    for list in table.results.iter().filter_map(|result| result.0) {
        spans.extend(*placed[list as usize].get_or_insert_with(|| {
            let from = moves.len();
            moves.extend_from_slice(&tagged.moves[list as usize]);
            [from, moves.len()].map(|numbers| numbers as u32 / 2)
        }));
    }
    Tagged {
        alphabet: alphabet::tables(&tagged.alphabet),
        automaton: table.automaton(),
        spans: Packed::new(&spans),
        moves: Packed::new(&moves),
        registers: tagged.registers,
    }
}

pub fn split(split: &Split, alphabet: &Alphabet) -> format::Split<Heap> {
    match *split {
        Split::Preferred(ref automaton) => format::Split::Preferred(tagged(automaton)),
        Split::ByLength {
            ref parts,
            shortest,
        } => format::Split::ByLength {
            lexeme: table(&parts[0], alphabet).automaton(),
            context: table(&parts[1], alphabet).automaton(),
            shortest,
        },
    }
}

fn table(dfa: &Dfa, alphabet: &Alphabet) -> Table {
    let starts = 0..dfa.starts.len();
    Table::new(alphabet, &[(dfa, std::slice::from_ref(&starts))], false)
}

pub fn closer((closer, unclosed): &(Closer, Action)) -> format::Closer<Heap> {
    format::Closer {
        opener: tagged(&closer.opener),
        groups: closer.groups,
        nodes: closer.nodes.clone(),
        start: closer.start,
        sets: Packed::new(&closer.sets),
        needle: Packed::new(&closer.needle),
        lead: closer.lead as usize,
        is_needle: closer.is_needle,
        unclosed: *unclosed,
    }
}
