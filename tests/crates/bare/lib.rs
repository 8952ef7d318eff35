//! A crate with neither `std` nor `alloc`.

#![no_std]
#![forbid(unsafe_code)]

#[derive(lexgen::Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", modes(Text), display, kind = Kind)]
#[lexer(more "@", fail("!", ()), otherwise(mode = Text, switch = Initial))]
#[lexer(layout(newline = Line, indent = In, dedent = Out))]
enum Token<'s> {
    #[token("let", ignore(case))]
    Let,
    #[regex(r"[a-zA-Z]\w*")]
    #[cfg_attr(feature = "unicode", regex(r"\p{Greek}+"))]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok(), push = Text)]
    Number(u8),
    #[nested("(", ")", mode = Text, pop)]
    Unit,
    #[captures("#([0-9]+)(x)?", not_after = [Let], when = |()| true)]
    Size(u8, Option<&'s str>),
    #[token(";")]
    Line,
    In,
    Out,
}

/// The line of the first error.
#[must_use]
pub fn first_error(text: &str) -> Option<usize> {
    let error = Token::lexer(text).triples().find_map(Result::err)?;
    Some(error.location.line)
}

// This clashes with the handler in `std` if anything links that.
#[cfg(not(any(test, feature = "std")))]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

#[test]
fn lexes() {
    assert_eq!(first_error("LET aé 1(())\n300"), Some(2));
    assert_eq!(first_error("λ").is_none(), cfg!(feature = "unicode"));
}
