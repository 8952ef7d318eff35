//! Writes the grammars again with logos's names, so that the repository holds one copy of each.

use std::{env, fs, io, path::Path};

mod rename;

fn main() -> io::Result<()> {
    let out = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    let languages = ["c", "json"].map(|name| ("../../examples/tokenize/grammars", name));
    let shapes = ["lossless", "parser", "prose", "unicode"].map(|name| ("../grammars", name));
    for (dir, name) in languages.into_iter().chain(shapes) {
        let path = format!("{dir}/{name}.rs");
        println!("cargo::rerun-if-changed={path}");
        let grammar = rename::for_logos(&fs::read_to_string(path)?);
        fs::write(Path::new(&out).join(format!("{name}.rs")), grammar)?;
    }
    Ok(())
}
