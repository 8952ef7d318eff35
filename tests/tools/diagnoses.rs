//! `diagnose`: its words, its repairs, and when it has nothing to say.

use lexgen::{Diagnosis, Lexer, Stream};

use crate::support::Reads;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"[ \r\n]+", skip("/\\*", until = r"\*/"), error = u8, fail("0b", 1))]
#[lexer(modes(Text), more("`", push = Text), more("[^`]+", mode = Text))]
enum T {
    #[regex(r#""([^"\\\n\t]|\\[nt"\\])*""#)]
    String,
    #[regex("'[^']'")]
    Char,
    #[token(":=")]
    Assign,
    #[token("≠≠")]
    Differs,
    #[regex("[a-z]+")]
    Id,
    #[regex("0x[0-9a-f]+")]
    Hex,
    /// The keyword `@try` leaves the automaton for its endless host, and `&try` does not.
    #[regex("@[a-z]{3,}")]
    #[regex("&[a-z]{3}")]
    Attribute,
    #[token("nil!")]
    Nil,
    #[regex("-(0|[1-9][0-9]*)")]
    Negative,
    #[token("@try")]
    #[token("&try")]
    Try,
    #[nested("(*", "*)")]
    Note,
    #[token("<!--", until = "-->", unclosed = 2)]
    Comment,
    #[regex(r"\[(=*)\[", until = r"\]\1\]")]
    Long,
    #[token("`", mode = Text, pop)]
    Template,
    #[token("%", |_| false)]
    Refused,
    #[token("!", push = Text)]
    Bang,
    #[token("+", not_after = [Plus])]
    Plus,
}

fn first(text: &str) -> Option<Diagnosis> {
    let mut lex = T::lexer(text);
    lex.find(Result::is_err).expect("an error").ok();
    lex.diagnose()
}

fn repaired(text: &str, diagnosis: &Diagnosis) -> Option<String> {
    let (mut text, repair) = (text.to_owned(), diagnosis.repair()?);
    text.replace_range(repair.span, &repair.replacement);
    Some(text)
}

