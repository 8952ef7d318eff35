//! Questions to the automaton: how far a text gets, and what could follow.

use super::message::{Expected, Snippet};
use super::{FAILS, SKIPS, UNCLOSED};
use crate::cursor::Scanner;
use crate::format::{Action, Tables, Text, Then};
use crate::table::failures::Failures;
use crate::table::{Scan, Scanned, Situation};

/// The rules that competed for a lexeme.
pub struct Rules<'a, 'n, S> {
    pub scanner: &'a S,
    /// By action: its variant's name, or [`SKIPS`], [`FAILS`] or [`UNCLOSED`].
    pub names: &'a [&'n str],
    pub mode: usize,
    pub situation: Situation<'a>,
}

/// Where the rules that got farthest stopped.
#[derive(Clone, Copy, Default)]
pub(super) struct Stop {
    /// The state in which they started.
    pub first: usize,
    pub state: usize,
    pub at: usize,
    pub has_matched: bool,
    /// Whether the text starts as a string or a comment does.
    pub has_body: bool,
    /// The accepting state and the end of an opener whose body the automaton does not read.
    pub opener: Option<(usize, usize)>,
}

/// ASCII, with the characters that a person would rather be offered first.
pub(super) fn ascii() -> impl Iterator<Item = u8> {
    let signs = (b'!'..=b'~').filter(|it| !it.is_ascii_digit() && !it.is_ascii_lowercase());
    let controls = (0..b' ').filter(|&it| it != b'\n').chain([0x7F]);
    let plain = (b'0'..=b'9').chain(b'a'..=b'z');
    plain.chain(signs).chain(*b" \n").chain(controls)
}

