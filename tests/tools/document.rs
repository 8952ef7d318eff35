//! `Document` against a fresh lexer.

use std::cell::Cell;
use std::fmt::Debug;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::{Document, Lex, Lexer, Streams};

thread_local!(static CALLS: Cell<usize> = const { Cell::new(0) });

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s+", modes(Text), extras = u8)]
enum Markup {
    #[token("<!--", until = "-->")]
    Comment,
    #[regex("[a-zé]+", |lex| { CALLS.set(CALLS.get() + 1); lex.slice().len() })]
    Id(usize),
    #[regex("[-<!>;]")]
    Sign,
    #[regex(r"(?m)^=")]
    #[regex("=(?=[a-z ]*;)", priority = 9)]
    Anchored,
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop)]
    Quote,
    #[regex("[^' ]+| ", mode = Text)]
    Chars,
    #[token("+", |lex| { lex.extras ^= 1; lex.extras })]
    Toggle(u8),
    #[token("?", when = |on| *on == 1)]
    Guarded,
    #[token("#", |lex| lex.bump(lex.remainder().find('\n').unwrap_or(lex.remainder().len())))]
    Line,
    #[token("%", |_| -> () { std::panic::resume_unwind(Box::new(())) })]
    Panics,
    #[lexer(eof)]
    End,
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +", skip r"\\\n", more("@"))]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, brackets(Open: Close)))]
enum Offside {
    #[regex("[a-z]+")]
    Id,
    #[token("-")]
    Minus,
    #[token("-", not_after = [Id])]
    Negate,
    #[nested("{", "}")]
    #[lexer(trivia)]
    Note,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("\n")]
    Newline,
    Indent,
    Dedent,
}

type Items<T> = Vec<(Result<T, ()>, Range<usize>)>;

trait Token: for<'a> Streams<'a, Token = Self> + Clone + PartialEq + Debug
where
    Self: Lex<'static, Source = str, Error = (), Extras: Clone + PartialEq + Default>,
{
    fn fresh(text: &str) -> Items<Self>;
}

impl Token for Markup {
    fn fresh(text: &str) -> Items<Self> {
        Self::lexer(text).spanned().collect()
    }
}

impl Token for Offside {
    fn fresh(text: &str) -> Items<Self> {
        Self::lexer(text).spanned().collect()
    }
}

fn items<T: Token>(document: &Document<T>) -> Items<T> {
    document
        .iter()
        .map(|(item, span)| (item.clone(), span))
        .collect()
}

/// `rare` pieces have effects far away.
fn follows_random_edits<T: Token>(common: &[&str], rare: &[&str]) {
    let mut dice = fastrand::Rng::with_seed(1);
    let some_text = |dice: &mut fastrand::Rng, most: usize, odds: usize| {
        String::from_iter((0..dice.usize(..=most)).map(|_| {
            let pieces = if dice.usize(..odds) == 0 {
                rare
            } else {
                common
            };
            pieces[dice.usize(..pieces.len())]
        }))
    };
    for (size, rounds) in [(12, 150), (1_500, 5), (9_000, 1)] {
        for _ in 0..rounds {
            let mut text = some_text(&mut dice, size, size / 4);
            let mut document = Document::<T>::new(&text);
            let mut old = T::fresh(&text);
            assert_eq!(items(&document), old);
            for _ in 0..25 {
                let most = if dice.usize(..8) == 0 { size / 2 } else { 2 };
                let boundary = |at: usize| (at..).find(|&it| text.is_char_boundary(it)).unwrap();
                let start = boundary(dice.usize(..=text.len()));
                let range = start..boundary(text.len().min(start + dice.usize(..=most)));
                let (added, before) = (some_text(&mut dice, most, 2 * most), text.clone());
                text.replace_range(range.clone(), &added);
                let change = document.edit(&text, range.clone(), added.len());
                let new = T::fresh(&text);
                let edit = format!(
                    "{range:?} to {added:?} in {:?}",
                    &before.get(..99).unwrap_or(&before)
                );
                assert!(items(&document) == new, "{edit}");

                let (removed, inserted) = (change.removed, change.inserted);
                assert_eq!(
                    (removed.start, old.len() - removed.end),
                    (inserted.start, new.len() - inserted.end)
                );
                let moved = |span: &Range<usize>| {
                    span.start + text.len() - before.len()..span.end + text.len() - before.len()
                };
                let is_idle = range.is_empty() && added.is_empty();
                let kept = old
                    .iter()
                    .zip(&new)
                    .take_while(|(was, is)| was == is && (was.1.end <= range.start || is_idle))
                    .count();
                let pairs = old[kept..].iter().rev().zip(new[kept..].iter().rev());
                let behind = pairs
                    .take_while(|(was, is)| {
                        was.0 == is.0 && was.1.start >= range.end && moved(&was.1) == is.1
                    })
                    .count();
                assert_eq!(
                    (removed.len(), inserted.len()),
                    (old.len() - kept - behind, new.len() - kept - behind),
                    "{edit}"
                );
                assert!(
                    removed.start == kept || removed.len().min(inserted.len()) == 0,
                    "{edit}"
                );

                let (index, offset) = (dice.usize(..=new.len()), dice.usize(..=text.len()));
                assert_eq!(
                    document.get(index),
                    new.get(index).map(|it| (&it.0, it.1.clone()))
                );
                assert_eq!(
                    document.index_at(offset),
                    new.iter().position(|it| it.1.contains(&offset))
                );
                assert_eq!(document.len(), new.len());
                old = new;
            }
        }
    }
}

