//! What a lexer costs its user in build time and in bytes.

use std::fs;
use std::num::NonZeroU32;
use std::path::Path;

use anyhow::{Result, ensure};
use clap::ValueEnum;

use crate::cases::{Grammar, Tool};
use crate::inputs::name_of;
use crate::scratch::{CHECK, RELEASE, Scratch};

#[path = "../with-logos/rename.rs"]
mod rename;
#[path = "../with-tables/rewrite.rs"]
mod rewrite;

const BENCH: &str = env!("CARGO_MANIFEST_DIR");

#[derive(clap::Args)]
pub struct Options {
    /// Any of c, rust, sql and json
    #[arg(default_values = ["sql", "rust", "json"], hide_possible_values = true)]
    grammars: Vec<Grammar>,
    /// Who to measure; re2c and flex have only the size of their C lexers
    #[arg(long, value_delimiter = ',', default_value = "lexgen,logos")]
    with: Vec<Tool>,
    /// What to measure
    #[arg(
        long,
        value_delimiter = ',',
        default_value = "dependencies,check,release"
    )]
    parts: Vec<Part>,
    /// How many times to build each; the best counts
    #[arg(long, default_value = "1")]
    rounds: NonZeroU32,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    /// A debug build of the dependencies, from nothing
    Dependencies,
    /// `cargo check` of the lexer
    Check,
    /// Its release build, and the bytes that it adds to a stripped binary
    Release,
}

struct Entry {
    tool: Tool,
    scratch: Scratch,
}

impl Entry {
    fn new(tool: Tool) -> Result<Self> {
        let bench = Path::new(BENCH);
        let dependency = match tool {
            Tool::Logos => "logos = \"=0.16.2\"".to_owned(),
            Tool::Re2c | Tool::Flex => {
                let path = bench.join("with-generators");
                format!("with-generators = {{ path = {path:?} }}")
            }
            _ => {
                let forbid = cfg!(feature = "forbid_unsafe").then_some("forbid_unsafe");
                let (path, features) = (bench.join(".."), forbid.as_slice());
                format!("lexgen-rs = {{ path = {path:?}, features = {features:?} }}")
            }
        };
        let scratch = Scratch::new(&dependency)?;
        Ok(Self { tool, scratch })
    }

    /// The others are built ahead, by other compilers too, so their times would not compare.
    fn is_derive(&self) -> bool {
        matches!(self.tool, Tool::Lexgen | Tool::Logos | Tool::Table)
    }

    /// Code that defines `Token`.
    fn lexer(&self, grammar: &str) -> String {
        match self.tool {
            Tool::Lexgen => grammar.to_owned(),
            Tool::Table => rewrite::for_tables(grammar),
            Tool::Logos => format!("use logos::Logos as _;\n{}", rename::for_logos(grammar)),
            tool => format!("use with_generators::{}::Scanner as Token;", name_of(tool)),
        }
    }
}

pub fn compare(options: &Options) -> Result<()> {
    let all_languages = options.grammars.iter().all(|grammar| grammar.is_language());
    ensure!(all_languages, "only c, rust, sql and json are built");
    ensure!(
        !options.with.contains(&Tool::Rustc),
        "rustc's lexer is not generated"
    );
    let mut entries = Vec::new();
    for &tool in &options.with {
        if tool.is_installed() {
            entries.push(Entry::new(tool)?);
        } else {
            println!("Left out {}: not installed at build time", name_of(tool));
        }
    }
    let derives: Vec<_> = entries.iter().filter(|entry| entry.is_derive()).collect();
    let time = |title: &str, build: &dyn Fn(&Entry) -> Result<f64>| -> Result<()> {
        let mut best = vec![f64::INFINITY; derives.len()];
        for _ in 0..options.rounds.get() {
            for (entry, best) in derives.iter().zip(&mut best) {
                *best = best.min(build(entry)?);
            }
        }
        print_row(title, derives.iter().map(|entry| entry.tool).zip(best), 2);
        Ok(())
    };

    println!(
        "Best of {}; in brackets, the ratio to the first",
        options.rounds
    );
    if options.parts.contains(&Part::Dependencies) {
        for (title, as_fetched) in [("dependencies, s", true), ("  lexgen at a path", false)] {
            time(title, &|entry| entry.scratch.build_dependencies(as_fetched))?;
        }
    }
    for &grammar in &options.grammars {
        let name = name_of(grammar);
        let source = fs::read_to_string(match grammar {
            Grammar::Rust => format!("{BENCH}/grammars/rust.rs"),
            _ => format!("{BENCH}/../examples/tokenize/grammars/{name}.rs"),
        })?;
        let add = |entry: &Entry, command| entry.scratch.add(&entry.lexer(&source), command);
        if options.parts.contains(&Part::Check) {
            time(&format!("{name}: check, s"), &|entry| add(entry, CHECK))?;
        }
        if options.parts.contains(&Part::Release) {
            time(&format!("{name}: release, s"), &|entry| add(entry, RELEASE))?;
            let mut sizes = Vec::new();
            for entry in entries
                .iter()
                .filter(|entry| entry.tool.contender(grammar).is_some())
            {
                if !entry.is_derive() {
                    add(entry, RELEASE)?;
                }
                sizes.push((entry.tool, entry.scratch.bytes_added()? as f64));
            }
            print_row(&format!("{name}: bytes added"), sizes.into_iter(), 0);
        }
    }
    Ok(())
}

fn print_row(title: &str, figures: impl Iterator<Item = (Tool, f64)>, decimals: usize) {
    let mut first = None;
    let mut row = format!("{title:20}");
    for (tool, figure) in figures {
        row += &format!("  {} {figure:>6.decimals$}", name_of(tool));
        match first {
            Some(first) => row += &format!(" ({:.2}x)", figure / first),
            None => first = Some(figure),
        }
    }
    if first.is_some() {
        println!("{row}");
    }
}
