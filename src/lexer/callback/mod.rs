//! What callbacks return, and how generated code turns that into an item.

pub mod groups;
pub mod results;

use core::num::TryFromIntError;

use super::Lexer;
use super::lex::Lex;

/// A callback's result that drops the match. Lexing goes on behind it.
///
/// ```
/// #[derive(lexgen::Lexer, Debug, PartialEq)]
/// #[lexer(extras = usize)]
/// enum Token {
///     #[token("\n", |lex| { lex.extras += 1; lexgen::Skip })]
///     Newline,
///     #[token("x")]
///     X,
/// }
///
/// let mut lex = Token::lexer("\n\nx");
/// assert_eq!(lex.next(), Some(Ok(Token::X)));
/// assert_eq!(lex.extras, 2);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// A callback that drops every match, as in `#[regex(" +", lexgen::skip)]`.
#[inline]
pub fn skip<'s, T: Lex<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}

/// A callback's result that gives a token or drops the match.
///
/// ```
/// use lexgen::Filter;
///
/// #[derive(lexgen::Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("a+|b+", |lex| match lex.slice().len() {
///         1 => Filter::Skip,
///         length => Filter::Emit(length),
///     })]
///     Run(usize),
/// }
///
/// assert!(Token::lexer("abbba").eq([Ok(Token::Run(3))]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Gives a token, as returning the value by itself would.
    Emit(T),
    /// Drops the match.
    Skip,
}

/// A callback's result that gives a token, drops the match or fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Gives a token, as returning the value by itself would.
    Emit(T),
    /// Drops the match.
    Skip,
    /// Makes the item this error, converted with `Into`.
    Error(E),
}

/// What becomes of a match.
#[doc(hidden)]
pub enum Outcome<T, E> {
    Emit(T),
    Skip,
    Error(E),
    /// The item is the lexer's default error.
    Reject,
}

impl<T, E> Outcome<T, E> {
    /// `None` if the match is skipped.
    #[inline(always)]
    pub fn into_item(self, default_error: impl FnOnce() -> E) -> Option<Result<T, E>> {
        match self {
            Outcome::Emit(token) => Some(Ok(token)),
            Outcome::Skip => None,
            Outcome::Error(error) => Some(Err(error)),
            Outcome::Reject => Some(Err(rarely(default_error))),
        }
    }

    /// Runs `step` if the match is accepted or skipped, and rejects the match if that fails.
    #[inline(always)]
    pub fn provided(self, step: impl FnOnce() -> bool) -> Self {
        if matches!(self, Outcome::Emit(_) | Outcome::Skip) && !step() {
            return Outcome::Reject;
        }
        self
    }

    /// The outcome of a `skip` rule, whose callback is read as if its token were [`Skip`].
    #[inline(always)]
    pub fn skipped(outcome: Outcome<Skip, E>) -> Self {
        outcome.and_then(|Skip| Outcome::Skip)
    }

    /// The outcome of a `fail` rule: `error`, unless its callback has one of its own.
    #[inline(always)]
    pub fn failed(self, error: impl FnOnce() -> E) -> Self {
        match self {
            Outcome::Error(_) => self,
            _ => Outcome::Error(rarely(error)),
        }
    }

    #[inline(always)]
    fn and_then<U>(self, next: impl FnOnce(T) -> Outcome<U, E>) -> Outcome<U, E> {
        match self {
            Outcome::Emit(value) => next(value),
            Outcome::Skip => Outcome::Skip,
            Outcome::Error(error) => Outcome::Error(error),
            Outcome::Reject => Outcome::Reject,
        }
    }
}

/// Takes `Default` from the bound in [`Lex`](trait@Lex), so that an error type without it is reported once.
#[inline(always)]
pub fn default_error<'s, T: Lex<'s>>() -> T::Error {
    T::Error::default()
}

/// Converts a named error, or the result of the callback in `error(Type, callback)`.
#[inline(always)]
pub fn into_error<R: IntoError<E>, E>(result: R) -> E {
    result.into_error()
}

/// `Into<E>`, with a message of its own.
#[diagnostic::on_unimplemented(
    message = "this gives `{Self}`, which does not convert to the lexer's error, `{E}`",
    label = "gives `{Self}`",
    note = "name the error type in `#[lexer(error = ..)]`, or implement `From<{Self}>` for `{E}`"
)]
pub trait IntoError<E> {
    fn into_error(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<R: Into<E>, E> IntoError<E> for R {
    #[inline(always)]
    fn into_error(self) -> E {
        self.into()
    }
}

#[cold]
fn rarely<R>(run: impl FnOnce() -> R) -> R {
    run()
}

/// Calls a closure, and so tells the compiler the type of its argument.
#[inline(always)]
pub fn call<'a, L, R>(lexer: &'a mut L, callback: impl FnOnce(&'a mut L) -> R) -> R {
    callback(lexer)
}

/// The same for a closure that takes `&Lexer`.
#[inline(always)]
pub fn call_shared<'a, L, R>(lexer: &'a mut L, callback: impl FnOnce(&'a L) -> R) -> R {
    callback(lexer)
}

/// The same for the closure of a `when`.
#[inline(always)]
pub fn holds<'a, X>(extras: &'a X, condition: impl FnOnce(&'a X) -> bool) -> bool {
    condition(extras)
}

/// The kind with this number, among `all`.
#[inline]
pub fn kind_at<K: Copy>(all: &[K], number: u16) -> Result<K, TryFromIntError> {
    let kind = all.get(usize::from(number)).copied();
    // That error has no constructor.
    kind.ok_or_else(|| u8::try_from(u16::MAX).unwrap_err())
}
