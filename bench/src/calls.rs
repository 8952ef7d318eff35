//! The speed of the ways of calling a lexer other than one loop over a long text.

use std::hint::black_box;
use std::num::NonZeroU32;

use anyhow::{Result, ensure};
use ways::{Run, Ways};

use crate::cases::{self, Case, Grammar, passes};
use crate::generated::{FORMULAS, JSON_VALUES, expressions};
use crate::inputs::{Input, Places, name_of};
use crate::timing::{best_in_turns, megabytes, print_summary};

#[derive(clap::Args)]
pub struct Options {
    /// Only the rows whose name holds one of these, such as lines/ or json
    filters: Vec<String>,
    /// How many times each lexes each input; the best counts
    #[arg(long, default_value = "25")]
    rounds: NonZeroU32,
    #[command(flatten)]
    places: Places,
}

/// A way of calling: its name, and its function among a language's.
type Way = (&'static str, fn(&Ways) -> Run);

const PARSER: Way = ("parser", |ways| ways.parser);
const LINES: Way = ("lines", |ways| ways.each);
const EXPRESSIONS: Way = ("expressions", |ways| ways.each);
const ERRORS: Way = ("errors", |ways| ways.each);
const LOOP: Way = ("loop", |ways| ways.each);
const PEEK: Way = ("peek", |ways| ways.peek);
const MORPH: Way = ("morph", |ways| ways.morph);
const RENEW: Way = ("renew", |ways| ways.renew);

/// Rules on a text that is not in their language.
const MISMATCHES: [(Grammar, Input); 4] = [
    (Grammar::Json, Input::Sqlite3),
    (Grammar::Json, Input::RegexAutomata),
    (Grammar::Json, Input::Postgresql),
    (Grammar::C, Input::Generated),
];

/// logos's and lexgen's ways of calling a language.
fn rivals(grammar: Grammar) -> [&'static Ways; 2] {
    match grammar {
        Grammar::Rust => [with_logos::RUST_WAYS, with_lexgen::RUST_WAYS],
        Grammar::Sql => [with_logos::SQL_WAYS, with_lexgen::SQL_WAYS],
        Grammar::Json => [with_logos::JSON_WAYS, with_lexgen::JSON_WAYS],
        _ => [with_logos::C_WAYS, with_lexgen::C_WAYS],
    }
}

pub fn compare(options: &Options) -> Result<()> {
    let cases = cases::load(&[], false, &options.places)?;
    let mut table = Table {
        options,
        ratios: Vec::new(),
    };
    println!("MB/s, best of {}, and the ratio", options.rounds);
    println!("{:40}{:>8}{:>8}", "way and case", "logos", "lexgen");

    for (case, text) in &cases {
        table.row(PARSER, &case.name(), rivals(case.grammar), &[text])?;
    }
    table.summarize("In a parser's struct");

    for (case, text) in &cases {
        let lines: Vec<&str> = text.lines().collect();
        table.row(LINES, &case.name(), rivals(case.grammar), &lines)?;
    }
    table.summarize("A lexer for each line");

    for grammar in [Grammar::C, Grammar::Rust, Grammar::Sql, Grammar::Json] {
        let is_json = grammar == Grammar::Json;
        let text = expressions(if is_json { JSON_VALUES } else { FORMULAS });
        let lines: Vec<&str> = text.lines().collect();
        table.row(EXPRESSIONS, &name_of(grammar), rivals(grammar), &lines)?;
    }
    table.summarize("A lexer for each expression");

    for (grammar, input) in MISMATCHES {
        let name = Case { grammar, input }.name();
        match options.places.read(input) {
            Ok(text) => table.row(ERRORS, &name, rivals(grammar), &[&text])?,
            Err(error) => println!("Left out {name}: {error:#}"),
        }
    }
    table.summarize("Mostly errors");

    for way in [PEEK, MORPH, RENEW] {
        for (case, text) in &cases {
            table.row(way, &case.name(), rivals(case.grammar), &[text])?;
        }
    }
    table.summarize("A clone, a morph or a new lexer");

    println!(
        "{:40}{:>8}{:>8}",
        "lexgen with an unused mode", "without", "with"
    );
    let rivals = [with_lexgen::C_WAYS, with_lexgen::C_WITH_MODE_WAYS];
    for (case, text) in cases.iter().filter(|(case, _)| case.grammar == Grammar::C) {
        for way in [LOOP, PARSER, PEEK] {
            table.row(way, &format!("{}/mode", case.name()), rivals, &[text])?;
        }
    }
    table.summarize("With an unused mode, beside itself without");
    Ok(())
}

struct Table<'a> {
    options: &'a Options,
    /// Those since the last summary.
    ratios: Vec<(String, f64)>,
}

impl Table<'_> {
    fn row(&mut self, way: Way, case: &str, rivals: [&Ways; 2], texts: &[&str]) -> Result<()> {
        let name = format!("{}/{case}", way.0);
        if !passes(&self.options.filters, &name) {
            return Ok(());
        }
        let runs = rivals.map(way.1);
        ensure!(
            runs[0](texts) == runs[1](texts),
            "{name}: the tokens differ"
        );
        let run = |run: &Run| _ = black_box(run(black_box(texts)));
        let seconds = best_in_turns(self.options.rounds, &runs, run);
        let size = megabytes(texts.iter().map(|text| text.len()).sum());
        let (peer, lexgen) = (size / seconds[0], size / seconds[1]);
        println!("{name:40}{peer:>8.0}{lexgen:>8.0} {:>5.2}x", lexgen / peer);
        self.ratios.push((name, lexgen / peer));
        Ok(())
    }

    fn summarize(&mut self, title: &str) {
        print_summary(title, &std::mem::take(&mut self.ratios));
    }
}
