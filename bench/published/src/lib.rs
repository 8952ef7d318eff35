//! Published logos lexers, and stand-ins for what they import from the rest of their crates.

use std::hash::{Hash, Hasher};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

include!(concat!(env!("OUT_DIR"), "/include.rs"));

/// Each lexer's function from a text to a checksum of its tokens, in the order of [`TEXTS`].
pub type Checksums = [fn(&str) -> u64; 4];

static IN_CALLBACK: AtomicBool = AtomicBool::new(false);

/// While one lives, a marked callback is running. Another thread samples that.
pub struct InCallback(());

impl InCallback {
    #[inline]
    pub fn enter() -> Self {
        IN_CALLBACK.store(true, Relaxed);
        Self(())
    }

    pub fn sample() -> bool {
        IN_CALLBACK.load(Relaxed)
    }
}

impl Drop for InCallback {
    #[inline]
    fn drop(&mut self) {
        IN_CALLBACK.store(false, Relaxed);
    }
}

/// An enum with fields has no cast, but its discriminant hashes as one integer.
#[inline]
pub fn variant_index<T>(token: &T) -> u64 {
    struct Sum(u64);

    impl Hasher for Sum {
        #[inline]
        fn write(&mut self, bytes: &[u8]) {
            self.0 += bytes.iter().copied().map(u64::from).sum::<u64>();
        }

        fn finish(&self) -> u64 {
            self.0
        }
    }

    let mut sum = Sum(0);
    std::mem::discriminant(token).hash(&mut sum);
    sum.finish()
}

pub mod nickel {
    pub mod ast {
        /// Nickel's own is a big rational, which is slower to parse.
        pub type Number = f64;
    }

    pub mod error {
        use std::ops::Range;

        pub enum LexicalError {
            Generic(Range<usize>),
            InvalidAsciiEscapeCode(usize),
            InvalidEscapeSequence(usize),
            InvalidUnicodeEscapeCode(Range<usize>),
            StringDelimiterMismatch {
                opening_delimiter: Range<usize>,
                closing_delimiter: Range<usize>,
            },
            UnmatchedCloseBrace(usize),
        }
    }

    pub mod utils {
        use std::num::{ParseFloatError, ParseIntError};

        pub fn parse_number_sci(digits: &str) -> Result<f64, ParseFloatError> {
            digits.parse()
        }

        pub fn parse_number_base(base: u32, digits: &str) -> Result<f64, ParseIntError> {
            u64::from_str_radix(digits, base).map(|number| number as f64)
        }
    }
}

pub mod protox {
    use std::ops::Range;

    pub enum ParseErrorKind {
        FloatSuffixOutsideTextFormat { span: Range<usize> },
        HashCommentOutsideTextFormat { span: Range<usize> },
        IntegerOutOfRange { span: Range<usize> },
        InvalidStringCharacters { span: Range<usize> },
        InvalidStringEscape { span: Range<usize> },
        NestedBlockComment { span: Range<usize> },
        NoSpaceBetweenIntAndIdent { span: Range<usize> },
        UnexpectedEof { expected: String },
        UnterminatedString { span: Range<usize> },
    }
}

pub mod wac {
    #[derive(Clone, Copy)]
    pub struct SourceSpan(usize, usize);

    #[allow(clippy::len_without_is_empty)]
    impl SourceSpan {
        #[inline]
        pub fn new(offset: usize, len: usize) -> Self {
            Self(offset, len)
        }

        #[inline]
        pub fn offset(&self) -> usize {
            self.0
        }

        #[inline]
        pub fn len(&self) -> usize {
            self.1
        }
    }
}
