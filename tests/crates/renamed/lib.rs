//! A crate that knows the library by another name.

/// Derived through the dependency's name.
#[derive(scanning::Lexer, Debug, PartialEq, Eq)]
#[lexer(crate = scanning, skip(" ", scanning::skip), modes(Inner))]
pub enum Direct<'s> {
    /// A word.
    #[regex("[a-z]+", switch = Inner)]
    Word(&'s str),
}

mod facade {
    pub(super) use scanning as inner;
}

/// Derived through a re-export.
#[derive(facade::inner::Lexer, Debug, PartialEq, Eq)]
#[lexer(crate = crate::facade::inner)]
pub enum Reexported {
    /// A digit.
    #[regex("[0-9]", |lex| lex.slice().parse().ok())]
    Digit(u8),
}

#[test]
fn lexes() {
    assert!(Direct::lexer(" ab").eq([Ok(Direct::Word("ab"))]));
    assert!(Reexported::lexer("7").eq([Ok(Reexported::Digit(7))]));
}
