//! Measures lexgen beside its peers. `README.md` gives the method.

mod build_cost;
mod cases;
mod chart;
mod generated;
mod inputs;
mod linear;
mod rustc;
mod scratch;
mod speed;
mod stream;
mod timing;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Measures lexgen beside its peers. With no command: the speed of lexing, beside logos.
#[derive(Parser)]
#[command(args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    speed: speed::Options,
}

#[derive(Subcommand)]
enum Command {
    /// Run one contender on one case, untimed, for a profiler
    Run(speed::RunOptions),
    /// Measure a stream's memory, and its speed beside a slice
    Stream(stream::Options),
    /// Time the worst cases at two sizes
    Linear(linear::Options),
    /// Measure build times and binary sizes
    Build(build_cost::Options),
    /// The child process of `stream`
    #[command(hide = true)]
    StreamStdin { case: String },
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    if cfg!(debug_assertions) {
        eprintln!("warning: this is a debug build; run it with --release");
    }
    let result = match arguments.command {
        None => speed::compare(&arguments.speed),
        Some(Command::Run(options)) => speed::run_one(&options),
        Some(Command::Stream(options)) => stream::compare(&options),
        Some(Command::Linear(options)) => linear::compare(&options),
        Some(Command::Build(options)) => build_cost::compare(&options),
        Some(Command::StreamStdin { case }) => stream::lex_stdin(&case),
    };
    if let Err(error) = result {
        eprintln!("error: {error:#}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
