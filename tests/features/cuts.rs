//! For random texts cut at random places, `Stream` and `new_partial` give the whole text's tokens.

use std::fmt::Debug;
use std::io::{self, ErrorKind};
use std::ops::Range;

use fastrand::Rng;
use lexgen::{Lex, Lexer, Location, Stream};

use crate::support::{Reads, narrow};

const TEXTS: usize = 400;

/// An item, its span and its location.
type Seen = (String, Range<usize>, Location);

fn random_text(random: &mut Rng, pieces: &[&str]) -> String {
    let mut text = String::from(["", "", "", "\u{FEFF}"][random.usize(..4)]);
    for _ in 0..random.usize(..40) {
        let times = if random.u8(..20) == 0 {
            random.usize(2..40)
        } else {
            1
        };
        text += &random.choice(pieces).unwrap().repeat(times);
    }
    text
}

/// Rising offsets that end in `len`.
fn random_cuts(random: &mut Rng, len: usize) -> Vec<usize> {
    let spacing = [1, 2, 5, 40][random.usize(..4)];
    (1..=len)
        .filter(|&at| at == len || random.usize(..spacing) == 0)
        .collect()
}

/// Reads that end at `cuts`, with failures between them.
fn reads<'a>(random: &mut Rng, bytes: &'a [u8], cuts: &[usize]) -> Reads<'a> {
    let (mut reads, mut start) = (Vec::new(), 0);
    for &cut in cuts {
        let failures = [ErrorKind::Interrupted, ErrorKind::WouldBlock];
        reads.extend(failures.get(random.usize(..8)).map(|&kind| Err(kind)));
        reads.push(Ok(&bytes[std::mem::replace(&mut start, cut)..cut]));
    }
    Reads(reads.into())
}

fn whole<'s, T: Lex<'s, Extras = usize> + Debug>(source: &'s T::Source) -> (Vec<Seen>, usize) {
    let mut lex = T::lexer(source);
    let see = || Some((format!("{:?}", lex.next()?), lex.span(), lex.location()));
    (std::iter::from_fn(see).collect(), lex.extras)
}

/// The items of `$stream` as `$next` gives them, and how often its callbacks ran.
macro_rules! streamed {
    ($stream:expr, $next:ident, $bytes:expr) => {{
        let (mut stream, mut seen) = ($stream, Vec::<Seen>::new());
        while let Some(item) = stream.$next() {
            match item.map(|(token, span)| (format!("{token:?}"), narrow(span))) {
                Ok((token, span)) => {
                    assert_eq!(AsRef::<[u8]>::as_ref(stream.slice()), &$bytes[span.clone()]);
                    seen.push((token, span, stream.location()));
                }
                Err(error) => assert_eq!(error.kind(), ErrorKind::WouldBlock),
            }
        }
        (seen, *stream.extras())
    }};
}

/// Lexes `text` with a new lexer for each cut. Each starts one character before the end of the
/// last item, and takes over the extras and, by `hand_over`, the modes that were there.
fn in_parts<'s, T>(
    text: &'s str,
    cuts: &[usize],
    hand_over: fn(Lexer<'s, T>, &mut Lexer<'s, T>),
) -> (Vec<(String, Range<usize>)>, usize)
where
    T: Lex<'s, Source = str, Extras = usize> + Debug,
{
    let (mut seen, mut done, mut last) = (Vec::new(), 0, T::lexer(""));
    let cuts = cuts.iter().filter(|&&cut| text.is_char_boundary(cut));
    for cut in cuts.map(Some).chain([None]) {
        let start = text[..done].char_indices().last().map_or(0, |(at, _)| at);
        let mut lex = match cut {
            Some(&cut) => Lexer::partial_with_extras(&text[start..cut], last.extras),
            None => Lexer::with_extras(&text[start..], last.extras),
        };
        lex.bump(done - start);
        hand_over(last, &mut lex);
        while let Some(item) = lex.next() {
            seen.push((
                format!("{item:?}"),
                start + lex.span().start..start + lex.span().end,
            ));
        }
        // The next lexer must see a byte-order mark for itself.
        if &text[..start + lex.span().end] != "\u{FEFF}" || !seen.is_empty() {
            done = cut.unwrap_or(&text.len()) - lex.remainder().len();
        }
        last = lex;
    }
    (seen, last.extras)
}

