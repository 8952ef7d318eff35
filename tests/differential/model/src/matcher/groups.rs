//! The groups of a lexeme.

use std::ops::Range;

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input};
use regex_syntax::hir::{Hir, Look};

use super::backtrack::Backtracker;
use super::syntax::{has_assertion, nfa};

pub enum Groups {
    /// The `regex` crate's own engine.
    Peer(PikeVM),
    /// An assertion must see the text around the lexeme.
    Backtracked(Backtracker),
}

impl Groups {
    pub fn new(hir: &Hir) -> Self {
        if has_assertion(hir) || !hir.properties().look_set().is_empty() {
            return Self::Backtracked(Backtracker::new(hir));
        }
        let whole = Hir::concat(vec![hir.clone(), Hir::look(Look::End)]);
        Self::Peer(PikeVM::new_from_nfa(nfa(&whole)).unwrap())
    }

    pub fn find<'t>(&self, text: &'t [u8], lexeme: Range<usize>, name: &str) -> Option<&'t [u8]> {
        let span = match self {
            Self::Peer(vm) => {
                let input = Input::new(&text[..lexeme.end]).range(lexeme);
                let (mut cache, mut groups) = (vm.create_cache(), vm.create_captures());
                vm.search(&mut cache, &input.anchored(Anchored::Yes), &mut groups);
                groups.get_group_by_name(name)?.range()
            }
            Self::Backtracked(pattern) => {
                let found = pattern.find(text, lexeme.start, |end| end == lexeme.end)?;
                pattern.group(&found, name)?
            }
        };
        Some(&text[span])
    }
}
