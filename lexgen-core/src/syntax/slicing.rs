//! Finds a pattern's marks in a known match with no automaton, where its shape allows.
//!
//! A match of `XY` splits in just one way if `X` or `Y` has a fixed length, if no byte of `X` can
//! start `Y`, or if no byte of `Y` can end `X`. A choice shows by a byte that no other could have
//! there, as the `x` of `(0x)?([0-9a-f]+)`, and a loop's last round by a separator. So neither
//! preference nor assertions matter.

use super::hir::{Hir, Look};
use super::length;
use crate::util::charset::CharSet;

/// The number of an offset in the text. The match lies from place 0 to place 1.
pub type Place = usize;

pub enum Step {
    /// Finds a new place.
    Split(Place, Split),
    /// The mark with this number is at this place.
    Mark(u32, Place),
    /// The first steps if the test passes, and else the second.
    If(Test, Vec<Step>, Vec<Step>),
}

/// Whether the text between two places has a byte at this offset, and that is in the set.
pub struct Test {
    pub span: [Place; 2],
    pub offset: usize,
    pub bytes: CharSet,
}

pub enum Split {
    After(Place, usize),
    Before(Place, usize),
    /// Before the first byte between the places that is in the set, or else at the second.
    First([Place; 2], CharSet),
    /// Behind the last byte between the places that is in the set, or else at the first.
    Last([Place; 2], CharSet),
}

/// The steps that find the marks of `hir`: in any match, or if `ascii` in one that is all ASCII.
pub fn plan(hir: &Hir, ascii: bool) -> Option<Vec<Step>> {
    Planner { ascii, places: 2 }.steps(hir, [0, 1])
}

/// A set with each byte that a match of these items may hold.
pub fn bytes_in(items: &[Hir]) -> CharSet {
    let planner = Planner {
        ascii: false,
        places: 0,
    };
    items.iter().fold(CharSet::empty(), |all, item| {
        all.union(&planner.shape(item).all)
    })
}

/// What is known of the matches of a pattern. The sets hold bytes, and may hold too many.
#[derive(Clone)]
struct Shape {
    all: CharSet,
    first: CharSet,
    last: CharSet,
    may_be_empty: bool,
    len: Option<usize>,
    has_marks: bool,
}

impl Shape {
    fn empty() -> Self {
        let none = CharSet::empty;
        Self {
            all: none(),
            first: none(),
            last: none(),
            may_be_empty: true,
            len: Some(0),
            has_marks: false,
        }
    }

    /// What can hold no byte, as `é*` in an ASCII text, is empty.
    fn fixed_len(&self) -> Option<usize> {
        if self.all.is_empty() {
            Some(0)
        } else {
            self.len
        }
    }

    fn or(&self, other: &Self) -> Self {
        Self {
            all: self.all.union(&other.all),
            first: self.first.union(&other.first),
            last: self.last.union(&other.last),
            may_be_empty: self.may_be_empty || other.may_be_empty,
            len: self.len.filter(|_| self.len == other.len),
            has_marks: self.has_marks || other.has_marks,
        }
    }

    fn then(&self, other: &Self) -> Self {
        let either = self.or(other);
        Self {
            first: if self.may_be_empty {
                either.first
            } else {
                self.first.clone()
            },
            last: if other.may_be_empty {
                either.last
            } else {
                other.last.clone()
            },
            may_be_empty: self.may_be_empty && other.may_be_empty,
            len: self
                .len
                .zip(other.len)
                .and_then(|(one, other)| one.checked_add(other)),
            ..either
        }
    }
}

/// Planning takes quadratic time in these, and each optional item may double the places.
const MOST_ITEMS: usize = 200;
const MOST_PLACES: usize = 200;

struct Planner {
    ascii: bool,
    places: usize,
}

