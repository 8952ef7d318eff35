//! The types and traits, as a parser names them.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::{Lex, Lexer, Source, Span, SpannedIter};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", extras = u8)]
enum T {
    #[regex("[a-z]+", |l| l.extras += 1)]
    Word,
}

#[test]
fn signatures_name_the_lexer_and_its_slice() {
    fn first<'a, U: Lex<'a>>(source: &'a U::Source) -> <U::Source as Source>::Slice<'a>
    where
        U::Extras: Default,
    {
        let mut lexer = U::lexer(source);
        lexer.next();
        lexer.slice()
    }
    fn inferred(source: &str) -> Lexer<'_, T> {
        Lex::lexer(source)
    }
    fn for_any_source<U: for<'a> Lex<'a, Source = str, Extras = u8> + Debug>() -> String {
        format!("{:?}", U::lexer(&String::from("a")).next())
    }

    assert_eq!(first::<T>(" ab c"), "ab");
    assert_eq!(inferred("a b").count(), 2);
    assert_eq!(for_any_source::<T>(), "Some(Ok(Word))");
    assert_eq!(["a", "b"].map(T::lexer).map(Iterator::count), [1, 1]);
}

#[test]
fn spanned_dereferences_to_the_lexer() {
    let mut spanned: SpannedIter<'_, T> = T::lexer("a?b c").spanned();
    let item: Option<(Result<T, ()>, Span)> = spanned.next();
    assert_eq!(item, Some((Ok(T::Word), 0..1)));
    spanned.bump(2);
    spanned.extras += 10;
    assert_eq!((spanned.slice(), spanned.remainder()), ("a?b", " c"));
    assert_eq!(spanned.clone().next(), Some((Ok(T::Word), 4..5)));
    assert_eq!((spanned.source(), spanned.extras), ("a?b c", 11));
}

#[test]
fn a_clone_goes_its_own_way() {
    let mut lexer = T::lexer("a b");
    lexer.next();
    let mut clone = lexer.clone();
    clone.next();
    assert_eq!((lexer.slice(), lexer.extras), ("a", 1));
    assert_eq!((clone.slice(), clone.extras), ("b", 2));
    assert_eq!(
        format!("{lexer:?}"),
        r#"Lexer { source: "a b", extras: 1, .. }"#
    );
}

#[test]
fn lexers_cross_threads_and_unwinding() {
    fn shareable<L: Send + Sync + Unpin + std::panic::UnwindSafe>(lexer: L) -> L {
        lexer
    }

    let lexer = shareable(T::lexer("a b"));
    assert_eq!(std::thread::spawn(|| lexer.count()).join().unwrap(), 2);

    fn movable<S: Send + Unpin + std::panic::UnwindSafe>(stream: S) -> S {
        stream
    }
    let mut stream = movable(lexgen::Stream::<T, _>::new("a b".as_bytes()));
    assert!(stream.next_token().is_some());
}

#[test]
fn morph_keeps_the_token_and_converts_the_extras() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u32)]
    enum Digit {
        #[regex("[0-9]")]
        Digit,
    }

    let mut words = T::lexer("ab1c");
    words.next();
    let mut digits = words.morph::<Digit>();
    assert_eq!((digits.slice(), digits.extras), ("ab", 1));
    assert_eq!(digits.next(), Some(Ok(Digit::Digit)));

    assert_eq!(digits.clone().morph_default_extras::<T>().extras, 0);
    assert_eq!(digits.clone().morph_with_extras::<T>(9).extras, 9);
    let mut words = digits.morph_map_extras::<T, _>(|count| count as u8 + 4);
    assert_eq!(words.next(), Some(Ok(T::Word)));
    assert_eq!((words.span(), words.extras), (3..4, 6));
}

#[test]
fn bump_works_before_the_first_token() {
    let mut lexer = T::lexer("#!ab");
    lexer.bump(2);
    assert_eq!(lexer.next(), Some(Ok(T::Word)));
    assert_eq!(lexer.span(), 2..4);
}

#[test]
fn failed_bump_changes_nothing() {
    let mut lexer = T::lexer("aé");
    lexer.next();
    for n in [1, 50, usize::MAX] {
        assert!(catch_unwind(AssertUnwindSafe(|| lexer.bump(n))).is_err());
        assert_eq!(lexer.span(), 0..1);
    }
}

#[test]
fn the_span_at_the_end_is_empty() {
    let mut lexer = T::lexer("a ");
    assert_eq!(lexer.by_ref().count(), 1);
    assert_eq!((lexer.span(), lexer.next()), (2..2, None));
}

#[test]
fn sources_read_and_slice() {
    let text = String::from("aéb");
    assert_eq!(text.read::<u8>(3), Some(b'b'));
    assert_eq!(text.read::<&[u8; 2]>(1), Some(b"\xC3\xA9"));
    assert_eq!(text.read::<&[u8; 2]>(3), None);
    assert_eq!((text.slice(1..3), text.slice(1..2)), (Some("é"), None));
    assert_eq!(text.find_boundary(2), 3);
    assert_eq!(text.as_bytes().find_boundary(2), 2);
}
