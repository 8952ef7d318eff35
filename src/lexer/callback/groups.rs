//! How generated code gets the groups of a `#[captures]`, and fills fields from them.

use core::ops::Range;
use core::str::{self, FromStr};

use lexgen_engine::format::Text;

use super::Outcome;
use crate::lexer::lex::own_match;
use crate::lexer::{Lex, Lexer};
use crate::text::source::{Input, Source};

type Slice<'s, T> = <<T as Lex<'s>>::Source as Source>::Slice<'s>;

/// Runs `finder` on the match of the current token's rule.
#[inline(always)]
pub fn find_groups<'s, T: Lex<'s>, G>(
    lexer: &Lexer<'s, T>,
    finder: impl FnOnce(Text<'s>, usize, usize) -> G,
) -> G {
    let (text, start, end) = own_match(lexer);
    finder(text, start, end)
}

/// The text of a group that takes part in every match.
#[inline(always)]
pub fn group<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>, range: Option<Range<usize>>) -> Slice<'s, T> {
    lexer.source.input_part(range.unwrap_or_default())
}

/// The text of any other group, if it took part.
#[inline(always)]
pub fn optional_group<'s, T: Lex<'s>>(
    lexer: &Lexer<'s, T>,
    range: Option<Range<usize>>,
) -> Option<Slice<'s, T>> {
    Some(lexer.source.input_part(range?))
}

/// Calls a closure, and so tells the compiler the types of its arguments.
#[inline(always)]
pub fn call_with<L, G, R>(lexer: L, groups: G, callback: impl FnOnce(L, G) -> R) -> R {
    callback(lexer, groups)
}

/// The token that `make` builds, unless a field fails to parse.
#[inline(always)]
pub fn fill<G, T, E>(groups: G, make: impl FnOnce(G) -> Option<T>) -> Outcome<T, E> {
    make(groups).map_or(Outcome::Reject, Outcome::Emit)
}

/// The field that `group` fills, unless it fails to parse.
#[inline(always)]
pub fn field<G: Fills<F, Way>, F, Way>(group: G) -> Option<F> {
    group.fill()
}

/// A group's text that can become a field `F`. `Way` keeps the impls from overlapping; only one
/// holds for any field, so the compiler infers it.
#[diagnostic::on_unimplemented(
    message = "this field is `{F}`, which a group that gives `{Self}` cannot fill",
    label = "cannot be made from `{Self}`",
    note = "a field is the slice or a `FromStr` type, in an `Option` if its group may take no part",
    note = "for any other, give the rule a callback: `|lex, groups| ..`"
)]
pub trait Fills<F, Way> {
    fn fill(self) -> Option<F>;
}

pub struct Sliced;
pub struct Parsed;

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized> Fills<&'s S, Sliced> for &'s S {
    #[inline(always)]
    fn fill(self) -> Option<Self> {
        Some(self)
    }
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> Fills<F, Parsed> for &str {
    #[inline(always)]
    fn fill(self) -> Option<F> {
        self.parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> Fills<F, Parsed> for &[u8] {
    #[inline(always)]
    fn fill(self) -> Option<F> {
        str::from_utf8(self).ok()?.parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized, F, Way> Fills<Option<F>, (Way,)> for &'s S
where
    &'s S: Fills<F, Way>,
{
    #[inline(always)]
    fn fill(self) -> Option<Option<F>> {
        Fills::<F, Way>::fill(self).map(Some)
    }
}

#[diagnostic::do_not_recommend]
impl<G: Fills<F, Way>, F, Way> Fills<Option<F>, Way> for Option<G> {
    #[inline(always)]
    fn fill(self) -> Option<Option<F>> {
        match self {
            Some(text) => text.fill().map(Some),
            None => Some(None),
        }
    }
}
