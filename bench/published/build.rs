//! Fetches each lexer and its texts from their crates. Nothing of theirs is in the repository.
//!
//! It writes each lexer three times: for logos, renamed for lexgen, and renamed with its callbacks
//! marked. `include.rs` has a macro for each, which includes it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

struct Lexer {
    name: &'static str,
    /// A crate and its version, and the lexer's file there.
    source: [&'static str; 3],
    /// A crate and its version, and how the names of its texts end.
    texts: ([&'static str; 2], &'static [&'static str]),
    /// What it takes to build apart from its crate, and with logos 0.16.
    edits: &'static [(&'static str, &'static str)],
    callbacks: &'static [&'static str],
}

const LEXERS: [Lexer; 4] = [
    Lexer {
        name: "cynic",
        source: ["cynic-parser", "0.11.2", "src/lexer/tokens.rs"],
        texts: (
            ["cynic-parser", "0.11.2"],
            &[".graphql", "github__snapshot.snap"],
        ),
        edits: &[
            (r#"skip r"[ \t"#, r#"skip(r"[ \t"#),
            (r#"[^\n\r]*")]"#, r#"[^\n\r]*", allow_greedy = true))]"#),
        ],
        callbacks: &["lex_string", "lex_block_string"],
    },
    Lexer {
        name: "nickel",
        source: ["nickel-lang-parser", "0.4.0", "src/lexer.rs"],
        texts: (["nickel-lang-core", "0.19.0"], &[".ncl"]),
        edits: &[("use crate::", "use published::nickel::")],
        callbacks: &[
            "normalize_line_endings",
            "symbolic_string_prefix_and_length",
        ],
    },
    Lexer {
        name: "protox",
        source: ["protox-parse", "0.10.0", "src/lex/mod.rs"],
        texts: (["protox", "0.10.0"], &[".proto"]),
        edits: &[("use super::error::", "use published::protox::")],
        callbacks: &["int", "float", "string", "line_comment", "block_comment"],
    },
    Lexer {
        name: "wac",
        source: ["wac-parser", "0.12.0", "src/lexer.rs"],
        texts: (["wac-parser", "0.12.0"], &[".wac", ".wit"]),
        edits: &[
            ("use miette::", "use published::wac::"),
            ("thiserror::Error, ", ""),
            ("#[error(", "// "),
            (r#"[^\n]*")]"#, r#"[^\n]*", allow_greedy = true)]"#),
            ("logos::skip)]", "logos::skip, allow_greedy = true)]"),
        ],
        callbacks: &["string", "skip_block_comment"],
    },
];

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(env::var_os("OUT_DIR").context("cargo sets OUT_DIR")?);
    let mut include = String::from("#[macro_export] macro_rules! lexer {\n");
    let mut texts = String::new();
    for lexer in &LEXERS {
        let name = lexer.name;
        let original = lexer.code()?;
        let renamed = rename(&original);
        let marked = lexer.mark_callbacks(&renamed)?;
        for (copy, code) in [("logos", original), ("lexgen", renamed), ("marked", marked)] {
            let path = out.join(format!("{name}-{copy}.rs"));
            fs::write(&path, code)?;
            include += &format!("({name}, {copy}) => {{ include!({path:?}); }};\n");
        }
        let files = lexer.files()?.into_iter();
        let files: String = files
            .map(|file| format!("include_str!({file:?}),"))
            .collect();
        texts += &format!("({name:?}, &[{files}]),");
    }
    include += &format!(
        "}}\n/// Each lexer's name and texts.\npub static TEXTS: [(&str, &[&str]); 4] = [{texts}];"
    );
    Ok(fs::write(out.join("include.rs"), include)?)
}

impl Lexer {
    fn code(&self) -> Result<String> {
        let [name, version, file] = self.source;
        let code = fs::read_to_string(fetch(name, version)?.join(file))?;
        // An included file may have no inner doc comments.
        let mut code = code.replace("\n//!", "\n//").replacen("//!", "//", 1);
        for (old, new) in self.edits {
            ensure!(code.contains(old), "{name} has no `{old}`");
            code = code.replace(old, new);
        }
        Ok(code.replace("#[cfg(test)]", "#[cfg(any())]"))
    }

    fn mark_callbacks(&self, code: &str) -> Result<String> {
        let mut code = code.to_owned();
        for callback in self.callbacks {
            let at = ["(", "<"].map(|next| code.find(&format!("fn {callback}{next}")));
            let at = at[0]
                .or(at[1])
                .with_context(|| format!("no `{callback}`"))?;
            let body = at + code[at..].find('{').context("no body")? + 1;
            code.insert_str(body, "let _mark = published::InCallback::enter();");
        }
        Ok(code)
    }

    fn files(&self) -> Result<Vec<PathBuf>> {
        let ([name, version], endings) = self.texts;
        let mut files = Vec::new();
        for entry in WalkDir::new(fetch(name, version)?).sort_by_file_name() {
            let path = entry?.into_path();
            let name = path.to_string_lossy();
            if path.is_file() && endings.iter().any(|ending| name.ends_with(ending)) {
                files.push(path);
            }
        }
        Ok(files)
    }
}

/// What a user does to move to lexgen.
fn rename(code: &str) -> String {
    let mut lines = Vec::new();
    for line in code.lines() {
        lines.push(match line.contains("derive(") {
            true => line.replace("Logos", "lexgen::Lexer"),
            false => line.replace("Logos", "Lex"),
        });
    }
    let code = lines.join("\n").replace("#[logos(", "#[lexer(");
    code.replace("logos::", "lexgen::")
}

/// The folder of a crate's source. `cargo info` fetches it without its dependencies.
fn fetch(name: &str, version: &str) -> Result<PathBuf> {
    let find = || -> Option<PathBuf> {
        let registries = fs::read_dir(home::cargo_home().ok()?.join("registry/src")).ok()?;
        let folder = |registry: fs::DirEntry| registry.path().join(format!("{name}-{version}"));
        registries.flatten().map(folder).find(|it| it.is_dir())
    };
    if find().is_none() {
        let mut cargo = Command::new(env::var_os("CARGO").context("cargo sets CARGO")?);
        cargo.args(["info", "--registry=crates-io", &format!("{name}@{version}")]);
        let output = cargo.current_dir(Path::new(&env::temp_dir())).output()?;
        ensure!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
    }
    find().with_context(|| format!("cargo did not unpack {name} {version}"))
}
