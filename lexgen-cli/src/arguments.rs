//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use lexgen_core::internal::Stage;

/// Try a lexer's grammar without compiling it, ask why a token won, and convert Lex files.
#[derive(Parser)]
#[command(
    name = "lexgen",
    version,
    after_help = "\
Examples:
  lexgen run src/token.rs input.txt
  lexgen why src/token.rs 'if iffy'
  lexgen from-lex scanner.l > src/token.rs

The exit code is 1 for a fault in the grammar or the text, and 2 for a wrong call."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the tokens of a file
    #[command(after_help = "Example:\n  echo 'let x = 1' | lexgen run src/token.rs --json")]
    Run(Run),
    /// For each token of a text, show every rule that matched and why the winner won
    #[command(after_help = "Example:\n  lexgen why src/token.rs 'if iffy'")]
    Why(Why),
    /// Report the derive's errors, and warn of rules that compile but are likely wrong
    #[command(after_help = "Example:\n  lexgen check src/token.rs")]
    Check(Grammar),
    /// Print the automata, for Graphviz or Mermaid
    #[command(
        after_help = "Example:\n  lexgen draw src/token.rs --stage min | dot -Tsvg > token.svg"
    )]
    Draw(Draw),
    /// Print a Rust enum that lexes bytes as a Lex or flex file does
    #[command(after_help = "Example:\n  lexgen from-lex scanner.l > src/token.rs")]
    FromLex {
        /// The Lex file, or - for standard input
        file: PathBuf,
    },
}

#[derive(Args)]
pub struct Grammar {
    /// A Rust file with a derived enum, a Lex file, or - for standard input
    #[arg(value_name = "GRAMMAR")]
    pub path: PathBuf,
    /// Which enum to take, if the file has several; NAME:LINE if they share a name
    #[arg(long = "enum", value_name = "NAME")]
    pub name: Option<String>,
}

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    pub grammar: Grammar,
    /// The text, or - for standard input
    #[arg(default_value = "-")]
    pub file: PathBuf,
    /// Print each token as a line of JSON
    #[arg(long)]
    pub json: bool,
    /// Lex the bytes as they are: keep CRLF and a byte-order mark, and decode no UTF-16
    #[arg(long)]
    pub raw: bool,
}

#[derive(Args)]
pub struct Why {
    #[command(flatten)]
    pub grammar: Grammar,
    /// The text itself, or - for standard input
    #[arg(allow_hyphen_values = true)]
    pub text: OsString,
}

#[derive(Args)]
pub struct Draw {
    #[command(flatten)]
    pub grammar: Grammar,
    /// Print for Mermaid, not Graphviz
    #[arg(long)]
    pub mermaid: bool,
    /// Draw only the NFA, the DFA or the minimal DFA
    #[arg(long, value_name = "nfa|dfa|min")]
    pub stage: Option<Stage>,
    /// Draw only this mode
    #[arg(long, value_name = "NAME")]
    pub mode: Option<String>,
}
