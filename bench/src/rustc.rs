//! rustc's hand-written lexer behind the calls that the driver makes.

use std::ops::Range;

use published::variant_index;
use ra_ap_rustc_lexer::{Cursor, FrontmatterAllowed, TokenKind};

pub static CONTENDER: &driver::Contender =
    &driver::contender!(Scanner, |kind| variant_index(&kind));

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
