//! Lifetimes, type parameters and const parameters.

use std::borrow::Cow;
use std::str::FromStr;

use lexgen::{Lex, Lexer};

use crate::{items, show};

#[test]
fn open_type_parameter() {
    #[derive(Lexer, Debug, PartialEq)]
    enum T<S: for<'a> From<&'a str>> {
        #[regex("[a-z]+", |l| S::from(l.slice()))]
        Word(S),
    }

    assert_eq!(
        T::<String>::lexer("ab").next(),
        Some(Ok(T::Word("ab".to_string())))
    );
}

#[test]
fn where_clause_default_and_const_parameter() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", display)]
    enum T<N = u8, const DIGITS: usize = 3>
    where
        N: FromStr,
    {
        #[regex("[0-9]+", |l| l.slice().parse().ok().filter(|_| l.slice().len() <= DIGITS))]
        Number(N),
    }

    assert_eq!(show::<T>("7 300"), "Number(7)(7) !(300)");
    assert_eq!(show::<T<u64, 1>>("7 30"), "Number(7)(7) !(30)");
}

#[test]
fn a_bound_on_the_sources_lifetime() {
    #[derive(Lexer, Debug, PartialEq)]
    enum T<'a, S: From<&'a str>> {
        #[token("a", |l| S::from(l.slice()))]
        Made(S),
        #[token("b")]
        Slice(&'a str),
    }

    assert_eq!(show::<T<Cow<str>>>("ab"), r#"Made("a")(a) Slice("b")(b)"#);
}

#[test]
fn parameters_in_extras_and_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Vec<N>, error = Option<N>)]
    enum T<N: Clone + PartialEq + std::fmt::Debug> {
        #[token("+", |l| l.extras.pop())]
        Popped(N),
    }

    let lexer = T::lexer_with_extras("++", vec!['x']);
    assert!(lexer.eq([Ok(T::Popped('x')), Err(None)]));
}

#[test]
fn fixed_type_parameters_borrow_from_the_source() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type A = &str, type B = Cow<'_, str>, type C = Option<&'other str>)]
    enum T<A, B: Clone, C> {
        #[token("a")]
        Plain(A),
        #[token("b", |l| Cow::Borrowed(l.slice()))]
        Either(B),
        #[token("c", |l| Some(Some(l.slice())))]
        Maybe(C),
    }

    let source = String::from("abc");
    let expected = [T::Plain("a"), T::Either("b".into()), T::Maybe(Some("c"))];
    assert!(T::lexer(&source).eq(expected.map(Ok)));
}

#[test]
fn s_names_the_source_whatever_the_enum_calls_it() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Vec<&'s str>, error(Option<&'a str>, |l| Some(l.slice())))]
    enum T<'a> {
        #[token("a", |l: &mut Lexer<'s, T<'s>>| { l.extras.push(l.slice()); l.slice() })]
        A(&'a str),
    }

    assert_eq!(items::<T>("a?"), [Ok(T::A("a")), Err(Some("?"))]);
}

#[test]
fn tokens_outlive_the_source_under_lifetime_none() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none, extras = &'s [String], type K = &'static str)]
    enum T<'s, K> {
        #[regex("[0-9]", |l| l.extras.get(l.slice().parse::<usize>().ok()?).map(String::as_str))]
        Name(&'s str),
        #[token("k", |_| "keyword")]
        Keyword(K),
    }

    let names = ["zero".to_owned()];
    let tokens: Vec<_> = T::lexer_with_extras(&String::from("0k1"), &names).collect();
    assert_eq!(
        tokens,
        [Ok(T::Name("zero")), Ok(T::Keyword("keyword")), Err(())]
    );
}

#[test]
fn one_of_several_lifetimes_is_the_sources() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 'text, extras = &'last str)]
    enum T<'last, 'text: 'last> {
        #[regex("[a-z]", |l| { l.extras = l.slice(); l.slice() })]
        Letter(&'text str),
        #[token("\"", |l| l.extras)]
        Ditto(&'last str),
    }

    let lexer = <T as Lex>::lexer_with_extras("\"a\"", "start");
    assert!(lexer.eq([T::Ditto("start"), T::Letter("a"), T::Ditto("a")].map(Ok)));
}

#[test]
fn a_field_that_nests_two_lifetimes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 's, extras = &'t [&'s str])]
    enum T<'s, 't> {
        #[token("a", |l| l.extras)]
        Table(&'t [&'s str]),
    }

    let table = ["x"];
    assert!(T::lexer_with_extras("a", &table).eq([Ok(T::Table(&table))]));
}

#[test]
#[cfg(feature = "std")]
fn a_stream_lends_generic_tokens() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type S = &str)]
    enum T<S, N: FromStr> {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("[0-9]+", |l| l.slice().parse().ok())]
        Number(N),
    }

    let mut stream = lexgen::Stream::<T<&str, u8>, _>::new(&b"ab7"[..]);
    assert_eq!(stream.next_token().unwrap().unwrap().0, Ok(T::Word("ab")));
    assert_eq!(stream.next_token().unwrap().unwrap().0, Ok(T::Number(7)));
}
