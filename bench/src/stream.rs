//! A stream's memory, and its speed beside a slice.

use std::io::{self, Write};
use std::num::NonZeroU32;
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};

use crate::cases::{self, Case, Grammar, Tool};
use crate::inputs::Places;
use crate::timing::{best_in_turns, megabytes};

#[derive(clap::Args)]
pub struct Options {
    /// Only the cases whose name holds one of these
    filters: Vec<String>,
    /// Repeat each input to at least this size
    #[arg(long, default_value = "1024")]
    mebibytes: NonZeroU32,
    /// How many times to lex it each way; the best counts
    #[arg(long, default_value = "3")]
    rounds: NonZeroU32,
    #[command(flatten)]
    places: Places,
}

fn streamer(case: Case) -> Result<with_lexgen::Streamer> {
    Ok(match case.grammar {
        Grammar::C => with_lexgen::STREAM_C,
        Grammar::Rust => with_lexgen::STREAM_RUST,
        Grammar::Sql => with_lexgen::STREAM_SQL,
        Grammar::Json => with_lexgen::STREAM_JSON,
        _ => bail!("{} is not streamed", case.name()),
    })
}

pub fn compare(options: &Options) -> Result<()> {
    let cases = cases::load(&options.filters, false, &options.places)?;
    let size = options.mebibytes.get() as usize * (1 << 20);
    let (mebibytes, rounds) = (options.mebibytes, options.rounds);
    println!("MB/s on {mebibytes} MiB, best of {rounds}, and the peak memory of a whole process");
    println!(
        "{:24}{:>8}{:>8}{:>8}{:>12}",
        "case", "slice", "stream", "ratio", "memory"
    );
    for (case, text) in cases {
        let (name, stream) = (case.name(), streamer(case)?);
        let slice = Tool::Lexgen.contender(case.grammar).context("no lexer")?;
        let text = text.repeat(size.div_ceil(text.len()));
        let (piped_sum, memory) = lex_in_child(case, &text)?;

        let ways: [&dyn Fn() -> Option<u64>; 2] = [&|| Some((slice.checksum)(&text)), &|| {
            stream(&mut text.as_bytes()).ok()
        }];
        let mut agree = true;
        let seconds = best_in_turns(rounds, &ways, |way| agree &= way() == Some(piped_sum));
        ensure!(agree, "{name}: a stream and a slice give different tokens");

        let [slice, stream] = [0, 1].map(|way| megabytes(text.len()) / seconds[way]);
        let percent = 100.0 * stream / slice;
        println!("{name:24}{slice:>8.0}{stream:>8.0}{percent:>7.0}%{memory:>12}");
    }
    Ok(())
}

/// The checksum and peak memory of a process that has the text only through a pipe.
fn lex_in_child(case: Case, text: &str) -> Result<(u64, String)> {
    let mut child = Command::new(env::current_exe()?)
        .args(["stream-stdin", &case.name()])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let pipe = child.stdin.as_mut().context("the child has no pipe")?;
    let written = pipe.write_all(text.as_bytes());
    let output = child.wait_with_output()?;
    ensure!(output.status.success(), "the child process failed");
    written?;
    let report = String::from_utf8(output.stdout)?;
    let (sum, memory) = report.trim().split_once(' ').context("no report")?;
    Ok((sum.parse()?, memory.to_owned()))
}

pub fn lex_stdin(case: &str) -> Result<()> {
    let sum = streamer(Case::named(case)?)?(&mut io::stdin().lock())?;
    match peak_kibibytes() {
        Some(peak) => println!("{sum} {:.1} MiB", peak / 1024.0),
        None => println!("{sum} unknown"),
    }
    Ok(())
}

/// The most resident memory that this process has had. Only Linux tells it so.
fn peak_kibibytes() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let (_, rest) = status.split_once("VmHWM:")?;
    rest.split_whitespace().next()?.parse().ok()
}
