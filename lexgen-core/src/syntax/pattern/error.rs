//! What is wrong with a pattern, and how that is shown.

use std::fmt;

use super::Span;

/// How many characters are quoted before a fault, of it, and after it.
const QUOTED: usize = 32;

/// A fault in a pattern. It displays as a message, the pattern with carets, and a `help:` line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError(Box<Fault>);

// Boxed, so that the frames of the recursive passes stay small.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Fault {
    message: String,
    help: String,
    span: Option<Span>,
    excerpt: Option<String>,
    follow_on: bool,
}

impl PatternError {
    /// Whether the pattern only uses a faulty subpattern, which has an error of its own.
    pub fn is_follow_on(&self) -> bool {
        self.0.follow_on
    }

    pub(super) fn new(span: Span, message: impl Into<String>, help: impl Into<String>) -> Self {
        let mut error = Self::of_whole(message, help);
        error.0.span = Some(span);
        error
    }

    /// An error that no one part of the pattern is to blame for.
    pub(super) fn of_whole(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self(Box::new(Fault {
            message: message.into(),
            help: help.into(),
            span: None,
            excerpt: None,
            follow_on: false,
        }))
    }

    pub(super) fn follow_on(mut self) -> Self {
        self.0.follow_on = true;
        self
    }

    /// Moves an error from the text of a subpattern to the `(?&name)` that brought it in.
    pub(super) fn at_use(mut self, span: &Span) -> Self {
        const NOTE: &str = " (inside this subpattern)";
        if let Some(own) = &mut self.0.span {
            *own = span.clone();
            if !self.0.message.ends_with(NOTE) {
                self.0.message += NOTE;
            }
        }
        self
    }

    /// A short run of operators and brackets was likely meant as it stands.
    pub(super) fn or_token(mut self, source: &str) -> Self {
        if source.len() <= 3 && source.chars().all(|c| "+*?|([{)]}<>=!.".contains(c)) {
            self.0.help += &format!("; or use `#[token({source:?})]`");
        }
        self
    }

    pub(super) fn quoting(mut self, source: &str) -> Self {
        self.0.excerpt = self.0.span.clone().map(|span| excerpt(source, span));
        self
    }
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{}", self.0.message)?;
        if let Some(excerpt) = &self.0.excerpt {
            writeln!(f, "{excerpt}")?;
        }
        write!(f, "help: {}", self.0.help)
    }
}

impl std::error::Error for PatternError {}

/// The help for a misspelt name.
pub(super) fn did_you_mean(nearest: Option<&str>, otherwise: &str) -> String {
    nearest.map_or_else(
        || otherwise.to_owned(),
        |it| format!("did you mean `{it}`?"),
    )
}

/// The start of `text`, fit to be quoted on one line.
pub(super) fn clipped(text: &str) -> String {
    match text.char_indices().nth(QUOTED) {
        Some((end, _)) => visible(&text[..end]) + "...",
        None => visible(text),
    }
}

/// Two lines: the source around `span`, and carets under it.
fn excerpt(source: &str, span: Span) -> String {
    let lead = &source[..span.start];
    let before = match lead.char_indices().nth_back(QUOTED - 1) {
        Some((start, _)) if start > 0 => format!("...{}", visible(&lead[start..])),
        _ => visible(lead),
    };
    let after = clipped(&source[span.end..]);
    let fault = clipped(&source[span]);
    let indent = " ".repeat(width(&before));
    let carets = "^".repeat(width(&fault).max(1));
    format!("    {before}{fault}{after}\n    {indent}{carets}")
}

/// Escapes what would break the line, or has no width that carets could count on.
fn visible(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        match c {
            '\\' | '\'' | '"' => shown.push(c),
            _ => shown.extend(c.escape_debug()),
        }
    }
    shown
}

/// Columns in a terminal, where East Asian scripts and emoji take two.
fn width(text: &str) -> usize {
    let is_wide = |c| {
        matches!(c,
            '\u{1100}'..='\u{115F}' | '\u{2E80}'..='\u{A4CF}' | '\u{AC00}'..='\u{D7A3}'
            | '\u{F900}'..='\u{FAFF}' | '\u{FE30}'..='\u{FE6F}' | '\u{FF01}'..='\u{FF60}'
            | '\u{FFE0}'..='\u{FFE6}' | '\u{1F300}'..='\u{1FAFF}' | '\u{20000}'..='\u{3FFFD}')
    };
    text.chars().map(|c| 1 + usize::from(is_wide(c))).sum()
}
