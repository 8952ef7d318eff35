//! The lexers that `build.rs` writes because they are too big to type.

include!(concat!(env!("OUT_DIR"), "/large.rs"));

#[test]
fn five_thousand_keywords() {
    let numbers = |text: String| {
        let items = Keyword::lexer(&text).map(|item| item.unwrap() as usize);
        items.collect::<Vec<usize>>()
    };
    let in_order = Vec::from_iter(0..5000);
    assert_eq!(numbers(WORDS.join(" ")), in_order);
    assert_eq!(numbers(WORDS.join(" ").to_uppercase()), in_order);
    assert_eq!(
        numbers(WORDS.join("z ") + "z"),
        [Keyword::Name as usize; 5000]
    );
}

#[test]
fn a_literal_of_ten_thousand_characters() {
    assert_eq!(Vec::from_iter(Long::lexer(LITERAL)), [Ok(Long::Literal)]);
    let (last, _) = LITERAL.char_indices().last().unwrap();
    let first = Long::lexer(&LITERAL[..last]).spanned().next();
    assert_eq!(first, Some((Ok(Long::Name), 0..WORDS[0].len())));
}
