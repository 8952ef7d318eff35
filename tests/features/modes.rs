//! Modes and their stack.

use std::io::ErrorKind;

use lexgen::{Lexer, Stream};

use crate::support::Reads;

lexer! {
    #[lexer(modes(Text), skip " +")]
    enum T {
        #[token("'", push = Text)] Open,
        #[token("'", mode = Text, pop)] Close,
        #[regex("[^'{]+", mode = Text)] Chars,
        #[token("{", mode(Initial, Text), push = Initial)] L,
        #[token("}", pop)] R,
        #[regex("[a-z]+")] Id,
    }
}

#[test]
fn strings_and_code_nest() {
    check!(
        "'a {b 'c'} d' e",
        "Open(') Chars(a ) L({) Id(b) Open(') Chars(c) Close(') R(}) Chars( d) Close(') Id(e)"
    );
}

#[test]
fn a_rule_or_skip_that_names_no_mode_is_active_in_initial_alone() {
    check!("' }a'", "Open(') Chars( }a) Close(')");
}

#[test]
fn a_pop_with_nothing_to_pop_is_an_error_item() {
    check!("}a", "!(}) Id(a)");
    check!("{}}'a", "L({) R(}) !(}) Open(') Chars(a)");
}

#[test]
fn a_push_past_256_is_an_error_item_and_changes_no_mode() {
    let (text, items) = ("{".repeat(256), "L({) ".repeat(256));
    check!(
        &(text + "'a}'a"),
        &(items + "!(') Id(a) R(}) Open(') Chars(a)")
    );
}

#[test]
fn a_skip_that_fails_to_change_the_mode_is_an_error_item_too() {
    lexer! {
        #[lexer(modes(In), max_depth = 1)]
        #[lexer(skip("<", mode(Initial, In), push = In), skip(">", mode(Initial, In), pop))]
        enum T { #[token("a")] Outside, #[token("a", mode = In)] Inside }
    }
    check!(">a<<a>a", "!(>) Outside(a) !(<) Inside(a) Outside(a)");
}

#[test]
fn switch_leaves_the_stack_as_it_is() {
    lexer! {
        #[lexer(modes(A, B))]
        enum T {
            #[token("(", push = A)] Open,
            #[token("|", mode = A, switch = B)] Bar,
            #[token(")", mode = B, pop)] Close,
        }
    }
    check!("()|)(", "Open(() !()) Bar(|) Close()) Open(()");
}

#[test]
fn each_mode_has_its_own_conflicts_and_keywords() {
    lexer! {
        #[lexer(modes(Other), skip(" ", mode(Initial, Other)))]
        enum T {
            #[regex("[a-k]+")] Early,
            #[regex("[f-z]+", mode = Other)] Late,
            #[token("if", switch = Other)] If,
            #[token("fi", mode = Other, switch = Initial)] Fi,
        }
    }
    check!(
        "fi if if fi fi",
        "Early(fi) If(if) Late(if) Fi(fi) Early(fi)"
    );
}

#[test]
fn a_callback_sees_the_mode_before_its_rules_change() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(In))]
    enum U {
        #[token("(", mode(Initial, In), push = In, |lex| lex.mode())]
        Open(UMode),
    }
    assert!(U::lexer("((").eq([UMode::Initial, UMode::In].map(|mode| Ok(U::Open(mode)))));
}

#[test]
fn without_modes_pop_names_a_callback() {
    #[derive(Lexer, Debug, PartialEq)]
    enum U {
        #[token(")", pop)]
        Close(u8),
    }
    fn pop(_: &mut Lexer<U>) -> u8 {
        7
    }
    assert!(U::lexer(")").eq([Ok(U::Close(7))]));
}

#[test]
fn a_lexer_with_no_modes_holds_no_stack() {
    #[derive(Lexer)]
    enum Plain {
        #[token("a")]
        A,
    }
    #[derive(Lexer)]
    #[lexer(modes(Other), max_depth = 2048)] // A bit for each level.
    enum Modal {
        #[token("a", mode(Initial, Other), push = Other)]
        A,
    }
    assert!(size_of::<Lexer<Plain>>() + 256 <= size_of::<Lexer<Modal>>());
}

/// The same calls on a lexer and on a stream.
macro_rules! assert_steerable {
    ($lex:ident, $next:expr) => {
        assert!(!$lex.pop_mode());
        assert!($lex.push_mode(TMode::Text));
        assert_eq!(($lex.mode(), $lex.mode_depth()), (TMode::Text, 1));
        assert_eq!(($next, $next), (T::Chars, T::L));
        $lex.switch_mode(TMode::Text);
        assert_eq!(($next, $lex.mode_depth()), (T::Chars, 2));
        assert!($lex.pop_mode() && $lex.pop_mode());
        assert_eq!($next, T::Open);
        assert_eq!(
            (0..300).filter(|_| $lex.push_mode(TMode::Initial)).count(),
            255
        );
    };
}

#[test]
fn a_parser_steers_a_lexer_and_a_stream() {
    let mut lex = T::lexer("a{b'");
    assert_steerable!(lex, lex.next().unwrap().unwrap());
    let mut stream = Stream::<T, _>::new(Reads::sized(b"a{b'", 1));
    assert_steerable!(stream, stream.next().unwrap().unwrap().0.unwrap());
}

#[test]
fn a_stream_that_waits_starts_its_token_over_in_a_new_mode() {
    let reads = Reads::of([Ok("a"), Err(ErrorKind::WouldBlock), Ok(" b")]);
    let mut stream = Stream::<T, _>::new(reads);
    assert!(stream.next().unwrap().is_err());
    stream.switch_mode(TMode::Text);
    assert_eq!(stream.next().unwrap().unwrap(), (Ok(T::Chars), 0..3));
}
