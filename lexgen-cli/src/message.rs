//! Errors and warnings about a grammar, and how they are drawn in its source.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::text::{harmless, lenient};

/// Byte offsets in a file.
pub type Span = Range<usize>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    pub is_error: bool,
    pub span: Span,
    /// Its later lines may start with `help: ` or `note: `, as those of the derive do.
    pub text: String,
}

impl Message {
    pub fn error(span: Span, text: impl Into<String>) -> Self {
        Self {
            is_error: true,
            span,
            text: text.into(),
        }
    }

    pub fn warning(span: Span, text: impl Into<String>) -> Self {
        Self {
            is_error: false,
            ..Self::error(span, text)
        }
    }
}

/// A grammar's file. It is UTF-8, but a Lex file may have stray bytes of Latin-1.
pub struct Source {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Source {
    /// The line that holds `offset`, from 1.
    pub fn line(&self, offset: usize) -> usize {
        let before = &self.bytes[..offset.min(self.bytes.len())];
        1 + before.iter().filter(|&&byte| byte == b'\n').count()
    }

    /// `message` under the line that it is about, with the escapes for colour.
    pub fn draw(&self, message: &Message) -> String {
        let start = message.span.start.min(self.bytes.len());
        let is_break = |byte: &u8| *byte == b'\n';
        let line_start = self.bytes[..start].iter().rposition(is_break);
        let line_start = line_start.map_or(0, |at| at + 1);
        let line_length = self.bytes[start..].iter().position(is_break);
        let line_end = line_length.map_or(self.bytes.len(), |length| start + length);
        let end = message.span.end.clamp(start, line_end);
        let [before, marked, after] = [line_start..start, start..end, end..line_end]
            .map(|part| harmless(&lenient(&self.bytes[part])));
        let span = before.len()..before.len() + marked.len();
        let snippet = Snippet::source(before + &marked + &after)
            .path(harmless(&self.name))
            .line_start(self.line(start))
            .annotation(AnnotationKind::Primary.span(span));

        let mut parts = parts(&message.text).into_iter();
        let title = parts.next().map_or_else(String::new, |(_, title)| title);
        let level = match message.is_error {
            true => Level::ERROR,
            false => Level::WARNING,
        };
        let group = level.primary_title(title).element(snippet);
        let group = group.elements(parts.map(|(level, text)| level.message(text)));
        Renderer::styled().render(&[group])
    }
}

/// The title, and then each help or note with its further lines.
fn parts(text: &str) -> Vec<(Level<'static>, String)> {
    let mut parts: Vec<(Level, String)> = Vec::new();
    for line in text.lines().map(harmless) {
        if let Some(help) = line.strip_prefix("help: ") {
            parts.push((Level::HELP, help.to_owned()));
        } else if let Some(note) = line.strip_prefix("note: ") {
            parts.push((Level::NOTE, note.to_owned()));
        } else if let [_, .., (_, last)] = &mut parts[..] {
            *last += &format!("\n{line}");
        } else {
            parts.push((Level::NOTE, line));
        }
    }
    parts
}
