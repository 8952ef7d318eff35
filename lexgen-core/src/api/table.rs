//! A DFA's transition table as text.

use crate::automata::alphabet::members;
use crate::automata::dfa::{Dfa, follow};
use crate::draw::{Labels, one_line};
use crate::util::charset::CharSet;
use crate::util::partition::{below, partition};

/// `sets` and `accepts` have an entry for each state, and `heading` says what the sets hold.
pub fn write(
    dfa: &Dfa,
    heading: &str,
    sets: &[Vec<usize>],
    accepts: &[Option<String>],
    labels: &mut Labels,
) -> String {
    let alphabet = labels.alphabet;
    let columns = columns(dfa, labels);
    let mut header = vec!["  state".to_owned(), heading.to_owned()];
    header.extend(columns.iter().map(|classes| labels.text(classes, "end")));
    header.push("accepts".to_owned());

    let mut rows = vec![header];
    for (id, state) in dfa.states.iter().enumerate() {
        let is_start = dfa.starts.iter().any(|edge| edge.target as usize == id);
        let set: Vec<String> = sets[id].iter().map(usize::to_string).collect();
        let mut row = vec![
            format!("{} {id}", if is_start { '>' } else { ' ' }),
            format!("{{{}}}", set.join(",")),
        ];
        row.extend(columns.iter().map(|classes| {
            let target = follow(&state.edges, alphabet, classes.ranges()[0].0);
            target.map_or("-".to_owned(), |target| target.to_string())
        }));
        row.push(one_line(accepts[id].as_deref().unwrap_or_default()));
        rows.push(row);
    }
    aligned(&rows)
}

/// The fewest sets of classes that tell the edges apart, without those that no edge reads.
fn columns(dfa: &Dfa, Labels { alphabet, .. }: &Labels) -> Vec<CharSet> {
    let edges = dfa.states.iter().flat_map(|state| &state.edges);
    let mut used: Vec<_> = edges.map(|edge| edge.label).collect();
    used.sort_unstable();
    used.dedup();
    let used: Vec<&CharSet> = used.iter().map(|&label| alphabet.classes(label)).collect();
    let split = partition(&below(alphabet.cut()), &used);
    let read = (split.covers.iter()).fold(CharSet::empty(), |read, cover| read.union(cover));
    let column = |block: u32| split.blocks[block as usize].clone();
    members(&read).map(column).collect()
}

fn aligned(rows: &[Vec<String>]) -> String {
    let width = |cell: &String| cell.chars().count();
    let widest = |column: usize| rows.iter().map(|row| width(&row[column])).max();
    let widths: Vec<usize> = (0..rows[0].len()).filter_map(widest).collect();
    let mut text = String::new();
    for row in rows {
        let padded = |(cell, room): (&String, &usize)| {
            format!("{cell}{}", " ".repeat(room + 2 - width(cell)))
        };
        text += row
            .iter()
            .zip(&widths)
            .map(padded)
            .collect::<String>()
            .trim_end();
        text.push('\n');
    }
    text
}