fn assert_cuts_change_nothing<T>(
    pieces: &[&str],
    hand_over: for<'s> fn(Lexer<'s, T>, &mut Lexer<'s, T>),
) where
    T: for<'s> Lex<'s, Source = str, Extras = usize, Error = ()> + Debug,
    for<'r> Stream<T, Reads<'r>>: Iterator<Item = io::Result<(Result<T, ()>, Range<u64>)>>,
{
    let mut random = Rng::with_seed(1);
    for _ in 0..TEXTS {
        let text = random_text(&mut random, pieces);
        let cuts = random_cuts(&mut random, text.len());
        let expected = whole::<T>(&text);
        let stream = Stream::<T, _>::new(reads(&mut random, text.as_bytes(), &cuts));
        assert_eq!(
            streamed!(stream, next, text.as_bytes()),
            expected,
            "{text:?} cut at {cuts:?}"
        );

        let (items, calls) = expected;
        let items = items
            .into_iter()
            .map(|(item, span, _)| (item, span))
            .collect();
        assert_eq!(
            in_parts(&text, &cuts, hand_over),
            (items, calls),
            "{text:?} cut at {cuts:?}"
        );
    }
}

/// Checks both enums of `lexer!`.
macro_rules! check_cuts {
    ($pieces:expr, $hand_over:expr) => {
        assert_cuts_change_nothing::<T>(&$pieces, $hand_over);
        assert_cuts_change_nothing::<Table>(&$pieces, $hand_over);
    };
}

#[test]
fn with_modes_and_nested() {
    lexer! {
        #[lexer(extras = usize, modes(Text, Note), max_depth = 3)]
        #[lexer(skip r"\s+", skip(nested("{-", "-}")), skip("#", switch = Note))]
        #[lexer(skip(r"[^;]+", mode = Note, |lex| lex.extras += 1))]
        enum T {
            #[token("''", push = Text)] Open,
            #[token("''", mode = Text, pop)] Close,
            #[regex(r"[^'$]+|['$]", mode = Text, |lex| lex.extras += 1)] Chars,
            #[token("${", mode(Initial, Text), push = Initial)] L,
            #[token("}", pop)] R,
            #[token(";", mode = Note, switch = Initial)] Back,
            #[nested("(*", "*)")] Com,
            #[regex(r"(?m)^-+\B")] Rule,
            #[regex("[a-zé]+")] Id,
            #[lexer(eof)] End,
        }
    }
    let pieces = [
        "'", "''", "$", "${", "}", "}", "#", ";", "(*", "*)", "*)", "(*a*)", "{--}", "{", "-", "a",
        "é", " ", "\r", "\n",
    ];
    check_cuts!(pieces, |mut old, new| {
        let mut modes = vec![old.mode()];
        while old.pop_mode() {
            modes.push(old.mode());
        }
        new.switch_mode(modes.pop().unwrap());
        assert!(modes.into_iter().rev().all(|mode| new.push_mode(mode)));
    });
}

#[test]
fn with_assertions_and_trailing_context() {
    lexer! {
        #[lexer(extras = usize, skip "[ \r\n]")]
        enum T {
            #[regex(r"\A#!")] First,
            #[regex("(?mR)^=+")] Head,
            #[regex(r"(?mR)=x$")] Tail,
            #[regex(r";x*(\n|\z)")] Note,
            #[regex(r"\bé+\b")] Word,
            #[regex(r"(?<=😀)x")] After,
            #[regex(r"1+\.(?!\.é|x)")] Float,
            #[regex("zx*(?=x+y*;)")] Split,
            #[regex("y(?=😀😀)")] Fixed,
            #[regex("1+:", |lex| { lex.extras += 1; lex.truncate(1) })] Cut,
            #[regex("[xyzé1.]", priority = 1)] One,
        }
    }
    let pieces = [
        "#!", "=", "x", "y", "zx", ";", "é", "😀", "1", "1.", ".", ":", " ", "\r", "\n", "\u{FEFF}",
    ];
    check_cuts!(pieces, |_, _| ());
}

