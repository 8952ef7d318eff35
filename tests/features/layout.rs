//! The offside rule, and the state that `more` and `otherwise` add to it.

use lexgen::{Lex, Stream};

use crate::support::Reads;

lexer! {
    #[lexer(skip "[ \t\x0C]+", skip r"\\\n", more("@"), max_depth = 2)]
    #[lexer(layout(newline = Nl, indent = In, dedent = Out, blank = Gap, brackets(Open: Close)))]
    enum T {
        #[regex(r"\r?\n")] Nl,
        In,
        Out,
        Gap,
        #[token("(")] Open,
        #[token(")")] Close,
        #[regex("[a-z]+")] Id,
        #[token("#")] #[lexer(trivia)] Note,
        #[lexer(eof)] End,
    }
}

#[test]
fn the_end_closes_the_statement_and_the_levels_once() {
    check!("", "End()");
    check!("a\n b", "Id(a) Nl(\n) In( ) Id(b) Nl() Out() End()");
    check!(
        "a\n (b\n",
        "Id(a) Nl(\n) In( ) Open(() Id(b) Gap(\n) Nl() Out() End()"
    );
    check!("a\n  ", "Id(a) Nl(\n) End()");
}

#[test]
fn a_margin_counts_tabs_and_starts_over_at_a_form_feed() {
    check!(
        "\u{FEFF}a\r\n \tb\n  \x0C        c",
        "Id(a) Nl(\r\n) In( \t) Id(b) Nl(\n) Id(c) Nl() Out() End()"
    );
    check!("a \\\n  b", "Id(a) Id(b) Nl() End()");
}

#[test]
fn a_wrong_margin_is_an_error_and_opens_no_level() {
    check!(
        "a\n  b\n c\nd",
        "Id(a) Nl(\n) In(  ) Id(b) Nl(\n) Out() !() Id(c) Nl(\n) Id(d) Nl() End()"
    );
    check!(
        " a\n  b\n   c",
        "In( ) Id(a) Nl(\n) In(  ) Id(b) Nl(\n) !(   ) Id(c) Nl() Out() Out() End()"
    );
}

#[test]
fn trivia_and_waiting_text_keep_their_place_around_an_indent() {
    check!(
        " #\n # @a\n@b",
        "Note(#) Gap(\n) Note(#) In( ) Id(@a) Nl(\n) Out() Id(@b) Nl() End()"
    );
    check!(" @", "In( ) !(@) Nl() Out() End()");
}

#[test]
fn an_indent_behind_trivia_has_its_own_location() {
    let text = "a\n # \\\n# b";
    let expected = [(1, 1), (1, 2), (2, 2), (3, 1), (2, 1), (3, 3)];
    let mut lex = <T as Lex>::lexer(text);
    let mut stream = Stream::<T, _>::new(Reads::sized(text.as_bytes(), 1));
    for (line, column) in expected {
        assert_eq!(lex.next(), Some(stream.next().unwrap().unwrap().0));
        assert_eq!((lex.location().line, lex.location().column), (line, column));
        assert_eq!(stream.location(), lex.location());
    }
}
