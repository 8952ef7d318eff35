//! Measures lexgen beside its peers. `README.md` gives the method.

mod build_cost;
mod calls;
mod cases;
mod chart;
mod document;
mod generated;
mod inputs;
mod linear;
mod patterns;
mod published;
mod rustc;
mod scratch;
mod speed;
mod stream;
mod timing;
mod wasm;

use std::process::ExitCode;
use std::thread;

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
    /// Measure the other ways of calling a lexer, beside logos
    Calls(calls::Options),
    /// Measure published logos lexers, renamed
    Published(published::Options),
    /// Measure long bodies beside memmem, and captures beside callbacks
    Patterns(patterns::Options),
    /// Measure the plain loop in WebAssembly, under node
    Wasm(wasm::Options),
    /// Measure a stream's memory, and its speed beside a slice
    Stream(stream::Options),
    /// Measure a document: building it, its memory, and a typed character
    Document(document::Options),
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
        println!("This is a debug build");
    }
    // In a debug build, logos takes a stack frame for each step of a lexeme.
    let worker = thread::Builder::new().stack_size(1 << 30);
    let worker = worker.spawn(|| run(arguments));
    worker.map_or(ExitCode::FAILURE, |it| {
        it.join().unwrap_or(ExitCode::FAILURE)
    })
}

fn run(arguments: Arguments) -> ExitCode {
    let result = match arguments.command {
        None => speed::compare(&arguments.speed),
        Some(Command::Run(options)) => speed::run_one(&options),
        Some(Command::Calls(options)) => calls::compare(&options),
        Some(Command::Published(options)) => published::compare(&options),
        Some(Command::Patterns(options)) => patterns::compare(&options),
        Some(Command::Wasm(options)) => wasm::compare(&options),
        Some(Command::Stream(options)) => stream::compare(&options),
        Some(Command::Document(options)) => document::measure(&options),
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
