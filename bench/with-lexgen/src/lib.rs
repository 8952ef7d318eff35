//! The benchmark's grammars, compiled by lexgen. Mirrors the crate `with-logos`.

use std::io::{self, Read};

use driver::Contender;
use lexgen::Lexer;

macro_rules! grammar {
    ($dir:literal, $name:ident, $contender:expr) => {
        mod $name {
            include!(concat!($dir, "/", stringify!($name), ".rs"));
            pub static CONTENDER: driver::Contender = $contender;
        }
    };
}

/// [`Contender::checksum`], through a `Stream`.
pub type Streamer = fn(&mut dyn Read) -> io::Result<u64>;

macro_rules! language {
    ($dir:literal, $name:ident, $streamer:ident) => {
        grammar!($dir, $name, driver::contender!(Token));
        pub static $streamer: Streamer = |reader| {
            let mut sum = 0;
            for item in lexgen::Stream::<$name::Token, _>::new(reader) {
                let (token, span) = item?;
                let kind = token.map_or(driver::ERROR, |token| token as u64);
                sum = driver::mix(sum, kind, span.start as usize..span.end as usize);
            }
            Ok(sum)
        };
    };
}

language!("../../../examples/tokenize/grammars", c, STREAM_C);
language!("../../../examples/tokenize/grammars", json, STREAM_JSON);
language!("../../grammars", rust, STREAM_RUST);
language!("../../../examples/tokenize/grammars", sql, STREAM_SQL);
grammar!("../../grammars", lossless, driver::contender!(Token));
grammar!("../../grammars", unicode, driver::contender!(Token));
grammar!("../../grammars", parser, PARSER);
grammar!("../../grammars", prose, driver::contender!(Token));
include!("../../ways/languages.rs");

mod c_with_mode {
    include!(concat!(env!("OUT_DIR"), "/c_with_mode.rs"));
    pub static CONTENDER: driver::Contender = driver::contender!(Token);
}
calls!(
    C_WITH_MODE_WAYS,
    c_with_mode_ways,
    c_with_mode,
    LParen,
    RParen,
    Comma,
    Ident
);

pub static C: &Contender = &c::CONTENDER;
pub static JSON: &Contender = &json::CONTENDER;
pub static RUST: &Contender = &rust::CONTENDER;
pub static SQL: &Contender = &sql::CONTENDER;
pub static LOSSLESS: &Contender = &lossless::CONTENDER;
pub static UNICODE: &Contender = &unicode::CONTENDER;
pub static PROSE: &Contender = &prose::CONTENDER;
pub static C_WITH_MODE: &Contender = &c_with_mode::CONTENDER;
pub static PARSER: &Contender = &parser::CONTENDER;
