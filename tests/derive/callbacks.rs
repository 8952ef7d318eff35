//! The ways to write a callback.

use lexgen::Lexer;

use crate::{items, show};

#[test]
fn closure_is_taken_whole() {
    fn lex(lexer: &mut Lexer<T>) -> usize {
        lexer.span().start
    }

    #[derive(Lexer, Debug, PartialEq)]
    enum T {
        #[regex("[a-z]+", |l| (l.slice().len() + 1) * 10)]
        N(usize),
        #[regex("[0-9]+", |l: &mut Lexer<T>| Ok::<u8, ()>(l.slice().len() as u8))]
        D(u8),
        #[token("@", lex)]
        At(usize),
        #[token('!', Self::bang)]
        Bang(bool),
    }

    impl T {
        fn bang(_: &mut Lexer<T>) -> bool {
            true
        }
    }

    assert_eq!(
        show::<T>("abc12@!"),
        "N(40)(abc) D(2)(12) At(5)(@) Bang(true)(!)"
    );
}

#[test]
fn closures() {
    #[derive(Lexer, Debug, PartialEq)]
    enum T {
        #[token("a", |l| [5, 6, 7][l.span().start])]
        #[token("b", |l| { l.span().start }.pow(2) + 10)]
        #[token("c", |l| -> usize { l.span().end })]
        #[token("d", move |_| 4)]
        #[token("e", (|l| l.span().end))]
        #[token("f", |l: &Lexer<Self>| l.span().end)]
        #[token("g", priority = 9, callback = |l| Result::<_, ()>::Ok(l.span().end))]
        #[token("h", priority = 9, |l| l.span().end | 16, ignore(case),)]
        N(usize),
    }

    let numbers = [5, 11, 3, 4, 5, 6, 7, 24];
    assert_eq!(items::<T>("abcdefgH"), numbers.map(|n| Ok(T::N(n))));
}

#[test]
fn return_and_question_mark_leave_only_the_closure() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum T {
        #[regex("[0-9]+", |l| {
            if l.slice() == "0" {
                return Some(100);
            }
            l.slice().parse::<u8>().ok()?.checked_mul(2)
        })]
        N(u8),
    }

    assert_eq!(show::<T>("0 4 999 200"), "N(100)(0) N(8)(4) !(999) !(200)");
}

#[test]
fn other_expressions() {
    mod helpers {
        pub fn length<'s, T: lexgen::Lex<'s>>(lexer: &lexgen::Lexer<'s, T>) -> usize {
            lexer.span().len()
        }
    }
    fn constant<const N: usize, L>(_: &mut L) -> usize {
        N
    }
    fn plus(n: usize) -> impl Fn(&mut Lexer<T>) -> usize {
        move |lexer| lexer.span().start + n
    }
    macro_rules! always {
        ($n:expr) => {
            |_| $n
        };
    }
    const POINTERS: [fn(&mut Lexer<T>) -> usize; 1] = [|_| 50];

    #[derive(Lexer, Debug, PartialEq)]
    enum T {
        #[token("aa", helpers::length)]
        #[token("b", constant::<20, _>)]
        #[token("c", plus(30))]
        #[token("d", always!(40))]
        #[token("e", POINTERS[0])]
        #[token("f", if cfg!(test) { constant::<60, _> } else { constant::<0, _> })]
        N(usize),
    }

    let numbers = [2, 20, 33, 40, 50, 60];
    assert_eq!(items::<T>("aabcdef"), numbers.map(|n| Ok(T::N(n))));
}

#[test]
fn functions_named_like_options_and_generated_locals() {
    macro_rules! define {
        ($($name:ident = $value:literal),*) => {
            $(fn $name(_: &mut Lexer<T>) -> u8 { $value })*
        };
    }
    define!(pop = 0, priority = 1, callback = 2, ignore = 3, lexer = 4);
    define!(__lexer = 5, __action = 6, __returned = 7);

    #[derive(Lexer, Debug, PartialEq)]
    enum T {
        #[token("0", pop)]
        #[token("1", priority, priority = 3)]
        #[token("2", callback)]
        #[token("3", callback = ignore)]
        #[token("4", lexer)]
        #[token("5", __lexer)]
        #[token("6", |l| __action(l))]
        #[token("7", __returned)]
        N(u8),
    }

    assert!(T::lexer("01234567").eq((0..8).map(|n| Ok(T::N(n)))));
}

#[test]
fn a_macros_expression_keeps_its_grouping() {
    macro_rules! lexer {
        ($sum:expr) => {
            #[derive(Lexer, Debug, PartialEq)]
            enum T {
                #[token("a", |_| $sum * 3)]
                #[token("b", |_| 1 + 2 * 3)]
                N(u8),
            }
        };
    }
    lexer!(1 + 2);

    assert_eq!(show::<T>("ab"), "N(9)(a) N(7)(b)");
}

#[test]
fn a_callback_runs_once_and_only_for_the_winner() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Vec<&'s str>)]
    enum T {
        #[token("a", |l| l.extras.push(l.slice()))]
        #[token("abc", |l| l.extras.push(l.slice()))]
        Logged,
        #[token("b")]
        B,
    }

    let mut lexer = T::lexer("abcaba");
    assert_eq!(lexer.by_ref().count(), 4);
    assert_eq!(lexer.extras, ["abc", "a", "a"]);
}

#[test]
fn a_callback_may_lex_on() {
    #[derive(Lexer, Debug, PartialEq)]
    enum T {
        #[token("-", |l| match l.next() {
            Some(Ok(T::N(n))) => Some(-n),
            _ => None,
        })]
        #[regex("[0-9]", |l| l.slice().parse().ok())]
        N(i8),
    }

    assert_eq!(items::<T>("-12-"), [Ok(T::N(-1)), Ok(T::N(2)), Err(())]);
}
