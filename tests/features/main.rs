//! What a lexer does with its input: terminators, context, modes, errors, locations and streams.

#![forbid(unsafe_code)]

/// Derives the enum twice: as `T` with `match` code, and as `Table` with tables.
macro_rules! lexer {
    ($(#[$($attribute:tt)*])* enum T $variants:tt) => {
        #[derive(lexgen::Lexer, Debug, Clone, PartialEq)]
        $(#[$($attribute)*])*
        enum T $variants

        #[derive(lexgen::Lexer, Debug, Clone, PartialEq)]
        #[lexer(codegen = table)]
        $(#[$($attribute)*])*
        enum Table $variants
    };
}

/// Checks the items of both enums of `lexer!`: see [`support::assert_items`].
macro_rules! check {
    ($text:expr, $expected:expr) => {
        let (text, expected): (&str, &str) = ($text, $expected);
        crate::support::assert_items::<T>(text, expected);
        crate::support::assert_items::<Table>(text, expected);
    };
}

mod assertions;
mod buffered;
mod byte_order_mark;
mod cuts;
mod display;
mod guards;
mod layout;
mod location;
mod mode_options;
mod modes;
mod nested;
mod partial;
mod recovery;
mod skips;
mod stream;
mod stream_errors;
mod support;
mod terminators;
mod trailing_context;
mod triples;
mod truncate;
