//! rustc's hand-written lexer behind the calls that the driver makes.

use std::hash::{Hash, Hasher};
use std::mem;
use std::ops::Range;

use ra_ap_rustc_lexer::{Cursor, FrontmatterAllowed, TokenKind};

pub static CONTENDER: &driver::Contender = &driver::contender!(Scanner, variant_index);

struct Scanner<'s> {
    cursor: Cursor<'s>,
    span: Range<usize>,
}

impl<'s> Scanner<'s> {
    fn lexer(text: &'s str) -> Self {
        let cursor = Cursor::new(text, FrontmatterAllowed::No);
        Self { cursor, span: 0..0 }
    }

    #[inline]
    fn next(&mut self) -> Option<Result<TokenKind, ()>> {
        loop {
            let token = self.cursor.advance_token();
            self.span = self.span.end..self.span.end + token.len as usize;
            match token.kind {
                TokenKind::Whitespace => {}
                TokenKind::Eof => return None,
                TokenKind::Unknown => return Some(Err(())),
                kind => return Some(Ok(kind)),
            }
        }
    }

    fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

/// An enum with fields has no cast, but its discriminant hashes as one integer.
#[inline]
fn variant_index(kind: TokenKind) -> u64 {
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
    mem::discriminant(&kind).hash(&mut sum);
    sum.finish()
}
