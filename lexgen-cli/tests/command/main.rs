//! The `lexgen` binary, called as a user would call it.

mod calls;
mod check;
mod draw;
mod from_lex;
mod manual;
mod mutations;
mod run;
mod why;

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

struct Answer {
    code: i32,
    out: String,
    errors: String,
}

fn command(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    command.args(arguments).current_dir(folder);
    command.env_remove("CLICOLOR_FORCE");
    (command.stdin(Stdio::piped()).stdout(Stdio::piped())).stderr(Stdio::piped());
    command
}

fn call_in(folder: &Path, arguments: &[&str], input: &[u8]) -> Answer {
    let mut child = command(folder, arguments).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command may end before it has read everything.
        scope.spawn(move || _ = stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    Answer {
        code: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        errors: String::from_utf8(output.stderr).unwrap(),
    }
}

/// Calls the command beside a file that holds `grammar`, and is named by the second argument.
fn call(arguments: &[&str], grammar: impl AsRef<[u8]>, input: impl AsRef<[u8]>) -> Answer {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(arguments[1]), grammar).unwrap();
    call_in(folder.path(), arguments, input.as_ref())
}

/// A Rust file with the lexer `T`. Its options are on line 2, and its variants start on line 4.
fn lexer(options: &str, variants: &str) -> String {
    format!("#[derive(lexgen::Lexer)]\n#[lexer({options})]\nenum T {{\n{variants}\n}}\n")
}

impl Answer {
    /// Each error and warning with a place, as `line: title`.
    fn messages(&self) -> Vec<String> {
        let lines: Vec<&str> = self.errors.lines().collect();
        let message = |pair: &[&str]| {
            let place = pair[1].trim_start().strip_prefix("--> ")?;
            Some(format!("{}: {}", place.split(':').nth(1)?, pair[0]))
        };
        lines.windows(2).filter_map(message).collect()
    }

    #[track_caller]
    fn assert_messages(&self, starts: &[&str]) {
        let messages = self.messages();
        let fits = |(message, start): (&String, &&str)| message.starts_with(start);
        let all_fit = messages.len() == starts.len() && messages.iter().zip(starts).all(fits);
        assert!(all_fit, "{messages:#?}\n{}", self.errors);
    }
}
