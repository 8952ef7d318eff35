//! Finds the texts to lex. None of them is in the repository.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use clap::ValueEnum;
use walkdir::WalkDir;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Input {
    Sqlite3,
    Linux,
    RegexAutomata,
    Postgresql,
    Twitter,
    Citm,
    Canada,
    Generated,
}

impl Input {
    fn extension(self) -> &'static str {
        match self {
            Self::Sqlite3 => "c",
            Self::Linux => "h",
            Self::RegexAutomata => "rs",
            Self::Postgresql => "sql",
            Self::Twitter | Self::Citm | Self::Canada => "json",
            Self::Generated => "txt",
        }
    }
}

/// The name by which the command line knows a value.
pub fn name_of(value: impl ValueEnum) -> String {
    let value = value.to_possible_value().expect("no value is skipped");
    value.get_name().to_owned()
}

#[derive(clap::Args)]
pub struct Places {
    /// The folder of twitter.json, citm_catalog.json and canada.json
    #[arg(long, env = "LEXGEN_CORPUS", value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// Read an input from this file or folder, as in linux=/usr/include/linux
    #[arg(long = "input", value_name = "NAME=PATH", value_parser = named_path)]
    given: Vec<(Input, PathBuf)>,
}

fn named_path(argument: &str) -> Result<(Input, PathBuf)> {
    let (name, path) = argument.split_once('=').context("write NAME=PATH")?;
    let Ok(input) = Input::from_str(name, false) else {
        let names = Input::value_variants().iter().copied().map(name_of);
        bail!("the names are {}", names.collect::<Vec<_>>().join(", "));
    };
    ensure!(Path::new(path).exists(), "{path} does not exist");
    Ok((input, path.into()))
}

impl Places {
    /// The input's files in the order of their paths, each ended by a newline.
    pub fn read(&self, input: Input) -> Result<String> {
        let extension = input.extension();
        let given = self.given.iter().rfind(|(name, _)| *name == input);
        let mut files = match (given, input) {
            (Some((_, path)), _) => files_at(path, extension)?,
            (_, Input::Generated) => return Ok(crate::generated::program()),
            (_, Input::Sqlite3) => vec![crate_dir("libsqlite3-sys")?.join("sqlite3/sqlite3.c")],
            (_, Input::RegexAutomata) => {
                files_at(&crate_dir("regex-automata")?.join("src"), extension)?
            }
            (_, Input::Linux) => debian_files("linux-libc-dev", extension)?,
            (_, Input::Postgresql) => debian_files("postgresql-15", extension)?,
            (_, Input::Twitter) => vec![self.corpus()?.join("twitter.json")],
            (_, Input::Citm) => vec![self.corpus()?.join("citm_catalog.json")],
            (_, Input::Canada) => vec![self.corpus()?.join("canada.json")],
        };
        ensure!(!files.is_empty(), "found no .{extension} file");
        files.sort();
        let mut text = String::new();
        for file in files {
            text += &fs::read_to_string(&file).with_context(|| file.display().to_string())?;
            text.push('\n');
        }
        Ok(text)
    }

    fn corpus(&self) -> Result<&Path> {
        let corpus = self.corpus.as_deref();
        corpus.context("give --corpus DIR or set LEXGEN_CORPUS")
    }
}

/// A file, or those below a folder that have the extension.
fn files_at(path: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in WalkDir::new(path) {
        let file = entry?.into_path();
        if file.is_file() && (file == path || has_extension(&file, extension)) {
            files.push(file);
        }
    }
    Ok(files)
}

fn debian_files(package: &str, extension: &str) -> Result<Vec<PathBuf>> {
    let listing = output(Command::new("dpkg").args(["--listfiles", package]))
        .ok()
        .with_context(|| format!("install Debian's {package}, or give --input"))?;
    let files = listing.lines().map(PathBuf::from);
    let wanted = |file: &PathBuf| has_extension(file, extension) && file.is_file();
    Ok(files.filter(wanted).collect())
}

fn has_extension(file: &Path, extension: &str) -> bool {
    file.extension() == Some(OsStr::new(extension))
}

fn crate_dir(name: &str) -> Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["metadata", "--format-version=1"]);
    let metadata = output(cargo.current_dir(env!("CARGO_MANIFEST_DIR")))?;
    let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let manifest = packages
        .find(|package| package["name"] == name)
        .and_then(|package| package["manifest_path"].as_str())
        .with_context(|| format!("cargo does not list {name}"))?;
    Ok(Path::new(manifest).with_file_name(""))
}

/// What a command prints, if it succeeds.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output();
    let output = output.with_context(|| format!("cannot run {command:?}"))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed:\n{errors}");
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
