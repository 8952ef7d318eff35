//! `export_dir`, in crates that rustc compiles here.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

use crate::artifact;

struct Crate(PathBuf);

impl Crate {
    fn new(name: &str) -> Self {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join("export")
            .join(name);
        _ = fs::remove_dir_all(&root);
        fs::create_dir_all(&root).unwrap();
        Self(root)
    }

    /// The compiler's errors. As in a workspace, it runs in another directory than the crate's.
    fn check(&self, source: &str) -> String {
        fs::write(self.0.join("lib.rs"), source).unwrap();
        let library = artifact("liblexgen-");
        let output = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()))
            .args([
                "--edition=2024",
                "--crate-type=lib",
                "--emit=metadata",
                "-Adead_code",
            ])
            .arg(format!("--extern=lexgen={}", library.display()))
            .arg(format!("-L{}", library.parent().unwrap().display()))
            .arg(format!("--out-dir={}", self.0.display()))
            .arg(self.0.join("lib.rs"))
            .env("CARGO_MANIFEST_DIR", &self.0)
            .current_dir(self.0.parent().unwrap())
            .output();
        String::from_utf8(output.unwrap().stderr).unwrap()
    }

    fn read(&self, path: &str) -> String {
        fs::read_to_string(self.0.join(path)).unwrap()
    }

    /// The files in `out` that have been written since the last call.
    fn written(&self) -> Vec<String> {
        let mut names = Vec::new();
        for entry in fs::read_dir(self.0.join("out")).unwrap().flatten() {
            if entry.metadata().unwrap().modified().unwrap() != SystemTime::UNIX_EPOCH {
                let file = File::options().write(true).open(entry.path()).unwrap();
                file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
                names.push(entry.file_name().into_string().unwrap());
            }
        }
        names.sort();
        names
    }
}

fn lexer(options: &str, variants: &str) -> String {
    format!("#[derive(lexgen::Lexer)]\n#[lexer({options})]\nenum T {{ {variants} }}")
}

#[test]
fn the_manual_shows_the_report_of_its_enum() {
    let manual = include_str!("../../docs/automata.md").replace("\r\n", "\n");
    let section = manual.split_once("## The automata of an enum").unwrap().1;
    let block = |fence| {
        section
            .split_once(fence)
            .unwrap()
            .1
            .split_once("```")
            .unwrap()
            .0
    };
    let user = Crate::new("manual");
    assert_eq!(user.check(block("```rust\n")), "");
    assert_eq!(user.read("target/automata/Token.txt"), block("```text\n"));
}

#[test]
fn each_mode_has_its_files_and_only_those_that_change_are_written() {
    let user = Crate::new("modes");
    let source = |text: &str| {
        let variants = format!(r#"#[token("<")] Open, #[regex("{text}", mode = Text)] Word"#);
        lexer(r#"export_dir = "out", modes(Text)"#, &variants)
    };
    let files_of = |mode: &str| {
        let ends = [
            "dfa.dot", "dfa.mmd", "min.dot", "min.mmd", "nfa.dot", "nfa.mmd",
        ];
        ends.map(|end| format!("T.{mode}.{end}")).to_vec()
    };
    let report = vec!["T.txt".to_owned()];

    assert_eq!(user.check(&source("ax|bx")), "");
    let all = [files_of("Initial"), files_of("Text"), report.clone()];
    assert_eq!(user.written(), all.concat());
    for (file, title) in [
        ("nfa", "NFA, 6"),
        ("dfa", "DFA, 4"),
        ("min", "Minimal DFA, 3"),
    ] {
        let [dot, mermaid] = ["dot", "mmd"].map(|it| user.read(&format!("out/T.Text.{file}.{it}")));
        assert!(dot.contains(title) && dot.contains(r"\nWord") && !dot.contains("Open"));
        assert!(mermaid.contains(title) && mermaid.contains("<br>Word"));
    }

    assert_eq!(user.check(&source("ax|bx")), "");
    assert_eq!(user.written(), [""; 0]);
    assert_eq!(user.check(&source("ay|by")), "");
    assert_eq!(user.written(), [files_of("Text"), report].concat());
}

#[test]
fn the_report_tells_how_each_tie_is_settled() {
    let cases = [
        (
            "ties = first",
            r#"#[regex("[ab]")] A, #[regex("[bc]")] B"#,
            "`A` wins as the earlier rule",
        ),
        (
            "ties = strict",
            r#"#[regex("[ab]")] A, #[token("b")] B"#,
            "`B` wins as a literal against a pattern",
        ),
        (
            "",
            r#"#[regex("[ab]")] #[regex("[bc]")] A"#,
            "both give the same token",
        ),
        (
            "",
            r#"#[regex("[ab]")] A, #[regex("[bc]")] B"#,
            "nothing settles this conflict",
        ),
    ];
    let user = Crate::new("ties");
    for (ties, variants, reason) in cases {
        let errors = user.check(&lexer(&format!(r#"export_dir = "out", {ties}"#), variants));
        assert_eq!(errors.is_empty(), !reason.contains("conflict"), "{errors}");
        let report = user.read("out/T.txt");
        assert!(
            report.contains(&format!("match \"b\": {reason}\n")),
            "{report}"
        );
    }
}

#[test]
fn a_faulty_pattern_leaves_the_files_as_they_were() {
    let user = Crate::new("faulty");
    let source = |more| {
        lexer(
            r#"export_dir = "out""#,
            &format!(r#"#[token("a")] A, {more}"#),
        )
    };
    assert_eq!(user.check(&source(r#"#[regex("(b)")] B"#)), "");
    user.written();
    assert!(
        user.check(&source(r#"#[regex("(b")] B"#))
            .contains("unclosed group")
    );
    assert_eq!(user.written(), [""; 0]);
}

#[test]
fn a_path_that_cannot_be_written_is_one_error_at_the_option() {
    let user = Crate::new("blocked");
    fs::create_dir_all(user.0.join("out/T.txt")).unwrap();
    for (directory, action, path) in [
        (
            "lib.rs/out",
            "create the directory",
            user.0.join("lib.rs/out"),
        ),
        ("out", "write", user.0.join("out").join("T.txt")),
    ] {
        let errors = user.check(&lexer(
            &format!("export_dir = {directory:?}"),
            "#[token('a')] A",
        ));
        let message = format!("error: `export_dir` cannot {action} `{}`: ", path.display());
        assert!(errors.starts_with(&message), "{errors}");
        assert!(
            errors.contains("lib.rs:2:22") && errors.contains("1 previous error"),
            "{errors}"
        );
    }
}

#[test]
fn two_enums_of_one_name_keep_their_own_files() {
    let user = Crate::new("namesakes");
    let [one, two] =
        ["#[token('a')] A", "#[token('b')] B"].map(|it| lexer(r#"export_dir = "out""#, it));
    let source = format!("mod one {{ {one} }} mod two {{ {two} }}");
    assert_eq!(user.check(&source), "");
    assert!(user.read("out/T.txt").contains("`A`") && user.read("out/T-2.txt").contains("`B`"));

    // A file that is newer than the source would make a build script run again.
    let date = |path| user.0.join(path).metadata().unwrap().modified().unwrap();
    assert!(date("out/T.txt") < date("lib.rs"));
    user.written();
    assert_eq!(user.check(&source), "");
    assert_eq!(user.written(), [""; 0]);
}
