//! `kind = Kind`.

use std::collections::HashSet;
use std::str::FromStr;

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(kind = Kind)]
#[repr(u8)]
enum T<'s, N: FromStr> {
    #[token(")")]
    Close = 9,
    #[regex("[a-z]+")]
    Name { text: &'s str },
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(N),
    #[lexer(fallback)]
    Error,
}

#[test]
fn each_token_has_its_kind() {
    let kinds = T::<u8>::lexer(")a7?").map(|item| item.unwrap().kind());
    assert!(kinds.eq(Kind::ALL));
    assert!(Kind::ALL.is_sorted() && HashSet::from(Kind::ALL).len() == 4);
    const { assert!(matches!(T::<u8>::Close.kind(), Kind::Close)) };
}

#[test]
fn a_kind_displays_as_its_token_would() {
    let shown = Kind::ALL.map(|kind| format!("{kind:>2}"));
    assert_eq!(shown, [" )", "Name", "Number", "Error"]);
}

#[test]
fn kinds_are_numbered_in_their_order() {
    assert_eq!(Kind::ALL.map(u16::from), [0, 1, 2, 3]);
    assert_eq!([0, 1, 2, 3].map(Kind::try_from), Kind::ALL.map(Ok));
    assert!(Kind::try_from(4).is_err() && Kind::try_from(u16::MAX).is_err());
}

#[test]
fn a_variant_may_be_called_all_and_an_enum_may_be_empty() {
    #[derive(Lexer)]
    #[lexer(kind = Word)]
    #[expect(clippy::upper_case_acronyms)]
    enum Sql {
        #[token("all")]
        ALL,
    }
    #[derive(Lexer)]
    #[lexer(kind = Nothing)]
    enum Empty {}

    assert_eq!(Word::try_from(0), Ok(Sql::ALL.kind()));
    assert!(Nothing::ALL.is_empty() && Nothing::try_from(0).is_err());
    assert_eq!(Empty::lexer("").count(), 0);
}
