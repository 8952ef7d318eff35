//! Giving input back.

#[test]
fn what_is_given_back_is_lexed_again() {
    lexer! {
        enum T {
            #[regex("[a-zé]+:", |l| l.truncate(l.slice().len() - 1))] Label,
            #[token(":")] Colon,
        }
    }
    check!("ab:", "Label(ab) Colon(:)");
    check!("é::a:", "Label(é) Colon(:) Colon(:) Label(a) Colon(:)");
}

#[test]
fn a_parser_can_split_a_token() {
    #[derive(lexgen::Lexer, Debug, PartialEq)]
    enum T {
        #[token(">")]
        Greater,
        #[token(">>")]
        Shift,
    }
    let mut lex = T::lexer(">>");
    assert_eq!(lex.next(), Some(Ok(T::Shift)));
    lex.truncate(1);
    assert_eq!((lex.next(), lex.span()), (Some(Ok(T::Greater)), 1..2));
}
