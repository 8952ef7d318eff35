//! The hand-tuned peers, and the texts that they can take.

use anyhow::{Result, ensure};
use lexgen_languages::javascript::Token;
use lexgen_languages::python;

use crate::{Language, PYTHON};

type Checksum = fn(&str) -> u64;

/// A peer's name, its loop and its texts. It must find about as many tokens there as lexgen.
pub fn hand_tuned(
    language: &Language,
    texts: &[String],
) -> Result<(&'static str, Checksum, Vec<String>)> {
    let (mut ours, mut theirs) = (0, 0);
    let peer: (_, Checksum, Vec<_>) = if language.extension == PYTHON.extension {
        for text in texts {
            ours += python::Token::lexer(text).count();
            theirs += hand_tuned::ruff(text).1;
        }
        ("ruff", |text| hand_tuned::ruff(text).0, texts.to_vec())
    } else {
        let texts: Vec<_> = texts.iter().map(|text| with_plain_strings(text)).collect();
        for text in &texts {
            ours += Token::lexer(text)
                .filter(|it| *it != Ok(Token::Comment))
                .count();
            theirs += hand_tuned::oxc(text).1;
        }
        ("oxc", |text| hand_tuned::oxc(text).0, texts)
    };
    ensure!(
        ours.abs_diff(theirs) * 100 <= ours,
        "{} finds {theirs} tokens, and lexgen {ours}",
        peer.0
    );
    Ok(peer)
}

/// Overwrites each regex and each piece of a template with a string of its length.
fn with_plain_strings(text: &str) -> String {
    use Token::{Regex, Template, TemplateHead, TemplateMiddle, TemplateTail};
    let mut plain = text.to_owned();
    for (item, span) in Token::lexer(text).spanned() {
        if let Ok(Regex | Template | TemplateHead | TemplateMiddle | TemplateTail) = item {
            let string = format!("'{}'", " ".repeat(span.len() - 2));
            plain.replace_range(span, &string);
        }
    }
    plain
}