#[test]
fn it_follows_edits_with_modes_guards_and_long_look_ahead() {
    let common = ["a", "é", " ", " ", "\n", "-", "<", "!", ">", "=", ";", "?"];
    follows_random_edits::<Markup>(&common, &["<!--", "-->", "'", "+", "#", "\u{FEFF}"]);
}

#[test]
fn it_follows_edits_with_a_layout() {
    let common = [
        "a", "b", " ", "-", "\n", "\n", "\n ", "\n   ", "{}", "(a)", "@",
    ];
    follows_random_edits::<Offside>(&common, &["(", ")", "{", "}", "\\\n", "?", "\u{FEFF}"]);
}

#[test]
fn a_closer_merges_a_thousand_earlier_tokens_and_its_loss_parts_them() {
    let mut text = format!("x <!-- {}-- y", "a ".repeat(1_000));
    let (mut document, at) = (Document::<Markup>::new(&text), text.len() - 2);
    text.insert(at, '>');
    let change = document.edit(&text, at..at, 1);
    assert_eq!((change.removed, change.inserted), (1..1_007, 1..2));
    text.remove(at);
    let change = document.edit(&text, at..at + 1, 0);
    assert_eq!((change.removed, change.inserted), (1..2, 1..1_007));
}

#[test]
fn only_the_edited_token_and_the_next_are_lexed_again() {
    let mut text = format!("<!--{}-->{}", "-".repeat(9_000), "abc 'd' ".repeat(5_000));
    let mut document = Document::<Markup>::new(&text);
    for word in (0..5_000).rev().step_by(97) {
        let at = 9_007 + 8 * word + 1;
        text.insert(at, 'x');
        let before = CALLS.get();
        let change = document.edit(&text, at..at, 1);
        assert_eq!(
            (CALLS.get() - before, change.inserted),
            (1, 1 + 4 * word..2 + 4 * word)
        );
    }
}

#[test]
fn an_edit_that_panics_changes_nothing() {
    let mut document = Document::<Markup>::new("ab é");
    let edits = [
        ("ab é", 1..9, 0),
        ("ab é", 1..2, 2),
        ("ab é", 4..4, 0),
        ("a", 0..0, usize::MAX),
        ("a% é", 1..2, 1),
    ];
    for (text, range, len) in edits {
        assert!(catch_unwind(AssertUnwindSafe(|| document.edit(text, range, len))).is_err());
        assert_eq!(items(&document), Markup::fresh("ab é"));
    }
}

#[test]
fn trivia_before_an_indent_is_found_wherever_a_chunk_ends() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", layout(newline = Newline, indent = Indent, dedent = Dedent))]
    enum T {
        #[token("a")]
        A,
        #[token("#")]
        #[lexer(trivia)]
        Note,
        #[token("\n")]
        Newline,
        Indent,
        Dedent,
    }
    // Nine items a block, so that the chunks end at each of them in turn.
    let document = Document::<T>::new(&"a\n ###a\n".repeat(300));
    for (index, (_, span)) in document.iter().enumerate() {
        if !span.is_empty() {
            assert_eq!(document.index_at(span.start), Some(index));
        }
    }
}
