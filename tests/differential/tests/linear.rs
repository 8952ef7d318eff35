//! Linear time, by the runtime's count of steps. `--nocapture` shows the counts of texts.

use std::io::{self, Read};

use lexgen::__private::steps;
use lexgen_differential::{Comparison, LEXERS, on_each_path};
use lexgen_model::Inputs;

/// Gives at most so many bytes a read.
struct Drip<'a>(&'a [u8], usize);

impl Read for Drip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.1.min(buffer.len());
        self.0.read(&mut buffer[..size])
    }
}

/// A start, a part that is repeated, and an end.
type Pump<'a> = [&'a [u8]; 3];

fn assert_linear(name: &str, pump: Pump, bytes: usize, lex: impl Fn(&[u8])) {
    on_each_path(|| assert_proportional(name, pump, bytes, &lex));
}

/// Four times the text takes sixteen times the steps if `lex` is quadratic.
fn assert_proportional(name: &str, [start, part, end]: Pump, bytes: usize, lex: &dyn Fn(&[u8])) {
    let steps_for = |bytes: usize| {
        let text = [start, &part.repeat(bytes / part.len()), end].concat();
        let before = steps();
        lex(&text);
        steps() - before
    };
    let (short, long) = (steps_for(bytes), steps_for(4 * bytes));
    let [start, part, end] = [start, part, end].map(<[u8]>::escape_ascii);
    let case = format!("{name} on \"{start}\", many of \"{part}\", \"{end}\"");
    assert!(long > 0, "{case} counts no steps");
    // With a loop such as `(aaa)+`, the steps for a byte vary with the length's remainder.
    let is_linear = long <= 6 * short || steps_for(16 * bytes) <= 48 * short;
    assert!(is_linear, "{case}: {short} steps, then {long}");
}

/// A test of the enum on a slice and in streams, in a long run under each `recover` and `codegen`.
macro_rules! worst_case {
    ($name:ident, ($($options:tt)*), $variants:tt, $($pump:expr),+) => {
        #[test]
        fn $name() {
            let pumps = [$($pump.map(str::as_bytes)),+];
            worst_case!(@ pumps, $variants, $($options)*);
            #[cfg(feature = "long")]
            {
                worst_case!(@ pumps, $variants, recover = character, $($options)*);
                worst_case!(@ pumps, $variants, recover = next_token, $($options)*);
                worst_case!(@ pumps, $variants, codegen = table, $($options)*);
                worst_case!(@ pumps, $variants, codegen = table, recover = character, $($options)*);
                worst_case!(@ pumps, $variants, codegen = table, recover = next_token, $($options)*);
            }
        }
    };
    (@ $pumps:ident, $variants:tt, $($options:tt)*) => {{
        #[derive(lexgen::Lexer)]
        #[lexer(ties = first, $($options)*)]
        enum T $variants

        let name = stringify!($($options)*);
        for pump in $pumps {
            assert_linear(name, pump, 2000, |text| {
                T::lexer(str::from_utf8(text).unwrap()).for_each(drop);
            });
            for size in [1, 100] {
                assert_linear(&format!("a stream of {name}"), pump, 2000, |text| {
                    lexgen::Stream::<T, _>::new(Drip(text, size)).for_each(|it| drop(it.unwrap()));
                });
            }
        }
    }};
}

