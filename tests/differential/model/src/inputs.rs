//! Random texts for one rule set. Those for a `&str` lexer are valid UTF-8.

use std::ops::Range;

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::dice::Dice;
use crate::pattern::Pattern;
use crate::reference::Reference;

/// Letters, digits and spaces of each width, odd case pairs, and the edges of UTF-8's ranges.
const WIDE: &str = "\u{80}\u{85}\u{A0}ßàéÉö×ÿſλΛσςΣ٣\u{301}\u{7FF}\u{800}ẞ\u{2003}\u{212A}→≤語\
    \u{FEFF}\u{FFFF}\u{10000}😀\u{10FFFF}";

const LINE_STARTS: &[&str] = &[
    "\n",
    "\n",
    "\n ",
    "\n  ",
    "\n  ",
    "\n    ",
    "\n\t",
    "\n        ",
    "\n \t ",
    "\r\n  ",
    "\n  \x0C ",
    "\n   \n",
    "\n \\\n  ",
    ")\n",
    "))\n  ",
    "(\n ",
];

pub struct Inputs<'a> {
    pub rng: Rng,
    /// Every byte that is a unit, and some characters that are not ASCII.
    pub units: Vec<Vec<u8>>,
    reference: &'a Reference,
    /// The units of the rules' own lexemes.
    familiar: Vec<Vec<u8>>,
}

impl<'a> Inputs<'a> {
    pub fn new(reference: &'a Reference) -> Self {
        let last = if reference.set.bytes { 0xFF } else { 0x7F };
        let wide = WIDE.chars().map(|it| it.to_string().into_bytes());
        let mut inputs = Self {
            rng: Rng::with_seed(reference.set.seed),
            units: (0..=last).map(|byte| vec![byte]).chain(wide).collect(),
            reference,
            familiar: Vec::new(),
        };
        let lexemes: Vec<u8> = (0..40).flat_map(|_| inputs.any_lexeme()).collect();
        let characters = lexemes.utf8_chunks().flat_map(|it| it.valid().chars());
        inputs.familiar = characters.map(|it| it.to_string().into_bytes()).collect();
        inputs
    }

    /// A match of `rule` but for its assertions. One loop in it goes round `stretch` times.
    pub fn lexeme(&mut self, rule: usize, stretch: Option<usize>) -> Vec<u8> {
        let mut text = Vec::new();
        let (pattern, is_plain) = (&self.reference.matchers[rule].outline, self.rng.bool());
        if self.reference.set.rules[rule].repeats_opener() {
            return self.with_closer(rule, stretch, is_plain);
        }
        self.sample(pattern, &mut { stretch }, is_plain, &mut text);
        if let Pattern::Nested { open, close } = self.reference.set.rules[rule].pattern {
            let depth = self.rng.usize(..3);
            text.extend(open.repeat(depth).bytes());
            for _ in 0..=depth {
                let length = stretch.unwrap_or_else(|| self.rng.usize(..4));
                text.extend(self.noise(length));
                text.extend(close.bytes());
            }
        }
        text
    }

    /// An opener, a body with closers that almost fit, and a closer.
    fn with_closer(&mut self, rule: usize, stretch: Option<usize>, is_plain: bool) -> Vec<u8> {
        let (matcher, mut text) = (&self.reference.matchers[rule], Vec::new());
        // Some tags are about as long as the limit.
        let long_tag = stretch.filter(|_| self.rng.one_in(8));
        let long_tag = long_tag.map(|it| {
            if it % 4 == 0 {
                252 + it / 4 % 6
            } else {
                it % 40
            }
        });
        self.sample(&matcher.outline, &mut { long_tag }, is_plain, &mut text);
        let closer = matcher.closer_outline(matcher.tag(&text, 0..text.len()));
        let length = stretch.unwrap_or_else(|| self.rng.usize(..4));
        text.extend(self.noise(length));
        for left in (0..self.rng.usize(1..4)).rev() {
            let mut sample = self.rng.pick(&[&b""[..], b"\n"]).to_vec();
            self.sample(&closer, &mut None, is_plain, &mut sample);
            text.extend(if left > 0 {
                self.damaged(sample)
            } else {
                sample
            });
        }
        text.extend(self.rng.one_in(3).then_some(b'\n'));
        text
    }

    pub fn any_lexeme(&mut self) -> Vec<u8> {
        // Literals are many, but most of a real text is matched by patterns.
        let rules = &self.reference.set.rules;
        let mut draws = [(); 3].map(|()| self.rng.usize(..rules.len()));
        draws.sort_by_key(|&rule| rules[rule].literal_len().is_some());
        let stretch = self.rng.one_in(12).then(|| self.rng.usize(..80));
        self.lexeme(draws[0], stretch)
    }

    /// `count` units, mostly such as the rules know.
    pub fn noise(&mut self, count: usize) -> Vec<u8> {
        (0..count).flat_map(|_| self.unit()).collect()
    }

    /// At least `length` bytes of lexemes, one in `rarity` of them damaged.
    pub fn soup(&mut self, length: usize, rarity: usize) -> Vec<u8> {
        let gaps = self.rng.pick(&[[0, 0, 0, 1], [0, 1, 1, 1], [1, 1, 2, 9]]);
        let mut text = Vec::new();
        while text.len() < length {
            let lexeme = self.any_lexeme();
            text.extend(match self.rng.one_in(rarity) {
                true => self.damaged(lexeme),
                false => lexeme,
            });
            if self.reference.set.layout.is_some() && self.rng.one_in(3) {
                text.extend(self.rng.pick(LINE_STARTS).bytes());
            } else {
                text.resize(text.len() + self.rng.pick(&gaps), b' ');
            }
        }
        text
    }

