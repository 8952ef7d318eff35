//! What patterns can say: lazy loops, assertions, closers that repeat their opener, and captures.

#![forbid(unsafe_code)]

#[allow(dead_code)]
#[path = "../features/support.rs"]
mod support;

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
mod captures;
mod closers;
mod lazy;
