//! Reads what a callback returns, whichever of the allowed types it has.

use core::marker::PhantomData;
use core::ops::Deref;

use super::{Filter, FilterResult, Outcome, Skip, rarely};
use crate::lexer::lex::Derived;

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
