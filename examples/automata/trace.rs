//! Lexes a text, and tells each step of the DFA.

use std::ops::Range;

use lexgen_core::{Dfa, Lexer, Step};

use crate::options::Pattern;

pub fn write(lexer: &Lexer, dfa: &Dfa, patterns: &[Pattern], text: &str) -> String {
    let mut lines = Vec::new();
    for item in lexer.tokens(text) {
        let (kind, span) = match item {
            Ok(token) => (format!("token {}", token.name), token.span),
            Err(unmatched) => ("error".to_owned(), unmatched.span),
        };
        let steps: Vec<Step> = dfa.steps(text, span.start).collect();
        lines.push(format!("at {}", span.start));
        for (index, step) in steps.iter().enumerate() {
            let mut line = match index {
                0 => format!("  start in {}", step.state),
                _ if step.span.is_empty() => format!("  the end leads to {}", step.state),
                _ => format!("  {} leads to {}", quoted(text, &step.span), step.state),
            };
            if let Some(matched) = step.matched {
                line += &format!(", which accepts {}", patterns[matched.rule].name);
                if matched.end < step.span.end {
                    line += &format!(" up to {}", matched.end);
                }
            }
            lines.push(line);
        }

        let reached = steps.last().map_or(span.start, |step| step.span.end);
        lines.push(if steps.is_empty() {
            "  no rule can start here".to_owned()
        } else if reached == text.len() {
            "  the text ends".to_owned()
        } else {
            format!(
                "  {} leads nowhere",
                quoted(text, &next_character(text, reached))
            )
        });
        if let Some(matched) = steps.iter().rev().find_map(|step| step.matched) {
            if matched.end < reached {
                let unread = quoted(text, &(matched.end..reached));
                lines.push(format!("  fall back over {unread} to the last match"));
            }
            if span.end < matched.end {
                let context = quoted(text, &(span.end..matched.end));
                lines.push(format!("  give back the trailing context {context}"));
            }
        }
        lines.push(format!("  {kind} {} at {span:?}", quoted(text, &span)));
    }
    lines.iter().map(|line| line.clone() + "\n").collect()
}

/// Under `--bytes`, `at` may lie inside a character.
fn next_character(text: &str, at: usize) -> Range<usize> {
    let character = text.get(at..).and_then(|rest| rest.chars().next());
    at..at + character.map_or(1, char::len_utf8)
}

fn quoted(text: &str, span: &Range<usize>) -> String {
    match text.get(span.clone()) {
        Some(slice) => format!("{slice:?}"),
        None => format!("b\"{}\"", text.as_bytes()[span.clone()].escape_ascii()),
    }
}
