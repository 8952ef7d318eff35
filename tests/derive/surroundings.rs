//! The derive among the user's own names and macros. `tests/crates` has whole crates.

use crate::show;

#[test]
fn the_user_has_a_lexer_of_their_own() {
    struct Lexer<'s>(lexgen::Lexer<'s, T>);

    #[derive(lexgen::Lexer, Debug, PartialEq)]
    enum T {
        #[token("a")]
        A,
    }

    assert_eq!(Lexer(T::lexer("a")).0.next(), Some(Ok(T::A)));
}

#[test]
fn every_part_may_come_from_macro_rules() {
    macro_rules! lexer {
        (
            $name:ident<$life:lifetime>, $extras:ty, $root:path, $blank:literal, $mode:ident;
            $(#[$rule:meta] $unit:ident;)*
            $($variant:ident($field:ty) = $pattern:expr, $priority:literal, $callback:expr;)*
        ) => {
            #[derive(lexgen::Lexer, Debug, PartialEq)]
            #[lexer(extras = $extras, crate = $root, lifetime = $life, modes($mode))]
            #[lexer(skip $blank, subpattern blank = $blank)]
            enum $name<$life> {
                $(#[$rule] $unit,)*
                $(#[regex($pattern, $callback, priority = $priority, mode(Initial, $mode))]
                $variant($field),)*
            }
        };
    }
    fn count<'a>(lexer: &mut lexgen::Lexer<'a, T<'a>>) -> u8 {
        lexer.extras += 1;
        lexer.extras
    }
    lexer! {
        T<'a>, u8, ::lexgen, " ", Other;
        #[token("+", push = Other)] Plus;
        Word(&'a str) = "[a-z]+", 3, |l| l.slice();
        Count(u8) = "#", 4, count;
    }

    assert_eq!(
        show::<T>("ab #+#"),
        r#"Word("ab")(ab) Count(1)(#) Plus(+) Count(2)(#)"#
    );
}

#[test]
fn unused_generated_items_do_not_warn_under_a_pub_from_macro_rules() {
    #[deny(dead_code)]
    mod strict {
        macro_rules! lexers {
            ($visibility:vis) => {
                #[derive(lexgen::Lexer, Debug)]
                #[lexer(kind = Kind, modes(Other))]
                pub enum T {
                    #[token("a")]
                    A,
                }

                #[derive(lexgen::Lexer, Debug)]
                $visibility enum U {
                    #[token("a")]
                    A,
                }
            };
        }
        lexers!(pub(super));
    }

    assert_eq!(show::<strict::T>("a"), show::<strict::U>("a"));
}

#[test]
fn other_derives_keep_their_attributes() {
    #[derive(lexgen::Lexer, Debug, Default)]
    #[non_exhaustive]
    enum T {
        /// A doc comment.
        #[default]
        #[token("a")]
        #[rustfmt::skip]
        A,
    }

    assert_eq!(show::<T>("a"), "A(a)");
}

#[test]
fn a_deprecated_variant_warns_only_its_users() {
    #[deny(deprecated)]
    mod strict {
        #[derive(lexgen::Lexer, Debug)]
        pub enum T {
            #[deprecated]
            #[token("a")]
            Old,
        }
    }

    assert_eq!(show::<strict::T>("a"), "Old(a)");
}

#[test]
#[allow(clippy::nonminimal_bool, reason = "`!true` is the literal under test")]
#[deny(warnings)]
fn what_macro_rules_groups_stays_grouped() {
    macro_rules! lexer {
        ($minus:expr, $low:literal, $not:expr, $sum:expr, $choice:expr, $block:block,
         $text:ty, $shown:ty, $number:ty, $either:pat) => {
            #[derive(lexgen::Lexer, Debug, PartialEq)]
            #[lexer(extras = Option<&'s $shown>)]
            enum T {
                #[token("a", |_| $minus.abs())]
                #[token("b", |_| { $low.abs() + $block - 1 })]
                #[token("c", |_| $not.then_some(1).unwrap_or(5))]
                #[token("d", |_| { let sum = $sum; sum * $sum - 4 })]
                #[token("e", |_| { $choice - 1 })]
                #[token("f", |_| { $block * 5 })]
                #[token("g", |l| { let text: $text = l.slice(); text.len() as $number << 2 | 1 })]
                #[token("h", |_| match 2 { _one @ $either => 5, $low..=9 => 1, _ => 0 })]
                #[token("i", |_| concat!($low, "...").len() as $number)]
                #[token("j", |l| { let _: Option<&$shown> = l.extras; if true $block else { 0 }; 5 })]
                N(i32),
            }
        };
    }
    lexer! { -5i32, -5i32, !true, 1 + 2, if true { 6 } else { 0 }, { 1 }, &str, dyn Send + Sync, i32, 1 | 2 }

    assert_eq!(crate::items::<T>("abcdefghij"), [5; 10].map(T::N).map(Ok));
}

#[test]
fn an_allow_reaches_the_generated_code() {
    #[deny(warnings)]
    #[forbid(non_snake_case, non_upper_case_globals, unused_variables)]
    mod strict {
        #[deprecated]
        fn old<L>(_: &mut L) {}

        #[derive(lexgen::Lexer, Debug)]
        #[allow(deprecated)]
        #[expect(non_camel_case_types, reason = "as in the Lex file")]
        #[lexer(modes(IN_STRING, UNUSED))]
        pub enum T {
            #[token("'", old, push = IN_STRING)]
            OPEN_QUOTE,
        }

        #[derive(lexgen::Lexer, Debug)]
        pub enum U {
            #[allow(deprecated)]
            #[token("'", old)]
            Quote,
        }
    }

    assert_eq!(show::<strict::T>("'"), "OPEN_QUOTE(')");
    assert_eq!(show::<strict::U>("'"), "Quote(')");
}

#[test]
#[expect(dead_code, non_upper_case_globals)]
fn constants_may_have_the_names_of_generated_locals() {
    macro_rules! constants {
        ($($name:ident)*) => { $(const $name: u8 = 7;)* };
    }
    constants!(__lexer __action __returned __slice __field0 __outcome __formatter __source);
    constants!(__extras __byte __text ___lexer byte text at);

    #[derive(lexgen::Lexer, Debug)]
    #[lexer(display, modes(Other))]
    enum T<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
        #[token("1", |_| (1, 2))]
        Pair(u8, u8),
    }

    #[derive(lexgen::Lexer, Debug)]
    enum U {
        #[token("1", |_| __lexer)]
        Seven(u8),
    }

    assert_eq!(show::<T>("a1"), r#"Word("a")(a) Pair(1, 2)(1)"#);
    assert_eq!(show::<U>("1"), "Seven(7)(1)");
}
