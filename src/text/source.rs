//! The kinds of text that a lexer reads.

use core::fmt::Debug;
use core::ops::{Deref, Range};

pub(crate) use hidden::Input;

/// Text that can be sliced by byte offsets: `str`, `[u8]`, and whatever dereferences to one.
#[allow(clippy::len_without_is_empty)] // An `is_empty` here would shadow that of `&&str`.
pub trait Source {
    /// A part of the text: `&str` or `&[u8]`.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The length in bytes.
    fn len(&self) -> usize;

    /// The byte, or the array of bytes, at `offset`; `None` if the text is too short.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The text in `range`; `None` if that is out of bounds or cuts a character.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// The text in `range`.
    ///
    /// # Safety
    /// [`slice`](Self::slice) must return `Some` for `range`.
    #[allow(unsafe_code)] // Only the signature, which callers of logos's trait rely on.
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range).expect("a range inside the source")
    }

    /// Whether a slice may start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The first boundary at or after `index`. Past the end, `index` itself.
    fn find_boundary(&self, index: usize) -> usize {
        (index..=self.len())
            .find(|&at| self.is_boundary(at))
            .unwrap_or(index)
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn len(&self) -> usize {
        str::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        Source::read(self.as_bytes(), offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn len(&self) -> usize {
        <[u8]>::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.get(offset..)?)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }
}

impl<P: Deref<Target: Source>> Source for P {
    type Slice<'a>
        = <P::Target as Source>::Slice<'a>
    where
        P: 'a;

    fn len(&self) -> usize {
        P::Target::len(self)
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        P::Target::read(self, offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        P::Target::slice(self, range)
    }

    fn is_boundary(&self, index: usize) -> bool {
        P::Target::is_boundary(self, index)
    }
}

/// What [`Source::read`] returns: `u8` or `&[u8; N]`.
pub trait Chunk<'s>: Copy + Eq {
    /// The size in bytes.
    const SIZE: usize;

    /// The chunk at the start of `bytes`, if they are enough.
    fn from_slice(bytes: &'s [u8]) -> Option<Self>;
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'s, const N: usize> Chunk<'s> for &'s [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'s [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}

mod hidden {
    use super::{Range, Source};

    /// The two sources that a lexer can have.
    pub trait Input: Source {
        /// What a stream holds such text in.
        #[cfg(feature = "std")]
        type Buffer: crate::text::buffer::Buffer<Self>;

        #[doc(hidden)]
        fn as_input_bytes(&self) -> &[u8];

        /// The text in `range`, which lies on boundaries.
        #[doc(hidden)]
        fn input_part(&self, range: Range<usize>) -> Self::Slice<'_>;
    }

    impl Input for str {
        #[cfg(feature = "std")]
        type Buffer = std::string::String;

        #[inline(always)]
        fn as_input_bytes(&self) -> &[u8] {
            self.as_bytes()
        }

        #[inline(always)]
        fn input_part(&self, range: Range<usize>) -> &str {
            &self[range]
        }
    }

    impl Input for [u8] {
        #[cfg(feature = "std")]
        type Buffer = std::vec::Vec<u8>;

        #[inline(always)]
        fn as_input_bytes(&self) -> &[u8] {
            self
        }

        #[inline(always)]
        fn input_part(&self, range: Range<usize>) -> &[u8] {
            &self[range]
        }
    }
}
