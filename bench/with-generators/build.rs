//! Runs re2c and flex on the specs beside this file, and sets a `cfg` for each that is installed.
//!
//! The specs hold the patterns. The literals and the numbers of the tokens come from the grammar.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const GRAMMAR: &str = "../../examples/tokenize/grammars/c.rs";

struct Variant<'a> {
    name: &'a str,
    /// With its quotes: re2c and flex read this Rust syntax as it is.
    literal: Option<&'a str>,
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed={GRAMMAR}");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let grammar = fs::read_to_string(GRAMMAR)?;
    let variants = variants(&grammar);

    let spec = complete("c.re", "break 'token", &variants, &out)?;
    let options = ["--lang", "rust", "--no-generation-date"];
    generate("re2c", &options, &spec, &out.join("re2c.rs"))?;

    let spec = complete("c.l", "return", &variants, &out)?;
    let scanner = out.join("flex.c");
    if generate("flex", &[], &spec, &scanner)? {
        cc::Build::new().file(scanner).compile("flex_scanner");
    }
    Ok(())
}

fn variants(grammar: &str) -> Vec<Variant<'_>> {
    let body = grammar.lines().skip_while(|line| !line.contains("enum "));
    let mut literal = None;
    let mut variants = Vec::new();
    for line in body.map(str::trim) {
        if let Some(rest) = line.strip_prefix("#[token(") {
            literal = rest.strip_suffix(")]");
        } else if let Some(name) = line.strip_suffix(',') {
            let literal = literal.take();
            variants.push(Variant { name, literal });
        }
    }
    variants
}

/// Copies a spec to `out`, with `@Name@` as that variant's index and `@LITERALS@` as their rules.
fn complete(file: &str, exit: &str, variants: &[Variant], out: &Path) -> io::Result<PathBuf> {
    println!("cargo::rerun-if-changed={file}");
    let mut spec = fs::read_to_string(file)?;
    let mut rules = String::new();
    for (index, variant) in variants.iter().enumerate() {
        spec = spec.replace(&format!("@{}@", variant.name), &index.to_string());
        if let Some(literal) = variant.literal {
            rules += &format!("{literal} {{ {exit} token({index}); }}\n");
        }
    }
    let path = out.join(file);
    fs::write(&path, spec.replace("@LITERALS@", &rules))?;
    Ok(path)
}

/// Whether the tool is installed.
fn generate(tool: &str, options: &[&str], spec: &Path, output: &Path) -> io::Result<bool> {
    println!("cargo::rustc-check-cfg=cfg({tool})");
    let mut command = Command::new(tool);
    command.args(options).arg("-o").arg(output).arg(spec);
    match command.status() {
        Ok(status) if status.success() => {
            println!("cargo::rustc-cfg={tool}");
            Ok(true)
        }
        Ok(status) => Err(io::Error::other(format!("{tool} failed: {status}"))),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(false),
        Err(error) => Err(error),
    }
}
