//! The speed of the plain loop in WebAssembly with simd128, under node.

use std::fs;
use std::num::NonZeroU32;
use std::process::Command;

use anyhow::{Context, Result};
use tempfile::NamedTempFile;

use crate::cases;
use crate::inputs::{Places, name_of, output};
use crate::timing::{megabytes, print_summary};

const BENCH: &str = env!("CARGO_MANIFEST_DIR");
const TARGET: &str = "wasm32-unknown-unknown";

#[derive(clap::Args)]
pub struct Options {
    /// Only the cases whose name holds one of these
    filters: Vec<String>,
    /// How many times each lexes each input; the best counts
    #[arg(long, default_value = "25")]
    rounds: NonZeroU32,
    #[command(flatten)]
    places: Places,
}

pub fn compare(options: &Options) -> Result<()> {
    let module = build().with_context(|| format!("this needs `rustup target add {TARGET}`"))?;
    println!("MB/s under node, best of {}, and the ratio", options.rounds);
    println!("{:24}{:>8}{:>8}", "case", "logos", "lexgen");
    let mut ratios = Vec::new();
    for (case, text) in cases::load(&options.filters, true, &options.places)? {
        let file = NamedTempFile::new()?;
        fs::write(&file, &text)?;
        let mut node = Command::new("node");
        // With no baseline compiler, the first round is already optimised code.
        node.args(["--no-liftoff", &format!("{BENCH}/wasm/time.mjs"), &module]);
        node.arg(name_of(case.grammar)).arg(file.path());
        let report = output(node.arg(options.rounds.to_string()))?;
        let (logos, lexgen) = report.trim().split_once(' ').context("no report")?;
        let size = megabytes(text.len());
        let (logos, lexgen) = (size / logos.parse::<f64>()?, size / lexgen.parse::<f64>()?);
        println!(
            "{:24}{logos:>8.0}{lexgen:>8.0} {:>5.2}x",
            case.name(),
            lexgen / logos
        );
        ratios.push((case.name(), lexgen / logos));
    }
    print_summary("WebAssembly", &ratios);
    Ok(())
}

/// The module's path.
fn build() -> Result<String> {
    let folder = format!("{BENCH}/target");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--release", "--package=wasm", "--target", TARGET]);
    cargo.args(["--target-dir", &folder]).current_dir(BENCH);
    let flags = "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS";
    output(cargo.env(flags, "-Ctarget-feature=+simd128"))?;
    Ok(format!("{folder}/{TARGET}/release/wasm.wasm"))
}
