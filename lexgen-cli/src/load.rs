//! From a file to the enums in it. A Lex file is converted first, and read as that enum.

use std::io::Cursor;
use std::path::Path;

use syn::visit::Visit;
use syn::{DeriveInput, ItemEnum};

use crate::arguments;
use crate::convert::{Printed, convert};
use crate::derived;
use crate::input::{Content, Input};
use crate::message::{Message, Source, Span};
use crate::report::{Failure, report};

pub struct GrammarFile {
    pub source: Source,
    /// At least one.
    pub enums: Vec<DeriveInput>,
    /// What a Lex file has become.
    pub converted: Option<Printed>,
    /// What was lost on the way.
    pub warnings: Vec<Message>,
}

pub fn open(path: &Path, content: Content) -> Result<Input, Failure> {
    Input::open(path, content).map_err(Failure::WrongCall)
}

pub fn both_from_stdin() -> Failure {
    Failure::WrongCall("the grammar and the text cannot both come from standard input".to_owned())
}

pub fn source(path: &Path) -> Result<Source, Failure> {
    let mut input = open(path, Content::Bytes)?;
    let mut bytes = input.read_all().map_err(Failure::Fault)?;
    // Old editors on the Mac ended a line with `\r` alone.
    if !bytes.contains(&b'\n') {
        (bytes.iter_mut().filter(|byte| **byte == b'\r')).for_each(|byte| *byte = b'\n');
    }
    let name = input.name;
    Ok(Source { name, bytes })
}

impl GrammarFile {
    /// With `--enum`, only that one is kept.
    pub fn load(arguments: &arguments::Grammar) -> Result<Self, Failure> {
        let source = source(&arguments.path)?;
        let is_lex = match arguments.path.extension().and_then(|it| it.to_str()) {
            Some("rs") => false,
            Some("l" | "ll" | "lex" | "flex") => true,
            _ => (source.bytes.split(|&it| it == b'\n')).any(|line| line.starts_with(b"%%")),
        };
        let mut file = match is_lex {
            true => Self::of_lex(source)?,
            false => Self::of_rust(source)?,
        };
        if let Some(name) = &arguments.name {
            let known = file.enum_names();
            let mut enums = std::mem::take(&mut file.enums);
            enums.retain(|input| input.ident == name || file.name_with_line(input) == *name);
            file.enums = enums;
            if file.enums.is_empty() {
                let path = file.source.name;
                let text = format!("{path} has no lexer `{name}`, only {known}");
                return Err(Failure::WrongCall(text));
            }
        }
        Ok(file)
    }

    pub fn of_lex(source: Source) -> Result<Self, Failure> {
        let mut warnings = Vec::new();
        let Some(converted) = convert(&source, &mut warnings) else {
            return report(&source, warnings).and(Err(Failure::Reported));
        };
        let text = converted.text.clone();
        Self::parse(source, &text, Some(converted), warnings)
    }

    fn of_rust(source: Source) -> Result<Self, Failure> {
        let bytes = Box::new(Cursor::new(source.bytes.clone()));
        let checked = Input::new(&source.name, bytes, Content::Text)
            .raw()
            .read_all();
        let mut text = String::from_utf8_lossy(&checked.map_err(Failure::Fault)?).into_owned();
        // syn would cut it off, and count its places from there.
        if text.starts_with("#!") && text[2..].trim_start_matches(' ').starts_with('/') {
            text.replace_range(..2, "//");
        }
        Self::parse(source, &text, None, Vec::new())
    }

    fn parse(
        source: Source,
        rust: &str,
        converted: Option<Printed>,
        warnings: Vec<Message>,
    ) -> Result<Self, Failure> {
        let mut file = Self {
            source,
            enums: Vec::new(),
            converted,
            warnings,
        };
        match syn::parse_file(rust) {
            Ok(syntax) => file.visit_file(&syntax),
            Err(error) => _ = report(&file.source, file.errors(&[error]))?,
        }
        if file.enums.is_empty() {
            let hint = match rust.contains("Logos") {
                true => {
                    "; to move from logos, write `Lexer` for `Logos` and `#[lexer` for `#[logos`"
                }
                false => "",
            };
            let name = file.source.name;
            let text = format!("{name} has no enum with `#[derive(Lexer)]` outside a macro{hint}");
            return Err(Failure::Fault(text));
        }
        Ok(file)
    }

    pub fn only_enum(&self) -> Result<&DeriveInput, Failure> {
        match &self.enums[..] {
            [only] => Ok(only),
            _ => Err(Failure::WrongCall(format!(
                "{} has the lexers {}: pick one with `--enum NAME`",
                self.source.name,
                self.enum_names()
            ))),
        }
    }

    fn enum_names(&self) -> String {
        let name = |input: &DeriveInput| match self
            .enums
            .iter()
            .filter(|it| it.ident == input.ident)
            .count()
        {
            1 => format!("`{}`", input.ident),
            _ => format!("`{}`", self.name_with_line(input)),
        };
        Vec::from_iter(self.enums.iter().map(name)).join(", ")
    }

    /// Tells apart the enums of one name, as in two modules.
    fn name_with_line(&self, input: &DeriveInput) -> String {
        format!("{}:{}", input.ident, self.line(input.ident.span()))
    }

    /// Where a part of an enum stands in the file, or what it was made from.
    pub fn place(&self, span: proc_macro2::Span) -> Span {
        match &self.converted {
            Some(converted) => converted.origin(span.byte_range().start),
            None => span.byte_range(),
        }
    }

    pub fn line(&self, span: proc_macro2::Span) -> usize {
        self.source.line(self.place(span).start)
    }

    pub fn errors(&self, errors: &[syn::Error]) -> Vec<Message> {
        let message =
            |error: syn::Error| Message::error(self.place(error.span()), error.to_string());
        errors.iter().flatten().map(message).collect()
    }
}

impl Visit<'_> for GrammarFile {
    fn visit_item_enum(&mut self, item: &ItemEnum) {
        self.enums.extend(derived::lexer(item));
    }
}
