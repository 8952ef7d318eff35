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
