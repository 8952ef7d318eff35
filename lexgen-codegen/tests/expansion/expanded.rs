// What `#[derive(Lexer)]` prints for `lexer.rs`. `main.rs` keeps it true.

const _: () = {
    fn __lexer() {}
    fn __action() {}
    fn __field0() {}
    fn __returned() {}
    fn __source() {}
    fn __extras() {}
    #[automatically_derived]
    impl<'s> ::lexgen::Lex<'s> for Token {
        type Source = ::core::primitive::str;
        type Error = ();
        type Extras = ();
        #[inline(always)]
        fn __plain(__action: ::core::primitive::u16) -> ::core::option::Option<Self> {
            if __action < 3 {
                ::core::option::Option::Some(
                    match __action {
                        0 => Self::Let,
                        1 => Self::Equals,
                        _ => Self::Name {},
                    },
                )
            } else {
                ::core::option::Option::None
            }
        }
        #[inline(always)]
        fn __act(
            __lexer: &mut ::lexgen::Lexer<'s, Self>,
            __action: ::core::primitive::u16,
        ) -> ::core::option::Option<
            ::core::result::Result<Self, <Self as ::lexgen::Lex<'s>>::Error>,
        > {
            ::lexgen::__private::Outcome::into_item(
                match __action {
                    3 => {
                        let __returned = ::lexgen::__private::Returned::new(
                            ::lexgen::__private::call(
                                __lexer,
                                |lex| lex.slice().parse().ok(),
                            ),
                            Self::Number,
                        );
                        __returned.__reader().read(__returned.value)
                    }
                    _ => ::lexgen::__private::Outcome::Reject,
                },
                ::lexgen::__private::default_error::<Self>,
            )
        }
    }
    impl<'s> Token {
        /// Makes a lexer that reads the source from its start.
        #[inline]
        #[must_use]
        fn lexer(__source: &'s ::core::primitive::str) -> ::lexgen::Lexer<'s, Self>
        where
            <Self as ::lexgen::Lex<'s>>::Extras: ::core::default::Default,
        {
            ::lexgen::Lexer::new(__source)
        }
        /// Makes a lexer that starts with the given extras.
        #[inline]
        #[must_use]
        fn lexer_with_extras(
            __source: &'s ::core::primitive::str,
            __extras: <Self as ::lexgen::Lex<'s>>::Extras,
        ) -> ::lexgen::Lexer<'s, Self> {
            ::lexgen::Lexer::with_extras(__source, __extras)
        }
    }
    #[automatically_derived]
    impl<'__lent> ::lexgen::__private::Lend<'__lent> for Token {
        type Token = Self;
    }
    pub struct __Scanner;
    #[automatically_derived]
    impl ::lexgen::__private::Derived for Token {
        type __Mode = ();
        type __Scanner = __Scanner;
        const __SCANNER: &'static __Scanner = &__Scanner;
        const __NAMES: &'static [&'static ::core::primitive::str] = &[
            "Let",
            "Equals",
            "Name",
            "Number",
        ];
    }
    const _: () = {
        use ::lexgen::__private::scanner::*;
        fn action() {}
        fn at() {}
        fn byte() {}
        fn class() {}
        fn classes() {}
        fn context() {}
        fn end() {}
        fn mode() {}
        fn partial() {}
        fn start() {}
        fn state() {}
        fn last() {}
        fn text() {}
        fn width() {}
        fn window() {}
        const TABLES: Tables = Tables {
            alphabet: ALPHABET,
            automaton: Automaton {
                starts: Packed { width: 1, bytes: b"\x01" },
                looks_behind: false,
                first_accepting: 2,
                first_final: 5,
                bases: Packed {
                    width: 1,
                    bytes: b"\x01\0\x04\x05\x02\x01",
                },
                defaults: Packed {
                    width: 1,
                    bytes: b"\0\0\0\0\0\0",
                },
                checks: Packed {
                    width: 1,
                    bytes: b"\0\x02\x03\x04\x05\x02\x05\x03\0\0\0\0",
                },
                targets: Packed {
                    width: 1,
                    bytes: b"\0\x02\x03\x05\x04\x02\x04\x03",
                },
            },
            contexts: 1,
            rescanning_states: 0,
            actions: Packed {
                width: 2,
                bytes: b"\xF0\xFF\x03\0\x02\0\x01\0",
            },
            finish_ids: Packed {
                width: 1,
                bytes: b"\0\0\0\0\x01\0",
            },
            finishes: &[
                Finish {
                    overshoot: 0,
                    then: Then::Nothing,
                },
                Finish {
                    overshoot: 0,
                    then: Then::Keywords,
                },
            ],
            nested: &[],
            closers: &[],
            splits: &[],
            keywords: &[KEYWORDS0],
            fold_classes: &[],
            entrants: &[],
            ranks: Packed { width: 1, bytes: b"" },
            state: StateTables {
                endings: &[],
                action_roles: &[],
                variant_roles: &[],
                contexts_after: &[],
                layout: None,
            },
            recover: Recover::Prefix,
            max_depth: 256,
            skips_bom: true,
            has_eof: false,
            skip_actions: &[],
        };
        static DATA0: [u8; 256] = *b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x02\x02\x02\x02\x02\x02\x02\x02\x02\x02\0\0\0\x03\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\x04\0\0\0\0\0\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05\x05";
        const ALPHABET: Alphabet = Alphabet {
            utf8: true,
            lossy: false,
            len: 5,
            narrow: Packed { width: 1, bytes: &DATA0 },
            blocks: Packed { width: 1, bytes: b"" },
            leaves: Packed { width: 1, bytes: b"" },
            run_starts: Packed {
                width: 2,
                bytes: b"{\0\0\xE0",
            },
            run_classes: Packed { width: 1, bytes: b"\0\0" },
        };
        const KEYWORDS0: Keywords = Keywords {
            exact: Some(KeywordTable {
                seed: 16294208416658607535u64,
                displacements: Packed { width: 1, bytes: b"\0" },
                keys: b"let\0\0\0\0\0",
                actions: b"\0\0",
                unsure: KeywordList {
                    text: b"",
                    bounds: Packed { width: 1, bytes: b"\0" },
                    actions: Packed { width: 1, bytes: b"" },
                },
                unsure_bounds: Packed { width: 1, bytes: b"" },
            }),
            folded: None,
            non_ascii: KeywordList {
                text: b"",
                bounds: Packed { width: 1, bytes: b"\0" },
                actions: Packed { width: 1, bytes: b"" },
            },
        };
        const CLASSES: &[u8] = ALPHABET.narrow.bytes;
        #[inline(always)]
        fn unmatched(text: &[u8], start: usize, end: usize) -> Lexeme {
            error(const { ALPHABET.utf8 }, text, start, end)
        }
        #[inline(never)]
        fn by_table(
            text: &[u8],
            start: usize,
            mode: usize,
            context: usize,
            partial: bool,
        ) -> Lexeme {
            scan_by_table(&TABLES, text, start, mode, context, partial)
        }
        #[inline(never)]
        fn wide(text: &[u8], at: usize) -> (usize, usize) {
            ALPHABET.wide(text, at)
        }
        #[inline(never)]
        fn run_of_wide(text: &[u8], at: usize, classes: &[u64]) -> usize {
            wide_run(text, at, &ALPHABET, classes)
        }
        const SET0: ByteSet = ByteSet {
            ranges: &[(32u8, 32u8)],
            lowered: &[],
            negated: false,
            members: b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
        };
        const SET1: ByteSet = ByteSet {
            ranges: &[(48u8, 57u8)],
            lowered: &[],
            negated: false,
            members: b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
        };
        const SET2: ByteSet = ByteSet {
            ranges: &[(97u8, 122u8)],
            lowered: &[],
            negated: false,
            members: b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0",
        };
        #[inline(never)]
        fn scan0(text: &[u8], start: usize, context: usize, partial: bool) -> Lexeme {
            let mut at = start;
            let mut last = NO_MATCH;
            if at >= text.len() {
                rare();
                if partial {
                    return undecided(start);
                }
                return unmatched(text, start, at);
            }
            let byte = byte_at(text, at);
            match byte {
                32 => {
                    at += 1;
                    at = run(text, at, &SET0);
                    if at >= text.len() {
                        rare();
                        if partial {
                            return undecided(start);
                        }
                        return lexeme(65520, at);
                    }
                    let byte = byte_at(text, at);
                    match byte {
                        _ => return lexeme(65520, at),
                    }
                }
                48..=57 => {
                    at += 1;
                    at = run(text, at, &SET1);
                    if at >= text.len() {
                        rare();
                        if partial {
                            return undecided(start);
                        }
                        return lexeme(3, at);
                    }
                    let byte = byte_at(text, at);
                    match byte {
                        _ => return lexeme(3, at),
                    }
                }
                61 => {
                    at += 1;
                    return lexeme(1, at);
                }
                97..=122 => {
                    at += 1;
                    at = run(text, at, &SET2);
                    if at >= text.len() {
                        rare();
                        if partial {
                            return undecided(start);
                        }
                        return word0(2, text, start, at);
                    }
                    let byte = byte_at(text, at);
                    match byte {
                        _ => return word0(2, text, start, at),
                    }
                }
                _ => return unmatched(text, start, at),
            }
        }
        #[inline(never)]
        fn word0(action: Action, text: &[u8], start: usize, end: usize) -> Lexeme {
            lexeme(KEYWORDS0.action(text, start, end, action), end)
        }
        const GUESSER0: Guesser = Guesser {
            runs: Runs {
                skipped: Some(SET0),
                word: Some(SET2),
                blank: None,
                continuations: None,
            },
            entangled: None,
            keywords: &KEYWORDS0,
            masks: masks0,
        };
        #[inline(never)]
        fn masks0(text: &[u8], at: usize, partial: bool) -> Masks {
            Runs {
                skipped: Some(SET0),
                word: Some(SET2),
                blank: None,
                continuations: None,
            }
                .masks(text, at, partial)
        }
        static DATA1: [u8; 1536] = *b"\xF4\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF0\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\x03\0\xF1\xFF\xF1\xFF\xF1\xFF\x01\0\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF1\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\xF4\xFF\x01\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x01\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x04\0\x04\0\x04\0\x04\0\x04\0\x04\0\x04\0\x04\0\x04\0\x04\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x02\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x05\0\x05\0\x05\0\x05\0\x05\0\x05\0\x05\0\x05\0\x05\0\x05\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0\x01\0";
        #[automatically_derived]
        impl Stateful for __Scanner {
            const HAS_STATE: bool = false;
            const HAS_MORE: bool = false;
            type Context = [u16; 0usize];
            type Waiting = [Waiting; 0usize];
            type Line = [Line; 0usize];
            type Levels = [u32; 0usize];
        }
        #[automatically_derived]
        impl Needs for __Scanner {
            const NESTING: bool = false;
            const CASES: bool = false;
            const CLOSERS: bool = false;
            const SPLITS: bool = false;
            const CONTESTS: bool = false;
            const FOLDS: bool = false;
            const RECOVERY: bool = false;
        }
        #[automatically_derived]
        impl Scanner for __Scanner {
            type Storage = Static;
            type Modes = NoModes;
            type Failures = [u8; 0usize];
            #[inline(always)]
            fn tables(&self) -> &Tables {
                &TABLES
            }
            const GIVES_UP: bool = false;
            #[inline(always)]
            fn masks_of(&self, mode: usize) -> usize {
                0
            }
            #[inline(always)]
            fn guess(
                &self,
                text: &[u8],
                at: usize,
                mode: usize,
                partial: bool,
                window: &mut Window,
            ) -> Guess {
                match mode {
                    0 => {
                        GUESSER0
                            .guess(
                                match mode {
                                    _ => &DATA1,
                                },
                                text,
                                at,
                                partial,
                                window,
                            )
                    }
                    _ => {
                        match mode {
                            _ => Guess::pass(at),
                        }
                    }
                }
            }
            #[inline(always)]
            fn scan(
                &self,
                text: &[u8],
                start: usize,
                mode: usize,
                context: usize,
                partial: bool,
            ) -> Lexeme {
                match mode {
                    _ => scan0(text, start, context, partial),
                }
            }
        }
    };
};
