//! What callbacks return, and how generated code turns that into an item.

use core::marker::PhantomData;
use core::num::TryFromIntError;
use core::ops::Deref;

use super::Lexer;
use super::lex::{Derived, Lex};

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

/// Fills the one field of a variant that has no callback.
#[inline(always)]
pub fn emit_slice<S: SliceFor<F>, F, T, E>(make: fn(F) -> T, slice: S) -> Outcome<T, E> {
    Outcome::Emit(make(slice.into_field()))
}

/// Holds only for `F = Self`. It is a trait for the sake of its message.
#[diagnostic::on_unimplemented(
    message = "this field is `{F}`, but without a callback it gets the slice, a `{Self}`",
    label = "not a `{Self}`",
    note = "make the field a `{Self}`, or give the rule a callback that returns the field",
    note = "a number or a `char` comes from `|lex| lex.slice().parse().ok()`"
)]
pub trait SliceFor<F> {
    fn into_field(self) -> F;
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized> SliceFor<&'s S> for &'s S {
    #[inline(always)]
    fn into_field(self) -> Self {
        self
    }
}

/// A callback's result `R`, for a variant of `T` that is made from an `F`.
///
/// One trait cannot read every result: its impls would overlap, and the compiler could not infer
/// what `|lex| lex.slice().parse().ok()` parses. So there are three readers, each with a method
/// `__reader`, in a chain of `Deref`. Method lookup takes the first whose impl can apply:
///
/// 1. [`AsField`], if the result is the field;
/// 2. [`AsWrappedField`], if it is an `Option`, `Result`, `Filter` or `FilterResult` of the field;
/// 3. [`AsOther`], for the rest, which is also where a wrong type is reported.
#[doc(hidden)]
pub struct Returned<R, F, T> {
    pub value: R,
    next: AsWrappedField<R, F, T>,
}

pub struct AsField<F, T>(fn(F) -> T);
pub struct AsWrappedField<R, F, T>(AsOther<F, T>, PhantomData<R>);
pub struct AsOther<F, T>(fn(F) -> T);

impl<R, F, T> Returned<R, F, T> {
    #[inline(always)]
    pub fn new(value: R, make: fn(F) -> T) -> Self {
        let next = AsWrappedField(AsOther(make), PhantomData);
        Returned { value, next }
    }
}

impl<R, F, T> Deref for Returned<R, F, T> {
    type Target = AsWrappedField<R, F, T>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.next
    }
}

impl<R, F, T> Deref for AsWrappedField<R, F, T> {
    type Target = AsOther<F, T>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<F, T> Returned<F, F, T> {
    #[inline(always)]
    pub fn __reader(&self) -> AsField<F, T> {
        AsField(self.next.0.0)
    }
}

impl<F, T> AsField<F, T> {
    #[inline(always)]
    pub fn read<E>(self, field: F) -> Outcome<T, E> {
        Outcome::Emit(self.0(field))
    }
}

impl<R: Wraps<F>, F, T> AsWrappedField<R, F, T> {
    #[inline(always)]
    pub fn __reader(&self) -> Self {
        AsWrappedField(self.0.__reader(), PhantomData)
    }

    #[inline(always)]
    pub fn read<W: Unwrap<F, E>, E>(self, wrapped: W) -> Outcome<T, E> {
        let make = self.0.0;
        wrapped.open().and_then(|field| Outcome::Emit(make(field)))
    }
}

impl<F, T> AsOther<F, T> {
    #[inline(always)]
    pub fn __reader(&self) -> Self {
        AsOther(self.0)
    }

