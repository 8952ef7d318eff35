//! `#[lexer(display)]`.

#[test]
fn a_lone_token_shows_its_literal_and_any_other_its_name() {
    #[derive(lexgen::Lexer)]
    #[lexer(display)]
    enum T {
        #[token(")")]
        RParen,
        #[regex("[a-z]+")]
        Ident,
        #[token("{}")]
        Braces,
        #[token("!=")]
        #[token("<>")]
        Unequal,
    }
    assert_eq!(format!("{} {}", T::RParen, T::Ident), ") Ident");
    assert_eq!(format!("{:>3} {}", T::Braces, T::Unequal), " {} Unequal");
}
