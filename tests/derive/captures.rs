//! How groups reach fields and callbacks. Which groups a pattern has is in `tests/patterns`.

use std::str::FromStr;

use lexgen::{Lexer, Skip};

use crate::items;

type Suffix<'s> = Option<&'s str>;

#[test]
fn a_field_is_the_slice_or_parsed_and_may_be_optional() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", more "@")]
    enum T<'s, N: FromStr> {
        #[captures(r"(?<value>[0-9]+)(\.0)?(?<type>u|i)?")]
        #[captures(r"(?<type>x)(?<value>[0-9])")]
        Int { r#type: Suffix<'s>, value: N },
        #[captures("([a-z]):([a-z]+)(?::([0-9]+))?")]
        Triple(char, String, Option<u8>),
        #[captures("!")]
        Unit,
    }

    let int = |value, r#type| Ok(T::Int { r#type, value });
    let triple = |last| Ok(T::Triple('a', "bc".into(), last));
    assert_eq!(
        items::<T<u8>>("1.0u @2 x3 300"),
        [int(1, Some("u")), int(2, None), int(3, Some("x")), Err(())]
    );
    assert_eq!(
        items::<T<u8>>("a:bc a:bc:7 a:bc:300 !"),
        [triple(None), triple(Some(7)), Err(()), Ok(T::Unit)]
    );
}

#[test]
fn bytes_are_sliced_or_parsed_as_text() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum T<'s> {
        #[captures(b"(\xFF+)([^;]);")]
        Pair(&'s [u8], char),
    }

    assert_eq!(
        items::<T>(b"\xFFa;\xFF\x80;"),
        [Ok(T::Pair(b"\xFF", 'a')), Err(())]
    );
}

#[test]
fn a_callback_gets_the_lexer_and_a_tuple() {
    fn swap<'s>(_: &Lexer<'s, T<'s>>, (a, b): (&'s str, &'s str)) -> (&'s str, &'s str) {
        (b, a)
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = usize, modes(Other))]
    enum T<'s> {
        #[captures("(a)(b)", swap)]
        #[captures("(c)(d)?", callback = |lex, (c, d)| Some((c, d.unwrap_or(lex.slice()))))]
        Pair { left: &'s str, right: &'s str },
        #[captures("#(#*)", |lex, (rest,)| { lex.extras += rest.len(); Skip }, push = Other)]
        #[captures("(=)", |lex: &Lexer<Self>, _| lex.extras, mode = Other)]
        Count(usize),
    }

    let pair = |left, right| T::Pair { left, right };
    let tokens = [pair("b", "a"), pair("c", "d"), pair("c", "c"), T::Count(2)];
    assert_eq!(items::<T>("abcdc###="), tokens.map(Ok));
}
