//! Worst cases at full size, where a quadratic lexer would take hours, and rules near a limit.
//! `tests/ui` has the refusals, and `tests/differential` counts the steps.

use lexgen::Lexer;

#[test]
fn unclosed_comments_take_linear_time() {
    #[derive(Lexer)]
    #[lexer(skip " +")]
    enum T {
        #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
        Comment,
        #[token("/")]
        Slash,
        #[token("*")]
        Star,
    }
    let text = "/* ".repeat(400_000);
    assert_eq!(T::lexer(&text).flatten().count(), 800_000);
}

#[test]
fn failed_long_match_takes_linear_time() {
    #[derive(Lexer, PartialEq)]
    enum T {
        #[token("abc")]
        One,
        #[regex("(abc)+d")]
        Many,
    }
    let text = "abc".repeat(400_000);
    let ones = T::lexer(&text).filter(|item| *item == Ok(T::One));
    assert_eq!(ones.count(), 400_000);
}

/// The length in characters of each item, if it is a token.
macro_rules! lengths {
    ($pattern:literal $(, $option:meta)?; $text:expr) => {{
        #[derive(Lexer)]
        $(#[lexer($option)])?
        enum T {
            #[regex($pattern)]
            Only,
        }
        let text: &str = &$text;
        let items = T::lexer(text.as_ref()).spanned();
        Vec::from_iter(items.map(|(item, span)| item.map(|_| text[span].chars().count())))
    }};
}

#[test]
#[cfg(feature = "unicode")]
fn counted_unicode_class_is_cheap() {
    assert_eq!(lengths!(r"\p{L}{1,8}"; "äbcdéfgжi"), [Ok(8), Ok(1)]);
}

#[test]
fn counted_word_characters_build_also_as_bytes() {
    let text = "aé語_".repeat(10);
    assert_eq!(lengths!(r"\w{1,32}"; text), [Ok(32), Ok(8)]);
    assert_eq!(lengths!(r"\w{1,32}", utf8 = false; text), [Ok(32), Ok(8)]);
}

#[test]
fn just_under_the_limit_on_dfa_states() {
    let items = lengths!("a{19990}"; "a".repeat(20_000));
    assert_eq!(items, [Ok(19_990), Err(())]);
    let items = lengths!("[01]*1[01]{13}"; format!("011{}", "0".repeat(14)));
    assert_eq!(items, [Ok(16), Err(())]);
}

#[test]
fn just_under_the_limit_on_nfa_states() {
    let items = lengths!("(ab|ac|ad|ae|af|ag|ah|ai|aj|ak){9000}"; "abak".repeat(4500));
    assert_eq!(items, [Ok(18_000)]);
}
