//! The loop that every lexer is timed in.
//!
//! It is a macro, so that each copy is compiled in the crate of its lexer, as a user's loop is.
//! Only plain function pointers cross to the crate that holds the clock.

use std::ops::Range;

/// The kind of input that no rule matches.
pub const ERROR: u64 = 0xFFFF;

/// A token in a form that lexers with different token types can be compared in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    /// The variant's index, a digest of the variant and its field, or [`ERROR`].
    pub kind: u64,
    pub span: Range<usize>,
}

/// A compiled lexer.
#[derive(Clone, Copy)]
pub struct Contender {
    /// The work that is timed.
    pub checksum: fn(&str) -> u64,
    /// The tokens behind the checksum, to compare before timing.
    pub items: fn(&str) -> Vec<Item>,
}

/// Adds a token to a checksum that depends on each kind, each span and their order.
#[inline(always)]
pub fn mix(sum: u64, kind: u64, span: Range<usize>) -> u64 {
    let token = kind ^ ((span.start as u64) << 8) ^ ((span.end as u64) << 32);
    sum.rotate_left(5).wrapping_add(token)
}

/// The [`Contender`] for a token type. Variants with fields need a function that gives the kind.
#[macro_export]
macro_rules! contender {
    ($token:ty) => {
        $crate::contender!($token, |token| token as u64)
    };
    ($token:ty, $kind:expr) => {
        $crate::Contender {
            checksum: |text| {
                let mut lex = <$token>::lexer(text);
                let mut sum = 0;
                while let Some(token) = lex.next() {
                    sum = $crate::mix(sum, token.map_or($crate::ERROR, $kind), lex.span());
                }
                sum
            },
            items: $crate::items!($token, $kind),
        }
    };
}

/// The [`Contender::items`] for a token type.
#[macro_export]
macro_rules! items {
    ($token:ty, $kind:expr) => {
        |text| {
            let mut lex = <$token>::lexer(text);
            let mut items = Vec::new();
            while let Some(token) = lex.next() {
                let (kind, span) = (token.map_or($crate::ERROR, $kind), lex.span());
                items.push($crate::Item { kind, span });
            }
            items
        }
    };
}
