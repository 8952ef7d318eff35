//! What patterns have beyond the regex crate's syntax, their limits, and their errors.

use lexgen_core::internal::pattern::{self, Case, Options, PatternError, Subpatterns, Text};
use lexgen_core::internal::{CharSet, Hir, Look, Pattern, Written};

const STR: Options = Options {
    utf8: true,
    case: Case::Sensitive,
};
const BYTES: Options = Options { utf8: false, ..STR };

fn parse(source: &str, options: Options) -> Result<Pattern, PatternError> {
    pattern::parse(Text::Str(source), options, &Subpatterns::default())
}

fn tree(source: &str) -> Hir {
    parse(source, STR).unwrap().lexeme
}

fn error(source: &str) -> String {
    parse(source, STR).expect_err(source).to_string()
}

fn defined(definitions: &[(&str, &str)]) -> Subpatterns {
    let mut subpatterns = Subpatterns::default();
    for (name, source) in definitions {
        subpatterns.define(name, Text::Str(source), true).unwrap();
    }
    subpatterns
}

/// Checks the message of `error`, and the text over its carets.
#[track_caller]
fn assert_error(error: &str, message: &str, marked: &str) {
    let [first, quote, carets, help] = error.lines().collect::<Vec<_>>()[..] else {
        panic!("not four lines: {error}");
    };
    let over_carets = quote
        .chars()
        .zip(carets.chars())
        .filter(|&(_, it)| it == '^');
    assert_eq!(
        over_carets.map(|(c, _)| c).collect::<String>(),
        marked,
        "{error}"
    );
    assert!(
        first.contains(message) && help.starts_with("help: "),
        "{error}"
    );
}

