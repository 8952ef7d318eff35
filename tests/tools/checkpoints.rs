//! Going back, lexing again, and starting in the middle.

use std::error::Error;
use std::num::ParseIntError;

use lexgen::{Lexer, Location, Modal, Stream};

use crate::support::Reads;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s+", modes(Operand, Text), extras = usize)]
enum T {
    #[regex("[a-z😀]+", |lex| lex.extras += 1)]
    Id,
    #[token("/")]
    Slash,
    #[regex("/[a-z]+/", mode = Operand, pop)]
    Regex,
    #[token(">")]
    Gt,
    #[token(">>")]
    Shr,
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop)]
    Quote,
    #[regex("[^']+", mode = Text)]
    Chars,
    #[lexer(eof)]
    End,
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +", modes(Again: Initial))]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, brackets(Open: Close)))]
enum Offside {
    #[regex("[a-z]+")]
    Id,
    #[token("-")]
    Minus,
    #[token("-", not_after = [Id, Close])]
    Negate,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("#")]
    #[lexer(trivia)]
    Note,
    #[token("\n")]
    Newline,
    Indent,
    Dedent,
}

const OFFSIDE: &str = "\u{FEFF}a\n  -b (c\n-d)-\n    e\n\nf\n g";

#[test]
fn from_any_checkpoint_the_same_items_follow() {
    let rest = |lex: &mut Lexer<Offside>| {
        Vec::from_iter(std::iter::from_fn(|| {
            Some((lex.next()?, lex.span(), lex.location()))
        }))
    };
    let mut lex = Offside::lexer(OFFSIDE);
    let all = rest(&mut lex.clone());
    let mut checkpoints = vec![lex.checkpoint()];
    while lex.next().is_some() {
        checkpoints.push(lex.checkpoint());
    }
    for (taken, checkpoint) in checkpoints.iter().enumerate().rev() {
        lex.rewind(&checkpoint.clone());
        assert_eq!(rest(&mut lex), all[taken..]);
    }
}

#[test]
fn a_rewind_restores_the_token_and_the_modes_but_not_the_extras() {
    let mut lex = T::lexer("a 'b' c");
    lex.nth(1);
    let inside = lex.checkpoint();
    assert_eq!(lex.by_ref().last(), Some(Ok(T::End)));
    lex.rewind(&inside);
    assert_eq!((lex.slice(), lex.mode(), lex.extras), ("'", TMode::Text, 2));
    assert!(format!("{lex:?}").starts_with("Lexer { span: 2..3, mode: Text, "));
    assert!(lex.eq([T::Chars, T::Quote, T::Id, T::End].map(Ok)));
}

#[test]
#[should_panic = "the checkpoint is of another source"]
fn a_checkpoint_that_does_not_fit_is_refused() {
    let mut lex = T::lexer("abc");
    lex.next();
    T::lexer("😀").rewind(&lex.checkpoint());
}

#[test]
fn relex_takes_one_item_in_another_mode() {
    let mut lex = T::lexer(" /ab/c");
    assert_eq!(lex.next(), Some(Ok(T::Slash)));
    assert_eq!(
        (lex.relex(TMode::Operand), lex.span()),
        (Some(Ok(T::Regex)), 1..5)
    );
    assert_eq!((lex.mode(), lex.mode_depth()), (TMode::Initial, 0));
    assert_eq!(lex.next(), Some(Ok(T::Id)));
    assert_eq!(lex.relex(TMode::Operand), Some(Err(())));
    assert_eq!(lex.diagnose().unwrap().to_string(), "unexpected `c`");
}

#[test]
fn an_item_that_is_lexed_again_counts_once_as_the_last_token_and_for_the_layout() {
    for text in [OFFSIDE, "a\n  b\n    c\n d\n  e\n   f"] {
        let (mut lex, mut items) = (Offside::lexer(text), Vec::new());
        while lex.next().is_some() {
            items.push((lex.relex(OffsideMode::Again).unwrap(), lex.span()));
        }
        assert_eq!(items, Vec::from_iter(Offside::lexer(text).spanned()));
    }
}

#[test]
fn lexing_again_at_the_end_repeats_nothing_that_came_before() {
    let mut lex = Offside::lexer("a");
    lex.by_ref().count();
    assert_eq!(lex.relex(OffsideMode::Again), None);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Again: Initial), fail(eof, ()))]
    enum T {
        #[lexer(eof)]
        End,
    }
    let mut lex = T::lexer("");
    for item in [Some(Err(())), Some(Ok(T::End))] {
        assert_eq!(lex.next(), item);
        assert_eq!(lex.relex(TMode::Again), item);
    }
    assert_eq!(lex.next(), None);
}

#[test]
fn a_stream_does_not_give_back_the_trivia_before_an_indent() {
    let mut stream = Stream::<Offside, _>::new(" #a".as_bytes());
    assert_eq!(stream.nth(1).unwrap().unwrap(), (Ok(Offside::Indent), 0..1));
    assert_eq!(stream.into_parts().1, b"a");
}

#[test]
fn a_shift_is_split_however_far_the_parser_has_looked() {
    for ahead in 0..9 {
        let mut tokens = T::lexer("a>>b 'c").buffered();
        tokens.nth(1);
        (0..ahead).for_each(|n| _ = tokens.peek_nth(n));
        tokens.truncate(1);
        assert_eq!((tokens.slice(), tokens.location().column), (">", 2));
        assert!(tokens.eq([T::Gt, T::Id, T::Quote, T::Chars, T::End].map(Ok)));
    }
}

