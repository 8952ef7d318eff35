//! What a stream keeps its text in.

use std::string::String;
use std::vec::Vec;

/// Growable text of the source type `S`.
pub trait Buffer<S: ?Sized>: Default + Send + Sync + Unpin {
    fn text(&self) -> &S;

    /// Appends the longest prefix of `bytes` that is such text, and returns the rest.
    fn append<'a>(&mut self, bytes: &'a [u8]) -> &'a [u8];

    fn drop_front(&mut self, count: usize);

    /// A copy without the first `count` bytes.
    fn tail(&self, count: usize) -> Self;
}

impl Buffer<str> for String {
    #[inline(always)]
    fn text(&self) -> &str {
        self
    }

    fn append<'a>(&mut self, bytes: &'a [u8]) -> &'a [u8] {
        let before = self.len();
        // Reads often cut a character. Leaving the last one out lets the quick check pass.
        let last_lead = bytes.iter().rposition(|&byte| byte & 0xC0 != 0x80);
        if let Ok(body) = str::from_utf8(&bytes[..last_lead.unwrap_or(0)]) {
            self.push_str(body);
        }
        if let Some(chunk) = bytes[self.len() - before..].utf8_chunks().next() {
            self.push_str(chunk.valid());
        }
        &bytes[self.len() - before..]
    }

    fn drop_front(&mut self, count: usize) {
        self.drain(..count);
        lexgen_engine::steps::count(self.len());
    }

    fn tail(&self, count: usize) -> Self {
        lexgen_engine::steps::count(self.len() - count);
        self[count..].into()
    }
}

impl Buffer<[u8]> for Vec<u8> {
    #[inline(always)]
    fn text(&self) -> &[u8] {
        self
    }

    fn append<'a>(&mut self, bytes: &'a [u8]) -> &'a [u8] {
        self.extend_from_slice(bytes);
        &[]
    }

    fn drop_front(&mut self, count: usize) {
        self.drain(..count);
        lexgen_engine::steps::count(self.len());
    }

    fn tail(&self, count: usize) -> Self {
        lexgen_engine::steps::count(self.len() - count);
        self[count..].into()
    }
}
