//! Assertions, each spelt as what may stand before and after a position.

use super::flags::{Flags, universe};
use super::sets::perl_class;
use crate::syntax::hir::{Look, Side};
use crate::util::charset::CharSet;

#[derive(Clone, Copy)]
pub enum Assertion {
    InputStart,
    InputEnd,
    LineStart { crlf: bool },
    LineEnd { crlf: bool },
    Word { boundary: Boundary, unicode: bool },
}

#[derive(Clone, Copy)]
pub enum Boundary {
    /// `\b`
    Either,
    /// `\B`
    Neither,
    /// `\b{start}`, `\<`
    Start,
    /// `\b{end}`, `\>`
    End,
    /// `\b{start-half}`
    StartHalf,
    /// `\b{end-half}`
    EndHalf,
}

impl Assertion {
    pub fn caret(
        Flags {
            multi_line, crlf, ..
        }: Flags,
    ) -> Self {
        if multi_line {
            Self::LineStart { crlf }
        } else {
            Self::InputStart
        }
    }

    pub fn dollar(
        Flags {
            multi_line, crlf, ..
        }: Flags,
    ) -> Self {
        if multi_line {
            Self::LineEnd { crlf }
        } else {
            Self::InputEnd
        }
    }

    pub fn look(self, utf8: bool) -> Look {
        let anything = || not(&CharSet::empty(), utf8);
        let or_edge = |units| Side { units, edge: true };
        let (cr, lf) = (CharSet::single(0x0D), CharSet::single(0x0A));
        Look::Between(match self {
            Self::InputStart => vec![(or_edge(CharSet::empty()), anything())],
            Self::InputEnd => vec![(anything(), or_edge(CharSet::empty()))],
            Self::LineStart { crlf: false } => vec![(or_edge(lf), anything())],
            Self::LineEnd { crlf: false } => vec![(anything(), or_edge(lf))],
            // No line starts or ends between the two halves of a `\r\n`.
            Self::LineStart { crlf: true } => {
                vec![(one_of(&cr), not(&lf, utf8)), (or_edge(lf), anything())]
            }
            Self::LineEnd { crlf: true } => {
                vec![(not(&cr, utf8), one_of(&lf)), (anything(), or_edge(cr))]
            }
            Self::Word { boundary, unicode } => {
                let letters = perl_class('w', unicode);
                let (word, other) = (one_of(&letters), not(&letters, utf8));
                match boundary {
                    Boundary::Either => vec![(word.clone(), other.clone()), (other, word)],
                    Boundary::Neither => vec![(word.clone(), word), (other.clone(), other)],
                    Boundary::Start => vec![(other, word)],
                    Boundary::End => vec![(word, other)],
                    Boundary::StartHalf => vec![(other, anything())],
                    Boundary::EndHalf => vec![(anything(), other)],
                }
            }
        })
    }
}

/// `(?<=set)`, or `(?<!set)` if `negated`.
pub fn behind(set: &CharSet, negated: bool, utf8: bool) -> Look {
    let before = if negated { not(set, utf8) } else { one_of(set) };
    Look::Between(vec![(before, not(&CharSet::empty(), utf8))])
}

fn one_of(set: &CharSet) -> Side {
    Side {
        units: set.clone(),
        edge: false,
    }
}

fn not(set: &CharSet, utf8: bool) -> Side {
    Side {
        units: set.complement(&universe(utf8)),
        edge: true,
    }
}
