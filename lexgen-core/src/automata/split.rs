//! What finds the end of `r1` in a match of `r1(?=r2)`, when `r2` varies in length.

use super::alphabet::Alphabet;
use super::dfa::Dfa;
use super::limits::TooBig;
use super::tagged::Tagged;
use super::{minimize, subset, thompson};
use crate::syntax::hir::{Hir, Look};
use crate::syntax::{length, slicing};
use crate::util::charset::CharSet;

/// As the engine's `Split`.
pub enum Split {
    /// The parts are the lexeme and the context. One automaton for both could be far bigger.
    ByLength {
        parts: [Dfa; 2],
        shortest: bool,
    },
    Preferred(Box<Tagged>),
}

impl Split {
    pub fn new(
        lexeme: &Hir,
        context: &Hir,
        alphabet: &mut Alphabet,
        rule: usize,
    ) -> Result<Self, TooBig> {
        let shortest = lexeme.has_lazy_loop();
        if shortest
            && !varies_by_one_lazy_loop(lexeme, alphabet.utf8)
            && !prefers_shortest(lexeme, context, alphabet.utf8, rule)
        {
            let mark = Hir::Look(Look::Mark(0));
            let both = Hir::Concat(vec![lexeme.clone(), mark, context.clone()]);
            let tagged = Tagged::new(&both, None, 1, alphabet.utf8, rule)?;
            return Ok(Self::Preferred(Box::new(tagged)));
        }
        let mut part = |hir: &Hir| {
            let nfa = thompson::before_cut(alphabet, rule, hir)?;
            let dfa = subset::determinize(&nfa, alphabet)?.dfa;
            Ok(minimize::minimize(&dfa, alphabet))
        };
        let parts = [part(lexeme)?, part(context)?];
        Ok(Self::ByLength { parts, shortest })
    }

    /// Its automata over the lexer's own alphabet.
    pub fn parts_mut(&mut self) -> &mut [Dfa] {
        match self {
            Self::ByLength { parts, .. } => parts,
            Self::Preferred(_) => &mut [],
        }
    }
}

/// Whether, of any two matches of `lexeme` that `context` may follow, the shorter is preferred. So
/// it is with `b+?a?` before `b*x`, but not before `a*x`. One unit stands for the context, whose
/// size then does not matter.
fn prefers_shortest(lexeme: &Hir, context: &Hir, utf8: bool, rule: usize) -> bool {
    let unit = if length::shortest(context) == Some(0) {
        Hir::Empty
    } else if utf8 {
        let mut all = CharSet::empty();
        thompson::sets_in(context, &mut |set| all = all.union(set));
        Hir::Char(all)
    } else {
        Hir::Byte(slicing::bytes_in(context.items()))
    };
    let both = Hir::Concat(vec![lexeme.clone(), unit]);
    Tagged::new(&both, None, 0, utf8, rule).is_ok_and(|it| it.prefers_shortest)
}

/// Whether all that varies the length of `lexeme` is the count of one lazy loop, as in `<.*?>`.
fn varies_by_one_lazy_loop(lexeme: &Hir, utf8: bool) -> bool {
    // In a lexer of bytes, characters are as good a measure unless a pattern mixes the two.
    let in_characters = utf8 || !lexeme.contains(&|it| matches!(it, Hir::Byte(_)));
    let is_fixed = |hir: &Hir| length::fixed(hir, in_characters).is_some();
    let varying: Vec<&Hir> = lexeme.items().iter().filter(|it| !is_fixed(it)).collect();
    matches!(varying[..], [Hir::Repeat { body, lazy: true, .. }] if is_fixed(body))
}
