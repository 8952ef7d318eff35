//! Lexes a text and writes what it finds.

use std::fmt::Debug;
use std::io::{self, Write};
use std::time::Instant;

use lexgen::{Lex, Lexer, Location};

use crate::grammars::{c, json, rust, sql};
use crate::options::Language;

pub fn write(language: Language, text: &str, count: bool, out: &mut impl Write) -> io::Result<()> {
    match language {
        Language::C => write_with(c::Token::lexer(text), count, out),
        Language::Rust => write_with(rust::Token::lexer(text), count, out),
        Language::Sql => write_with(sql::Token::lexer(text), count, out),
        Language::Json => write_with(json::Token::lexer(text), count, out),
    }
}

fn write_with<'s, T>(mut lex: Lexer<'s, T>, count: bool, out: &mut impl Write) -> io::Result<()>
where
    T: Lex<'s, Source = str> + Debug,
{
    if count {
        return write_totals(lex, out);
    }
    while let Some(token) = lex.next() {
        let Location { line, column } = lex.location();
        let place = format!("{line}:{column}");
        let span = format!("{:?}", lex.span());
        let is_error = token.is_err();
        let variant = token.map_or("(unmatched)".into(), |token| format!("{token:?}"));
        writeln!(out, "{place:7} {span:11} {variant:12} {:?}", lex.slice())?;
        if let Some(diagnosis) = is_error.then(|| lex.diagnose()).flatten() {
            // On a terminal, it then stands under its item.
            out.flush()?;
            crate::complain(&format!("{place}: {diagnosis}"));
        }
    }
    Ok(())
}

fn write_totals<'s, T>(lex: Lexer<'s, T>, out: &mut impl Write) -> io::Result<()>
where
    T: Lex<'s, Source = str>,
{
    let bytes = lex.source().len();
    let (mut tokens, mut unmatched) = (0_u64, 0_u64);
    let start = Instant::now();
    for token in lex {
        match token {
            Ok(_) => tokens += 1,
            Err(_) => unmatched += 1,
        }
    }
    let speed = bytes as f64 / 1e6 / start.elapsed().as_secs_f64().max(1e-9);
    let note = if cfg!(debug_assertions) {
        " in a debug build"
    } else {
        ""
    };
    writeln!(
        out,
        "{tokens} tokens, {unmatched} unmatched, {bytes} bytes, {speed:.1} MB/s{note}"
    )
}
