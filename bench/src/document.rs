//! A `Document` of sqlite3.c: building it, its memory, and a typed character.

use std::fs;
use std::hint::black_box;
use std::num::NonZeroU32;
use std::time::Instant;

use anyhow::{Result, ensure};
use lexgen::Document;

use self::c::Token;
use crate::inputs::{Input, Places};
use crate::timing::best_in_turns;

#[path = "../../examples/tokenize/grammars/c.rs"]
mod c;

#[derive(clap::Args)]
pub struct Options {
    /// How many characters to type, each at a random place; the median counts
    #[arg(long, default_value = "301")]
    keys: NonZeroU32,
    /// How many times to lex and to build; the best counts
    #[arg(long, default_value = "15")]
    rounds: NonZeroU32,
    #[command(flatten)]
    places: Places,
}

pub fn measure(options: &Options) -> Result<()> {
    let text = options.places.read(Input::Sqlite3)?;
    let tenfold = text.repeat(10);
    // This comes first, while the allocator has no freed memory to hand out again.
    let before = resident_bytes();
    let large = Document::<Token>::new(&tenfold);
    if let Some((before, after)) = before.zip(resident_bytes()) {
        let beside = (after - before) / large.len() as f64 - size_of::<Token>() as f64;
        println!("memory: {beside:.1} bytes a token, beside the token itself");
    }

    let lex = || _ = black_box(checksum(&text));
    let build = || _ = black_box(Document::<Token>::new(&text));
    let seconds = best_in_turns(options.rounds, &[&lex as &dyn Fn(), &build], |job| job());
    let (lex, build) = (seconds[0], seconds[1]);
    println!("a plain lex: {:.1} ms", lex * 1e3);
    println!(
        "building and dropping: {:.1} ms, {:.2}x that",
        build * 1e3,
        build / lex
    );

    let mut documents = [(Document::new(&text), text), (large, tenfold)];
    for (title, key) in [
        ("typed over another", Key::Replacing),
        ("inserted", Key::Inserted),
        ("inserted, with cold caches", Key::InsertedCold),
    ] {
        let [small, large] = documents
            .each_mut()
            .map(|(document, text)| median_edit(document, text, key, options.keys));
        let (small, large) = (small?, large?);
        println!(
            "a character {title}: {:.1} µs, 1/{:.0} of a plain lex; {:.2}x that in ten times the text",
            small * 1e6,
            lex / small,
            large / small
        );
    }
    Ok(())
}

#[inline(never)]
fn checksum(text: &str) -> u64 {
    Token::lexer(text).spanned().fold(0, |sum, (item, span)| {
        driver::mix(sum, item.map_or(driver::ERROR, |token| token as u64), span)
    })
}

/// The change to the text is not timed, but it decides what the processor's caches still hold.
#[derive(Clone, Copy, PartialEq)]
enum Key {
    /// It moves no text, so they stay warm at either size.
    Replacing,
    /// It moves half of the text, which empties them the more, the longer the text is.
    Inserted,
    /// They are then emptied at either size.
    InsertedCold,
}

/// The median seconds of `edit`.
fn median_edit(
    document: &mut Document<Token>,
    text: &mut String,
    key: Key,
    count: NonZeroU32,
) -> Result<f64> {
    let (mut seconds, mut random) = (Vec::new(), key as u64);
    let mut sweep = vec![
        0_u8;
        if key == Key::InsertedCold {
            64 << 20
        } else {
            0
        }
    ];
    for character in "if (x) y = 1;".chars().cycle().take(count.get() as usize) {
        // Knuth's MMIX generator.
        random = random
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        let near = (random >> 32) as usize % text.len();
        let at = (near..text.len())
            .find(|&it| text.as_bytes()[it].is_ascii())
            .unwrap_or(0);
        let range = at..at + usize::from(key == Key::Replacing);
        text.replace_range(range.clone(), character.encode_utf8(&mut [0; 4]));
        black_box(&mut sweep)
            .iter_mut()
            .step_by(64)
            .for_each(|it| *it ^= 1);
        let start = Instant::now();
        black_box(document.edit(text, range, 1));
        seconds.push(start.elapsed().as_secs_f64());
    }
    let items = document.iter().map(|(item, span)| (*item, span));
    ensure!(
        items.eq(Token::lexer(text).spanned()),
        "the document differs from a fresh lexer"
    );
    seconds.sort_by(f64::total_cmp);
    Ok(seconds[seconds.len() / 2])
}

/// The memory that this process holds. Only Linux tells it so.
fn resident_bytes() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let (_, rest) = status.split_once("VmRSS:")?;
    Some(rest.split_whitespace().next()?.parse::<f64>().ok()? * 1024.0)
}
