//! A user's crate in a temporary folder.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::Result;
use tempfile::TempDir;

use crate::inputs::output;

/// The program that a lexer's cost is added to.
const BASELINE: &str = r#"
fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    println!("{}", text.len());
}
"#;

/// Follows the code that defines `Token`.
const LEXING: &str = r#"
fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut lex = Token::lexer(&text);
    let mut sum = 0_usize;
    while let Some(token) = lex.next() {
        let kind = token.map_or(usize::MAX, |token| token as usize);
        sum = sum.rotate_left(5) ^ kind ^ lex.span().end;
    }
    println!("{sum}");
}
"#;

pub const CHECK: &[&str] = &["check"];
pub const RELEASE: &[&str] = &["build", "--release"];

pub struct Scratch(TempDir);

impl Scratch {
    /// A crate with one dependency, which is downloaded and not yet built.
    pub fn new(dependency: &str) -> Result<Self> {
        let scratch = Self(TempDir::with_prefix("lexgen-bench-")?);
        let dir = scratch.0.path();
        let manifest = format!(
            "[workspace]\n\
             [package]\nname = \"scratch\"\nedition = \"2024\"\n\
             [profile.release]\nstrip = true\n\
             [dependencies]\n{dependency}\n"
        );
        fs::write(dir.join("Cargo.toml"), manifest)?;
        // For the versions that the rest of the benchmark has.
        let lock = Path::new(env!("CARGO_MANIFEST_DIR")).join("Cargo.lock");
        fs::copy(lock, dir.join("Cargo.lock"))?;
        fs::create_dir(dir.join("src"))?;
        scratch.cargo(BASELINE, &["fetch"])?;
        Ok(scratch)
    }

    /// The seconds of a debug build from nothing, with no lexer in the crate.
    ///
    /// Cargo builds a crate from a registry or from git plainly, and one at a path incrementally,
    /// which is slower the first time. `as_fetched` builds all in the first way.
    pub fn build_dependencies(&self, as_fetched: bool) -> Result<f64> {
        self.cargo(BASELINE, &["clean"])?;
        let plainly = as_fetched.then_some("--config=build.incremental=false");
        self.cargo(BASELINE, &[&["build"], plainly.as_slice()].concat())
    }

    /// The seconds of a cargo command once `lexer` is added to a crate that has been through it.
    pub fn add(&self, lexer: &str, command: &[&str]) -> Result<f64> {
        self.cargo(BASELINE, command)?;
        // Or a later round would find the lexer in the incremental cache.
        self.cargo(BASELINE, &["clean", "--package", "scratch"])?;
        self.cargo(&format!("{lexer}{LEXING}"), command)
    }

    /// How much the last release build has added to the stripped binary.
    pub fn bytes_added(&self) -> Result<u64> {
        let name = format!("target/release/scratch{}", std::env::consts::EXE_SUFFIX);
        let binary = self.0.path().join(name);
        let with_lexer = fs::metadata(&binary)?.len();
        self.cargo(BASELINE, RELEASE)?;
        Ok(with_lexer.saturating_sub(fs::metadata(&binary)?.len()))
    }

    fn cargo(&self, program: &str, arguments: &[&str]) -> Result<f64> {
        let dir = self.0.path();
        fs::write(dir.join("src/main.rs"), program)?;
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments).current_dir(dir);
        // No shared folder and no compiler cache may make a cold build warm.
        cargo.env("CARGO_TARGET_DIR", dir.join("target"));
        cargo.env("CARGO_BUILD_BUILD_DIR", dir.join("target"));
        cargo.env("RUSTC_WRAPPER", "");
        let start = Instant::now();
        output(&mut cargo)?;
        Ok(start.elapsed().as_secs_f64())
    }
}