    /// Just `length` bytes of lexemes, after which another is likely to start.
    pub fn filler(&mut self, length: usize) -> Vec<u8> {
        let mut text = Vec::new();
        for _ in 0..length / 2 {
            let lexeme = self.any_lexeme();
            let runs_on = |text: &[u8]| self.reference.run(text, 0).count() != 2;
            let twice = [&lexeme[..], b" ", &lexeme].concat();
            if text.len() + lexeme.len() < length && (lexeme.len() < 3 || !runs_on(&twice)) {
                text.extend(lexeme);
                text.push(b' ');
            }
        }
        let padding = vec![b' '; length - text.len()];
        match self.rng.bool() {
            true => [padding, text].concat(),
            false => [text, padding].concat(),
        }
    }

    /// `text`, cut short or with one unit replaced, dropped or added.
    pub fn damaged(&mut self, text: Vec<u8>) -> Vec<u8> {
        let at = self.boundary(&text);
        let next = self.reference.after_unit(&text, at);
        let (before, unit) = (&text[..at], self.unit());
        match self.rng.usize(..5) {
            0 => before.to_vec(),
            1 => [before, &unit, &text[next..]].concat(),
            2 => [before, &text[next..]].concat(),
            3 => [before, &unit, &text[at..]].concat(),
            _ => [before, &text[at..].to_ascii_uppercase()].concat(),
        }
    }

    /// A range of `text` and what to put there. They are not both empty.
    pub fn edit(&mut self, text: &[u8]) -> (Range<usize>, Vec<u8>) {
        let start = match self.rng.usize(..12) {
            0 => 0,
            1 => text.len(),
            _ => self.boundary(text),
        };
        let units = 0..self.rng.pick(&[0, 0, 0, 1, 1, 3, 12, 60]);
        let end = units.fold(start, |end, _| self.reference.after_unit(text, end));
        let typed = match self.rng.usize(..8) {
            0..3 if start < end => Vec::new(),
            3 => self.any_lexeme(),
            4 => self.soup(30, 3),
            _ => self.noise(1),
        };
        (start..end, typed)
    }

    /// A random offset between the units of `text`.
    pub fn boundary(&mut self, text: &[u8]) -> usize {
        let at = self.rng.usize(..=text.len());
        (0..=at)
            .rfind(|&at| self.reference.is_boundary(text, at))
            .unwrap()
    }

    fn unit(&mut self) -> Vec<u8> {
        match self.familiar.is_empty() || self.rng.one_in(4) {
            true => self.rng.pick(&self.units),
            false => self.rng.pick(&self.familiar),
        }
    }

    /// A plain sample keeps to ASCII where it can.
    fn sample(
        &mut self,
        hir: &Hir,
        stretch: &mut Option<usize>,
        is_plain: bool,
        out: &mut Vec<u8>,
    ) {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => out.extend_from_slice(&literal.0),
            HirKind::Class(class) => out.extend(self.member(class, is_plain)),
            HirKind::Capture(group) => self.sample(&group.sub, stretch, is_plain, out),
            HirKind::Concat(parts) => {
                for part in parts {
                    self.sample(part, stretch, is_plain, out);
                }
            }
            HirKind::Alternation(choices) => {
                // The first choice is the usual one, as in a string's body.
                let index = self.rng.usize(..choices.len()) * usize::from(self.rng.bool());
                self.sample(&choices[index], stretch, is_plain, out);
            }
            HirKind::Repetition(repeat) => {
                let most = repeat.max.map_or(usize::MAX, |max| max as usize);
                let extra = stretch.take_if(|_| most > 3);
                let extra = extra.unwrap_or_else(|| self.rng.usize(..4));
                for _ in 0..(repeat.min as usize + extra).min(most) {
                    self.sample(&repeat.sub, stretch, is_plain, out);
                }
            }
        }
    }

    fn member(&mut self, class: &Class, is_plain: bool) -> Vec<u8> {
        let class = match class {
            Class::Unicode(class) => class.ranges(),
            Class::Bytes(class) => {
                let range = self.rng.pick(class.ranges());
                return vec![self.rng.u8(range.start()..=range.end())];
            }
        };
        if self.rng.bool() {
            let unit = self.unit();
            let character = str::from_utf8(&unit).ok().and_then(|it| it.chars().next());
            let is_member = |it: char| class.iter().any(|r| (r.start()..=r.end()).contains(&it));
            if character.is_some_and(|it| is_member(it) && (it.is_ascii() || !is_plain)) {
                return unit;
            }
        }
        let ascii = class.partition_point(|range| range.start().is_ascii());
        let character = if ascii > 0 && (is_plain || !self.rng.one_in(4)) {
            let range = self.rng.pick(&class[..ascii]);
            self.rng.char(range.start()..=range.end().min('\x7F'))
        } else {
            let range = self.rng.pick(class);
            self.rng.pick(&[range.start(), range.end()])
        };
        character.to_string().into_bytes()
    }
}
