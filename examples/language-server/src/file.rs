//! An open file: its text, its tokens, and the protocol's positions in it.

use lexgen::{Diagnosis, Document, Lexer, Span};
use line_index::{LineIndex, TextSize, WideEncoding};
use lsp_types::{
    Diagnostic, DiagnosticSeverity, Position, Range, SemanticToken, TextDocumentContentChangeEvent,
    TextEdit,
};

use crate::token::{LEGEND, Token};

pub struct File {
    text: String,
    tokens: Document<Token>,
    lines: LineIndex,
}

impl File {
    pub fn new(text: String) -> Self {
        Self {
            tokens: Document::new(&text),
            lines: index_lines(&text),
            text,
        }
    }

    pub fn apply(&mut self, change: TextDocumentContentChangeEvent) {
        let span = change.range.map_or(0..self.text.len(), |it| self.span(it));
        self.text.replace_range(span.clone(), &change.text);
        self.tokens.edit(&self.text, span, change.text.len());
        self.lines = index_lines(&self.text);
    }

    /// Each counts from the one before. A token of several lines becomes one for each line.
    pub fn semantic_tokens(&self) -> Vec<SemanticToken> {
        let (mut tokens, mut last) = (Vec::new(), Position::default());
        for (item, span) in self.tokens.iter() {
            let Some(colour) = LEGEND.iter().position(|(token, _)| Ok(*token) == *item) else {
                continue;
            };
            let mut start = span.start;
            for part in self.text[span].split(['\r', '\n']) {
                let at = self.position(start);
                start += part.len() + 1;
                if !part.is_empty() {
                    tokens.push(SemanticToken {
                        delta_line: at.line - last.line,
                        delta_start: at.character
                            - if at.line == last.line {
                                last.character
                            } else {
                                0
                            },
                        length: part.encode_utf16().count() as u32,
                        token_type: colour as u32,
                        token_modifiers_bitset: 0,
                    });
                    last = at;
                }
            }
        }
        tokens
    }

    /// Each error that touches `within`, with the edit that mends it.
    pub fn errors(
        &self,
        within: Option<Range>,
    ) -> impl Iterator<Item = (Diagnostic, Option<TextEdit>)> {
        let within = within.map_or(0..self.text.len(), |it| self.span(it));
        let first = self.tokens.index_from(within.start.saturating_sub(1));
        let items = self
            .tokens
            .iter_from(first)
            .take_while(move |(_, span)| span.start <= within.end);
        items
            .filter(|(item, _)| item.is_err())
            .filter_map(|(_, span)| {
                let diagnosis = self.diagnose(span.start)?;
                let fix = diagnosis
                    .repair()
                    .map(|it| TextEdit::new(self.range(it.span), it.replacement.to_string()));
                let diagnostic = Diagnostic {
                    severity: Some(DiagnosticSeverity::ERROR),
                    ..Diagnostic::new_simple(self.range(span), diagnosis.to_string())
                };
                Some((diagnostic, fix))
            })
    }

    /// These rules have no modes or guards, so a lexer may start at any item.
    fn diagnose(&self, start: usize) -> Option<Diagnosis> {
        let mut lex = Lexer::<Token>::in_range(&self.text, start..self.text.len());
        lex.next();
        lex.diagnose()
    }

    fn position(&self, offset: usize) -> Position {
        let narrow = self.lines.line_col(TextSize::new(offset as u32));
        let wide = self.lines.to_wide(WideEncoding::Utf16, narrow);
        Position::new(narrow.line, wide.map_or(narrow.col, |it| it.col))
    }

    fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    /// As the protocol asks, a position past its line stands for that line's end.
    fn offset(&self, position: Position) -> usize {
        let Some(line) = self.lines.line(position.line) else {
            return self.text.len();
        };
        let (text, mut units) = (self.text[line].trim_end_matches(['\r', '\n']), 0);
        let past = text.char_indices().find(|(_, character)| {
            units += character.len_utf16();
            units > position.character as usize
        });
        usize::from(line.start()) + past.map_or(text.len(), |(offset, _)| offset)
    }

    fn span(&self, range: Range) -> Span {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        start.min(end)..start.max(end)
    }
}

/// The protocol ends a line at a lone `\r` too, which `LineIndex` does not.
fn index_lines(text: &str) -> LineIndex {
    match text
        .match_indices('\r')
        .any(|(at, _)| !text[at..].starts_with("\r\n"))
    {
        true => LineIndex::new(&text.replace("\r\n", " \n").replace('\r', "\n")),
        false => LineIndex::new(text),
    }
}
