//! The tokens of both lexers, and their commands.

mod command;
mod javascript;
mod python;

use std::fmt::Debug;

use lexgen::Lex;

trait Language: for<'s> Lex<'s, Source = str, Extras = ()> + Debug {}

impl<T: for<'s> Lex<'s, Source = str, Extras = ()> + Debug> Language for T {}

/// Each item's name, with a `!` before an error's, and its lexeme.
fn items<T: Language>(text: &str) -> Vec<(String, &str)> {
    let named = T::lexer(text).spanned().map(|(item, span)| match item {
        Ok(token) => (format!("{token:?}"), &text[span]),
        Err(error) => (format!("!{error:?}"), &text[span]),
    });
    named.collect()
}

fn kinds<T: Language>(text: &str) -> String {
    let names: Vec<_> = items::<T>(text).into_iter().map(|item| item.0).collect();
    names.join(" ")
}

/// The lexemes of the items whose name starts with `kind`.
fn lexemes<'s, T: Language>(text: &'s str, kind: &str) -> Vec<&'s str> {
    let mut items = items::<T>(text);
    items.retain(|(name, _)| name.starts_with(kind));
    items.into_iter().map(|item| item.1).collect()
}

/// `clean` has blanks for margins, and ends in a line feed.
#[track_caller]
fn assert_same_however_saved<T: Language>(clean: &str) {
    let expected = kinds::<T>(clean);
    assert!(!expected.contains('!'), "{expected}");
    let changes: [fn(&str) -> String; 4] = [
        |text| text.trim_end().into(),
        |text| text.replace('\n', "\r\n"),
        |text| text.replace("    ", "\t"),
        |text| format!("\u{FEFF}{text}"),
    ];
    for chosen in 1..1 << changes.len() {
        let mut text = clean.to_owned();
        for index in (0..changes.len()).filter(|index| chosen >> index & 1 == 1) {
            text = changes[index](&text);
        }
        assert_ne!(text, clean);
        assert_eq!(kinds::<T>(&text), expected, "{text:?}");
    }
}

/// A text that is cut off anywhere gives items in order, with only blanks between them.
#[track_caller]
fn assert_no_prefix_loses_text<T: Language>(text: &str) {
    for prefix in (0..text.len()).filter_map(|len| text.get(..len)) {
        let mut at = 0;
        let spans = T::lexer(prefix).spanned().map(|(_, span)| span);
        for span in spans.chain(Some(prefix.len()..prefix.len())) {
            let gap = prefix[at..span.start].replace("\\\n", "");
            assert_eq!(gap.trim(), "", "{prefix:?}");
            at = span.end;
        }
    }
}
