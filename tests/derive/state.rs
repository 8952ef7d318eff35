//! The ways to write inheritance, named errors, guards and layout. `tests/features` has their meaning.

use lexgen::Lexer;

use crate::{items, show};

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Other,
    Open,
    At(usize),
    Said(&'static str),
}

impl From<&'static str> for Fault {
    fn from(text: &'static str) -> Self {
        Fault::Said(text)
    }
}

#[test]
fn a_parent_may_be_declared_later_and_initial_may_have_one() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Inner: Initial, Initial: Base), modes(Base, Apart))]
    #[lexer(skip(" ", mode(*)), otherwise(mode = Apart, switch = Inner))]
    enum T {
        #[token("b", mode = Base)]
        Base,
        #[token("(", push = Apart)]
        Open,
        #[token(")", pop = optional)]
        Close,
        #[lexer(fallback, mode = Inner)]
        Odd,
        #[lexer(eof, mode(Inner, Apart))]
        Cut,
    }

    assert_eq!(show::<T>("b )?"), "Base(b) Close()) !(?)");
    assert_eq!(show::<T>("( b?"), "Open(() Base(b) Odd(?) Cut()");
}

#[test]
fn the_enum_ignores_case_unless_a_rule_says_otherwise() {
    #[derive(Lexer, Debug)]
    #[lexer(ignore(ascii_case), skip "rem ", skip(nested("(*", "*)")), subpattern x = "x")]
    enum T {
        #[token("k")]
        Ascii,
        #[token("é", ignore(case))]
        Unicode,
        #[regex("(?-i)y")]
        Exact,
        #[regex("(?&x)", until = "z")]
        Until,
    }

    assert_eq!(
        show::<T>("REM K(**)ÉyX-ZY\u{212A}"),
        "Ascii(K) Unicode(É) Exact(y) Until(X-Z) !(Y) !(\u{212A})"
    );
}

#[test]
fn a_named_error_is_any_expression_or_a_closure() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault, extras = usize, modes(Text))]
    #[lexer(fail("a", "converted"), fail("b", |lex| Fault::At(lex.span().start)))]
    #[lexer(fail("c", Fault::At(2 + 3), |lex| lex.extras += 1), fail("d", Fault::Open, pop))]
    #[lexer(fail(nested("(", ")"), "closed", unclosed = Fault::Open))]
    #[lexer(fail("'", "quote", push = Text), fail(eof, Fault::Open, mode = Text))]
    enum T {
        #[token("<", until = ">", unclosed = "tag")]
        Tag,
    }
    use Fault::*;

    let mut lexer = T::lexer("abcd()?(");
    let faults = [
        Said("converted"),
        At(1),
        At(5),
        Open,
        Said("closed"),
        Other,
        Open,
    ];
    assert_eq!(lexer.by_ref().collect::<Vec<_>>(), faults.map(Err));
    assert_eq!(lexer.extras, 1);
    assert_eq!(items::<T>("<><"), [Ok(T::Tag), Err(Said("tag"))]);
    assert_eq!(items::<T>("'"), [Err(Said("quote")), Err(Open)]);
}

#[test]
fn a_condition_is_any_function_of_the_extras() {
    fn longer(than: usize) -> impl Fn(&String) -> bool {
        move |text| text.len() > than
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = String)]
    enum T {
        #[token("a", when = str::is_empty)]
        #[token("b", when = |text| text.len() < 2, priority = 3)]
        #[token("c", when = |text: &String| text == "xy")]
        #[token("d", when = longer(0))]
        Held,
        #[regex("[a-z]")]
        Other,
    }

    let held = |extras: &str| {
        let items = T::lexer_with_extras("abcd", extras.into());
        items.map(|item| item == Ok(T::Held)).collect::<Vec<_>>()
    };
    assert_eq!(held(""), [true, true, false, false]);
    assert_eq!(held("xy"), [false, false, true, true]);
}

#[test]
fn a_callback_may_have_the_name_of_a_newer_option() {
    fn after(_: usize) -> fn(&mut Lexer<T>) -> bool {
        when
    }
    fn when(_: &mut Lexer<T>) -> bool {
        true
    }
    const ONE: usize = 1;

    #[derive(Lexer, Debug)]
    enum T {
        #[token("a", after(ONE))]
        #[token("b", when)]
        A,
    }

    assert_eq!(show::<T>("ab"), "A(a) A(b)");
}

#[test]
fn layout_fills_a_field_with_the_slice() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault, skip "[ \t]+", more "@", max_depth = 4)]
    #[lexer(layout(dedent = Out, indent = In, newline = Line, blank = Blank, tab = 2, mismatch = "odd"))]
    enum T<'s> {
        #[regex("[a-z]", not_after = [Out])]
        Name(&'s str),
        #[regex("[a-z]", after = [Out])]
        First,
        #[token("\n")]
        Line(&'s str),
        In {
            margin: &'s str,
        },
        Out,
        Blank,
    }
    use T::*;

    let indented = [
        Name("@a"),
        Line("\n"),
        Blank,
        In { margin: "\t" },
        Name("b"),
        Line("\n"),
    ];
    let all = items::<T>("@a\n\n\tb\n  c\n d");
    assert_eq!(all[..6], indented.map(Ok));
    let mismatch = Err(Fault::Said("odd"));
    assert_eq!(
        all[6..10],
        [Ok(Name("c")), Ok(Line("\n")), Ok(Out), mismatch]
    );
    assert_eq!(all[10..], [Ok(First), Ok(Line(""))]);
}