#[test]
fn a_buffer_undoes_the_changes_of_mode_that_it_has_looked_at() {
    let mut tokens = T::lexer("/a/'b").buffered();
    let start = tokens.checkpoint();
    tokens.next();
    tokens.peek_nth(9);
    let behind_slash = tokens.checkpoint();
    assert_eq!(
        (Modal::mode(&tokens), tokens.lexer().mode()),
        (TMode::Initial, TMode::Text)
    );
    assert_eq!(
        (tokens.relex(TMode::Operand), tokens.slice()),
        (Some(Ok(T::Regex)), "/a/")
    );
    tokens.peek();
    assert!(!tokens.pop_mode());
    tokens.rewind(&behind_slash);
    assert_eq!(tokens.peek(), Some(&Ok(T::Id)));
    assert!(tokens.push_mode(TMode::Text));
    assert_eq!((tokens.next(), tokens.slice()), (Some(Ok(T::Chars)), "a/"));
    tokens.rewind(&start);
    assert_eq!((tokens.mode_depth(), tokens.count()), (0, 6));
}

#[test]
fn a_buffer_that_has_ended_tells_what_is_left_open() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(modes(Note), skip(r"\(", push = Note))]
    enum T {
        #[token("a")]
        A,
    }
    let mut tokens = T::lexer("a(").buffered();
    tokens.next();
    assert_eq!((tokens.peek().cloned(), tokens.mode_depth()), (None, 0));
    assert_eq!((tokens.next(), tokens.mode_depth()), (None, 1));
    assert!(tokens.pop_mode());
    assert_eq!((tokens.next(), tokens.mode_depth()), (None, 0));
    assert_eq!(
        (tokens.relex(TMode::Initial), tokens.mode_depth()),
        (Some(Ok(T::A)), 0)
    );
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Anchored {
    #[regex("^[a-z]+$")]
    Whole,
}

#[test]
fn a_range_is_lexed_alone_with_the_spans_and_locations_of_the_source() {
    let text = "\u{FEFF}😀 xab\r\ncd";
    let mut lex = Lexer::<T>::in_range(text, 9..14);
    assert_eq!((lex.next(), lex.span()), (Some(Ok(T::Id)), 9..11));
    assert_eq!((lex.location().column, lex.utf16_column()), (4, 5));
    assert_eq!(
        (lex.next(), &lex.source()[lex.span()]),
        (Some(Ok(T::Id)), "c")
    );
    assert_eq!(lex.location(), Location { line: 2, column: 1 });

    let mut tokens = Lexer::<Anchored>::in_range(text, 9..10).buffered();
    assert!(format!("{:#?}", tokens.lexer()).contains("span: 9..9,"));
    let start = tokens.checkpoint();
    tokens.next();
    tokens.rewind(&start);
    assert_eq!(tokens.next(), Some(Ok(Anchored::Whole)));
    assert_eq!(
        (tokens.span(), tokens.slice(), tokens.utf16_column()),
        (9..10, "a", 5)
    );

    let items = Lexer::<Offside>::in_range("  a\n b", 2..6).map(Result::unwrap);
    assert!(
        items
            .take(3)
            .eq([Offside::Id, Offside::Newline, Offside::Indent])
    );
}

#[test]
fn neither_groups_nor_closers_nor_trailing_context_see_the_text_before_a_range() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Groups<'s> {
        #[captures(r"\b(a)|a")]
        A(Option<&'s str>),
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Closer {
        #[regex(r"(?:\b(a)|a)<", until = r">\1")]
        A,
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(codegen = table)]
    enum Split {
        #[regex(r"(?:\baa|a)(?=a*!)")]
        A,
    }
    let groups = Lexer::<Groups>::in_range("baa", 1..3);
    assert!(groups.eq([Groups::A(Some("a")), Groups::A(None)].map(Ok)));
    let closer = Lexer::<Closer>::in_range("ba<>a", 1..5);
    assert!(closer.spanned().eq([(Ok(Closer::A), 1..5)]));
    let mut split = Lexer::<Split>::in_range("baa!", 1..4).spanned();
    assert_eq!(split.next(), Some((Ok(Split::A), 1..3)));
}

#[test]
fn a_stream_counts_utf16_columns_over_the_text_that_it_has_dropped() {
    let text = "😀\n".to_owned() + &"😀 a ".repeat(2_000);
    let mut stream = Stream::<T, _>::new(Reads::sized(text.as_bytes(), 7));
    stream.nth(4_000);
    assert_eq!(
        (stream.location().column, stream.utf16_column()),
        (7_999, 9_999)
    );
}

#[test]
fn an_error_with_its_cause_says_what_and_where() {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Fault(Option<ParseIntError>);

    impl std::fmt::Display for Fault {
        fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
            f.write_str(if self.0.is_some() {
                "too large"
            } else {
                "no number"
            })
        }
    }
    impl Error for Fault {}

    #[derive(Lexer, Debug)]
    #[lexer(skip " ", error = Fault)]
    enum Number {
        #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().map(drop).map_err(|it| Fault(Some(it))))]
        Byte,
    }
    let error = Number::lexer("1 256")
        .triples()
        .find_map(Result::err)
        .unwrap()
        .with_cause();
    assert_eq!(error.to_string(), "too large at line 1, column 3");
    assert_eq!(error.source().unwrap().downcast_ref(), Some(&error.error));
}

#[cfg(feature = "__count_steps")]
#[test]
fn backtracking_at_every_token_counts_lines_and_columns_in_linear_time() {
    let [short, long] = [100, 1_000].map(|size| {
        let (text, before) = ("😀 > ".repeat(size), lexgen::__private::steps());
        let mut lex = T::lexer(&text);
        while lex.next().is_some() {
            let checkpoint = lex.checkpoint();
            lex.nth(1);
            lex.utf16_column();
            lex.rewind(&checkpoint);
        }
        lexgen::__private::steps() - before
    });
    assert!(long <= 11 * short, "{short} steps, then {long}");
}
