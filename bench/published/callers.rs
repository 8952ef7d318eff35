// Calls each lexer as its own parser does. Both crates beside this file include it.

macro_rules! callers {
    ($copy:ident) => {
        pub static CHECKSUMS: published::Checksums =
            [cynic::checksum, nickel::checksum, protox::checksum, wac::checksum];

        /// The token goes to memory, as a parser's would, so that its fields are really made.
        #[inline(always)]
        fn mix<T, E>(sum: u64, item: &Result<T, E>, span: std::ops::Range<usize>) -> u64 {
            let item = std::hint::black_box(item).as_ref();
            driver::mix(sum, item.map_or(driver::ERROR, published::variant_index), span)
        }

        #[allow(warnings, clippy::all)]
        mod cynic {
            published::lexer!(cynic, $copy);

            pub fn checksum(text: &str) -> u64 {
                let tokens = Token::lexer(text).spanned();
                tokens.fold(0, |sum, (item, span)| super::mix(sum, &item, span))
            }
        }

        #[allow(warnings, clippy::all)]
        mod nickel {
            published::lexer!(nickel, $copy);

            /// Its own iterator, which morphs at each string's edges.
            pub fn checksum(text: &str) -> u64 {
                let mut sum = 0;
                for (start, token, end) in Lexer::new(text).map_while(Result::ok) {
                    sum = match token {
                        Token::Normal(token) => super::mix(sum, &Ok::<_, ()>(token), start..end),
                        Token::Str(token) => super::mix(sum, &Ok::<_, ()>(token), start..end),
                        Token::MultiStr(token) => super::mix(sum, &Ok::<_, ()>(token), start..end),
                    };
                }
                sum
            }
        }

        #[allow(warnings, clippy::all)]
        mod protox {
            published::lexer!(protox, $copy);

            pub fn checksum(text: &str) -> u64 {
                let tokens = Token::lexer(text).spanned();
                tokens.fold(0, |sum, (item, span)| super::mix(sum, &item, span))
            }
        }

        #[allow(warnings, clippy::all)]
        mod wac {
            published::lexer!(wac, $copy);

            /// Its own iterator, which peeks by a clone. Its check of the text for forbidden
            /// characters is no lexing, and is left out.
            pub fn checksum(text: &str) -> u64 {
                let mut lexer = Lexer(Token::lexer(text).spanned());
                let mut sum = 0;
                while let Some((peeked, _)) = lexer.peek() {
                    let Some((item, span)) = lexer.next() else { break };
                    let span = span.offset()..span.offset() + span.len();
                    sum = super::mix(super::mix(sum, &peeked, 0..0), &item, span);
                }
                sum
            }
        }
    };
}
