//! Lexers that between them get every kind of generated code, for the lints to read.

use std::str::FromStr;

use lexgen::{Filter, Lexer, Skip};

/// A lexer with a bit of everything.
#[derive(Lexer, Debug, PartialEq, Eq)]
#[lexer(skip r"[ \t]+", skip(nested("/*", "*/")), skip("\n", |lex| lex.extras += 1))]
#[lexer(extras = usize, error(Option<usize>, |lex| lex.span().start))]
#[lexer(modes(Text), max_depth = 8, display, recover = next_token)]
#[lexer(subpattern digits = "[0-9]+")]
#[expect(missing_docs, reason = "the rules say it")]
pub enum Token<'s> {
    #[token("let")]
    Let,
    #[token("select", ignore(case))]
    Select,
    #[token(";")]
    Semicolon,
    #[token("<<=")]
    Shift(),
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'s str),
    #[regex(r"(?&digits)", |lex| lex.slice().parse().ok())]
    Number(u64),
    #[regex(r"(?&digits)\.(?!\.)", |lex| (lex.slice(), lex.extras))]
    Float { text: &'s str, line: usize },
    #[regex(r"@[a-z]+(?=[a-z]*\()", Self::is_long)]
    Call,
    #[regex(r"(?m)^#.*$", |_| Skip)]
    #[regex(r"(?s)<!--.*?-->", lexgen::skip)]
    #[token("{-", until = "-}", |lex| if lex.extras > 0 { Filter::Emit(()) } else { Filter::Skip })]
    Comment,
    #[token("'", push = Text)]
    #[token("`", switch = Text)]
    #[token("'", mode = Text, pop)]
    Quote,
    #[regex("[^']+", mode = Text)]
    Text { text: &'s str },
    #[lexer(fallback)]
    Unknown(&'s str),
    #[lexer(eof)]
    End,
}

impl<'s> Token<'s> {
    fn is_long(lex: &Lexer<'s, Self>) -> bool {
        lex.slice().len() > 3
    }
}

/// A generic lexer of bytes, run from tables.
#[derive(Lexer, Debug)]
#[lexer(utf8 = false, codegen = table, type B = &[u8])]
#[expect(missing_docs, reason = "the rules say it")]
pub enum Generic<B, N: FromStr, const LIMIT: usize> {
    #[regex(b"[\x80-\xFF]+")]
    High(B),
    #[regex("[0-9]+", |lex| str::from_utf8(lex.slice().get(..LIMIT)?).ok()?.parse().ok())]
    Number(N),
}

/// A lexer that keeps state between its tokens, and splits them into fields.
#[derive(lexgen::Lex, Debug, PartialEq, Eq)]
#[lexer(error = u8, extras = bool, ignore(ascii_case), kind = Kind, skip " +")]
#[lexer(modes(Hole: Initial, Flags), otherwise(mode = Flags, pop), more("@", mode(*)))]
#[lexer(fail("!", 1, push = Flags), fail(eof, |lex| lex.extras, mode = Hole))]
#[lexer(layout(newline = Line, indent = In, dedent = Out, brackets(Open: Close), mismatch = 2))]
#[expect(missing_docs, reason = "the rules say it")]
pub enum Stateful<'s> {
    #[token("\n")]
    Line,
    In(&'s str),
    Out,
    #[token("{", push = Hole)]
    Open,
    #[token("}", pop = optional)]
    Close,
    #[token("async", when = |is_new| *is_new)]
    #[token("-", mode = Flags, after = [Open], not_after = [Close])]
    Guarded,
    #[captures("(?<value>[0-9]+)(?<unit>[a-z]+)?")]
    Size {
        value: u8,
        unit: Option<&'s str>,
    },
    #[captures("=(a+)(a*b)", |_, (first, second)| first.len() + second.len())]
    Length(usize),
    #[regex("<(=*)<", until = r">\1>", unclosed = 3)]
    #[nested("(*", "*)", unclosed = 4)]
    #[lexer(trivia)]
    Comment,
    #[lexer(fallback, eof, mode = Flags)]
    Odd,
}

/// Counts with a private lexer, most of whose generated items go unused.
#[must_use]
pub fn count(text: &str) -> usize {
    #[derive(Lexer)]
    #[lexer(modes(Again), kind = PrivateKind)]
    enum Private {
        #[token("a", mode(Initial, Again), switch = Again)]
        A,
    }

    Private::lexer(text).count()
}

/// A lexer with no rules.
#[derive(Lexer, Debug)]
#[lexer(display, kind = NoKind)]
pub enum Nothing {}

#[test]
fn lexes() {
    let tokens = [Token::Let, Token::Name("é"), Token::Number(7), Token::End];
    assert!(Token::lexer("let é /* */ 7").eq(tokens.map(Ok)));
    let kinds = Stateful::lexer("7K!").map(|item| Ok(item?.kind()));
    assert!(kinds.eq([Ok(Kind::Size), Err(1), Ok(Kind::Line), Ok(Kind::Odd)]));
    assert_eq!(count("aa"), 2);
}
