//! Lines and columns.

use lexgen::{Lex, Lexer, Location};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum T {
    #[regex(r"\p{L}+")]
    Id,
    #[regex("'[^']*'", |lex| lex.location())]
    Quote(Location),
}

pub fn places<'s, T: Lex<'s, Extras = ()>>(source: &'s T::Source) -> Vec<(usize, usize)> {
    let mut lex = T::lexer(source);
    let place = || lex.next().map(|_| lex.location());
    std::iter::from_fn(place)
        .map(|at| (at.line, at.column))
        .collect()
}

#[test]
fn each_kind_of_line_end_counts_once() {
    assert_eq!(
        places::<T>("é\r\né b\rc\n\nd"),
        [(1, 1), (2, 1), (2, 3), (3, 1), (5, 1)]
    );
    assert_eq!(places::<T>("\n\ra\r\r\nb"), [(3, 1), (5, 1)]);
}

#[test]
fn any_other_character_is_one_column() {
    assert_eq!(
        places::<T>("😀\t\u{C}\u{85}\u{2028}a\u{301}b"),
        [(1, 1), (1, 6), (1, 7), (1, 8)]
    );
}

#[test]
fn a_token_between_a_carriage_return_and_its_line_feed_is_on_their_line() {
    #[derive(Lexer)]
    enum Each {
        #[regex("(?s).")]
        Character,
        #[lexer(eof)]
        End,
    }
    assert_eq!(places::<Each>("\r\n\r"), [(1, 1), (1, 2), (2, 1), (3, 1)]);
}

#[test]
fn lines_inside_tokens_count_and_a_callback_gets_its_tokens_start() {
    let quote = |line, column| Ok(T::Quote(Location { line, column }));
    assert!(T::lexer(" 'a\nb' ''").eq([quote(1, 2), quote(2, 4)]));
}

#[test]
fn a_long_line_is_counted() {
    assert_eq!(
        places::<T>(&"a ".repeat(500_000)).last(),
        Some(&(1, 999_999))
    );
}

#[test]
fn a_line_end_counts_once_at_any_distance_from_the_last_question() {
    for gap in 0..500 {
        let text = format!("a{0}\r\n{0}b", " ".repeat(gap));
        assert_eq!(places::<T>(&text), [(1, 1), (2, gap + 1)]);
    }
    assert_eq!(places::<T>(&("\n".repeat(1_000) + "a")), [(1_001, 1)]);
}

#[test]
fn it_is_the_start_before_the_first_token_and_the_end_after_the_last() {
    let mut lex = T::lexer("\na\n ");
    assert_eq!(lex.location().to_string(), "line 1, column 1");
    assert_eq!(lex.by_ref().count(), 1);
    assert_eq!(lex.location().to_string(), "line 3, column 2");
}

#[test]
fn a_clone_and_a_morph_count_on() {
    let mut lex = T::lexer("a\nb\n c");
    lex.nth(1);
    let earlier = lex.clone();
    assert_eq!(lex.location().line, 2);
    let mut lex = lex.morph::<T>();
    lex.next();
    assert_eq!(lex.location(), Location { line: 3, column: 2 });
    assert_eq!(earlier.location(), Location { line: 2, column: 1 });
}

#[test]
fn a_lexer_of_bytes_counts_the_characters_of_utf8() {
    #[derive(Lexer)]
    #[lexer(utf8 = false, skip b"[^a]")]
    enum Bytes {
        #[token("a")]
        A,
    }
    assert_eq!(places::<Bytes>(b"\xC3\xA9a\n\xFF\xFEa"), [(1, 2), (2, 3)]);
}

#[test]
fn any_offset_has_a_location() {
    let of = |text, offset| Location::of(text, offset).to_string();
    assert_eq!(of("", 0), "line 1, column 1");
    assert_eq!(of("a\r\néb", 5), "line 2, column 2");
    assert_eq!(of("a\r", usize::MAX), "line 2, column 1");
    assert_eq!(of("\u{FEFF}ab", 0), "line 1, column 1");
    assert_eq!(of("\u{FEFF}ab", 4), "line 1, column 2");
}