#[test]
#[rustfmt::skip]
fn each_kind_of_error_has_its_words_and_its_repair() {
    let cases = [
        ("a \"bc\nd", Some("String"), 5, "unterminated String: expected `\"` before the end of the line", Some("a \"bc\"\nd")),
        ("\"b\r\n", Some("String"), 3, "unterminated String: expected `\"` before the end of the line", Some("\"b\"\r\n")),
        ("\"", Some("String"), 1, "unterminated String: expected `\"` before the end of the input", Some("\"\"")),
        (r#""a\q" "b""#, Some("String"), 3, "unexpected `q` in String: expected `\"`, `\\`, `n` or `t`", Some(r#""a\n" "b""#)),
        ("\"a\\", Some("String"), 3, "unterminated String: expected `\"`, `\\`, `n` or `t` before the end of the input", Some("\"a\"")),
        ("\"a\tb\"", Some("String"), 2, "unexpected `\\t` in String", Some("\"a\"\tb\"")),
        ("Nil!", None, 0, "unexpected `Nil!`: did you mean `nil!`?", Some("nil!")),
        ("- ", Some("Negative"), 1, "unexpected ` ` in Negative: expected `0`-`9`", Some("-0 ")),
        ("'ab'", Some("Char"), 2, "unexpected `b` in Char: expected `'`", Some("'a'b'")),
        ("a : b", Some("Assign"), 3, "unexpected `:`: did you mean `:=`?", Some("a := b")),
        ("=: b", None, 0, "unexpected `=:`: did you mean `:=`?", Some(":= b")),
        ("≠ ", Some("Differs"), 3, "unexpected `≠`: did you mean `≠≠`?", Some("≠≠ ")),
        ("@tr ", Some("Try"), 3, "unexpected `@tr`: did you mean `@try`?", Some("@try ")),
        ("&tr ", Some("Try"), 3, "unexpected `&tr`: did you mean `&try`?", Some("&try ")),
        ("0xg", Some("Hex"), 2, "unexpected `g` in Hex: expected `0`-`9` or `a`-`f`", Some("0x0g")),
        ("0x", Some("Hex"), 2, "incomplete Hex: expected `0`-`9` or `a`-`f` before the end of the input", Some("0x0")),
        ("$a", None, 0, "unexpected `$`", Some("a")),
        ("\u{1b}", None, 0, "unexpected `\\u{1b}`", Some("")),
        ("/* a\nb", None, 6, "unterminated `/*`: expected `*/` before the end of the input", None),
        ("(* a *", Some("Note"), 6, "unterminated Note: expected `*)` before the end of the input", Some("(* a *)")),
        ("<!-- a --", Some("Comment"), 9, "unterminated Comment: expected `>` before the end of the input", Some("<!-- a -->")),
        ("[=[ a ]=", Some("Long"), 8, "unterminated Long: expected `]=]` before the end of the input", Some("[=[ a ]=]")),
        ("`ab", Some("Template"), 3, "unterminated Template: expected ``` before the end of the input", Some("`ab`")),
    ];
    let mut wrong = Vec::new();
    for (text, rule, offset, message, mended) in cases {
        let found = first(text).map(|it| (it.rule(), it.offset(), it.to_string(), repaired(text, &it)));
        if found != Some((rule, offset, message.into(), mended.map(String::from))) {
            wrong.push(format!("{text:?}: {found:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_long_error_is_mended_as_a_short_one_is() {
    let body = "é (**) ".repeat(2_000);
    for (opener, end, added) in [
        ("\"", "", "\""),
        ("(*", "*", ")"),
        ("/*", "*", "/"),
        ("[[", "]", "]"),
    ] {
        let text = format!("a {opener}{body}{end}");
        assert_eq!(repaired(&text, &first(&text).unwrap()), Some(text + added));
    }
    assert_eq!(first(&format!("(* (* {body} *")).unwrap().repair(), None);
}

#[test]
fn tokens_and_errors_with_words_of_their_own_have_none() {
    assert_eq!([first("%"), first("0b")], [None, None]);
    for text in ["", "a", "!", "+", "`a`"] {
        let mut lex = T::lexer(text);
        assert_eq!(lex.diagnose(), None);
        assert!(lex.next().is_none_or(|it| it.is_ok()));
        assert_eq!(lex.diagnose(), None, "{text:?}");
    }
    assert_eq!(first("++").unwrap().to_string(), "unexpected `+`");
}

#[test]
fn each_repair_mends_its_error_and_buffers_and_streams_agree() {
    let pieces = [
        " ", "\n", "a", "é", "\"", "\\", "'", ":", "=", "0", "x", "b", "@", "tr", "(*", "*", ")",
        "/", "<!--", "--", "[", "]", "`", "≠", "+", "?",
    ];
    let (mut dice, mut repairs) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..300 {
        let text =
            String::from_iter((0..dice.usize(1..9)).map(|_| pieces[dice.usize(..pieces.len())]));
        let (mut lex, mut tokens) = (T::lexer(&text), T::lexer(&text).buffered());
        let mut stream = Stream::<T, _>::new(Reads::sized(text.as_bytes(), 1));
        while let (before, Some(item)) = (lex.checkpoint(), lex.next()) {
            assert_eq!(stream.next().unwrap().unwrap().0, item);
            tokens.next();
            tokens.peek_nth(2);
            let diagnosis = lex.diagnose();
            assert!(item.is_err() || diagnosis.is_none(), "{text:?}");
            assert!(item != Err(0) || diagnosis.is_some(), "{text:?}");
            assert_eq!(
                [&tokens.diagnose(), &stream.diagnose()],
                [&diagnosis; 2],
                "{text:?}"
            );
            let Some(mended) = diagnosis.and_then(|it| repaired(&text, &it)) else {
                continue;
            };
            let mut again = T::lexer(&mended);
            again.rewind(&before);
            let is_gone =
                again.next().is_none_or(|it| it.is_ok()) || again.span().start > lex.span().start;
            // A `more` rule may match now, and then wait in vain.
            assert!(
                is_gone || again.slice().starts_with('`'),
                "{text:?} to {mended:?}"
            );
            repairs += 1;
        }
    }
    assert!(repairs > 300, "only {repairs} repairs");
}

#[derive(Lexer)]
#[lexer(utf8 = false, recover = character, extras = bool, codegen = table)]
enum Bytes {
    #[regex(b"<[^>]*>")]
    Tag,
    #[token("=>", when = |arrows| *arrows)]
    Arrow,
}

#[test]
fn a_rule_whose_guard_fails_is_not_named() {
    let words = |arrows: bool| {
        let mut lex = Bytes::lexer_with_extras(b"=\xFF", arrows);
        Vec::from_iter(std::iter::from_fn(|| {
            lex.next().and(lex.diagnose()).map(|it| it.to_string())
        }))
    };
    assert_eq!(words(false), ["unexpected `=`", "unexpected `\\xff`"]);
    assert_eq!(words(true)[0], "unexpected `=`: did you mean `=>`?");
}

#[test]
fn a_short_error_follows_its_rule_a_bounded_way() {
    let diagnose = |len: usize| {
        let text = "<".repeat(len);
        let mut lex = Bytes::lexer(text.as_bytes());
        lex.next();
        let diagnosis = lex.diagnose().unwrap();
        (
            diagnosis.offset(),
            diagnosis.to_string(),
            diagnosis.repair().is_some(),
        )
    };
    let whole = "unterminated Tag: expected `>` before the end of the input";
    assert_eq!(diagnose(3_000), (3_000, whole.into(), true));
    assert_eq!(
        diagnose(50_000),
        (4_097, "unterminated Tag: expected `>`".into(), false)
    );
}

#[test]
fn a_fail_rule_has_none_even_if_its_error_is_that_for_a_missing_closer() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = u8, fail(r"\*\)", 1))]
    enum T {
        #[nested("(*", "*)", unclosed = 1)]
        Note,
    }
    let mut lex = T::lexer("*)(*");
    assert_eq!((lex.next(), lex.diagnose()), (Some(Err(1)), None));
    assert_eq!(lex.next(), Some(Err(1)));
    assert_eq!(lex.diagnose().unwrap().rule(), Some("Note"));
}

#[test]
fn neither_a_margin_nor_waiting_text_is_taken_for_unmatched_input() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent), max_depth = 1)]
    #[lexer(modes(Tag), more("<", switch = Tag), more(">", mode = Tag, pop))]
    enum T {
        #[regex("\n *")]
        Newline,
        Indent,
        Dedent,
        #[token("a")]
        A,
    }
    let (mut lex, mut errors) = (T::lexer("a\n a\n  a<>"), Vec::new());
    while let Some(item) = lex.next() {
        assert_eq!(lex.diagnose(), None, "{item:?}");
        errors.extend(item.err().map(|()| lex.slice()));
    }
    assert_eq!(errors, ["  ", "<>"]);
}

#[test]
fn a_token_cut_inside_its_waiting_text_is_no_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Tag), more("<<", push = Tag), otherwise(mode = Tag, pop))]
    enum T {
        #[token("a", mode = Tag, callback = |lex| lex.truncate(1))]
        A,
    }
    let mut lex = T::lexer("<<a");
    assert_eq!((lex.next(), lex.span()), (Some(Ok(T::A)), 0..1));
    assert_eq!(lex.diagnose(), None);
}
