//! Where a lexer stands.

use lexgen_engine::cursor::Cursor;
use lexgen_engine::state::{State, Stateful};

use crate::text::location::{Location, Locator};

/// All of a lexer but its source and its extras.
pub struct Place<S: Stateful> {
    pub cursor: Cursor<S>,
    pub state: State<S>,
    pub locator: Locator,
    /// The bytes that a stream has dropped before its text. It wraps.
    pub offset: usize,
}

impl<S: Stateful> Place<S> {
    #[inline]
    pub fn new(scanner: &S, partial: bool) -> Self {
        Self {
            cursor: Cursor::new(scanner, partial),
            state: State::new(scanner, 0),
            locator: Locator::new(),
            offset: 0,
        }
    }

    /// The same place, for another set of rules.
    #[inline]
    pub fn morph<U: Stateful>(self, scanner: &U) -> Place<U> {
        Place {
            cursor: self.cursor.morph(scanner),
            state: State::new(scanner, self.cursor.end),
            locator: self.locator,
            offset: self.offset,
        }
    }

    /// Where the current token starts.
    pub fn location(&self, text: &[u8]) -> Location {
        self.locator
            .locate(text, self.cursor.origin(), self.cursor.start)
    }

    pub fn utf16_column(&self, text: &[u8]) -> usize {
        let Self {
            cursor, locator, ..
        } = self;
        locator
            .position(text, cursor.origin(), cursor.start)
            .utf16_column()
    }

    /// Follows `text` as its first `count` bytes are dropped. It keeps at least one.
    #[cfg(feature = "std")]
    pub fn drop_front(&mut self, scanner: &S, text: &[u8], count: usize) {
        self.locator.drop_front(text, self.cursor.origin(), count);
        self.cursor.drop_front(scanner, text, count);
        self.state.map_offsets(|offset| offset - count);
        self.offset = self.offset.wrapping_add(count);
    }
}

impl<S: Stateful> Clone for Place<S> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            cursor: self.cursor.clone(),
            state: self.state.clone(),
            locator: self.locator.clone(),
            offset: self.offset,
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::Lexer;

    #[derive(Lexer)]
    #[lexer(crate = crate)]
    enum Comments {
        #[token("/")]
        Slash,
        #[token("/*", until = "*/")]
        Comment,
    }

    #[derive(Lexer)]
    #[lexer(crate = crate, modes(Inner))]
    enum Modal {
        #[token("(", mode(Initial, Inner), push = Inner)]
        Open,
    }

    #[test]
    fn a_lexer_is_small_enough_to_pass_by_value() {
        assert!(size_of::<Lexer<Comments>>() <= 96);
        assert!(size_of::<Lexer<Modal>>() <= 96 + 40);
    }
}
