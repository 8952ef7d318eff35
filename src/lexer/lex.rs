//! The traits that the derive implements.

use core::fmt::Debug;

use lexgen_engine::cursor::Scanner;
use lexgen_engine::format::{Action, END, SKIP, Static, Text};
use lexgen_engine::state::{Guards, Stateful};

use super::Lexer;
use super::place::Place;
use crate::text::source::{Input, Source};

/// A token type. `#[derive(Lexer)]` implements it; it is not for implementing by hand.
///
/// `'s` is the lifetime of the source.
pub trait Lex<'s>: Sized + Derived {
    /// `str`, or `[u8]` under `#[lexer(utf8 = false)]`.
    type Source: Source + Input + ?Sized + 's;

    /// The item for input that no rule matches: `()`, or what `#[lexer(error = ..)]` names.
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// The type of [`Lexer::extras`]: `()`, or what `#[lexer(extras = ..)]` names.
    type Extras;

    /// A lexer over `source`.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer over `source` whose callbacks start from `extras`.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }

    /// The next item of `lexer`, as [`Iterator::next`] gives it.
    #[inline(always)]
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>> {
        next_item(lexer)
    }

    /// The token of an action that only names a unit variant.
    #[doc(hidden)]
    #[inline(always)]
    fn __plain(_action: u16) -> Option<Self> {
        None
    }

    /// The index of the variant, where the last token or the layout needs it.
    #[doc(hidden)]
    #[inline(always)]
    fn __variant(&self) -> usize {
        0
    }

    /// Whether the `when` guard with this number holds.
    #[doc(hidden)]
    #[inline(always)]
    fn __holds(_extras: &Self::Extras, _guard: usize) -> bool {
        true
    }

    /// Does any other action. `None` skips the lexeme.
    #[doc(hidden)]
    fn __act(lexer: &mut Lexer<'s, Self>, action: u16) -> Option<Result<Self, Self::Error>>;
}

/// The body of [`Lex::lex`].
#[doc(hidden)]
#[inline(always)]
pub fn next_item<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Result<T, T::Error>> {
    loop {
        let (place, text) = (&mut lexer.place, lexer.source.as_input_bytes());
        let mut action = advance::<T>(place, text, || &lexer.extras);
        if let Some(token) = T::__plain(action) {
            keep_apart();
            if !T::__Scanner::HAS_STATE {
                return Some(Ok(token));
            }
            // Apart from `act`, where a plain action is not known to be its variant's index.
            let variant = Some(action.into());
            match place.state.note(&place.cursor, T::__SCANNER, text, variant) {
                Some(instead) => action = instead,
                None => return Some(Ok(token)),
            }
        }
        if action == END {
            return None;
        }
        if let Some(item) = act(lexer, action) {
            return Some(item);
        }
    }
}

/// Follows `__plain`. The optimiser turns that `match` into a cast only if no other path joins its
/// arms where they meet; otherwise it stays a jump that is mispredicted at most tokens.
#[inline(always)]
pub fn keep_apart() {
    #[cfg(not(debug_assertions))]
    core::hint::black_box(());
}

/// Moves `place` to the next action that is not a plain skip.
#[inline(always)]
pub fn advance<'s, 'e, T: Lex<'s, Extras: 'e>>(
    place: &mut Place<T::__Scanner>,
    text: &[u8],
    extras: impl Fn() -> &'e T::Extras,
) -> Action {
    let holds = |guard: usize| T::__holds(extras(), guard);
    // A pointer to the extras would keep all of the lexer out of registers.
    let has_guards = !T::__SCANNER.tables().entrants.is_empty();
    let guards: Guards = if has_guards { Some(&holds) } else { None };
    place
        .state
        .advance(&mut place.cursor, T::__SCANNER, text, guards)
}

/// Does `action`; without a state, only one that is not plain. `None` skips the lexeme.
#[inline(always)]
pub fn act<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    mut action: Action,
) -> Option<Result<T, T::Error>> {
    if !T::__Scanner::HAS_STATE {
        return T::__act(lexer, action);
    }
    while action != SKIP {
        let item = match T::__plain(action) {
            Some(token) => {
                keep_apart();
                Ok(token)
            }
            None => T::__act(lexer, action)?,
        };
        let (place, text) = (&mut lexer.place, lexer.source.as_input_bytes());
        let variant = item.as_ref().ok().map(T::__variant);
        match place.state.note(&place.cursor, T::__SCANNER, text, variant) {
            Some(instead) => action = instead,
            None => return Some(item),
        }
    }
    None
}

/// The whole text, and the match in it of the current token's rule, for finding its groups.
#[inline(always)]
pub fn own_match<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> (Text<'s>, usize, usize) {
    let Place { cursor, state, .. } = &lexer.place;
    let text = Text {
        bytes: lexer.source.as_input_bytes(),
        origin: cursor.origin(),
        partial: false,
    };
    (text, state.lexeme_start(cursor), cursor.end)
}

/// The part of [`Lex`](trait@Lex) that does not depend on the source's lifetime.
#[doc(hidden)]
pub trait Derived {
    /// The enum of modes, or `()`.
    type __Mode: super::mode_enum::Named;
    type __Scanner: Stateful<Storage = Static> + 'static;
    const __SCANNER: &'static Self::__Scanner;
    /// What diagnoses call the actions. Only a program that asks for one holds this.
    const __NAMES: &'static [&'static str];
}

/// Names a token type with `'a` for its source's lifetime.
#[doc(hidden)]
pub trait Lend<'a> {
    type Token;
}