impl Planner {
    fn steps(&mut self, hir: &Hir, span: [Place; 2]) -> Option<Vec<Step>> {
        Some(match hir {
            _ if !hir.contains(&|it| matches!(it, Hir::Look(Look::Mark(_)))) => Vec::new(),
            Hir::Look(Look::Mark(mark)) => vec![Step::Mark(*mark, span[0])],
            Hir::Concat(items) if items.len() <= MOST_ITEMS => {
                let shapes: Vec<Shape> = items.iter().map(|item| self.shape(item)).collect();
                self.sequence(items, &shapes, span)?
            }
            Hir::Alternate(choices) if choices.len() <= MOST_ITEMS => {
                self.choice(choices.clone(), span)?
            }
            Hir::Repeat { body, min, max, .. } if !self.shape(body).may_be_empty => {
                let steps = match max {
                    Some(1) => self.steps(body, span)?,
                    _ => self.last_round(body, span)?,
                };
                if *min > 0 {
                    return Some(steps);
                }
                let is_taken = Test {
                    span,
                    offset: 0,
                    bytes: CharSet::any_byte(),
                };
                vec![Step::If(is_taken, steps, Vec::new())]
            }
            _ => return None,
        })
    }

    /// The marks of a loop, if each round passes them all and starts or ends with a separator.
    fn last_round(&mut self, body: &Hir, span: [Place; 2]) -> Option<Vec<Step>> {
        let items = body.items().iter();
        let unmarked = items.filter(|item| !matches!(item, Hir::Look(_)));
        let shapes: Vec<Shape> = unmarked.map(|item| self.shape(item)).collect();
        if shapes.iter().any(|shape| shape.has_marks) {
            return None;
        }
        let separator = |(one, others): (&Shape, &[Shape])| {
            let is_apart = others.iter().all(|it| are_disjoint(&one.all, &it.all));
            (one.len == Some(1) && is_apart).then(|| one.all.clone())
        };
        let (near, start) = (self.new_place()?, self.new_place()?);
        let (first, second) = match shapes.split_last().and_then(separator) {
            Some(set) => (Split::Before(span[1], 1), Split::Last([span[0], near], set)),
            None => {
                let set = shapes.split_first().and_then(separator)?;
                (Split::Last(span, set), Split::Before(near, 1))
            }
        };
        let mut steps = vec![Step::Split(near, first), Step::Split(start, second)];
        steps.extend(self.steps(body, [start, span[1]])?);
        Some(steps)
    }

    fn new_place(&mut self) -> Option<Place> {
        self.places += 1;
        (self.places <= MOST_PLACES).then_some(self.places - 1)
    }

    fn choice(&mut self, mut choices: Vec<Hir>, span: [Place; 2]) -> Option<Vec<Step>> {
        let shapes: Vec<Shape> = choices.iter().map(|choice| self.shape(choice)).collect();
        if let [only] = &choices[..] {
            return self.steps(only, span);
        } else if !shapes.iter().any(|shape| shape.has_marks) {
            return Some(Vec::new());
        }
        let (index, test) = (0..choices.len()).find_map(|index| {
            let others = shapes[..index].iter().chain(&shapes[index + 1..]);
            let others = others.fold(Shape::empty(), |sum, other| sum.or(other));
            Some((index, self.tell_apart(&choices[index], &others, span)?))
        })?;
        let chosen = self.steps(&choices.remove(index), span)?;
        Some(vec![Step::If(test, chosen, self.choice(choices, span)?)])
    }

    /// A test that each match of `choice` passes, and none of the `others`.
    fn tell_apart(&self, choice: &Hir, others: &Shape, span: [Place; 2]) -> Option<Test> {
        let (mut offset, mut rest) = (0, choice.items());
        let mut shape = self.shape(choice);
        loop {
            let rivals = if offset == 0 {
                &others.first
            } else {
                &others.all
            };
            if !shape.may_be_empty && are_disjoint(&shape.first, rivals) {
                return Some(Test {
                    span,
                    offset,
                    bytes: shape.first,
                });
            }
            offset = offset.checked_add(self.shape(rest.split_off_first()?).len?)?;
            shape = self.shape(rest.first()?);
        }
    }

