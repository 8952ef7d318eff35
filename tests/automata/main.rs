//! The automata as a user gets them: from `examples/automata`, and from `export_dir`.

mod example;
mod export;

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

/// The file whose name starts with `stem`, among those that Cargo builds for the example.
fn artifact(stem: &str) -> PathBuf {
    static MESSAGES: LazyLock<String> = LazyLock::new(|| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args("build --example=automata --message-format=json".split(' '));
        let built = cargo.output().unwrap();
        assert!(built.status.success(), "{built:?}");
        String::from_utf8(built.stdout).unwrap()
    });
    let lists = MESSAGES.split(r#""filenames":[""#).skip(1);
    let firsts = lists.filter_map(|list| list.split('"').next());
    let paths = firsts.map(|path| PathBuf::from(path.replace(r"\\", r"\")));
    let is_wanted = |path: &PathBuf| {
        path.file_name()
            .unwrap()
            .to_string_lossy()
            .starts_with(stem)
    };
    paths.filter(is_wanted).last().unwrap()
}
