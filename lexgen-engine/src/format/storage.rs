//! Where tables and stacks are kept: in constants and arrays for a derived lexer, and on the heap
//! for one built at run time.

use core::ops::Deref;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// The kind of list that tables are made of.
pub trait Storage: 'static {
    type List<T: 'static>: Deref<Target = [T]>;
}

pub struct Static;

impl Storage for Static {
    type List<T: 'static> = &'static [T];
}

/// Data that leaves a lexer all its auto traits, in generic code too.
pub trait Plain: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}

impl<T: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Plain for T {}

/// Numbers that change while a lexer runs.
pub trait Room<T>: Plain + AsRef<[T]> + AsMut<[T]> {
    /// An array has its `len` already.
    fn zeroed(len: usize) -> Self;
}

#[cfg(feature = "alloc")]
impl<T: Plain + Default> Room<T> for alloc::vec::Vec<T> {
    fn zeroed(len: usize) -> Self {
        alloc::vec![T::default(); len]
    }
}

impl<T: Plain + Copy + Default, const N: usize> Room<T> for [T; N] {
    #[inline(always)]
    fn zeroed(_: usize) -> Self {
        [T::default(); N]
    }
}

/// Little-endian numbers of one width, in a byte string: rustc reads that as a single token.
pub struct Packed<S: Storage = Static> {
    /// 1, 2 or 4.
    pub width: u8,
    pub bytes: S::List<u8>,
}

impl<S: Storage> Packed<S> {
    /// Each number is as narrow as the greatest allows.
    pub fn new(numbers: &[u32]) -> Self
    where
        S::List<u8>: FromIterator<u8>,
    {
        let width: u8 = match numbers.iter().max() {
            None | Some(..=0xFF) => 1,
            Some(..=0xFFFF) => 2,
            Some(_) => 4,
        };
        let narrowed = |number: &u32| number.to_le_bytes().into_iter().take(width.into());
        Self {
            width,
            bytes: numbers.iter().flat_map(narrowed).collect(),
        }
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> usize {
        match self.width {
            1 => usize::from(self.bytes[index]),
            2 => usize::from(u16::from_le_bytes(self.bytes.as_chunks().0[index])),
            _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
        }
    }

    /// [`get`](Self::get) for rare paths, where inlining would only add bytes.
    #[inline(never)]
    pub(crate) fn fetch(&self, index: usize) -> usize {
        self.get(index)
    }

    #[inline]
    #[expect(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        self.bytes.len() / usize::from(self.width)
    }
}

/// The first index in `low..high` for which `before` fails.
#[inline]
pub(crate) fn partition_point(
    mut low: usize,
    mut high: usize,
    before: impl Fn(usize) -> bool,
) -> usize {
    while low < high {
        let middle = low + (high - low) / 2;
        if before(middle) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low
}
