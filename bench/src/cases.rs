//! Which grammar lexes which input, and who competes on it.

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use driver::Contender;

use crate::inputs::{Input, Places, name_of};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Grammar {
    C,
    Rust,
    Sql,
    Json,
    Lossless,
    Parser,
    Prose,
    Unicode,
}

impl Grammar {
    /// Whether it is one of the four languages, and not of another shape.
    pub fn is_language(self) -> bool {
        matches!(self, Self::C | Self::Rust | Self::Sql | Self::Json)
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Tool {
    Lexgen,
    Logos,
    /// lexgen under `codegen = table`
    Table,
    #[value(name = "re2c")]
    Re2c,
    Flex,
    Rustc,
}

impl Tool {
    pub fn is_installed(self) -> bool {
        !matches!(self, Self::Re2c | Self::Flex) || self.contender(Grammar::C).is_some()
    }

    pub fn contender(self, grammar: Grammar) -> Option<&'static Contender> {
        let (lexgen, logos, table) = match grammar {
            Grammar::C => (with_lexgen::C, with_logos::C, Some(with_tables::C)),
            Grammar::Rust => (with_lexgen::RUST, with_logos::RUST, Some(with_tables::RUST)),
            Grammar::Sql => (with_lexgen::SQL, with_logos::SQL, Some(with_tables::SQL)),
            Grammar::Json => (with_lexgen::JSON, with_logos::JSON, Some(with_tables::JSON)),
            Grammar::Lossless => (with_lexgen::LOSSLESS, with_logos::LOSSLESS, None),
            Grammar::Parser => (with_lexgen::PARSER, with_logos::PARSER, None),
            Grammar::Prose => (with_lexgen::PROSE, with_logos::PROSE, None),
            Grammar::Unicode => (with_lexgen::UNICODE, with_logos::UNICODE, None),
        };
        match (self, grammar) {
            (Self::Lexgen, _) => Some(lexgen),
            (Self::Logos, _) => Some(logos),
            (Self::Table, _) => table,
            (Self::Re2c, Grammar::C) => with_generators::RE2C,
            (Self::Flex, Grammar::C) => with_generators::FLEX,
            (Self::Rustc, Grammar::Rust) => Some(crate::rustc::CONTENDER),
            _ => None,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Case {
    pub grammar: Grammar,
    pub input: Input,
}

const CASES: [(Grammar, Input); 13] = [
    (Grammar::C, Input::Sqlite3),
    (Grammar::C, Input::Linux),
    (Grammar::Rust, Input::RegexAutomata),
    (Grammar::Sql, Input::Postgresql),
    (Grammar::Json, Input::Twitter),
    (Grammar::Json, Input::Citm),
    (Grammar::Json, Input::Canada),
    (Grammar::Lossless, Input::RegexAutomata),
    (Grammar::Parser, Input::Twitter),
    (Grammar::Parser, Input::Citm),
    (Grammar::Parser, Input::Canada),
    (Grammar::Prose, Input::Twitter),
    (Grammar::Unicode, Input::Generated),
];

impl Case {
    fn all() -> impl Iterator<Item = Self> {
        CASES
            .into_iter()
            .map(|(grammar, input)| Self { grammar, input })
    }

    pub fn named(name: &str) -> Result<Self> {
        Self::all()
            .find(|case| case.name() == name)
            .with_context(|| format!("no case is named {name}; the cases are {}", names(|_| true)))
    }

    pub fn name(self) -> String {
        format!("{}/{}", name_of(self.grammar), name_of(self.input))
    }
}

fn names(wanted: impl Fn(&Case) -> bool) -> String {
    let names: Vec<_> = Case::all().filter(wanted).map(Case::name).collect();
    names.join(", ")
}

/// Whether a name holds one of the filters, if there are any.
pub fn passes(filters: &[String], name: &str) -> bool {
    filters.is_empty() || filters.iter().any(|filter| name.contains(filter))
}

/// The chosen cases with their texts. Says which it leaves out for want of an input.
pub fn load(filters: &[String], shapes: bool, places: &Places) -> Result<Vec<(Case, String)>> {
    let offered = |case: &Case| shapes || case.grammar.is_language();
    let mut loaded = Vec::new();
    for case in Case::all().filter(|case| offered(case) && passes(filters, &case.name())) {
        match places.read(case.input) {
            Ok(text) => loaded.push((case, text)),
            Err(error) => println!("Left out {}: {error:#}", case.name()),
        }
    }
    ensure!(
        !loaded.is_empty(),
        "nothing to measure; the cases are {}",
        names(offered)
    );
    Ok(loaded)
}
