//! The command line.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

pub const USAGE: &str = "\
Usage: tokenize [--count] [--language c|rust|sql|json] [FILE]...

Prints each token's line and column, span, variant and text. With no FILE it lexes
a built-in sample, and - is standard input. Standard error gets the reason for each
unmatched text.

  --count     print only the totals and the speed
  --language  use this lexer, whatever the extension; - needs it

Files are UTF-8, or UTF-16 with a byte-order mark. Spans count the bytes of the
text as UTF-8, without that mark and with \\n for each line's end.";

#[derive(Clone, Copy)]
pub enum Language {
    C,
    Rust,
    Sql,
    Json,
}

impl Language {
    /// By its name or an extension.
    pub fn named(name: &str) -> Option<Self> {
        match name.to_ascii_lowercase().as_str() {
            "c" | "h" => Some(Self::C),
            "rust" | "rs" => Some(Self::Rust),
            "sql" => Some(Self::Sql),
            "json" => Some(Self::Json),
            _ => None,
        }
    }
}

#[derive(Default)]
pub struct Options {
    pub help: bool,
    pub count: bool,
    pub language: Option<Language>,
    pub files: Vec<PathBuf>,
}

impl Options {
    pub fn parse(mut arguments: impl Iterator<Item = OsString>) -> Result<Self, String> {
        let mut options = Self::default();
        while let Some(argument) = arguments.next() {
            match &*argument.to_string_lossy() {
                "--help" | "-h" => options.help = true,
                "--count" => options.count = true,
                "--language" => {
                    let name = arguments.next().ok_or("--language needs a name")?;
                    options.set_language(&name.to_string_lossy())?;
                }
                "--" => options.files.extend(arguments.by_ref().map(PathBuf::from)),
                option if option.starts_with('-') && option != "-" => {
                    let name = option.strip_prefix("--language=");
                    options.set_language(name.ok_or(format!("unknown option {option}"))?)?;
                }
                _ => options.files.push(argument.into()),
            }
        }
        let reads_stdin = options.files.iter().any(|file| file == Path::new("-"));
        match options.language {
            None if reads_stdin => Err("standard input needs --language".into()),
            Some(_) if options.files.is_empty() => {
                Err("--language needs a file, or - for standard input".into())
            }
            _ => Ok(options),
        }
    }

    fn set_language(&mut self, name: &str) -> Result<(), String> {
        self.language = Some(Language::named(name).ok_or(format!("unknown language {name:?}"))?);
        Ok(())
    }
}
