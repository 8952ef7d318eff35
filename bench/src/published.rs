//! The speed of published logos lexers, renamed, on their own crates' texts.

use std::hint::black_box;
use std::num::NonZeroU32;
use std::thread;
use std::time::Duration;

use anyhow::{Result, ensure};
use published::{InCallback, TEXTS};

use crate::timing::{best_in_turns, megabytes, print_summary};

#[derive(clap::Args)]
pub struct Options {
    /// How many times each lexes its texts; the best counts
    #[arg(long, default_value = "200")]
    rounds: NonZeroU32,
}

type Checksum = fn(&str) -> u64;

pub fn compare(options: &Options) -> Result<()> {
    println!(
        "MB/s, best of {}, and the share of lexgen's time in the lexer's own callbacks",
        options.rounds
    );
    println!(
        "{:12}{:>8}{:>8}{:>8}{:>7}{:>11}",
        "lexer", "MB", "logos", "lexgen", "", "callbacks"
    );
    let mut ratios = Vec::new();
    for (index, (name, texts)) in TEXTS.into_iter().enumerate() {
        let logos = published_with_logos::CHECKSUMS[index];
        let lexgen = published_with_lexgen::CHECKSUMS[index];
        ensure!(
            texts.iter().all(|text| logos(text) == lexgen(text)),
            "{name}: the tokens differ"
        );
        let seconds = best_in_turns(options.rounds, &[logos, lexgen], |&it| lex_all(it, texts));
        let size = megabytes(texts.iter().map(|text| text.len()).sum());
        let (logos, lexgen) = (size / seconds[0], size / seconds[1]);
        let percent = callback_percent(published_with_lexgen::marked::CHECKSUMS[index], texts);
        let ratio = lexgen / logos;
        println!("{name:12}{size:>8.2}{logos:>8.0}{lexgen:>8.0}{ratio:>6.2}x{percent:>10}%");
        ratios.push((name.to_owned(), ratio));
    }
    print_summary("Published lexers", &ratios);
    Ok(())
}

fn lex_all(checksum: Checksum, texts: &[&str]) {
    for text in texts {
        black_box(checksum(black_box(text)));
    }
}

/// Lexes the texts over and over, while another thread looks whether a callback is running.
fn callback_percent(marked: Checksum, texts: &[&str]) -> usize {
    const SAMPLES: usize = 4_000;
    let sample = |_: &usize| {
        thread::sleep(Duration::from_micros(50));
        InCallback::sample()
    };
    thread::scope(|scope| {
        let sampler = scope.spawn(|| (0..SAMPLES).filter(sample).count());
        while !sampler.is_finished() {
            lex_all(marked, texts);
        }
        sampler.join().expect("sampling cannot fail") * 100 / SAMPLES
    })
}