#[test]
fn each_error_marks_its_cause() {
    for (source, message, marked) in [
        ("a(b(c)", "unclosed group", "("),
        ("a(?i", "unclosed group", "("),
        ("ab)c", "closes no group", ")"),
        ("(?)", "flags is empty", "(?)"),
        ("(?iz)", "unknown flag `z`", "z"),
        ("(?i-i)", "stands twice", "i"),
        ("(?i-:a)", "no flag follows", "-"),
        ("(?<1>a)", "group name", "(?<1>"),
        ("a|*", "nothing before it", "*"),
        ("a(?i)+", "nothing before it", "+"),
        ("a{2x}", "unclosed counted", "{2"),
        ("a{,}", "no count", "{,}"),
        ("a{3,2}", "above its maximum", "{3,2}"),
        ("a{4294967296}", "limit", "4294967296"),
        ("a[b[c]", "unclosed class", "["),
        ("[az-a]", "backwards", "z-a"),
        (r"[\w-a]", "ends of a range", r"\w-a"),
        (r"[a\b]", "inside a class", r"\b"),
        ("(?-u)[é]", "holds bytes", "é"),
        (r"a\", "lone", r"\"),
        (r"a\qb", r"unknown escape `\q`", r"\q"),
        (r"\x4g", "hexadecimal", r"\x4"),
        (r"\u{D800}", "not a Unicode character", r"\u{D800}"),
        (r"\b{strat}", "unknown word boundary", r"\b{strat}"),
        (r"\b{end", "unclosed", r"\b{end"),
        (r"\p{L", "unclosed", r"\p{L"),
        (r"(a)\1", "back-reference", r"\1"),
        ("(?<a>b)(?P=a)", "back-reference", "(?P="),
        ("a(?&b", "use of a subpattern", "(?&b"),
        ("a(?&b)", "unknown subpattern `b`", "(?&b)"),
        ("a(?-u:.)", "invalid UTF-8", "."),
        (r"(?-u)\xC3\xA9+", "invalid UTF-8", r"\xC3"),
        ("a(?!bc+)", "bounded", "c+"),
        ("a(?=b*)c", "bounded", "b*"),
        ("a|b(?=c+)", "bounded", "c+"),
        ("a(?=b(?=c+))", "bounded", "c+"),
        ("(?<!ab)c", "one character", "(?<!ab)"),
    ] {
        assert_error(&error(source), message, marked);
    }
}

#[test]
fn an_error_is_a_message_a_quote_and_a_help() {
    let lines = [
        "unclosed group",
        r"    語\n\t(a",
        "          ^",
        r"help: add a `)`, or write `\(` for the character",
    ];
    assert_eq!(error("語\n\t(a"), lines.join("\n"));
}

#[test]
fn habits_from_elsewhere_get_their_own_help() {
    let subpatterns = defined(&[("d", "[0-9]")]);
    for (source, help) in [
        ("{d}+", "write `(?&d)`"),
        ("a{d}", "write `(?&d)`"),
        ("(?&digit)", "did you mean `d`?"),
        ("a[^]*", "`(?s:.)`"),
        ("++", r#"`#[token("++")]`"#),
        ("(", r#"`#[token("(")]`"#),
        (r"(#+).*?\1", "until = "),
    ] {
        let error = pattern::parse(Text::Str(source), STR, &subpatterns).unwrap_err();
        assert!(error.to_string().contains(help), "{error}");
    }
}

#[test]
fn long_patterns_are_clipped() {
    let long = "é".repeat(500);
    let message = error(&format!("{long}){long}"));
    assert_error(&message, "closes no group", ")");
    assert_eq!(message.matches("...").count(), 2);
    assert!(error(&format!("(?&{long})")).chars().count() < 300);
}

#[test]
#[cfg(feature = "unicode")]
fn unknown_properties_get_the_nearest_name() {
    for (slip, meant) in [
        ("XID_Strat", "XID_Start"),
        ("Cyrrilic", "Cyrillic"),
        ("Armenan", "Armenian"),
    ] {
        let message = error(&format!(r"\p{{{slip}}}"));
        assert!(
            message.ends_with(&format!("did you mean `{meant}`?")),
            "{message}"
        );
    }
    let message = error(r"a\p{Klingon}");
    assert_error(&message, "property `Klingon`", r"\p{Klingon}");
    assert!(!message.contains("did you mean"));
    assert_error(&error(r"(?-u)\pL"), "needs Unicode mode", r"\pL");
}

#[test]
#[cfg(not(feature = "unicode"))]
fn only_properties_need_the_unicode_feature() {
    assert_error(&error(r"a\p{L}"), "`unicode` feature", r"\p{L}");
    assert_eq!(tree("(?i)é"), tree("[éÉ]"));
    assert!(parse(r"\w\d\s\b", STR).is_ok());
}

#[test]
fn assertions_stand_anywhere() {
    let sources = r"^\ba\b$ (^|a)b (^a|(?<!b)c)d (^a)?b a(\n|\z) a(b$|c(?!d))? a(?!b)(?!c{1,3}|$)
        a(?!b\b) a(?!b(?!c)) a(?=b*$) a(?=b(?!c)) (?<=a|[bc])d \<a\> (?i)^a$(?-i)
        a?^b (^a)+ a(?!^) a$b? (a|\z){2} a(?=$b) a\bb a\b(?=b) (?!a)b a(?=b)c a|b(?=c) a(?=b)?
        a(?=b)$ a(?=b(?=c)) a(?<=a)";
    for source in sources.split_whitespace() {
        assert_eq!(parse(source, STR).err(), None, "{source}");
    }
}

#[test]
fn trailing_context_is_kept_apart() {
    for source in ["ab(?=c+)", "(a(b(?=c+)))", "(?x) a b (?= c+ ) # note"] {
        let (lexeme, context) = (tree("ab"), Some(tree("c+")));
        assert_eq!(
            parse(source, STR),
            Ok(Pattern {
                context,
                ..lexeme.into()
            })
        );
    }
    assert_eq!(
        tree("(?!ab)"),
        Hir::Look(Look::NotAhead(Box::new(tree("ab"))))
    );
}

#[test]
fn lookbehind_is_a_set_before_the_position() {
    let before = |source, options| match parse(source, options).unwrap().lexeme {
        Hir::Look(Look::Between(pairs)) if pairs.len() == 1 && pairs[0].1.edge => {
            (pairs[0].0.units.ranges().to_vec(), pairs[0].0.edge)
        }
        other => panic!("{other:?}"),
    };
    assert_eq!(
        before("(?<=a|é)", STR),
        (vec![(0x61, 0x61), (0xE9, 0xE9)], false)
    );
    assert_eq!(before("(?<![^a])", STR), (vec![(0x61, 0x61)], true));
    assert_eq!(
        before("(?<!a)", BYTES),
        (vec![(0, 0x60), (0x62, 0xFF)], true)
    );
}

#[test]
fn byte_lexers_look_at_one_byte() {
    for (source, message, marked) in [
        (r"a\b", "no Unicode word", r"\b"),
        ("(?<=é)a", "one byte", "(?<=é)"),
    ] {
        let error = parse(source, BYTES).unwrap_err().to_string();
        assert_error(&error, message, marked);
        assert!(error.contains("(?-u:"));
    }
}

#[test]
fn terminators_have_no_trailing_context() {
    let parse = |source| pattern::parse_terminator(Text::Str(source), STR, &Subpatterns::default());
    assert_eq!(parse("(x+)y"), Ok(tree("x+y")));
    assert_eq!(parse("a$(?=b)"), Ok(tree("a$(?!(?!b))")));
    assert_error(&parse("a(?=b+)").unwrap_err().to_string(), "bounded", "b+");
}

#[test]
fn a_terminator_repeats_only_a_group_that_counts() {
    let subpatterns = defined(&[("inner", "(a)")]);
    for (opener, until, message, marked, help) in [
        ("(a)", r"b\2", "no group `2`", r"\2", "round the part"),
        (
            "(?&inner)(?=(b))",
            r"\1",
            "no group `1`",
            r"\1",
            "do not count",
        ),
        (
            "(?<level>a)",
            r"\k<levle>",
            "no group `levle`",
            r"\k<levle>",
            "`level`?",
        ),
        ("(a)", r"[\1]", "inside a class", r"\1", "outside"),
        ("(a", r"\1", "unclosed group", "(", "`)`"),
    ] {
        let (text, until) = (Text::Str(opener), Some(Text::Str(until)));
        let (written, mut faults) = (
            Written {
                text,
                until,
                is_literal: false,
                options: STR,
            },
            Vec::new(),
        );
        assert!(written.parse(&subpatterns, &mut faults).is_none());
        let [(_, fault)] = &faults[..] else {
            panic!("{} faults", faults.len())
        };
        assert_error(fault, message, marked);
        assert!(fault.contains(help), "{fault}");
    }
}

#[test]
fn byte_strings_start_outside_unicode_mode() {
    let parse = |bytes, options| {
        pattern::parse(Text::Bytes(bytes), options, &defined(&[])).map(|it| it.lexeme)
    };
    let byte = Hir::Byte(CharSet::single(0xFF));
    assert_eq!(parse(b"\xFF", BYTES), Ok(byte.clone()));
    assert_eq!(parse(b"\\\xFF", BYTES), Ok(byte));
    assert_eq!(parse(b"(?s).", BYTES), Ok(Hir::Byte(CharSet::any_byte())));
    assert_eq!(parse(br"\d(?i)k", STR), Ok(tree("[0-9][kK]")));
    assert_eq!(parse(b"(\xC3\xA9\xE8\xAA\x9E)+", STR), Ok(tree("(é語)+")));
    assert!(parse(b"[^a]", STR).is_err());
}

#[test]
fn literals_have_no_special_characters() {
    let with = |case| Options { case, ..STR };
    for (text, options, same) in [
        (Text::Str(""), STR, ""),
        (Text::Str("(é*"), STR, r"\(é\*"),
        (Text::Str("ké1"), with(Case::Unicode), r"[kK\u212A][éÉ]1"),
        (Text::Str("ké"), with(Case::Ascii), "[kK]é"),
        (Text::Bytes("ké".as_bytes()), with(Case::Unicode), "[kK]é"),
        (Text::Bytes(b"a\xFF"), BYTES, r"(?-u)a\xFF"),
    ] {
        assert_eq!(
            pattern::literal(text, options),
            Ok(parse(same, BYTES).unwrap().lexeme)
        );
    }
    let error = pattern::literal(Text::Bytes(b"\xFF"), STR).unwrap_err();
    assert!(error.to_string().contains("utf8 = false"));
}

#[test]
fn ignoring_ascii_case_folds_nothing_else() {
    let options = Options {
        case: Case::Ascii,
        ..STR
    };
    let parsed = parse("k[^s]é(?-i:a)(?i:é)", options).unwrap();
    assert_eq!(parsed.lexeme, tree("[kK][^sS]éa[éÉ]"));
}

#[test]
fn subpatterns_take_the_flags_of_their_use() {
    let mut subpatterns = defined(&[
        ("ab", "a|b c"),
        ("two", "(?&ab){2}"),
        ("loud", "(?i)x"),
        ("end", "(?=;)"),
    ]);
    subpatterns
        .define("digit", Text::Bytes(br"\d"), true)
        .unwrap();
    for (source, same) in [
        ("(?&two)d", "(a|b c){2}d"),
        ("(?&ab)(?ix)(?&ab)", "(a|b c)(?i:a|bc)"),
        ("(?&loud)y", "[xX]y"),
        (r"(?&digit)\d", r"[0-9]\d"),
        ("a(?&end)", "a(?=;)"),
    ] {
        let parsed = pattern::parse(Text::Str(source), STR, &subpatterns);
        assert_eq!(parsed.unwrap(), parse(same, STR).unwrap());
    }
}

#[test]
fn in_a_class_a_subpattern_is_items_of_that_class() {
    let mut subpatterns = defined(&[("s0", "[0-9]"), ("bare", "a-c_-"), ("both", "(?&s0)$^x")]);
    // Written out, the last of these would have 2^40 items.
    for level in 1..=40 {
        let source = format!("[(?&s{0})(?&s{0})]", level - 1);
        let name = format!("s{level}");
        subpatterns.define(&name, Text::Str(&source), true).unwrap();
    }
    for (source, same) in [
        ("[(?&s0)_]", "[0-9_]"),
        ("[^(?&bare)(?&both)]", r"[^a-c_\-0-9$^x]"),
        ("(?i)[+-(?&bare)--b]", r"[+aAcC_\-]"),
        ("[(?&s40)]", "[0-9]"),
        ("[(?&)]", r"[()\&?]"),
    ] {
        let parsed = pattern::parse(Text::Str(source), STR, &subpatterns);
        assert_eq!(parsed.unwrap(), parse(same, STR).unwrap(), "{source}");
    }
}

#[test]
fn errors_of_a_use_point_at_it() {
    let subpatterns = defined(&[("digit", "[0-9]"), ("line", "é(?= *;)"), ("wrong", "z-a")]);
    assert!(subpatterns.contains("digit") && !subpatterns.contains("digt"));
    let error = |source| {
        pattern::parse(Text::Str(source), STR, &subpatterns)
            .unwrap_err()
            .to_string()
    };
    assert_error(&error("(?&line)a"), "inside this subpattern", "(?&line)");
    assert_error(&error("[a(?&wrong)]"), "runs backwards", "(?&wrong)");
    assert_error(&error("[a(?&digt)]"), "unknown subpattern", "(?&digt)");
    assert!(error("(?&digt)").ends_with("did you mean `digit`?"));
}

#[test]
fn a_faulty_subpattern_is_reported_once() {
    let mut subpatterns = Subpatterns::default();
    let mut is_follow_on = |name, source| {
        subpatterns
            .define(name, Text::Str(source), true)
            .unwrap_err()
            .is_follow_on()
    };
    assert!(!is_follow_on("own", "a(?&own)"));
    assert!(is_follow_on("user", "(?&own)"));
    assert!(is_follow_on("next", "(?&user)"));
}

#[test]
fn doubling_subpatterns_meet_a_limit() {
    for seed in ["", r"[\w&&\D]", r"\b", r"(?<!\w)"] {
        let mut subpatterns = defined(&[("s0", seed)]);
        let errors: Vec<_> = (0..100)
            .filter_map(|n| {
                let (name, source) = (format!("s{}", n + 1), format!("(?&s{n})(?&s{n})"));
                subpatterns.define(&name, Text::Str(&source), true).err()
            })
            .filter(|error| !error.is_follow_on())
            .collect();
        assert_eq!(errors.len(), 1);
        assert!(errors[0].to_string().contains("limit of 400000"));
    }
}

#[test]
fn nesting_stops_at_250() {
    let shapes = [
        ("(", ")"),
        ("(a|b", ")"),
        ("[", "]"),
        ("(?!", ")"),
        ("", "{1}"),
    ];
    for (open, close) in shapes {
        let nest = |depth| format!("{}a{}", open.repeat(depth), close.repeat(depth));
        assert_eq!(parse(&nest(250), STR).err(), None);
        for depth in [251, 100_000] {
            assert!(error(&nest(depth)).contains("limit of 250"));
        }
    }
    let mut subpatterns = defined(&[("s0", "a")]);
    let first_refused = (1..300).find(|n| {
        let source = format!("(?&s{})", n - 1);
        subpatterns
            .define(&format!("s{n}"), Text::Str(&source), true)
            .is_err()
    });
    assert_eq!(first_refused, Some(251));
}

#[test]
fn long_flat_patterns_need_no_stack() {
    assert_eq!(tree(&format!("[a{}]", "&&a".repeat(20_000))), tree("a"));
    let choices = vec![tree("a"); 20_001];
    assert_eq!(
        tree(&format!("a{}", "|a".repeat(20_000))),
        Hir::Alternate(choices)
    );
}

#[test]
fn counted_loops_are_not_expanded() {
    let (body, min, max) = (Box::new(tree("a")), 0, Some(u32::MAX));
    assert_eq!(
        tree("a{,4294967295}?"),
        Hir::Repeat {
            body,
            min,
            max,
            lazy: true
        }
    );
}

#[test]
fn negation_is_exact_around_the_surrogates() {
    assert_eq!(
        tree(r"[^\uD7FF\uE000]"),
        tree(r"[\x00-\uD7FE\uE001-\u{10FFFF}]")
    );
}