worst_case!(
    unclosed_comments,
    (skip " +"),
    { #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] Comment, #[token("/")] Slash, #[token("*")] Star },
    ["", "/* ", ""], ["", "/*é ", ""], ["/", "*", ""]
);

worst_case!(
    failed_long_matches,
    (),
    { #[token("abc")] One, #[regex("(abc)+d")] Many, #[regex("(bca){7}((bca){5})*e")] Fives },
    ["", "abc", ""], ["", "abc", "?"], ["", "bca", ""], ["", "abcabcabcabcabcabcabcabcabcabcabcab", ""]
);

worst_case!(
    errors_that_start_like_tokens,
    (),
    { #[regex("<[^>]*>")] Tag, #[regex("[0-9]+x")] Times, #[token("!")] Bang },
    ["", "<", ""], ["", "<!", ""], ["?", "1", ""], ["?", "<1", "!"]
);

worst_case!(
    blanks_skipped_one_by_one,
    (skip "[ \n]"),
    { #[regex("[a-z]+")] Word, #[token(";")] Semicolon },
    ["a", " ", ""], ["", " ", "a"], ["", "\n", "?"], ["", " ", "a; a; a; a; a; a; a; a; a;"]
);

worst_case!(
    blanks_skipped_one_by_one_among_no_words,
    (skip " "),
    { #[token(";")] Semicolon },
    ["", " ", ""], ["", " ", ";"]
);

worst_case!(
    blanks_that_may_start_a_token,
    (skip " "),
    { #[regex(" +;")] End, #[regex("[a-z]")] Letter, #[regex("[a-z]+:")] Label },
    ["", " ", ""], ["", " ", "a"], ["", "a", ""], ["", "a", " ;"]
);

worst_case!(
    missing_terminators,
    (),
    {
        #[token("<!", until = "-->")] Until,
        #[regex(r"(?s)\{.*?\}\}")] Lazy,
        #[nested("(*", "*)")] Nested,
        #[regex(r"[<{(]")] Bracket,
    },
    ["", "<!--", ""], ["", "{}", ""], ["", "(*", ""], ["?", "(*", "*)"], ["", "(*(**)", ""]
);

worst_case!(
    assertions_that_fail_late,
    (),
    {
        #[regex(r"a+\z")] Last,
        #[regex("b+(?![bc])")] Alone,
        #[regex("c+(?=d{1,3};)")] Before,
        #[regex(r"\Bd+e")] Inner,
        #[regex("[ab]")] Letter,
    },
    ["", "a", "?"], ["", "b", "c"], ["", "c", "dd"], ["", "d", ""]
);

worst_case!(
    failures_in_alternating_modes,
    (modes(Other)),
    {
        #[token("a", push = Other)] Enter,
        #[token("a", mode = Other, pop)] Leave,
        #[regex("(aa)+b")] Even,
        #[regex("a+c", mode = Other)] Any,
    },
    ["", "a", ""], ["", "a", "d"]
);

worst_case!(
    keywords_with_exotic_spellings,
    (),
    { #[token("ask", ignore(case))] Ask, #[regex("(?i-u)[a-z]+")] Word, #[regex(r"a\w*!")] Shout },
    ["", "aſk", ""], ["", "aſ", ""], ["", "a\u{212A}", " "]
);

worst_case!(
    closers_that_almost_fit_and_groups,
    (),
    {
        #[regex("r(#*)'", until = r"'\1")] Raw,
        #[regex(r"<<(E+)\n", until = r"(?m)^ *\1$")] Document,
        #[regex(r"\[((?!\{\{)[^\]])+\]")] Text,
        #[captures("(a|ab)*(b*)c", |_, _| ())] Groups,
        #[regex("[r#a]")] Letter,
    },
    ["r###'", "'##", ""], ["", "r#'", ""], ["r", "#", ""], ["r", "#", "'"], ["<<EE\n", " E\n", ""],
    ["<<E\n", " ", ""], ["", "[{", ""], ["", "[", "{{]"], ["", "ab", "c"], ["", "ab", ""]
);

worst_case!(
    guards_waiting_text_and_layout,
    (
        skip " ", more("~"), modes(Flags), otherwise(mode = Flags, pop),
        layout(newline = Newline, indent = Indent, dedent = Dedent)
    ),
    {
        #[token("\n")] Newline, Indent, Dedent,
        #[token("#")] #[lexer(trivia)] Note,
        #[regex("[ab]+c", after = [A])] Guarded,
        #[regex(r"[ab\n ]+d", not_after = [A])] Lines,
        #[token("a")] A,
        #[token("b")] B,
        #[token("f", push = Flags)] Enter,
        #[regex("f+g", mode = Flags)] Flags,
    },
    ["", "ab", ""], ["", "a", ""], ["", "~", "a"], ["", "~ ", ""], ["", " ", "b"], [" ", "# ", "b"],
    ["", "a\n b\n", ""], ["", "b\n  a\n b\n", ""], ["", "f", ""], ["", " \n", "a"]
);

#[test]
fn random_rule_sets() {
    let (mut sets, mut texts) = (0, 0);
    for lexers in LEXERS {
        let Comparison {
            reference,
            subjects,
        } = &Comparison::new(lexers);
        if !reference.promises_linear_time() {
            continue;
        }
        sets += 1;
        let mut inputs = Inputs::new(reference);
        for round in 0..24 {
            let mut lexeme = inputs.any_lexeme();
            lexeme.truncate(inputs.boundary(&lexeme));
            let part = match round % 3 {
                0 if (1..20).contains(&lexeme.len()) => lexeme.clone(),
                1 if round < 6 => b" ".to_vec(),
                _ => inputs.noise(1 + round % 4),
            };
            let (start, end) = ([&[][..], &lexeme][round % 2], inputs.noise(round / 4 % 2));
            for subject in *subjects {
                let name = format!("the {} of the seed {}", subject.codegen, lexers.0);
                assert_linear(&name, [start, &part, &end], 500, |text| match round % 5 {
                    0 => {
                        let stream = subject.streams[round % subject.streams.len()];
                        stream(&mut Drip(text, 1 + round), &mut drop);
                    }
                    1 => (subject.start)(text, false, 0).fold(&mut drop),
                    _ => {
                        let mut lexer = (subject.start)(text, false, 0);
                        while lexer.next().is_some() {}
                    }
                });
            }
            texts += 2;
        }
    }
    println!("linear time: {sets} rule sets, {texts} texts");
}
