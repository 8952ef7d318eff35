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

/// On a 32-bit target, the bits of the hash that pick a bucket and a slot no longer fit a `usize`.
#[test]
#[ignore = "slow unless optimised"]
fn a_hundred_thousand_keywords() {
    use lexgen_core::{Rule, Rules};

    let words = Vec::from_iter((0..100_000).map(|index| format!("k{index}")));
    let keywords = words.iter().map(|word| Rule::token("Keyword", word));
    let others = [
        Rule::regex("Name", "[a-z0-9]+"),
        Rule::token("Blank", " ").skip(),
    ];
    let lexer = Rules::new(keywords.chain(others)).lexer().unwrap();
    for (separator, name) in [(" ", "Keyword"), ("x ", "Name")] {
        let text = words.join(separator) + separator;
        let named = lexer.tokens(&text).flatten().filter(|it| it.name == name);
        assert_eq!(named.count(), words.len());
    }
}

/// One line of so many bytes that a 32-bit `usize` cannot count them, and a second line.
#[test]
#[ignore = "slow unless optimised"]
fn a_stream_past_four_gibibytes() {
    use std::io::{Read, repeat};

    const STEP: u64 = 1 << 22;
    const STEPS: u64 = 1026;

    #[derive(lexgen::Lexer, Debug, PartialEq)]
    #[lexer(skip "[ \n]+")]
    enum T {
        #[regex("[a-z]+")]
        Word,
    }

    /// A word at the end of each step.
    struct Line(u64);

    impl Read for Line {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            let step = repeat(b' ').take(STEP - 1 - self.0 % STEP).chain(&b"a"[..]);
            let count = step.take(STEPS * STEP - self.0).read(buffer)?;
            self.0 += count as u64;
            Ok(count)
        }
    }

    let mut stream = lexgen::Stream::<T, _>::new(Line(0).chain(&b"\n bc"[..]));
    let mut expect = |span: std::ops::Range<u64>, line: usize, column: u64| {
        assert_eq!(stream.next().unwrap().unwrap(), (Ok(T::Word), span.clone()));
        assert_eq!(stream.span(), span);
        // A column that does not fit stays at the highest that does.
        let column = usize::try_from(column).unwrap_or(usize::MAX);
        assert_eq!(stream.location(), lexgen::Location { line, column });
    };
    for end in (1..=STEPS).map(|step| step * STEP) {
        expect(end - 1..end, 1, end);
    }
    expect(STEPS * STEP + 2..STEPS * STEP + 4, 2, 2);
    assert!(stream.next().is_none());
}