macro_rules! with_recovery {
    ($name:ident $(, $recover:ident)?) => {
        #[test]
        fn $name() {
            lexer! {
                #[lexer(extras = usize, skip " +" $(, recover = $recover)?)]
                enum T {
                    #[token("ask", ignore(case))] Ask,
                    #[token("as")] As,
                    #[regex("[a-zA-Z]+")] Id,
                    #[regex(r"(?s)/\*.*?\*/")] Com,
                    #[token("<!", until = "->")] Tag,
                    #[regex("'[^'\n]*'", |lex| lex.extras += 1)] Str,
                    #[regex("(12)+3")] Run,
                    #[regex("[/1]")] One,
                }
            }
            let pieces = [
                "as", "A", "k", "ſ", "\u{212A}", "/*", "/* ", "*/", "<!", "->", "'", "12", "3", "é",
                " ", "\n",
            ];
            check_cuts!(pieces, |_, _| ());
        }
    };
}

with_recovery!(with_keywords_terminators_and_long_steps_back);
with_recovery!(with_recovery_by_character, character);
with_recovery!(with_recovery_at_the_next_token, next_token);

#[test]
fn with_bytes_and_tokens_that_borrow() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, extras = usize, skip " +", skip("!", |lex| { lex.extras += 1; false }))]
    enum T<'s> {
        #[regex("[aé]+")]
        #[regex(b"(?m)^\xFF+")]
        #[nested("(*", "*)")]
        Text(&'s [u8]),
        #[regex(",+", |lex| { lex.extras += 1; lexgen::Skip })]
        Commas,
    }
    let mut random = Rng::with_seed(1);
    for _ in 0..TEXTS {
        let pieces = [
            "a", "é", "è", "?", "(*", "*)", "*)", ",", ", ", "!", " ", "\r", "\n",
        ];
        let mut bytes = random_text(&mut random, &pieces).into_bytes();
        bytes
            .iter_mut()
            .filter(|byte| **byte == b'?')
            .for_each(|byte| *byte = 0xFF);
        let cuts = random_cuts(&mut random, bytes.len());
        let stream = Stream::<T, _>::new(reads(&mut random, &bytes, &cuts));
        assert_eq!(
            streamed!(stream, next_token, bytes),
            whole::<T>(&bytes),
            "{bytes:?} {cuts:?}"
        );
    }
}

/// Every text of up to `length` of `characters`.
fn all_texts(characters: &str, length: usize) -> Vec<String> {
    let mut texts = vec![String::new()];
    if length > 0 {
        for rest in all_texts(characters, length - 1) {
            texts.extend(characters.chars().map(|first| format!("{first}{rest}")));
        }
    }
    texts
}

#[test]
fn a_partial_lexer_waits_exactly_when_some_continuation_changes_the_item() {
    #[derive(Lexer, Debug, PartialEq)]
    enum T {
        #[regex(r"a(\.a+)?")]
        Number,
        #[regex(r"\.(?!\.\()")]
        Dot,
        #[regex(r"ba\b")]
        Word,
        #[regex(r"bb(?=\.\.)")]
        Context,
        #[nested("(", ")")]
        Group,
    }
    const CHARACTERS: &str = "ab.()";
    let continuations = all_texts(CHARACTERS, 3);
    for text in all_texts(CHARACTERS, 4) {
        let first = |rest| T::lexer(&format!("{text}{rest}")).spanned().next();
        let decided = continuations
            .iter()
            .all(|rest| first(rest.as_str()) == first(""));
        let partial = Lexer::<T>::new_partial(&text).spanned().next();
        assert_eq!(partial, first("").filter(|_| decided), "{text:?}");
    }
}
