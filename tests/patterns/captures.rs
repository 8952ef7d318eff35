//! The three ways to find a lexeme's groups: by lengths, by a search, and by an automaton.

use lexgen::{Lexer, Stream};

use crate::support::Reads;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", subpattern word = "([a-z])+")]
enum Sliced<'s> {
    #[captures("'([^']*)'")]
    Text(&'s str),
    #[captures(r"(?<digits>[0-9]+)(?<suffix>u8|i32)?")]
    Int { digits: u8, suffix: Option<&'s str> },
    #[captures(r"@(\w+)\s+(\w+)")]
    Pair(&'s str, &'s str),
    #[captures("#(.*)/((?&word))")]
    Path(&'s str, &'s str),
    #[captures(r"\$(?:\{(?<name>[^}]*)\}|(?<name>(?&word)))")]
    Variable { name: &'s str },
    #[captures("<([a-z]+)>", until = r"</\1>")]
    Element(&'s str),
    #[captures("%(0x)?([0-9a-f]+)")]
    Colour(Option<&'s str>, &'s str),
}

#[test]
fn groups_fill_the_fields() {
    use Sliced::*;
    let int = |digits: u8, suffix: Option<&'static str>| Ok(Int { digits, suffix });
    let items = [
        Ok(Text("é b")),
        int(12, Some("u8")),
        int(7, None),
        Err(()),
        Ok(Pair("a", "bc")),
        Ok(Pair("é", "語")),
        Ok(Variable { name: "a b" }),
        Ok(Variable { name: "cd" }),
        Ok(Element("b")),
        Ok(Colour(Some("0x"), "0f")),
        Ok(Colour(None, "0")),
        Ok(Path("a/é", "b")),
    ];
    let text = "'é b' 12u8 7 300 @a  bc @é\u{2003}語 ${a b} $cd <b><i></b> %0x0f %0 #a/é/b";
    assert_eq!(Vec::from_iter(Sliced::lexer(text)), items);
}

#[test]
fn a_group_in_a_list_has_its_last_text() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum T<'s> {
        #[captures("<(?:([^, ]*),)+")]
        Ended(&'s str),
        #[captures(r"([a-z]+)(?:\.([a-z]+))*")]
        Led(&'s str, Option<&'s str>),
        // The last round may pass this group by.
        #[captures("(?:([0-9])?;)+")]
        Earlier(Option<u8>),
    }
    let tokens = [
        T::Ended("é"),
        T::Ended("bc"),
        T::Ended(""),
        T::Led("a", None),
        T::Led("a", Some("cd")),
        T::Earlier(Some(2)),
    ];
    let items = T::lexer("<é, <a,bc, <a,, a a.b.cd 1;2;;");
    assert_eq!(Vec::from_iter(items), tokens.map(Ok));
}

#[test]
fn an_automaton_finds_the_preferred_groups_and_sees_round_the_lexeme() {
    lexer! {
        #[lexer(skip " ")]
        enum T {
            #[captures("(a+?)(a*b)")] Lazy(String, String),
            #[captures("(?:([0-9]+),,?)+")] Last(u8),
            #[captures(r"(?:(\Ax)|(?<= )(x)|x)(?:(y)(?=;;)|y)")] Around(Option<char>, Option<char>, Option<char>),
            #[token(";")] Semi,
        }
    }
    let text = "\u{FEFF}xy;; aaab 1,22, xy;xy";
    let expected = "[Around(Some('x'), None, Some('y')), Semi, Semi, Lazy(\"a\", \"aab\"), Last(22), \
                    Around(None, Some('x'), None), Semi, Around(None, None, None)]";
    assert_eq!(
        format!("{:?}", Vec::from_iter(T::lexer(text).flatten())),
        expected
    );
    assert_eq!(
        format!("{:?}", Vec::from_iter(Table::lexer(text).flatten())),
        expected
    );

    // Long enough for the stream to drop the front of its buffer at many places in the text.
    let text = text.to_owned() + &" xy;xy;; xy".repeat(10_000);
    for read in [1, 5, 4096] {
        let stream = Stream::<T, _>::new(Reads::sized(text.as_bytes(), read));
        assert!(stream.map(|item| item.unwrap().0).eq(T::lexer(&text)));
    }
}

#[test]
fn groups_of_bytes_need_not_be_text() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Bytes<'s> {
        #[captures(br"([\x80-\xFF]+)=([0-9]+)")]
        Pair(&'s [u8], u8),
        #[captures(r"<(\w+)(\w)>")]
        Word(&'s [u8], char),
    }
    let items = [Bytes::Pair(b"\xFF\x80", 12), Bytes::Word(b"a", 'é')];
    assert!(Bytes::lexer(b"\xFF\x80=12<a\xC3\xA9>").eq(items.map(Ok)));
}

#[test]
fn with_until_the_groups_are_those_of_the_real_opener() {
    lexer! {
        #[lexer(skip " ")]
        enum T {
            #[captures("('|''')", until = r"\1")] Quoted(String),
            #[captures(r"%(\w+?)", until = r"\1")] Greedy(String),
            #[captures(r"@(.+?);", until = r"\1")] Lazy(String),
            #[captures("<(a+)", until = "a>")] Shared(String),
            #[captures("=(a|ab)", until = "b")] Longer(String),
        }
    }
    check!(
        "'''a'b''' 'c'",
        r#"Quoted("'''")('''a'b''') Quoted("'")('c')"#
    );
    check!("%ab a ab", r#"Greedy("ab")(%ab a ab)"#);
    check!("@x;y;x", r#"Lazy("x")(@x;y;x)"#);
    check!("<aaa>", r#"Shared("aa")(<aaa>)"#);
    check!("=ab.b", r#"Longer("ab")(=ab.b)"#);
    check!("=ab", r#"Longer("a")(=ab)"#);
}
