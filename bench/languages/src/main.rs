//! Times the lexers of `examples/languages` beside their peers.

#[path = "../../src/timing.rs"]
#[expect(dead_code, reason = "the rows are too few for a summary")]
mod timing;

#[cfg(feature = "hand-tuned")]
mod peers;

use std::hint::black_box;
use std::num::NonZeroU32;
use std::path::Path;
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};
use driver::{Contender, ERROR, Item, contender};
use lexgen_languages::{javascript, python};
use walkdir::WalkDir;

const USAGE: &str = "give files or folders, each as python=PATH or javascript=PATH";
const ROUNDS: NonZeroU32 = NonZeroU32::new(15).unwrap();

struct Language {
    extension: &'static str,
    lexgen: Contender,
    logos: Contender,
}

const PYTHON: Language = Language {
    extension: "py",
    lexgen: contender!(python::Token),
    logos: with_logos::PYTHON,
};

const JAVASCRIPT: Language = Language {
    extension: "js",
    lexgen: contender!(javascript::Token),
    logos: with_logos::JAVASCRIPT,
};

/// A lexer's name, and its work on each file.
type Job<'a> = (&'a str, &'a dyn Fn(&str) -> u64, &'a [String]);

/// The files at `path` that are UTF-8 and have no lexical error, once both lexers agree on them.
fn read(language: &Language, path: &Path) -> Result<Vec<String>> {
    let walk = WalkDir::new(path).sort_by_file_name().into_iter();
    let mut texts = Vec::new();
    for entry in walk.filter_entry(|it| it.depth() == 0 || it.file_name() != "site-packages") {
        let file = entry?.into_path();
        if !file.is_file() || file.extension().is_none_or(|it| it != language.extension) {
            continue;
        }
        let name = file.display();
        let bytes = fs::read(&file).with_context(|| name.to_string())?;
        let Ok(text) = String::from_utf8(bytes) else {
            eprintln!("left out, as it is not UTF-8: {name}");
            continue;
        };
        let [ours, theirs] = [language.lexgen, language.logos].map(|it| (it.items)(&text));
        if ours.iter().any(|item| item.kind == ERROR) {
            eprintln!("left out, as it has a lexical error: {name}");
            continue;
        }
        let difference: Option<(&Item, &Item)> = ours.iter().zip(&theirs).find(|(a, b)| a != b);
        ensure!(
            ours == theirs,
            "lexgen and logos differ on {name}: {difference:?}"
        );
        texts.push(text);
    }
    ensure!(
        !texts.is_empty(),
        "{} has no .{} file",
        path.display(),
        language.extension
    );
    Ok(texts)
}

/// Prints each job's speed, and that of the first as a multiple of it.
fn time(title: &str, jobs: &[Job]) {
    let seconds = timing::best_in_turns(ROUNDS, jobs, |(_, lex, texts)| {
        texts.iter().for_each(|text| _ = black_box(lex(text)));
    });
    let megabytes = timing::megabytes(jobs[0].2.iter().map(String::len).sum());
    println!("{title}: {} files, {megabytes:.1} MB", jobs[0].2.len());
    for ((name, ..), time) in jobs.iter().zip(&seconds) {
        println!(
            "  {name:8}{:6.0} MB/s {:6.2}x",
            megabytes / time,
            time / seconds[0]
        );
    }
}

fn main() -> Result<()> {
    ensure!(env::args().len() > 1, USAGE);
    for argument in env::args().skip(1) {
        let (language, path) = match argument.split_once('=') {
            Some(("python", path)) => (&PYTHON, path),
            Some(("javascript", path)) => (&JAVASCRIPT, path),
            _ => bail!(USAGE),
        };
        let texts = read(language, Path::new(path))?;
        let jobs: Vec<Job> = vec![
            ("lexgen", &language.lexgen.checksum, &texts),
            ("logos", &language.logos.checksum, &texts),
        ];
        #[cfg(feature = "hand-tuned")]
        let (name, peer, peer_texts) = peers::hand_tuned(language, &texts)?;
        #[cfg(feature = "hand-tuned")]
        let jobs = [jobs, vec![(name, &peer, &peer_texts)]].concat();
        time(&argument, &jobs);
    }
    Ok(())
}
