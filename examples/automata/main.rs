//! Shows the automata of some patterns: `cargo run --example automata -- --help`.

mod options;
mod trace;

use std::env;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use lexgen_core::internal::{Stage, draw_from_dfa, draw_from_nfa};
use lexgen_core::{Dfa, Error, Picture, Positions, Rules};
use options::{Options, Output, USAGE};

fn main() -> ExitCode {
    let (text, code) = match Options::parse(env::args_os().skip(1)) {
        Ok(options) => match show(&options) {
            Ok(text) => match io::stdout().write_all(text.as_bytes()) {
                // A closed pipe means that the reader has seen enough.
                Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                    (format!("cannot write the output: {error}"), 1)
                }
                _ => return ExitCode::SUCCESS,
            },
            Err(error) => (error.to_string(), 1),
        },
        Err(message) => (format!("{message}\n\n{USAGE}"), 2),
    };
    say("error", &text);
    ExitCode::from(code)
}

fn show(options: &Options) -> Result<String, Error> {
    let rules = options.rules();
    let text = match &options.output {
        Output::Help => return Ok(format!("{USAGE}\n")),
        Output::Dot => picture(&rules, options)?.to_dot(),
        Output::Mermaid => picture(&rules, options)?.to_mermaid(),
        Output::Table => tables(&rules, options)?,
        Output::Trace(text) => {
            let (lexer, mut dfa) = (rules.lexer()?, determinized(&rules, options)?);
            if options.stage != Some(Stage::Dfa) {
                dfa = dfa.minimize();
            }
            return Ok(trace::write(&lexer, &dfa, &options.patterns, text));
        }
    };
    // Rules that make no lexer still have automata, which may show why.
    if let Err(error) = rules.lexer() {
        for fault in error.faults() {
            say("warning", &fault.message);
        }
    }
    Ok(text)
}

fn determinized(rules: &Rules, options: &Options) -> Result<Dfa, Error> {
    if options.direct {
        rules.positions()?.determinize()
    } else {
        rules.nfa()?.determinize()
    }
}

fn picture(rules: &Rules, options: &Options) -> Result<Picture, Error> {
    match options.direct {
        true => Ok(draw_from_dfa(&determinized(rules, options)?, options.stage)),
        false => draw_from_nfa(&rules.nfa()?, options.stage),
    }
}

fn tables(rules: &Rules, options: &Options) -> Result<String, Error> {
    let dfa = determinized(rules, options)?;
    let mut tables = Vec::new();
    if options.stage != Some(Stage::Minimal) {
        if options.direct {
            tables.push(functions(&rules.positions()?));
        }
        tables.push(format!("DFA\n{}", dfa.to_table()));
    }
    if options.stage != Some(Stage::Dfa) {
        tables.push(format!("Minimal DFA\n{}", dfa.minimize().to_table()));
    }
    Ok(tables.join("\n"))
}

fn functions(positions: &Positions) -> String {
    let set = |members: &[usize]| {
        let members: Vec<String> = members.iter().map(usize::to_string).collect();
        format!("{{{}}}", members.join(","))
    };
    let mut text = format!(
        "nullable = {}\nfirstpos = {}\nlastpos = {}\n",
        positions.nullable(),
        set(positions.firstpos()),
        set(positions.lastpos())
    );
    for position in 1..=positions.count() {
        let follow = set(positions.followpos(position));
        text += &format!("followpos({position}) = {follow}\n");
    }
    text
}

/// `eprintln!` would panic on a closed pipe.
fn say(level: &str, message: &str) {
    _ = writeln!(io::stderr(), "{level}: {message}");
}
