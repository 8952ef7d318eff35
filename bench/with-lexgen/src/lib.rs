//! The benchmark's grammars, compiled by lexgen. Mirrors the crate `with-logos`.

use std::io::{self, Read};

use driver::Contender;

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
    ($name:ident, $streamer:ident) => {
        grammar!(
            "../../../examples/tokenize/grammars",
            $name,
            driver::contender!(Token)
        );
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

language!(c, STREAM_C);
language!(json, STREAM_JSON);
language!(rust, STREAM_RUST);
language!(sql, STREAM_SQL);
grammar!("../../shapes", lossless, driver::contender!(Token));
grammar!("../../shapes", unicode, driver::contender!(Token));
grammar!("../../shapes", parser, PARSER);

pub static C: &Contender = &c::CONTENDER;
pub static JSON: &Contender = &json::CONTENDER;
pub static RUST: &Contender = &rust::CONTENDER;
pub static SQL: &Contender = &sql::CONTENDER;
pub static LOSSLESS: &Contender = &lossless::CONTENDER;
pub static UNICODE: &Contender = &unicode::CONTENDER;
pub static PARSER: &Contender = &parser::CONTENDER;
