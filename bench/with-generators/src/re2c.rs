//! re2c's Rust output behind the calls that the driver makes.

#![allow(clippy::all, unused, reason = "`scan` is generated")]

use std::ops::Range;

include!(concat!(env!("OUT_DIR"), "/re2c.rs"));

pub struct Scanner<'s> {
    text: &'s [u8],
    span: Range<usize>,
}

impl<'s> Scanner<'s> {
    /// # Panics
    /// Unless `text` ends with a NUL: that is what keeps the unchecked reads inside it.
    pub fn lexer(text: &'s str) -> Self {
        assert!(text.ends_with('\0'), "re2c needs a NUL behind the text");
        let text = text.as_bytes();
        Self { text, span: 0..0 }
    }

    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl Iterator for Scanner<'_> {
    type Item = Result<u16, ()>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        scan(self.text, &mut self.span)
    }
}