    #[inline(always)]
    pub fn read<R: CallbackResult<F, T, E>, E>(self, result: R) -> Outcome<T, E> {
        result.outcome(self.0)
    }
}

/// A wrapper around a `V`, whatever its error: a wrong error should not pick another reader.
pub trait Wraps<V> {}

impl<V> Wraps<V> for Option<V> {}
impl<V, X> Wraps<V> for Result<V, X> {}
impl<V> Wraps<V> for Filter<V> {}
impl<V, X> Wraps<V> for FilterResult<V, X> {}

/// A wrapper around a `V`, whose error converts to the lexer's error `E`.
#[diagnostic::on_unimplemented(
    message = "the error in this callback's `{Self}` does not convert to the lexer's error, `{E}`",
    label = "returns `{Self}`",
    note = "end the callback with `.ok()` to get the default error",
    note = "or name an error type in `#[lexer(error = ..)]`, and implement `From` for it"
)]
pub trait Unwrap<V, E> {
    fn open(self) -> Outcome<V, E>;
}

#[diagnostic::do_not_recommend]
impl<V, E> Unwrap<V, E> for Option<V> {
    #[inline(always)]
    fn open(self) -> Outcome<V, E> {
        match self {
            Some(value) => Outcome::Emit(value),
            None => Outcome::Reject,
        }
    }
}

#[diagnostic::do_not_recommend]
impl<V, E, X: Into<E>> Unwrap<V, E> for Result<V, X> {
    #[inline(always)]
    fn open(self) -> Outcome<V, E> {
        match self {
            Ok(value) => Outcome::Emit(value),
            Err(error) => Outcome::Error(rarely(|| error.into())),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<V, E> Unwrap<V, E> for Filter<V> {
    #[inline(always)]
    fn open(self) -> Outcome<V, E> {
        match self {
            Filter::Emit(value) => Outcome::Emit(value),
            Filter::Skip => Outcome::Skip,
        }
    }
}

#[diagnostic::do_not_recommend]
impl<V, E, X: Into<E>> Unwrap<V, E> for FilterResult<V, X> {
    #[inline(always)]
    fn open(self) -> Outcome<V, E> {
        match self {
            FilterResult::Emit(value) => Outcome::Emit(value),
            FilterResult::Skip => Outcome::Skip,
            FilterResult::Error(error) => Outcome::Error(rarely(|| error.into())),
        }
    }
}

/// A result that does not hold the field `F`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its rule needs `{F}`",
    label = "returns `{Self}`",
    note = "return `{F}`, `Skip`, a token (but not from a `skip`), or `bool` if there is no field",
    note = "each may be in an `Option`, `Result`, `Filter` or `FilterResult` whose error converts to the lexer's"
)]
pub trait CallbackResult<F, T, E> {
    fn outcome(self, make: fn(F) -> T) -> Outcome<T, E>;
}

#[diagnostic::do_not_recommend]
impl<F, T: Derived, E> CallbackResult<F, T, E> for T {
    #[inline(always)]
    fn outcome(self, _: fn(F) -> T) -> Outcome<T, E> {
        Outcome::Emit(self)
    }
}

#[diagnostic::do_not_recommend]
impl<F, T, E> CallbackResult<F, T, E> for Skip {
    #[inline(always)]
    fn outcome(self, _: fn(F) -> T) -> Outcome<T, E> {
        Outcome::Skip
    }
}

#[diagnostic::do_not_recommend]
impl<T, E> CallbackResult<(), T, E> for bool {
    #[inline(always)]
    fn outcome(self, make: fn(()) -> T) -> Outcome<T, E> {
        if self {
            Outcome::Emit(make(()))
        } else {
            Outcome::Reject
        }
    }
}

macro_rules! wrapped_results {
    ($($wrapper:ident<V $(, $error:ident)?>),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<F, T, E, V $(, $error: Into<E>)?> CallbackResult<F, T, E> for $wrapper<V $(, $error)?>
        where
            V: CallbackResult<F, T, E>,
        {
            #[inline(always)]
            fn outcome(self, make: fn(F) -> T) -> Outcome<T, E> {
                self.open().and_then(|value| value.outcome(make))
            }
        }
    )*};
}

wrapped_results!(Option<V>, Result<V, X>, Filter<V>, FilterResult<V, X>);
