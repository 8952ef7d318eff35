//! The pictures that `lexgen draw` and the `automata` example print.

use super::{Dfa, Error, Nfa, Picture};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Nfa,
    Dfa,
    Minimal,
}

impl std::str::FromStr for Stage {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "nfa" => Ok(Self::Nfa),
            "dfa" => Ok(Self::Dfa),
            "min" => Ok(Self::Minimal),
            other => Err(format!("--stage is nfa, dfa or min, not {other:?}")),
        }
    }
}

/// `nfa` and the automata made from it, or `only` one of them.
pub fn draw_from_nfa(nfa: &Nfa, only: Option<Stage>) -> Result<Picture, Error> {
    Ok(match only {
        Some(Stage::Nfa) => nfa.picture(),
        Some(_) => draw_from_dfa(&nfa.determinize()?, only),
        None => nfa.picture().and(draw_from_dfa(&nfa.determinize()?, None)),
    })
}

/// `dfa` and its minimal form, or `only` one of them.
pub fn draw_from_dfa(dfa: &Dfa, only: Option<Stage>) -> Picture {
    match only {
        Some(Stage::Minimal) => dfa.minimize().picture(),
        Some(_) => dfa.picture(),
        None => dfa.picture().and(dfa.minimize().picture()),
    }
}
