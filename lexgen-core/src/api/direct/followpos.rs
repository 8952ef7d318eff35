//! Computes nullable, firstpos, lastpos and followpos in one pass over the patterns.

use crate::automata::alphabet::{Alphabet, Label};
use crate::automata::limits::{self, Limit};
use crate::grammar::Rule;
use crate::syntax::hir::Hir;
use crate::util::charset::CharSet;
use crate::util::utf8;

/// A leaf of the syntax tree. The first has the number 1.
pub struct Position {
    pub rule: usize,
    /// `None` for the end marker of its rule.
    pub label: Option<Label>,
    pub follow: Vec<usize>,
}

/// What is known of a part of a pattern.
pub struct Part {
    pub nullable: bool,
    pub first: Vec<usize>,
    pub last: Vec<usize>,
}

impl Part {
    /// With no positions: the empty string if `nullable`, and else nothing.
    pub fn bare(nullable: bool) -> Self {
        Self {
            nullable,
            first: Vec::new(),
            last: Vec::new(),
        }
    }

    pub fn or(mut self, other: Self) -> Self {
        self.nullable |= other.nullable;
        self.first.extend(other.first);
        self.last.extend(other.last);
        self
    }
}

pub enum Refusal {
    /// What the construction has no place for.
    Feature(&'static str),
    Limit(Limit),
}

pub struct Builder<'a> {
    alphabet: &'a mut Alphabet,
    pub positions: Vec<Position>,
    rule: usize,
    /// The leaves, empty ones too: `((){1000}){1000}` must pass the limit.
    leaves: usize,
    /// The entries made in followpos.
    steps: usize,
}

impl<'a> Builder<'a> {
    pub fn new(alphabet: &'a mut Alphabet) -> Self {
        Self {
            alphabet,
            positions: Vec::new(),
            rule: 0,
            leaves: 0,
            steps: 0,
        }
    }

    /// The pattern of a rule, and the start of that pattern with its end marker behind it.
    pub fn rule(&mut self, index: usize, rule: &Rule) -> Result<(Part, Vec<usize>), Refusal> {
        self.rule = index;
        if rule.until.is_some() || rule.pattern.closer.is_some() {
            return Err(Refusal::Feature("`until`"));
        }
        let mut pattern = self.part(&rule.pattern.lexeme)?;
        if let Some(context) = &rule.pattern.context {
            let context = self.part(context)?;
            pattern = self.concat(pattern, context)?;
        }
        let marker = self.leaf(None)?.first;
        self.link(&pattern.last, &marker)?;
        let mut start = pattern.first.clone();
        start.extend(marker.iter().filter(|_| pattern.nullable));
        Ok((pattern, start))
    }

    fn part(&mut self, hir: &Hir) -> Result<Part, Refusal> {
        match hir {
            Hir::Look(_) | Hir::Reference { .. } => Err(Refusal::Feature("an assertion")),
            Hir::Repeat { lazy: true, .. } => Err(Refusal::Feature("a lazy loop")),
            Hir::Empty | Hir::Repeat { max: Some(0), .. } => {
                self.count_leaf()?;
                Ok(Part::bare(true))
            }
            Hir::Char(set) if !self.alphabet.utf8 && !set.is_ascii() => self.spelt(set),
            Hir::Char(set) | Hir::Byte(set) => {
                let label = self.alphabet.label_of_units(set);
                self.leaf(Some(label))
            }
            Hir::Concat(parts) => parts.iter().try_fold(Part::bare(true), |left, right| {
                let right = self.part(right)?;
                self.concat(left, right)
            }),
            Hir::Alternate(choices) => (choices.iter())
                .try_fold(Part::bare(false), |left, right| {
                    Ok(left.or(self.part(right)?))
                }),
            Hir::Repeat { body, min, max, .. } => self.repeat(body, *min as usize, *max),
        }
    }

    /// `a{2,}` is `aa+`, and `a{1,3}` is `a(a(a)?)?`.
    fn repeat(&mut self, body: &Hir, min: usize, max: Option<u32>) -> Result<Part, Refusal> {
        let count = max.map_or(min.max(1), |max| max as usize);
        let mut copies = Vec::new();
        for _ in 0..count {
            copies.push(self.part(body)?);
        }
        if let (None, Some(looping)) = (max, copies.last()) {
            self.link(&looping.last, &looping.first)?;
        }
        let mut rest = Part::bare(true);
        for (index, copy) in copies.into_iter().enumerate().rev() {
            rest = self.concat(copy, rest)?;
            rest.nullable |= index >= min;
        }
        Ok(rest)
    }

    fn concat(&mut self, mut left: Part, mut right: Part) -> Result<Part, Refusal> {
        self.link(&left.last, &right.first)?;
        if left.nullable {
            left.first.append(&mut right.first);
        }
        if right.nullable {
            right.last.append(&mut left.last);
        }
        Ok(Part {
            nullable: left.nullable && right.nullable,
            first: left.first,
            last: right.last,
        })
    }

    /// A set of characters in a byte lexer: a position for each edge of its UTF-8 automaton.
    fn spelt(&mut self, set: &CharSet) -> Result<Part, Refusal> {
        let mut part = Part::bare(false);
        let mut firsts: Vec<Vec<usize>> = Vec::new();
        for edges in utf8::spell(set).states {
            let mut first = Vec::new();
            for (bytes, target) in edges {
                let label = self.alphabet.label(&bytes);
                let leaf = self.leaf(Some(label))?;
                self.link(&leaf.last, &firsts[target])?;
                first.extend(leaf.first);
                part.last.extend(leaf.last.iter().filter(|_| target == 0));
            }
            firsts.push(first);
        }
        part.first = firsts.pop().unwrap_or_default();
        Ok(part)
    }

    fn leaf(&mut self, label: Option<Label>) -> Result<Part, Refusal> {
        self.count_leaf()?;
        self.positions.push(Position {
            rule: self.rule,
            label,
            follow: Vec::new(),
        });
        Ok(Part {
            nullable: false,
            first: vec![self.positions.len()],
            last: vec![self.positions.len()],
        })
    }

    fn count_leaf(&mut self) -> Result<(), Refusal> {
        self.leaves += 1;
        if self.leaves > limits::NFA_STATES {
            return Err(Refusal::Limit(Limit::NfaStates));
        }
        Ok(())
    }

    /// Each of `first` can follow each of `last`.
    fn link(&mut self, last: &[usize], first: &[usize]) -> Result<(), Refusal> {
        self.steps = (self.steps).saturating_add(last.len().saturating_mul(first.len()));
        if self.steps > limits::SUBSET_STEPS {
            return Err(Refusal::Limit(Limit::SubsetSteps));
        }
        for &position in last {
            self.positions[position - 1].follow.extend_from_slice(first);
        }
        Ok(())
    }
}
