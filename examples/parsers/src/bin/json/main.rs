//! A JSON parser by recursive descent, whose errors are drawn in the source.

mod parser;
#[cfg(test)]
mod tests;
mod token;

use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

const SAMPLE: &str = r#"{"name": "caf\u00e9", "sizes": [1, 2.5e3], "open": true}"#;

fn draw(text: &str, error: parser::Error) -> String {
    let fault = AnnotationKind::Primary
        .span(error.span)
        .label(error.message);
    let opener = error
        .opener
        .map(|span| AnnotationKind::Context.span(span).label("inside this"));
    let snippet = Snippet::source(text).annotation(fault).annotations(opener);
    Renderer::plain().render(&[Level::ERROR.primary_title("invalid JSON").element(snippet)])
}

fn main() -> ExitCode {
    lexgen_examples::run(SAMPLE, |text| match parser::parse(text) {
        Ok(value) => Ok(format!("{value:?}")),
        Err(error) => Err(draw(text, error)),
    })
}