impl<'n, S: Scanner> Rules<'_, 'n, S> {
    pub(super) fn tables(&self) -> &Tables<S::Storage> {
        self.scanner.tables()
    }

    pub(super) fn name(&self, action: Action) -> &'n str {
        self.names.get(usize::from(action)).unwrap_or(&SKIPS)
    }

    pub(super) fn is_error(&self, action: Action) -> bool {
        matches!(self.name(action), FAILS | UNCLOSED)
    }

    /// What the engine makes of the text at `start`. What no rule matches is an empty lexeme.
    #[inline(never)]
    pub(super) fn scan(&self, text: Text, start: usize) -> Option<Scanned> {
        let situation = Situation {
            recovers: false,
            ..self.situation
        };
        let (mut failures, scratch) = (Failures::<S::Failures>::new(self.tables()), &mut None);
        let memo = failures.memo(scratch);
        Scan::new(start).resume::<S>(self.tables(), self.mode, situation, text, memo)
    }

    #[inline(never)]
    pub(super) fn step(&self, state: usize, class: usize) -> usize {
        crate::steps::count(1);
        self.tables().automaton.step(state, class)
    }

    pub(super) fn step_on(&self, state: usize, ascii: u8) -> usize {
        self.step(state, self.tables().alphabet.class_of_byte(ascii))
    }

    /// The state and the offset behind the unit at `at`.
    #[inline(never)]
    pub(super) fn read(&self, state: usize, text: &[u8], at: usize) -> (usize, usize) {
        let (class, width) = self.tables().alphabet.unit(text, at);
        (self.step(state, class), at + width)
    }

    /// The offset behind the unit at `at`.
    pub(super) fn after(&self, text: &[u8], at: usize) -> usize {
        self.read(0, text, at).1
    }

    /// The first offset from `at` on that is not inside a character.
    pub(super) fn boundary(&self, text: &[u8], at: usize) -> usize {
        let is_inside = |byte: &&u8| self.tables().alphabet.utf8 && **byte & 0xC0 == 0x80;
        at + text[at..].iter().take(3).take_while(is_inside).count()
    }

    /// `text` up to `limit`, as if more could follow there.
    pub(super) fn cut<'t>(&self, text: Text<'t>, limit: usize) -> Text<'t> {
        if text.bytes.len() < limit {
            return text;
        }
        Text {
            bytes: &text.bytes[..self.boundary(text.bytes, limit)],
            partial: true,
            ..text
        }
    }

    pub(super) fn farthest(&self, text: Text, start: usize) -> Stop {
        let Situation {
            context, guards, ..
        } = self.situation;
        let walk =
            |mode: usize| self.walk(self.tables().start(mode, context, text, start), text, start);
        let holds = |(guard, holds): (usize, &dyn Fn(usize) -> bool)| holds(guard);
        let entrants = self.tables().entrants.get(self.mode);
        let entrants = entrants.map_or(&[][..], |it| it).iter();
        entrants
            .filter(|it| it.guard.zip(guards).is_none_or(holds))
            .map(|it| walk(it.mode))
            .max_by_key(|stop| (stop.opener.is_some(), stop.at))
            .unwrap_or_else(|| walk(self.mode))
    }

    fn walk(&self, first: usize, text: Text, start: usize) -> Stop {
        const LONGEST_OPENER: usize = 8;
        let tables = self.tables();
        let mut stop = Stop {
            first,
            state: first,
            at: start,
            ..Stop::default()
        };
        while stop.at < text.bytes.len() {
            let (state, at) = self.read(stop.state, text.bytes, stop.at);
            if state == 0 {
                break;
            }
            (stop.state, stop.at) = (state, at);
            stop.has_body = stop.has_body || at - start <= LONGEST_OPENER && self.is_body(state);
            if state >= tables.automaton.first_accepting {
                let finish = tables.finish(state);
                let end = tables.alphabet.back(text.bytes, at, finish.overshoot);
                stop.has_matched = true;
                // An opener that its closer repeats beats any longer match.
                let stands = |(opener, _): &(usize, usize)| tables.closer(*opener).is_some();
                stop.opener = match finish.then {
                    Then::Closer(_) => Some((state, end)),
                    Then::Nested(_) => stop.opener.filter(stands).or(Some((state, end))),
                    _ => stop.opener.filter(stands),
                };
            }
        }
        stop
    }

    /// The ASCII characters on which `state` goes to a state that is `wanted`.
    fn leading(&self, state: usize, wanted: impl Fn(usize) -> bool) -> u128 {
        let bit = |byte: u8| u128::from(wanted(self.step_on(state, byte))) << byte;
        (0..0x80).map(bit).sum()
    }

    /// How many ASCII characters may follow.
    pub(super) fn ways(&self, state: usize) -> u32 {
        self.leading(state, |next| next != 0).count_ones()
    }

    /// Whether most characters may follow, as inside a string.
    pub(super) fn is_body(&self, state: usize) -> bool {
        self.ways(state) > 80
    }

    /// Whether the step spells a character of a literal, in either case, and is not over a class.
    fn spells(&self, state: usize, next: usize) -> bool {
        self.leading(state, |it| it == next).count_ones() <= 2
    }

    /// How far `text[start..end]` spells a literal, from `state`.
    pub(super) fn spelt(&self, mut state: usize, text: &[u8], mut at: usize, end: usize) -> usize {
        let end = end.min(at + Snippet::ROOM);
        while at < end {
            let (next, behind) = self.read(state, text, at);
            if next == 0 || next == state || !self.spells(state, next) {
                break;
            }
            (state, at) = (next, behind);
        }
        at
    }

    /// The end of the literal, or else of the character, with which the lexeme at `start` opens.
    pub(super) fn spelt_end(&self, text: Text, start: usize, stop: &Stop) -> usize {
        if let Some((_, end)) = stop.opener {
            return end;
        }
        let (mut state, mut at) = (stop.first, start);
        let spelt = self.spelt(state, text.bytes, start, stop.at);
        while at < stop.at && (at == start || at < spelt && !self.is_body(state)) {
            (state, at) = self.read(state, text.bytes, at);
        }
        at
    }

    /// The action of the nearest match behind `state`, and what the text needs to get there.
    pub(super) fn way_on(&self, state: usize) -> (Option<Action>, Expected) {
        const SEARCHES: usize = 16;
        let mut search = Search::from(state);
        let mut nearest = search.run(self);
        let closer = nearest.ok().and_then(|goal| search.spelling(self, goal));
        // The search holds few states. Where they do not suffice, it goes on from the deepest.
        for _ in 0..SEARCHES {
            let Err(Some(deepest)) = nearest else { break };
            search = Search::from(deepest);
            nearest = search.run(self);
        }
        let expected = match closer {
            _ if self.tables().finish(state).overshoot > 0 => Expected::Unknown,
            Some(closer) if self.is_body(state) => Expected::Closer(closer),
            Some(rest) if self.ways(state) <= 1 => Expected::Text(rest),
            _ if self.is_body(state) => Expected::Unknown,
            _ => Expected::OneOf(self.leading(state, |next| next != 0)),
        };
        let action = |goal: usize| self.tables().action(search.nodes[goal].state as usize);
        (nearest.ok().map(action), expected)
    }

    /// A character of `class`.
    pub(super) fn sample(&self, class: usize) -> Option<char> {
        let alphabet = &self.tables().alphabet;
        if let Some(byte) = ascii().find(|&it| alphabet.class_of_byte(it) == class) {
            return Some(byte.into());
        }
        let (blocks, leaves, runs) = (&alphabet.blocks, &alphabet.leaves, &alphabet.run_classes);
        let in_blocks = (0..leaves.len())
            .filter(|&at| leaves.fetch(at) == class)
            .take(64)
            .filter_map(|at| {
                let block = (2..blocks.len()).find(|&it| blocks.fetch(it) == at / 64)?;
                Some(block * 64 + at % 64)
            });
        let in_runs = (0..runs.len()).filter(|&run| runs.fetch(run) == class);
        let in_runs = in_runs.map(|run| alphabet.run_starts.fetch(run).max(blocks.len() * 64));
        let mut characters = in_blocks
            .chain(in_runs)
            .filter_map(|it| char::from_u32(it as u32));
        let is_of_class =
            |it: &char| alphabet.unit(it.encode_utf8(&mut [0; 4]).as_bytes(), 0).0 == class;
        characters.find(|it| alphabet.utf8 && is_of_class(it))
    }
}

