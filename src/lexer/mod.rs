//! The iterator over tokens.

pub mod callback;
pub mod checkpoint;
pub mod diagnosis;
pub mod lex;
mod mode_enum;
pub mod modes;
pub mod place;

use core::fmt::{self, Debug};
use core::iter::FusedIterator;

use lexgen_engine::modes::Modes;

pub use self::lex::Lex;
use self::place::Place;
use crate::text::location::Location;
use crate::text::source::{Input, Source};

/// A range of byte offsets in the source.
pub type Span = core::ops::Range<usize>;

/// An iterator over the tokens of a source, which also knows where the last one lies.
///
/// Its items are `Result<T, T::Error>`. Lexing goes on after an error.
pub struct Lexer<'s, T: Lex<'s>> {
    pub(crate) source: &'s T::Source,
    pub(crate) place: Place<T::__Scanner>,
    /// State for callbacks, of the type that `#[lexer(extras = ..)]` names.
    pub extras: T::Extras,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer over `source`.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer over `source` whose callbacks start from `extras`.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self {
            source,
            place: Place::new(T::__SCANNER, false),
            extras,
        }
    }

    /// A lexer over the first part of an input.
    ///
    /// It yields `None` where more input could change the next token;
    /// [`remainder`](Self::remainder) then starts at that token. It goes on yielding `None` unless
    /// you move it or change its mode.
    #[inline]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// [`new_partial`](Self::new_partial), with callbacks that start from `extras`.
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        let mut lexer = Self::with_extras(source, extras);
        lexer.place.cursor.partial = true;
        lexer
    }

    /// The whole source. In a callback of a stream, only the part that it holds.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// The byte range of the current token.
    #[inline]
    pub fn span(&self) -> Span {
        let Place { cursor, offset, .. } = &self.place;
        offset.wrapping_add(cursor.start)..offset.wrapping_add(cursor.end)
    }

    #[doc(hidden)]
    #[deprecated(note = "use `span`")]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.source
            .input_part(self.place.cursor.start..self.place.cursor.end)
    }

    /// The text behind the current token.
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        self.source
            .input_part(self.place.cursor.end..self.source.len())
    }

    /// The line and column at which the current token starts.
    ///
    /// Each call counts on from the last, so asking at every token takes linear time in all.
    pub fn location(&self) -> Location {
        self.place.location(self.source.as_input_bytes())
    }

    /// The column of [`location`](Self::location) in UTF-16 units, from 1, as editors count.
    pub fn utf16_column(&self) -> usize {
        self.place.utf16_column(self.source.as_input_bytes())
    }

    /// Extends the current token by `n` bytes.
    ///
    /// # Panics
    /// If the token would end past the source or inside a character. The lexer is left as it was.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        match self.place.cursor.end.checked_add(n) {
            Some(end) if self.source.is_boundary(end) => self.place.cursor.end = end,
            _ => panic!("cannot bump by {n}: that is past the end or inside a character"),
        }
    }

    /// Keeps the first `n` bytes of the current token, and gives the rest back to be lexed again.
    ///
    /// # Panics
    /// If `n` is 0, past the token's end or inside a character. The lexer is left as it was.
    #[inline]
    #[track_caller]
    pub fn truncate(&mut self, n: usize) {
        let (start, end) = (self.place.cursor.start, self.place.cursor.end);
        assert!(
            (1..=end - start).contains(&n) && self.source.is_boundary(start + n),
            "cannot truncate to {n}: that is empty, past the token's end or inside a character"
        );
        self.place.cursor.end = start + n;
    }

    /// Goes on from the current token with the rules of `U`, in its initial mode.
    #[inline]
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`morph`](Self::morph), with new extras.
    #[inline]
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        U::Extras: Default,
    {
        self.morph_with_extras(U::Extras::default())
    }

    /// [`morph`](Self::morph), with extras that `convert` makes from the present ones.
    #[inline]
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        Lexer {
            source: self.source,
            place: self.place.morph(U::__SCANNER),
            extras: convert(self.extras),
        }
    }
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        T::lex(self)
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Lexer<'s, T> {}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            source: self.source,
            place: self.place.clone(),
            extras: self.extras.clone(),
        }
    }
}

/// It shows the span and the mode. A lexer with no modes shows its span only under `{:#?}`, so that
/// its short form stays as snapshots have it.
impl<'s, T: Lex<'s, Source: Debug, Extras: Debug>> Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mode = <T::__Mode as mode_enum::Named>::name(self.place.cursor.modes.current());
        let shows_span = mode.is_some() || f.alternate();
        let mut fields = f.debug_struct("Lexer");
        if shows_span {
            fields.field("span", &self.span());
        }
        if let Some(mode) = mode {
            fields.field("mode", mode);
        }
        fields
            .field("source", &self.source)
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
