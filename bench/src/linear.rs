//! How the time of each worst case grows with its size.

use std::hint::black_box;
use std::num::NonZeroU32;

use anyhow::{Result, bail, ensure};
use worst_cases::{Feed, WORST_CASES, WorstCase};

use crate::cases::passes;
use crate::timing::best_in_turns;

#[derive(clap::Args)]
pub struct Options {
    /// Only the rows whose name holds one of these, such as modes or /slice
    filters: Vec<String>,
    /// The smaller size, in bytes; keep ten times that in the same level of the cache
    #[arg(long, default_value = "50000")]
    bytes: NonZeroU32,
    /// How many times to lex each size; the best counts
    #[arg(long, default_value = "15")]
    rounds: NonZeroU32,
}

const FEEDS: [(&str, Feed); 3] = [
    ("slice", Feed::Slice),
    ("stream", Feed::Reads(usize::MAX)),
    ("bytewise", Feed::Reads(1)),
];

pub fn compare(options: &Options) -> Result<()> {
    let (bytes, rounds) = (options.bytes, options.rounds);
    println!("Milliseconds for {bytes} bytes and for ten times as many, best of {rounds}");
    println!("{:40}{:>10}{:>10}{:>8}", "case", "n", "10n", "ratio");
    let mut ratios = Vec::new();
    for case in WORST_CASES {
        for (feed_name, feed) in FEEDS {
            let name = format!("{}/{feed_name}", case.name);
            if passes(&options.filters, &name) {
                let [small, large] = milliseconds(case, feed, options)?;
                println!("{name:40}{small:>10.3}{large:>10.3}{:>8.1}", large / small);
                ratios.push((large / small, name));
            }
        }
    }
    let Some((ratio, name)) = ratios.iter().max_by(|a, b| a.0.total_cmp(&b.0)) else {
        bail!("no case passes the filter");
    };
    println!("The worst ratio is {ratio:.1} ({name}); linear is 10, and quadratic 100");
    Ok(())
}

fn milliseconds(case: &WorstCase, feed: Feed, options: &Options) -> Result<[f64; 2]> {
    let repeats = case.repeats_in(options.bytes.get() as usize);
    let mut texts = Vec::new();
    for repeats in [repeats, 10 * repeats] {
        let text = case.text(repeats);
        let (found, expected) = ((case.count)(&text, feed)?, (case.items)(repeats));
        let name = case.name;
        ensure!(found == expected, "{name}: {found} items, not {expected}");
        texts.push(text);
    }
    let lex = |text: &String| _ = black_box((case.count)(black_box(text), feed));
    let seconds = best_in_turns(options.rounds, &texts, lex);
    Ok([seconds[0] * 1e3, seconds[1] * 1e3])
}