/// A breadth-first search for a state that accepts.
struct Search {
    nodes: [Node; 128],
    len: usize,
}

#[derive(Clone, Copy, Default)]
struct Node {
    state: u32,
    /// The class that leads here, and the node that it leads from.
    class: u32,
    parent: u8,
}

impl Search {
    fn from(state: usize) -> Self {
        let mut nodes = [Node::default(); 128];
        nodes[0].state = state as u32;
        Self { nodes, len: 1 }
    }

    /// The node that accepts; or else the deepest state, if there was no room to go on.
    fn run<S: Scanner>(&mut self, rules: &Rules<S>) -> Result<usize, Option<usize>> {
        let tables = rules.tables();
        let mut parent = 0;
        while parent < self.len {
            let mut last = 0;
            for class in 0..=tables.alphabet.len {
                let next = rules.step(self.nodes[parent].state as usize, class);
                let is_known = |node: &Node| node.state as usize == next;
                if next == 0 || next == last || self.nodes[..self.len].iter().any(is_known) {
                    continue;
                }
                let Some(node) = self.nodes.get_mut(self.len) else {
                    return Err(Some(self.nodes[self.len - 1].state as usize));
                };
                (node.state, node.class, node.parent) = (next as u32, class as u32, parent as u8);
                (last, self.len) = (next, self.len + 1);
                if next >= tables.automaton.first_accepting && !rules.is_error(tables.action(next))
                {
                    return Ok(self.len - 1);
                }
            }
            parent += 1;
        }
        Err(None)
    }

    /// The text that leads to `goal`, if it is a literal.
    fn spelling<S: Scanner>(&self, rules: &Rules<S>, goal: usize) -> Option<Snippet> {
        let mut room = [0; Snippet::ROOM];
        let (mut node, mut start) = (goal, room.len());
        let mut unread = rules
            .tables()
            .finish(self.nodes[goal].state as usize)
            .overshoot;
        while node != 0 {
            let Node {
                state,
                class,
                parent,
            } = self.nodes[node];
            node = parent.into();
            if class as usize == rules.tables().alphabet.len {
                continue;
            } else if unread > 0 {
                unread -= 1;
                continue;
            } else if !rules.spells(self.nodes[node].state as usize, state as usize) {
                return None;
            }
            let character = rules.sample(class as usize)?;
            start = start.checked_sub(character.len_utf8())?;
            character.encode_utf8(&mut room[start..]);
        }
        (start < room.len()).then(|| Snippet::of(&room[start..]))
    }
}