    fn sequence(&mut self, items: &[Hir], shapes: &[Shape], span: [Place; 2]) -> Option<Vec<Step>> {
        if !shapes.iter().any(|shape| shape.has_marks) {
            return Some(Vec::new());
        } else if let [only] = items {
            return self.steps(only, span);
        }
        let place = self.new_place()?;
        let best = best_split(shapes, span);
        // A test of one byte is quicker than a search from the far end.
        if matches!(best, None | Some((_, Split::Last(..))))
            && let Hir::Repeat {
                body,
                min: 0,
                max: Some(1),
                ..
            } = &items[0]
        {
            let choices = [body.items(), &[]].map(|it| Hir::Concat([it, &items[1..]].concat()));
            if let Some(steps) = self.choice(choices.into(), span) {
                return Some(steps);
            }
        }
        let (index, split) = best?;
        let mut steps = vec![Step::Split(place, split)];
        steps.extend(self.sequence(&items[..index], &shapes[..index], [span[0], place])?);
        steps.extend(self.sequence(&items[index..], &shapes[index..], [place, span[1]])?);
        Some(steps)
    }

    fn shape(&self, hir: &Hir) -> Shape {
        match hir {
            Hir::Char(set) | Hir::Byte(set) => {
                let plain = set.intersection(&CharSet::new(vec![(0, 0x7F)]));
                let with = |low: u32, high: u32| match hir {
                    _ if self.ascii || set.is_ascii() => plain.clone(),
                    Hir::Byte(_) => set.clone(),
                    _ => plain.union(&CharSet::new(vec![(low, high)])),
                };
                Shape {
                    all: with(0x80, 0xFF),
                    first: with(0xC0, 0xFF),
                    last: with(0x80, 0xBF),
                    may_be_empty: false,
                    len: if self.ascii {
                        Some(1)
                    } else {
                        length::fixed(hir, false)
                    },
                    has_marks: false,
                }
            }
            Hir::Concat(items) => {
                (items.iter()).fold(Shape::empty(), |sum, it| sum.then(&self.shape(it)))
            }
            Hir::Alternate(choices) => {
                let shapes = choices.iter().map(|it| self.shape(it));
                shapes
                    .reduce(|sum, it| sum.or(&it))
                    .unwrap_or_else(Shape::empty)
            }
            Hir::Repeat { body, min, max, .. } => {
                let body = self.shape(body);
                let len = body.len.filter(|_| *max == Some(*min));
                Shape {
                    may_be_empty: body.may_be_empty || *min == 0,
                    len: len.and_then(|len| len.checked_mul(*min as usize)),
                    ..body
                }
            }
            _ => Shape {
                has_marks: matches!(hir, Hir::Look(Look::Mark(_))),
                ..Shape::empty()
            },
        }
    }
}

/// Before which item to split a sequence, and how: by a length if it can, and beside a mark.
fn best_split(shapes: &[Shape], span: [Place; 2]) -> Option<(usize, Split)> {
    let mut rests = vec![Shape::empty()];
    for shape in shapes[1..].iter().rev() {
        rests.push(shape.then(&rests[rests.len() - 1]));
    }
    let (mut left, mut splits) = (Shape::empty(), Vec::new());
    for (index, right) in (1..shapes.len()).zip(rests.iter().rev()) {
        left = left.then(&shapes[index - 1]);
        let (cost, split) = match (left.fixed_len(), right.fixed_len()) {
            (Some(len), _) => (0, Split::After(span[0], len)),
            (_, Some(len)) => (0, Split::Before(span[1], len)),
            _ if are_disjoint(&left.all, &right.first) => {
                (1, Split::First(span, stops(&right.first, &left.all)))
            }
            _ if are_disjoint(&right.all, &left.last) => {
                (2, Split::Last(span, stops(&left.last, &right.all)))
            }
            _ => continue,
        };
        let is_far = !shapes[index - 1].has_marks && !shapes[index].has_marks;
        splits.push(((cost, is_far), index, split));
    }
    let (_, index, split) = splits.into_iter().min_by_key(|it| it.0)?;
    Some((index, split))
}

fn are_disjoint(one: &CharSet, other: &CharSet) -> bool {
    one.intersection(other).is_empty()
}

/// The simpler of two sets that hold `wanted` and nothing of `passed`.
fn stops(wanted: &CharSet, passed: &CharSet) -> CharSet {
    match wanted.ranges().len() <= passed.ranges().len() {
        true => wanted.clone(),
        false => passed.complement(&CharSet::any_byte()),
    }
}
