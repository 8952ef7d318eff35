//! `lexgen run`

use std::io::{self, Write};
use std::path::Path;

use annotate_snippets::Level;
use anstyle::{AnsiColor, Style};
use lexgen_core::internal::{Gives, Interpreter, Probe, Run, Step, action_names};

use crate::arguments;
use crate::commands::running::{cause, content, prepare};
use crate::input::Input;
use crate::load::{self, GrammarFile};
use crate::report::{Failure, say};
use crate::text::{is_control, lenient, quoted};

pub fn run(arguments: &arguments::Run, out: &mut dyn Write) -> Result<(), Failure> {
    if [&arguments.grammar.path, &arguments.file] == [Path::new("-"); 2] {
        return Err(load::both_from_stdin());
    }
    let file = GrammarFile::load(&arguments.grammar)?;
    let (reading, compiled) = prepare(&file)?;
    let grammar = &reading.grammar;
    let input = load::open(&arguments.file, content(grammar))?;
    let interpreter = Interpreter::new(grammar, &compiled);
    let mut stream = Stream {
        input: if arguments.raw { input.raw() } else { input },
        run: interpreter.run(true),
        text: Vec::new(),
        offset: 0,
        at_text_start: Location::start_of(1),
        located: (0, Location::start_of(1)),
    };

    let (names, mut verdict) = (action_names(grammar), Ok(()));
    let mut misses_return = false;
    while let Some(step) = stream.next(out)? {
        let (token, cause) = match step.gives {
            Gives::Token(variant) => (Some(&*grammar.variants[variant].name), None),
            Gives::Error => {
                verdict = Err(Failure::Reported);
                let diagnosis = stream.diagnose(&step, &names, out);
                (None, Some(cause(&reading, &step, diagnosis)))
            }
            Gives::Dropped(_) | Gives::Skip | Gives::More => continue,
        };
        misses_return |= cause.as_ref().is_some_and(|it| it.contains(r"\r"));
        let item = Item {
            token,
            cause,
            location: (stream.locate(step.span.start)).before(stream.text.get(step.span.start)),
            start: stream.offset + step.span.start as u64,
            text: &stream.text[step.span],
        };
        match arguments.json {
            true => item.write_json(out, &stream.input.name)?,
            false => item.write_line(out)?,
        }
    }
    if misses_return && stream.input.has_dropped_return {
        out.flush()?;
        say(
            Level::NOTE,
            r"each `\r\n` was read as `\n`; `--raw` keeps it",
        );
    }
    verdict
}

/// Counts as the library's `Location` does.
#[derive(Clone, Copy)]
struct Location {
    line: u64,
    column: u64,
    /// A `\r` ends the line unless a `\n` follows, which may not have been read yet.
    follows_return: bool,
}

impl Location {
    const fn start_of(line: u64) -> Self {
        Self {
            line,
            column: 1,
            follows_return: false,
        }
    }

    fn behind(mut self, text: &[u8]) -> Self {
        for byte in text {
            self = self.before(Some(byte));
            match byte {
                b'\n' => self = Self::start_of(self.line + 1),
                0x80..0xC0 => {}
                _ => self.column += 1,
            }
            self.follows_return = *byte == b'\r';
        }
        self
    }

    fn before(self, next: Option<&u8>) -> Self {
        match self.follows_return && next != Some(&b'\n') {
            true => Self::start_of(self.line + 1),
            false => self,
        }
    }
}

/// Holds no more of the input than the current token needs.
struct Stream<'a> {
    input: Input,
    run: Run<'a>,
    text: Vec<u8>,
    /// How many bytes came before `text`.
    offset: u64,
    at_text_start: Location,
    /// The last place in `text` that was asked for.
    located: (usize, Location),
}

impl Stream<'_> {
    fn next(&mut self, out: &mut dyn Write) -> Result<Option<Step>, Failure> {
        loop {
            let step = self.run.step(&self.text);
            if step.is_some() || !self.run.cursor.partial {
                return Ok(step);
            }
            let count = self.run.release(&self.text);
            self.at_text_start = self.locate(count);
            self.located.0 = 0;
            self.text.drain(..count);
            self.offset += count as u64;
            // The probe reads each byte once, where a step would start the token over.
            let mut probe = Probe::new(&self.run.cursor);
            while self.read(out)? && !self.run.is_decided(&mut probe, &self.text) {}
        }
    }

    /// A read may wait for a person to type, who should first see the tokens so far.
    fn read(&mut self, out: &mut dyn Write) -> Result<bool, Failure> {
        out.flush()?;
        let has_more = self.input.read_more(&mut self.text);
        self.run.cursor.partial = has_more.map_err(|fault| match self.input.may_be_binary() {
            true => Failure::Fault(fault + ", or pass `--raw` if it is no text"),
            false => Failure::Fault(fault),
        })?;
        Ok(self.run.cursor.partial)
    }

    fn locate(&mut self, at: usize) -> Location {
        // An indent starts before the trivia on its line.
        let (from, location) = match self.located.0 <= at {
            true => self.located,
            false => (0, self.at_text_start),
        };
        let passed = &self.text[from..at];
        let is_first = self.offset == 0 && from == 0;
        let behind_mark = passed
            .strip_prefix("\u{FEFF}".as_bytes())
            .filter(|_| is_first);
        self.located = (at, location.behind(behind_mark.unwrap_or(passed)));
        self.located.1
    }

    /// A repair may depend on text that is still to come.
    fn diagnose(&mut self, step: &Step, names: &[&str], out: &mut dyn Write) -> Option<String> {
        loop {
            let findings = self.run.diagnose(step, names, &self.text);
            // A fault in the input comes again once the lexer gets there.
            if !findings.wants_more || self.read(out).is_err() {
                return findings.diagnosis.map(|it| it.to_string());
            }
        }
    }
}

struct Item<'a> {
    token: Option<&'a str>,
    /// Of an error.
    cause: Option<String>,
    location: Location,
    start: u64,
    text: &'a [u8],
}

impl Item<'_> {
    fn write_line(&self, out: &mut dyn Write) -> io::Result<()> {
        let place = format!("{}:{}", self.location.line, self.location.column);
        let (name, style) = match self.token {
            Some(name) => (name, Style::new().bold()),
            None => ("error", AnsiColor::Red.on_default().bold()),
        };
        let text = quoted(self.text);
        match &self.cause {
            Some(cause) => writeln!(out, "{place:7} {style}{name:12}{style:#} {text}  {cause}"),
            None => writeln!(out, "{place:7} {style}{name:12}{style:#} {text}"),
        }
    }

    /// The line has the same four members for every item, so a cause goes to standard error.
    fn write_json(&self, out: &mut dyn Write, path: &str) -> io::Result<()> {
        let (start, end) = (self.start, self.start + self.text.len() as u64);
        let token = self.token.map_or_else(|| "null".to_owned(), json);
        let text = json(&lenient(self.text));
        writeln!(
            out,
            r#"{{"token":{token},"start":{start},"end":{end},"text":{text}}}"#
        )?;
        if let Some(cause) = &self.cause {
            let Location { line, column, .. } = self.location;
            say(Level::ERROR, &format!("{path}:{line}:{column}: {cause}"));
        }
        Ok(())
    }
}

/// JSON would allow some control characters as they are, but a terminal acts on them.
fn json(text: &str) -> String {
    let mut escaped = String::new();
    for character in serde_json::Value::from(text).to_string().chars() {
        match is_control(character) {
            true => escaped += &format!("\\u{:04x}", u32::from(character)),
            false => escaped.push(character),
        }
    }
    escaped
}
