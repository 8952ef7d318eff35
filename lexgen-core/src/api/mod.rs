//! The public face of the pipeline.

mod dfa;
mod direct;
mod error;
mod input;
mod lexer;
mod nfa;
mod parsed;
mod picture;
mod rule;
mod rules;
pub(crate) mod stages;
mod table;

pub use lexgen_engine::format::Recover;

pub use self::dfa::{Dfa, Match, Step};
pub use self::direct::Positions;
pub use self::error::{Error, Fault};
pub use self::lexer::{Lexer, Token, Tokens, Unmatched};
pub use self::nfa::Nfa;
pub use self::picture::Picture;
pub use self::rule::Rule;
pub use self::rules::Rules;
pub use crate::grammar::Ties;
