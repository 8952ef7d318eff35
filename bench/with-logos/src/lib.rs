//! The benchmark's grammars, compiled by logos. Mirrors the crate `with-lexgen`.

use driver::Contender;
use logos::Lexer;
use logos_large::{rust, sql};

macro_rules! grammar {
    ($name:ident, $contender:expr) => {
        mod $name {
            use logos::Logos as _;
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
            pub static CONTENDER: driver::Contender = $contender;
        }
    };
}

grammar!(c, driver::contender!(Token));
grammar!(json, driver::contender!(Token));
grammar!(prose, driver::contender!(Token));
grammar!(lossless, driver::contender!(Token));
grammar!(unicode, driver::contender!(Token));
grammar!(parser, PARSER);
include!("../../ways/languages.rs");

pub static C: &Contender = &c::CONTENDER;
pub static JSON: &Contender = &json::CONTENDER;
pub static RUST: &Contender = &rust::CONTENDER;
pub static SQL: &Contender = &sql::CONTENDER;
pub static LOSSLESS: &Contender = &lossless::CONTENDER;
pub static UNICODE: &Contender = &unicode::CONTENDER;
pub static PROSE: &Contender = &prose::CONTENDER;
pub static PARSER: &Contender = &parser::CONTENDER;
