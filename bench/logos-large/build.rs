//! Writes the grammars again with logos's names, so that the repository holds one copy of each.

use std::{env, fs, io, path::Path};

#[path = "../with-logos/rename.rs"]
mod rename;

fn main() -> io::Result<()> {
    let out = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    for (dir, file) in [("..", "rust.rs"), ("../../examples/tokenize", "sql.rs")] {
        let path = format!("{dir}/grammars/{file}");
        println!("cargo::rerun-if-changed={path}");
        let grammar = rename::for_logos(&fs::read_to_string(path)?);
        fs::write(Path::new(&out).join(file), grammar)?;
    }
    Ok(())
}
