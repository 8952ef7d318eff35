//! Collects errors, so that one build reports them all.

use std::fmt::Display;

use lexgen_core::internal::suggest;
use proc_macro2::Span;
use syn::Error;

#[derive(Default)]
pub struct Errors(pub Vec<Error>);

impl Errors {
    pub fn push(&mut self, error: Error) {
        self.0.push(error);
    }

    pub fn at(&mut self, span: Span, message: impl Display) {
        self.push(Error::new(span, message));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Takes over `others`, and says in each where it is, such as "variant `Number`".
    pub fn absorb(&mut self, others: Errors, place: impl Fn() -> String) {
        for error in others.0.into_iter().flatten() {
            self.at(error.span(), format_args!("{}: {error}", place()));
        }
    }
}

/// The message for a `name` that is none of the `known` ones, with the nearest if one is near.
pub fn unknown(what: &str, name: &str, known: &[&str]) -> String {
    let help = match (nearest(name, known), known) {
        (Some(nearest), _) => format!("did you mean `{nearest}`?"),
        (None, []) => "none is declared".to_owned(),
        (None, [only]) => format!("the only one is `{only}`"),
        (None, _) if known.len() > 30 => "write one that the enum declares".to_owned(),
        (None, _) => format!("write one of `{}`", known.join("`, `")),
    };
    format!("unknown {what} `{name}`\nhelp: {help}")
}

pub fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    suggest::nearest(name, known.iter().copied())
}
