//! What a callback may return.

use std::borrow::Cow;
use std::num::ParseIntError;

use lexgen::{Filter, FilterResult, Lexer, Skip};

use crate::{items, show};

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    Code(u8),
    Number,
}

impl From<u8> for Fault {
    fn from(code: u8) -> Self {
        Fault::Code(code)
    }
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Fault::Number
    }
}

/// Asserts the first item of a lexer whose callback returns `$value`, for a variant with no field,
/// for one with a `u32`, or for a skip.
macro_rules! check {
    ($($place:ident: $value:expr => $item:expr;)*) => {$({
        check!(@enum $place $value);
        let expected: Option<Result<T, Fault>> = $item;
        assert_eq!(T::lexer("a").next(), expected, stringify!($place: $value));
    })*};
    (@enum unit $value:expr) => { check!(@with [] [#[token("a", |_| $value)]] []); };
    (@enum field $value:expr) => { check!(@with [] [] [#[token("a", |_| $value)]]); };
    (@enum skip $value:expr) => { check!(@with [#[lexer(skip("a", |_| $value))]] [] []); };
    (@with [$($on_enum:tt)*] [$($on_unit:tt)*] [$($on_field:tt)*]) => {
        #[derive(Lexer, Debug, PartialEq)]
        #[lexer(error = Fault)]
        $($on_enum)*
        #[allow(dead_code)]
        enum T { $($on_unit)* Unit, $($on_field)* Field(u32), Other }
    };
}

type Filtered<V> = FilterResult<V, u8>;

#[test]
fn for_a_unit_variant() {
    check! {
        unit: () => Some(Ok(T::Unit));
        unit: true => Some(Ok(T::Unit));
        unit: false => Some(Err(Fault::Unknown));
        unit: Some(()) => Some(Ok(T::Unit));
        unit: None => Some(Err(Fault::Unknown));
        unit: Some(false) => Some(Err(Fault::Unknown));
        unit: Ok::<_, u8>(()) => Some(Ok(T::Unit));
        unit: Ok::<_, u8>(true) => Some(Ok(T::Unit));
        unit: Err(7_u8) => Some(Err(Fault::Code(7)));
        unit: Filter::Emit(()) => Some(Ok(T::Unit));
        unit: Filter::Skip => None;
        unit: Filtered::Emit(()) => Some(Ok(T::Unit));
        unit: Filtered::Skip => None;
        unit: Filtered::Error(7) => Some(Err(Fault::Code(7)));
    }
}

#[test]
fn for_a_field() {
    check! {
        field: 5 => Some(Ok(T::Field(5)));
        field: Default::default() => Some(Ok(T::Field(0)));
        field: 5_u8.into() => Some(Ok(T::Field(5)));
        field: Some(5) => Some(Ok(T::Field(5)));
        field: None => Some(Err(Fault::Unknown));
        field: "5".parse() => Some(Ok(T::Field(5)));
        field: "x".parse() => Some(Err(Fault::Number));
        field: "5".parse().ok() => Some(Ok(T::Field(5)));
        field: "x".parse().map_err(|_| 7_u8) => Some(Err(Fault::Code(7)));
        field: Filter::Emit(5) => Some(Ok(T::Field(5)));
        field: Filter::Skip => None;
        field: Filtered::Emit(5) => Some(Ok(T::Field(5)));
        field: Filtered::Skip => None;
        field: Filtered::Error(7) => Some(Err(Fault::Code(7)));
    }
}

#[test]
fn a_token_or_skip_for_any_variant() {
    check! {
        unit: T::Field(5) => Some(Ok(T::Field(5)));
        unit: Some(T::Other) => Some(Ok(T::Other));
        unit: None::<T> => Some(Err(Fault::Unknown));
        unit: Ok::<_, u8>(T::Other) => Some(Ok(T::Other));
        unit: Err::<T, u8>(7) => Some(Err(Fault::Code(7)));
        unit: Filter::Emit(T::Other) => Some(Ok(T::Other));
        unit: Filter::<T>::Skip => None;
        unit: Filtered::Emit(T::Other) => Some(Ok(T::Other));
        unit: Filtered::<T>::Error(7) => Some(Err(Fault::Code(7)));
        unit: Skip => None;
        unit: Some(Skip) => None;
        unit: Ok::<_, u8>(Skip) => None;
        unit: Err::<Skip, u8>(7) => Some(Err(Fault::Code(7)));
        field: T::Other => Some(Ok(T::Other));
        field: Ok::<_, u8>(T::Other) => Some(Ok(T::Other));
        field: Skip => None;
        field: None::<Skip> => Some(Err(Fault::Unknown));
    }
}

#[test]
fn for_a_skip() {
    check! {
        skip: () => None;
        skip: Skip => None;
        skip: true => None;
        skip: false => Some(Err(Fault::Unknown));
        skip: Ok::<_, u8>(()) => None;
        skip: Ok::<_, u8>(Skip) => None;
        skip: Err::<(), u8>(7) => Some(Err(Fault::Code(7)));
        skip: Err::<Skip, u8>(7) => Some(Err(Fault::Code(7)));
    }
}

#[test]
fn a_field_that_is_itself_a_wrapper() {
    #[derive(Lexer, Debug, PartialEq)]
    enum T {
        #[token("a", |_| None::<u8>)]
        #[token("b", |_| Some(Some(1_u8)))]
        #[token("c", |_| None::<Option<u8>>)]
        Maybe(Option<u8>),
        #[token("d", |_| false)]
        Flag(bool),
        #[token("e", |_| Box::new(T::Flag(true)))]
        Boxed(Box<T>),
    }

    assert_eq!(
        show::<T>("abcde"),
        "Maybe(None)(a) Maybe(Some(1))(b) !(c) Flag(false)(d) Boxed(Flag(true))(e)"
    );
}

#[test]
fn the_field_settles_what_is_inferred() {
    #[derive(Lexer, Debug, PartialEq)]
    enum T<'s> {
        #[token("a", |l| l.slice().into())]
        Text(Cow<'s, str>),
        #[token("bc", |l| l.slice().chars().collect())]
        Chars(Vec<char>),
        #[token("1", |l| l.slice().parse().unwrap())]
        Float(f32),
        #[token("d", |l| &l.slice()[1..])]
        #[token("e", |_| "constant")]
        Slice(&'s str),
    }

    assert_eq!(
        show::<T>("abc1de"),
        r#"Text("a")(a) Chars(['b', 'c'])(bc) Float(1.0)(1) Slice("")(d) Slice("constant")(e)"#
    );
}

#[test]
fn results_mix_in_one_lexer() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u32)]
    enum T<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
        #[regex("[0-9]+", |l| l.slice().parse().ok())]
        Byte(u8),
        #[token("\n", |l| { l.extras += 1; Skip })]
        Nl,
        #[token("?", |l| l.extras > 0)]
        Late,
        #[token("@", |l| { l.bump(1); T::Byte(0) })]
        At,
        #[token(" ", lexgen::skip)]
        Blank,
    }

    assert_eq!(
        show::<T>("?ab7\n?300 @z"),
        r#"!(?) Word("ab")(ab) Byte(7)(7) Late(?) !(300) Byte(0)(@z)"#
    );
}

#[test]
fn the_error_callback_makes_every_default_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Fault, |l| l.slice().as_bytes()[0]))]
    enum T {
        #[token("a", |_| false)]
        #[token("b", |_| None)]
        #[token("c", |_| Err(Fault::Number))]
        Never,
    }

    let faults = [b'a', b'b', b'?'].map(|byte| Err(Fault::Code(byte)));
    assert_eq!(items::<T>("ab?"), faults);
    assert_eq!(items::<T>("c"), [Err(Fault::Number)]);
}
