//! A crate in which the usual names mean something else, or nothing.

#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
#[no_implicit_prelude]
mod shadows {
    macro_rules! shadow {
        (types: $($type:ident)*; values: $($value:ident)*; macros: $($macro:ident)*) => {
            $(struct $type;)*
            $(const $value: () = ();)*
            $(macro_rules! $macro { () => {}; })*
        };
    }
    shadow! {
        types: Option Some None Result Ok Err Default Into From Clone Copy Debug Iterator Sized
            Lex Lexer Skip Source Error TryFrom Ord Range bool char str u8 u16 u32 u64 u128 usize;
        // A constant turns a generated local of its name into a pattern.
        values: lexer lex source extras action text at start end mode byte state window f
            __lexer __action __extras __guard __value __groups __group0 __outcome marks place0;
        macros: matches panic unreachable assert write
    }
    mod core {}
    mod lexgen {}

    #[derive(::lexgen::Lexer)]
    #[lexer(skip " +", modes(Text), display, error(::core::primitive::u8, |_| 7))]
    #[lexer(kind = Kind, more "@", fail("!", 1), fail(eof, 2, mode = Text))]
    pub(super) enum Token<'s> {
        #[token("let")]
        Ok,
        #[token(";")]
        None,
        #[token("<<=", push = Text)]
        Error,
        #[regex(r"\p{L}+")]
        #[captures("=(a+)a*b", when = |()| true, not_after = [Ok])]
        #[captures("'(.*)'")]
        Some(&'s ::core::primitive::str),
        #[regex(r"[0-9]+(\.[0-9]+)?", |_| ((), ()))]
        Result((), ()),
        #[regex("(?s).*?;", mode = Text, pop)]
        #[nested("(*", "*)")]
        Option,
        #[lexer(eof)]
        Self_,
    }
}

/// The tokens of `text`, as they display.
#[must_use]
pub fn names(text: &str) -> Vec<Result<String, u8>> {
    let items = shadows::Token::lexer(text);
    items.map(|item| Ok(item?.to_string())).collect()
}

#[test]
fn lexes() {
    let shown = ["let", "Some", "Result", "<<=", "Option", "Self_"];
    assert_eq!(names("let é 1 <<= a;"), shown.map(|s| Ok(s.to_owned())));
    assert_eq!(names("?")[0], Err(7));
}
