//! The ways in which programs call a lexer, but for the plain loop of `driver`.
//!
//! They are a macro, so that each copy is compiled with its lexer, as a user's parser is.

/// Lexes each text, and returns a checksum of all kinds and spans.
pub type Run = fn(&[&str]) -> u64;

/// How many tokens a lexer yields before it is morphed or made anew.
pub const FEW_TOKENS: usize = 4;

pub struct Ways {
    /// The lexer is in a parser's struct, each token is a call, and a branch on it follows.
    pub parser: Run,
    /// A new lexer for each text.
    pub each: Run,
    /// Each token is first peeked at through a clone.
    pub peek: Run,
    /// Every few tokens, the lexer is passed by value to a function that morphs it.
    pub morph: Run,
    /// Every few tokens, a new lexer takes the remainder.
    pub renew: Run,
}

/// Declares `WAYS` for the `Token` and the `Lexer` that are in scope. The parser branches on the
/// four variants named.
#[macro_export]
macro_rules! ways {
    ($open:ident, $close:ident, $separator:ident, $name:ident) => {
        type Item = Result<Token, ()>;

        pub static WAYS: $crate::Ways = $crate::Ways {
            parser: |texts| texts.iter().fold(0, parse),
            each: |texts| texts.iter().fold(0, each),
            peek: |texts| texts.iter().fold(0, peek),
            morph: |texts| texts.iter().fold(0, morph),
            renew: |texts| texts.iter().fold(0, renew),
        };

        #[inline(always)]
        fn mix(sum: u64, item: Item, span: std::ops::Range<usize>) -> u64 {
            driver::mix(sum, item.map_or(driver::ERROR, |token| token as u64), span)
        }

        struct Parser<'s> {
            lex: Lexer<'s, Token>,
            sum: u64,
        }

        impl Parser<'_> {
            #[inline(never)]
            fn bump(&mut self) -> Option<Item> {
                self.lex.next()
            }

            /// A call for each kind of node keeps the branches from becoming selects.
            #[inline(never)]
            fn node<const KIND: u64>(&mut self) {
                self.sum ^= KIND;
            }
        }

        fn parse(sum: u64, text: &&str) -> u64 {
            let lex = Lexer::new(*text);
            let mut parser = Parser { lex, sum };
            while let Some(item) = parser.bump() {
                parser.sum = mix(parser.sum, item, parser.lex.span());
                match item {
                    Ok(Token::$open) => parser.node::<1>(),
                    Ok(Token::$close) => parser.node::<2>(),
                    Ok(Token::$separator) => parser.node::<3>(),
                    Ok(Token::$name) => parser.node::<4>(),
                    _ => {}
                }
            }
            parser.sum
        }

        #[inline(never)]
        fn each(mut sum: u64, text: &&str) -> u64 {
            let mut lex = Lexer::<Token>::new(*text);
            while let Some(item) = lex.next() {
                sum = mix(sum, item, lex.span());
            }
            sum
        }

        fn peek(mut sum: u64, text: &&str) -> u64 {
            #[inline(never)]
            fn ahead(lex: &Lexer<Token>) -> Option<Item> {
                lex.clone().next()
            }

            let mut lex = Lexer::<Token>::new(*text);
            while let Some(peeked) = ahead(&lex) {
                let taken = lex.next().unwrap_or(Err(()));
                sum = mix(mix(sum, peeked, 0..0), taken, lex.span());
            }
            sum
        }

        fn morph(mut sum: u64, text: &&str) -> u64 {
            // Into the same rules, so that the tokens stay those of the language.
            #[inline(never)]
            fn morphed<'s>(lex: Lexer<'s, Token>) -> Lexer<'s, Token> {
                lex.morph()
            }

            let mut lex = Lexer::<Token>::new(*text);
            loop {
                for _ in 0..std::hint::black_box($crate::FEW_TOKENS) {
                    let Some(item) = lex.next() else { return sum };
                    sum = mix(sum, item, lex.span());
                }
                lex = morphed(lex);
            }
        }

        fn renew(mut sum: u64, text: &&str) -> u64 {
            let mut rest = *text;
            loop {
                let mut lex = Lexer::<Token>::new(rest);
                for _ in 0..std::hint::black_box($crate::FEW_TOKENS) {
                    let Some(item) = lex.next() else { return sum };
                    sum = mix(sum, item, lex.span());
                }
                rest = lex.remainder();
            }
        }
    };
}
