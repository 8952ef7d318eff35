//! Prints the tokens of C, Rust, SQL and JSON files: `cargo run --example tokenize -- --help`.

mod decode;
mod options;
mod report;

mod grammars {
    pub mod c;
    pub mod json;
    pub mod rust;
    pub mod sql;
}

use std::io::{self, BufWriter, ErrorKind, Read, Write};
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

use options::{Language, Options, USAGE};

const SAMPLE: &str = r#"// Greets in German.
fn main() {
    let grüße = "Hallo";
    println!("{grüße}, {}!", 6 * 7);
}
"#;

fn main() -> ExitCode {
    let options = match Options::parse(env::args_os().skip(1)) {
        Ok(options) => options,
        Err(message) => {
            complain(&format!("{message}\n\n{USAGE}"));
            return ExitCode::from(2);
        }
    };
    let mut status = ExitCode::SUCCESS;
    let mut out = BufWriter::new(io::stdout().lock());
    match run(&options, &mut out, &mut status).and_then(|()| out.flush()) {
        // A closed pipe means that the reader, such as `head`, has all it wants.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            complain(&format!("cannot write the output: {error}"));
            ExitCode::FAILURE
        }
        _ => status,
    }
}

/// A file that cannot be lexed sets `status`, and the next one is still tried.
fn run(options: &Options, out: &mut impl Write, status: &mut ExitCode) -> io::Result<()> {
    if options.help {
        return writeln!(out, "{USAGE}");
    }
    if options.files.is_empty() {
        return report::write(Language::Rust, SAMPLE, options.count, out);
    }
    for path in &options.files {
        match load(path, options.language) {
            Ok((language, text)) => {
                if options.files.len() > 1 {
                    writeln!(out, "{}:", path.display())?;
                }
                report::write(language, &text, options.count, out)?;
                out.flush()?;
            }
            Err(message) => {
                complain(&format!("{}: {message}", path.display()));
                *status = ExitCode::FAILURE;
            }
        }
    }
    Ok(())
}

fn load(path: &Path, language: Option<Language>) -> Result<(Language, String), String> {
    let language = language
        .or_else(|| Language::named(path.extension()?.to_str()?))
        .ok_or("the extension is not .c, .h, .rs, .sql or .json; give --language")?;
    let bytes = if path == Path::new("-") {
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        fs::read(path)
    };
    let bytes = bytes.map_err(|error| error.to_string())?;
    Ok((language, decode::text(&bytes)?))
}

/// Unlike `eprintln!`, this does not panic on a closed pipe.
fn complain(message: &str) {
    _ = writeln!(io::stderr(), "tokenize: {message}");
}
