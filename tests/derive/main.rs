//! What the derive accepts, and what the lexers then do. What it refuses is in `tests/ui`.

#![forbid(unsafe_code)]

mod callbacks;
mod captures;
mod generics;
mod interface;
mod kinds;
mod modes;
mod options;
mod results;
mod state;
mod surroundings;
mod ties;
mod variants;

use std::fmt::Debug;

use lexgen::Lex;

/// Each item of `source` as `Debug(slice)`, an error as `!(slice)`.
fn show<'s, T>(source: &'s str) -> String
where
    T: Lex<'s, Source = str, Extras: Default> + Debug,
{
    let items = T::lexer(source).spanned().map(|(item, span)| match item {
        Ok(token) => format!("{token:?}({})", &source[span]),
        Err(_) => format!("!({})", &source[span]),
    });
    items.collect::<Vec<_>>().join(" ")
}

/// The items of `source`.
fn items<'s, T>(source: &'s T::Source) -> Vec<Result<T, T::Error>>
where
    T: Lex<'s, Extras: Default>,
{
    T::lexer(source).collect()
}
