//! Writes the C grammar again, with a second mode that no C text enters.

use std::{env, fs, io, path::Path};

const GRAMMAR: &str = "../../examples/tokenize/grammars/c.rs";

/// They come last, so that the other variants keep their numbers.
const VARIANTS: &str = r#"
    #[token("\u{1}", push = Quoted)]
    Open,
    #[regex("[a-z]+", mode = Quoted)]
    Text,
    #[token("\u{2}", mode = Quoted, pop)]
    Close,
}
"#;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed={GRAMMAR}");
    let out = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    let grammar = fs::read_to_string(GRAMMAR)?
        .replace("pub enum Token", "#[lexer(modes(Quoted))]\npub enum Token")
        .replace("\n}\n", VARIANTS);
    fs::write(Path::new(&out).join("c_with_mode.rs"), grammar)
}
