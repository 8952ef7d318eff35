//! Writes the grammars again with `codegen = table`.

use std::{env, fs, io, path::Path};

mod rewrite;

fn main() -> io::Result<()> {
    let out = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    for file in ["c.rs", "json.rs", "rust.rs", "sql.rs"] {
        let path = match file {
            "rust.rs" => format!("../grammars/{file}"),
            _ => format!("../../examples/tokenize/grammars/{file}"),
        };
        println!("cargo::rerun-if-changed={path}");
        let grammar = rewrite::for_tables(&fs::read_to_string(path)?);
        fs::write(Path::new(&out).join(file), grammar)?;
    }
    Ok(())
}
