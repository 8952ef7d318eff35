//! The speed of lexing a slice.

use std::fs;
use std::hint::black_box;
use std::num::NonZeroU32;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use clap::ValueEnum;
use driver::{Contender, Item};

use crate::cases::{self, Case, Tool};
use crate::chart;
use crate::inputs::{Places, name_of};
use crate::timing::{best_in_turns, megabytes, print_summary};

#[derive(clap::Args)]
pub struct Options {
    /// Only the cases whose name holds one of these, such as json/ or sqlite
    filters: Vec<String>,
    /// Add the lexers of other shapes: lossless, parser, prose and unicode
    #[arg(long)]
    shapes: bool,
    /// Add `codegen = table`, re2c, flex and rustc's lexer
    #[arg(long)]
    peers: bool,
    /// How many times each contender lexes each input; the best counts
    #[arg(long, default_value = "25")]
    rounds: NonZeroU32,
    /// Draw lexgen's ratios to logos in this SVG file
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    #[command(flatten)]
    places: Places,
}

#[derive(clap::Args)]
pub struct RunOptions {
    contender: Tool,
    /// Such as c/sqlite3
    #[arg(value_parser = Case::named)]
    case: Case,
    /// How many times to lex it; 0 gives the cost of the set-up alone
    #[arg(long, default_value_t = 10)]
    times: u32,
    #[command(flatten)]
    places: Places,
}

/// A contender with its text.
struct Entry<'a> {
    tool: Tool,
    contender: &'static Contender,
    text: &'a str,
}

impl<'a> Entry<'a> {
    /// `terminated` ends with a NUL that only re2c sees, so that all read the same memory.
    fn new(tool: Tool, case: Case, terminated: &'a str) -> Option<Self> {
        Some(Self {
            tool,
            contender: tool.contender(case.grammar)?,
            text: &terminated[..terminated.len() - usize::from(tool != Tool::Re2c)],
        })
    }

    fn checksum(&self) -> u64 {
        black_box((self.contender.checksum)(black_box(self.text)))
    }

    fn items(&self) -> Vec<Item> {
        (self.contender.items)(self.text)
    }

    /// Checks both the tokens and the loop that is timed against those of logos.
    fn check(&self, logos: &Self, expected: &[Item]) -> Result<()> {
        let items = self.items();
        if self.tool == Tool::Rustc {
            // Its tokens are others by design, so only their reach can agree.
            let end = |items: &[Item]| items.last().map(|item| item.span.end);
            ensure!(end(&items) == end(expected), "it stops at another place");
            return Ok(());
        }
        if items != expected {
            let same = items.iter().zip(expected).take_while(|(a, b)| a == b);
            let index = same.count();
            let [found, expected] = [&items, expected].map(|items| self.show(items.get(index)));
            bail!("token {index} is {found}, and not {expected}");
        }
        ensure!(self.checksum() == logos.checksum(), "the checksums differ");
        ensure!(self.checksum() != 0, "the input is empty or does not parse");
        Ok(())
    }

    fn show(&self, item: Option<&Item>) -> String {
        item.map_or("the end".into(), |Item { kind, span }| {
            let lexeme = self.text.get(span.clone()).unwrap_or_default();
            let start: String = lexeme.chars().take(40).collect();
            format!("kind {kind} at {span:?} ({start:?})")
        })
    }
}

pub fn compare(options: &Options) -> Result<()> {
    let mut tools = vec![Tool::Logos, Tool::Lexgen];
    let others = Tool::value_variants().iter().copied();
    for tool in others.filter(|tool| options.peers && !matches!(tool, Tool::Logos | Tool::Lexgen)) {
        if tool.is_installed() {
            tools.push(tool);
        } else {
            println!("Left out {}: not installed at build time", name_of(tool));
        }
    }
    let cases = cases::load(&options.filters, options.shapes, &options.places)?;

    println!("MB/s, best of {}, and the ratio to logos", options.rounds);
    if cfg!(feature = "forbid_unsafe") {
        println!("lexgen is built with forbid_unsafe");
    }
    print!("{:24}{:>6}{:>9}{:>7}", "case", "MB", "tokens", "logos");
    for &tool in &tools[1..] {
        print!("{:>13}", name_of(tool));
    }
    println!();

    let mut ratios = Vec::new();
    for (case, text) in cases {
        ratios.push((case, measure(case, text, &tools, options.rounds)?));
    }
    summarize("Languages", &ratios, |case| case.grammar.is_language());
    summarize("Other shapes", &ratios, |case| !case.grammar.is_language());
    if let Some(path) = &options.chart {
        fs::write(path, chart::svg(&ratios)).with_context(|| path.display().to_string())?;
    }
    Ok(())
}

/// Prints a case's row, and returns lexgen's ratio. `tools` starts with logos and lexgen.
fn measure(case: Case, mut text: String, tools: &[Tool], rounds: NonZeroU32) -> Result<f64> {
    let (name, size) = (case.name(), megabytes(text.len()));
    text.push('\0');
    let entry = |&tool| Entry::new(tool, case, &text);
    let entries: Vec<_> = tools.iter().filter_map(entry).collect();
    let expected = entries[0].items();
    for entry in &entries[1..] {
        let context = || format!("{name}: checking {} against logos", name_of(entry.tool));
        entry.check(&entries[0], &expected).with_context(context)?;
    }

    let seconds = best_in_turns(rounds, &entries, |entry| _ = entry.checksum());
    let logos = seconds[0];
    let tokens = expected.len();
    let mut row = format!("{name:24}{size:>6.2}{tokens:>9}{:>7.0}", size / logos);
    for &tool in &tools[1..] {
        let time = entries.iter().position(|entry| entry.tool == tool);
        row += &match time.map(|index| seconds[index]) {
            Some(time) => format!("{:>7.0} {:>4.2}x", size / time, logos / time),
            None => " ".repeat(13),
        };
    }
    println!("{}", row.trim_end());
    Ok(logos / seconds[1])
}

fn summarize(title: &str, ratios: &[(Case, f64)], wanted: impl Fn(&Case) -> bool) {
    let ratios = ratios.iter().filter(|(case, _)| wanted(case));
    let named: Vec<_> = ratios.map(|(case, ratio)| (case.name(), *ratio)).collect();
    print_summary(title, &named);
}

pub fn run_one(options: &RunOptions) -> Result<()> {
    let (tool, case) = (options.contender, options.case);
    let text = options.places.read(case.input)? + "\0";
    let entry = Entry::new(tool, case, &text)
        .with_context(|| format!("{} has no lexer for {}", name_of(tool), case.name()))?;
    for _ in 0..options.times {
        entry.checksum();
    }
    println!("Lexed {} bytes {} times", text.len() - 1, options.times);
    Ok(())
}
