//! Long bodies beside `memchr::memmem`, and captures beside callbacks written by hand.

use std::hint::black_box;
use std::num::NonZeroU32;

use anyhow::{Result, ensure};
use lexgen::{Lex, Lexer};
use memchr::memmem::Finder;

use crate::inputs::{Input, Places};
use crate::timing::{best_in_turns, megabytes};

const BODY_BYTES: usize = 16_000;
const BODIES: usize = 32;
const TOKENS: usize = 100_000;

#[derive(clap::Args)]
pub struct Options {
    /// How many times each lexes each text; the best counts
    #[arg(long, default_value = "100")]
    rounds: NonZeroU32,
    #[command(flatten)]
    places: Places,
}

#[derive(Lexer)]
enum Template {
    #[regex(r"(?s)((?!\{\{).)+")]
    Text,
    #[token("{{")]
    Open,
}

#[derive(Lexer)]
enum Raw {
    #[regex(r#"r(#*)""#, until = r#""\1"#)]
    String,
}

#[derive(Lexer)]
#[lexer(skip " ")]
enum Captured<'s> {
    #[captures("([0-9]+)(u8|i32)?")]
    Integer(&'s str, Option<&'s str>),
    #[captures("([a-z]+)=([a-z0-9]+)")]
    Pair(&'s str, &'s str),
    #[captures(r#""([^"]*)""#)]
    Text(&'s str),
    #[captures("#(0x)?([0-9a-f]+)")]
    Hex(Option<&'s str>, &'s str),
    #[captures("<(?:([a-z]+),)+")]
    List(&'s str),
    /// Only an automaton finds these.
    #[captures(r"~([a-z]+?)(ing|ed)?\b")]
    Stem(&'s str, Option<&'s str>),
}

#[derive(Lexer)]
#[lexer(skip " ")]
enum ByHand<'s> {
    #[regex("[0-9]+(u8|i32)?", |lex| split_suffix(lex.slice()))]
    Integer(&'s str, Option<&'s str>),
    #[regex("[a-z]+=[a-z0-9]+", |lex| lex.slice().split_once('='))]
    Pair(&'s str, &'s str),
    #[regex(r#""[^"]*""#, |lex| &lex.slice()[1..lex.slice().len() - 1])]
    Text(&'s str),
    #[regex("#(0x)?[0-9a-f]+", |lex| split_prefix(&lex.slice()[1..]))]
    Hex(Option<&'s str>, &'s str),
    #[regex("<([a-z]+,)+", |lex| lex.slice()[1..].rsplit(',').nth(1))]
    List(&'s str),
    #[regex(r"~[a-z]+\b", |lex| split_ending(&lex.slice()[1..]))]
    Stem(&'s str, Option<&'s str>),
}

fn split_prefix(hex: &str) -> (Option<&str>, &str) {
    match hex.strip_prefix("0x") {
        Some(digits) => (Some(&hex[..2]), digits),
        None => (None, hex),
    }
}

fn split_ending(word: &str) -> (&str, Option<&str>) {
    match word.strip_suffix("ing").or_else(|| word.strip_suffix("ed")) {
        Some(stem) if !stem.is_empty() => (stem, Some(&word[stem.len()..])),
        _ => (word, None),
    }
}

fn split_suffix(integer: &str) -> (&str, Option<&str>) {
    match integer.find(|it: char| !it.is_ascii_digit()) {
        Some(at) => (&integer[..at], Some(&integer[at..])),
        None => (integer, None),
    }
}

/// A function from a text to a checksum of the lengths of its tokens' fields.
macro_rules! fields {
    ($token:ident) => {
        &|text: &str| {
            $token::lexer(text).flatten().fold(0, |sum: usize, token| {
                let (first, second) = match black_box(token) {
                    $token::Integer(head, suffix) | $token::Stem(head, suffix) => {
                        (head, suffix.unwrap_or_default())
                    }
                    $token::Pair(key, value) => (key, value),
                    $token::Text(text) | $token::List(text) => (text, ""),
                    $token::Hex(prefix, digits) => (digits, prefix.unwrap_or_default()),
                };
                sum.rotate_left(5) ^ first.len() ^ second.len() << 8
            })
        }
    };
}

pub fn compare(options: &Options) -> Result<()> {
    println!("MB/s, best of {}, and the ratio", options.rounds);
    println!("{:40}{:>8}{:>8}", "case, and its peer", "peer", "lexgen");
    let row = |name: &str, text: &str, rivals: [&dyn Fn(&str) -> usize; 2]| -> Result<()> {
        ensure!(
            rivals[0](text) == rivals[1](text),
            "{name}: the results differ"
        );
        let run = |run: &&dyn Fn(&str) -> usize| _ = black_box(run(black_box(text)));
        let seconds = best_in_turns(options.rounds, &rivals, run);
        let [peer, lexgen] = [0, 1].map(|side| megabytes(text.len()) / seconds[side]);
        println!("{name:40}{peer:>8.0}{lexgen:>8.0} {:>5.2}x", lexgen / peer);
        Ok(())
    };

    // Source code, which has lone braces and quotes.
    let code = options.places.read(Input::RegexAutomata)?;
    let code = code.replace("{{", "{ { ").replace("\"#", "\" #");
    let code: Vec<char> = code.chars().collect();
    let bodies = code.chunks(BODY_BYTES).take(BODIES);
    let bodies: Vec<String> = bodies.map(|body| body.iter().collect()).collect();
    let text: String = bodies.iter().map(|body| format!(" {body} {{{{")).collect();
    let ends = |text: &str| ends_of(text, |token| matches!(token, Template::Open));
    row(
        "text up to a tag, memmem",
        &text,
        [&needle_ends("{{"), &ends],
    )?;
    let text: String = bodies
        .iter()
        .map(|body| format!("r#\" {body} \"#"))
        .collect();
    let ends = |text: &str| ends_of(text, |Raw::String| true);
    row("raw string, memmem", &text, [&needle_ends("\"#"), &ends])?;

    let mut random = fastrand::Rng::with_seed(1);
    for kind in ["integer", "pair", "text", "hex", "list", "stem"] {
        let mut text = String::new();
        for _ in 0..TOKENS {
            let word = &"abcdefghij"[..random.usize(1..=10)];
            let number = random.u32(..) >> random.u32(..32);
            text += &match kind {
                "integer" => format!("{number}{} ", ["", "u8", "i32"][random.usize(..3)]),
                "pair" => format!("{word}={number} "),
                "hex" => format!("#{}{number:x} ", ["", "0x"][random.usize(..2)]),
                "stem" => format!("~{word}{} ", ["", "ing", "ed"][random.usize(..3)]),
                "list" => format!("<{} ", format!("{word},").repeat(random.usize(1..=3))),
                _ => format!("\"{word}\" "),
            };
        }
        let name = format!("captures of {kind}, a callback");
        row(&name, &text, [fields!(ByHand), fields!(Captured)])?;
    }
    Ok(())
}

/// The sum of the offsets at which the `wanted` tokens end.
fn ends_of<'s, T: Lex<'s, Source = str, Extras = ()>>(
    text: &'s str,
    wanted: fn(T) -> bool,
) -> usize {
    let tokens = Lexer::<T>::new(text).spanned();
    tokens
        .filter_map(|(token, span)| token.is_ok_and(wanted).then_some(span.end))
        .sum()
}

/// The same for a needle.
fn needle_ends(needle: &str) -> impl Fn(&str) -> usize {
    let finder = Finder::new(needle);
    move |text| {
        finder
            .find_iter(text.as_bytes())
            .map(|at| at + needle.len())
            .sum()
    }
}
