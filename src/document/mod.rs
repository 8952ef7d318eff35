//! Tokens that follow edits.

mod chunk;
mod edit;
mod run;
mod tree;

use core::fmt::{self, Debug};
use core::ops::Range;

use lexgen_engine::cursor::Scanner;

use self::chunk::Entry;
use self::run::{Snapshot, SnapshotOf};
use self::tree::{Extent, Tree};
use crate::lexer::place::Place;
use crate::lexer::{Lex, Span};
use crate::stream::Streams;
use crate::text::source::Source;

type Item<T> = Result<T, <T as Lex<'static>>::Error>;
type SourceOf<T> = <T as Lex<'static>>::Source;

/// The items of a text and their spans, kept equal to a fresh lexer's while the text is edited.
///
/// It is for tokens that borrow nothing, and extras that are `Clone + PartialEq`. It does not hold
/// the text, which must be shorter than 4 GiB.
///
/// ```
/// #[derive(lexgen::Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut text = String::from("one two three");
/// let mut document = lexgen::Document::<Token>::new(&text);
/// text.replace_range(5..6, " ");
/// let change = document.edit(&text, 5..6, 1);
/// assert_eq!((change.removed, change.inserted), (1..2, 1..3));
/// assert_eq!(document.get(3), Some((&Ok(Token::Word), 8..13)));
/// ```
///
/// # Callbacks
/// A callback may read its token, what it bumps over and one character more. It may run again for
/// a token that has not changed, and does not run again for one that has only moved. So keep no
/// span or location in a token or in the extras.
pub struct Document<T: Lex<'static>> {
    tree: Tree<Item<T>, SnapshotOf<T>>,
    text_len: usize,
}

/// What [`Document::edit`] has changed: the narrowest ranges of indices that hold each item that
/// differs or was edited.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DocumentChange {
    /// The indices of those items before the edit.
    pub removed: Range<usize>,
    /// The indices of the items in their place. It starts where `removed` does.
    pub inserted: Range<usize>,
}

impl<T> Document<T>
where
    T: for<'a> Streams<'a, Token = T> + Lex<'static, Extras: Clone + PartialEq>,
{
    /// Lexes all of `text`.
    ///
    /// # Panics
    /// If `text` has 4 GiB or more.
    pub fn new(text: &(impl AsRef<T::Source> + ?Sized)) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(text, Default::default())
    }

    /// [`new`](Self::new), with callbacks that start from `extras`.
    pub fn with_extras(text: &(impl AsRef<T::Source> + ?Sized), extras: T::Extras) -> Self {
        let text = text.as_ref();
        assert_fits(text.len());
        let start = Snapshot::new(&Place::new(T::__SCANNER, false), extras);
        let tree = Tree::new(run::lex::<T>(text, &start, 0, |_, _| false).into_iter());
        let text_len = text.len();
        Self { tree, text_len }
    }
}

impl<T: Lex<'static>> Document<T> {
    /// The number of items.
    pub fn len(&self) -> usize {
        self.tree.extent().items
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The item with this index, and its span.
    pub fn get(&self, index: usize) -> Option<(&Result<T, T::Error>, Span)> {
        let (place, chunk) = self.tree.find(|it| it.items > index)?;
        Some(spanned(place, &chunk.entries[index - place.items]))
    }

    /// The index of the item whose span holds the byte at `offset`. Skipped text has none.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let first = self.index_from(offset);
        // An indent comes behind the comments that stand between its margin and its token.
        let has_layout = T::__SCANNER.tables().state.layout.is_some();
        let mut ahead = self
            .iter_from(first)
            .take(if has_layout { run::CHUNK_LEN } else { 1 });
        Some(first + ahead.position(|(_, span)| span.contains(&offset))?)
    }

    /// The index of the first item that ends behind `offset`, or else [`len`](Self::len).
    pub fn index_from(&self, offset: usize) -> usize {
        let Some((place, chunk)) = self.tree.find(|it| it.bytes as usize > offset) else {
            return self.len();
        };
        let passed = |entry: &&Entry<_>| spanned(place, entry).1.end <= offset;
        let index = place.items + chunk.entries.iter().take_while(passed).count();
        if index > place.items || T::__SCANNER.tables().state.layout.is_none() {
            return index;
        }
        // The chunk before may end with an indent, and so before the comments that precede that.
        let is_ahead = |it: &usize| self.get(*it).is_some_and(|(_, span)| span.end > offset);
        let before_last = (0..index.saturating_sub(1)).rev();
        before_last.take_while(is_ahead).last().unwrap_or(index)
    }

    /// The items with their spans.
    pub fn iter(&self) -> impl Iterator<Item = (&Result<T, T::Error>, Span)> {
        self.iter_from(0)
    }

    /// The same, from the item `index` on.
    pub fn iter_from(&self, index: usize) -> impl Iterator<Item = (&Result<T, T::Error>, Span)> {
        let first = self.tree.find(|it| it.items > index);
        let chunks = core::iter::successors(first, |(place, _)| self.tree.chunk(place.chunks + 1));
        chunks.flat_map(move |(place, chunk)| {
            let entries = &chunk.entries[index.saturating_sub(place.items)..];
            entries.iter().map(move |entry| spanned(place, entry))
        })
    }
}

fn spanned<I>(place: Extent, entry: &Entry<I>) -> (&I, Span) {
    let [start, end] = [entry.start, entry.end].map(|it| place.bytes.wrapping_add(it) as usize);
    (&entry.item, start..end)
}

#[track_caller]
fn assert_fits(text_len: usize) {
    assert!(
        u32::try_from(text_len).is_ok(),
        "a document's text must be shorter than 4 GiB"
    );
}

impl<T: Lex<'static, Extras: Clone> + Clone> Clone for Document<T> {
    fn clone(&self) -> Self {
        Self {
            tree: self.tree.clone(),
            text_len: self.text_len,
        }
    }
}

impl<T: Lex<'static> + Debug> Debug for Document<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
