//! Our parser beside regex-syntax: both accept the same patterns and build the same trees.
//!
//! `SYNTAX_SEED` and `SYNTAX_CASES` choose another or a longer run.
#![cfg(feature = "unicode")]

use lexgen_core::internal::pattern::{self, Case, Options, PatternError, Subpatterns, Text};
use lexgen_core::internal::{Hir, Look, Side};
use regex_automata::util::look as automata;
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self as peer, Class, HirKind};

// No U+D7FF or U+E000: regex-syntax negates a class wrongly if two of its ranges meet there.
const LITERALS: &str = r"a b k s K Z 0 _ - & ~ : , < ] } # é ſ ß Σ 語 \n \t \a \f \v \r \. \- \] \\ \#
    \x41 \xE9 \xC3\xA9 \x{E9} \u212A \u{17F} \U0001F600 \uD7FE \uE001 \x{10FFFF}";
const SETS: &str = r"\d \D \s \S \w \W \pN \PN \p{Lt} \P{Greek} \p{sc=Greek} \p{gc!=Lt} \P{gc!=Lt}
    \p{Zl} \p{scx:Hira} [[:alpha:]] [[:^lower:]] [[:punct:]] [a-f] [^k] [K-a]";
const ASSERTIONS: &str = r"^ $ \A \z \b \B \< \> \b{start} \b{end} \b{start-half} \b{end-half}";
const REPETITIONS: &str = "* + ? *? +? ?? {2} {0} {1} {1,} {,3} {2,3} {2,3}?";
const FLAGS: &str = "i -i s m mR R x -x U u -u i-u s-u";
const DEBRIS: &str = r"( ( ) ) (?: (? (?P<n> (?<m.1> (?<1> > [ [ [^ ] ] { } | . \ \x \u \p \p{ \b{ 1 2 , -
    - -- && ~~ ^ [:alpha:] [:no:] [: :] i x L start \1 \0 \e \é \uD800 99999999999";

struct Random(fastrand::Rng);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0.usize(..bound)
    }

    fn word(&mut self, words: &str) -> String {
        let words: Vec<_> = words.split_whitespace().collect();
        words[self.below(words.len())].to_owned()
    }

    fn several(&mut self, most: usize, mut part: impl FnMut(&mut Self) -> String) -> String {
        (0..=self.below(most)).map(|_| part(self)).collect()
    }

    /// Mostly well formed.
    fn pattern(&mut self, depth: usize) -> String {
        self.several(3, |random| {
            match random.below(if depth == 0 { 9 } else { 14 }) {
                0..3 => random.word(LITERALS),
                3 => random.word(SETS),
                4 => random.class(1),
                5 => random.word(". | |"),
                6 => format!("(?{})", random.word(FLAGS)),
                7 => random.word(LITERALS) + &random.word(REPETITIONS),
                8 if random.below(2) == 0 => random.word(ASSERTIONS),
                8 => " ".to_owned(),
                9 | 10 => format!(
                    "({}){}",
                    random.pattern(depth - 1),
                    random.word(REPETITIONS)
                ),
                11 => format!("({})", random.pattern(depth - 1)),
                _ => format!("(?{}:{})", random.word(FLAGS), random.pattern(depth - 1)),
            }
        })
    }

    fn class(&mut self, depth: usize) -> String {
        let items = self.several(4, |random| match random.below(7) {
            0 => random.word(SETS),
            1 => random.word("&& -- ~~"),
            2 => random.word("0 A a é") + "-" + &random.word(r"z \xFF ſ \uE001"),
            3 if depth > 0 => random.class(depth - 1),
            _ => random.word(LITERALS),
        });
        format!("{}{items}]", self.word("[ [ [^"))
    }

    /// Mostly ill formed.
    fn debris(&mut self) -> String {
        let start = ["", "", "[", "(?x)", "(?x)[", "a{"][self.below(6)].to_owned();
        start
            + &self.several(6, |random| match random.below(10) {
                0 => [" ", " ", "\n"][random.below(3)].to_owned(),
                1 | 2 => random.word(LITERALS),
                3 => random.word(REPETITIONS),
                4 => random.word(ASSERTIONS),
                _ => random.word(DEBRIS),
            })
    }
}

fn ours(source: &str, utf8: bool) -> Result<Hir, PatternError> {
    let case = Case::Sensitive;
    let parsed = pattern::parse(
        Text::Str(source),
        Options { utf8, case },
        &Subpatterns::default(),
    );
    parsed.map(|pattern| pattern.lexeme)
}

/// `None` if regex-syntax refuses the pattern.
fn theirs(source: &str) -> Option<peer::Hir> {
    fn uncapture(tree: &mut Ast) {
        match tree {
            Ast::Group(group) => {
                if group.is_capturing() {
                    let (span, items) = (group.span, Vec::new());
                    group.kind = ast::GroupKind::NonCapturing(ast::Flags { span, items });
                }
                uncapture(&mut group.ast);
            }
            Ast::Repetition(repetition) => uncapture(&mut repetition.ast),
            Ast::Concat(concat) => concat.asts.iter_mut().for_each(uncapture),
            Ast::Alternation(choice) => choice.asts.iter_mut().for_each(uncapture),
            _ => {}
        }
    }
    let mut parser = ast::parse::ParserBuilder::new()
        .empty_min_range(true)
        .build();
    let mut tree = parser.parse(source).ok()?;
    uncapture(&mut tree);
    let mut translator = peer::translate::TranslatorBuilder::new()
        .utf8(false)
        .build();
    translator.translate(source, &tree).ok()
}

/// Gives each class one spelling: ASCII as characters, and no range across the surrogates.
fn canonical(tree: &peer::Hir) -> peer::Hir {
    let all = |trees: &[peer::Hir]| trees.iter().map(canonical).collect();
    match tree.kind() {
        HirKind::Class(Class::Bytes(bytes)) => match bytes.to_unicode_class() {
            Some(chars) => peer::Hir::class(Class::Unicode(chars)),
            None => tree.clone(),
        },
        HirKind::Class(Class::Unicode(chars)) => {
            let halves = [('\0', '\u{D7FF}'), ('\u{E000}', char::MAX)];
            let ranges = chars.iter().flat_map(|range| {
                halves.map(|(low, high)| (range.start().max(low), range.end().min(high)))
            });
            char_class(ranges.filter(|(low, high)| low <= high))
        }
        HirKind::Repetition(it) => peer::Hir::repetition(it.with(canonical(&it.sub))),
        HirKind::Concat(parts) => peer::Hir::concat(all(parts)),
        HirKind::Alternation(choices) => peer::Hir::alternation(all(choices)),
        _ => tree.clone(),
    }
}

fn char_class(ranges: impl Iterator<Item = (char, char)>) -> peer::Hir {
    let ranges = ranges.map(|(low, high)| peer::ClassUnicodeRange::new(low, high));
    peer::Hir::class(Class::Unicode(peer::ClassUnicode::new(ranges)))
}

/// Every assertion that a lexer of this kind has, as each parser reads it.
fn looks(utf8: bool) -> Vec<(Look, peer::Look)> {
    let sources = ["", "(?m)", "(?mR)", "(?R)", "(?-u)"]
        .iter()
        .flat_map(|flags| ASSERTIONS.split(' ').map(move |it| format!("{flags}{it}")));
    let both = |source: String| match (ours(&source, utf8).ok()?, theirs(&source)?.kind()) {
        (Hir::Look(look), HirKind::Look(expected)) => Some((look, *expected)),
        other => panic!("{source} gave {other:?}"),
    };
    sources.filter_map(both).collect()
}

fn to_peer(tree: &Hir, looks: &[(Look, peer::Look)]) -> peer::Hir {
    let all = |trees: &[Hir]| trees.iter().map(|it| to_peer(it, looks)).collect();
    match tree {
        Hir::Empty => peer::Hir::empty(),
        Hir::Char(set) => {
            assert!(!set.contains(0xD800), "a set holds a surrogate");
            let char = |unit| char::from_u32(unit).unwrap();
            char_class(
                set.ranges()
                    .iter()
                    .map(|&(low, high)| (char(low), char(high))),
            )
        }
        Hir::Byte(set) => {
            assert!(!set.is_ascii(), "ASCII is spelt as characters");
            let byte = |unit| u8::try_from(unit).unwrap();
            let range = |&(low, high): &_| peer::ClassBytesRange::new(byte(low), byte(high));
            peer::Hir::class(Class::Bytes(peer::ClassBytes::new(
                set.ranges().iter().map(range),
            )))
        }
        Hir::Concat(parts) => peer::Hir::concat(all(parts)),
        Hir::Alternate(choices) => peer::Hir::alternation(all(choices)),
        &Hir::Repeat {
            ref body,
            min,
            max,
            lazy,
        } => {
            let (greedy, sub) = (!lazy, Box::new(to_peer(body, looks)));
            peer::Hir::repetition(peer::Repetition {
                min,
                max,
                greedy,
                sub,
            })
        }
        Hir::Reference { .. } => unreachable!("only an `until` has one"),
        Hir::Look(look) => peer::Hir::look(looks.iter().find(|it| it.0 == *look).unwrap().1),
    }
}

/// Patterns whose reading docs/patterns.md lists as different.
fn is_known_to_differ(source: &str) -> bool {
    let squeezed: String = source.split_whitespace().collect();
    let has_look_around = ["(?=", "(?!", "(?<=", "(?<!"]
        .iter()
        .any(|it| squeezed.contains(it));
    let repeats_a_name = ["<n>", "<m.1>"]
        .iter()
        .any(|it| source.matches(it).count() > 1);
    let has_comment_after_dash = source.contains('x') && squeezed.contains("-#");
    has_look_around || repeats_a_name || has_comment_after_dash
}

/// Whether both parsers accepted `source`, or `None` if they differ in a documented way.
fn compare(source: &str, utf8: bool, looks: &[(Look, peer::Look)]) -> Option<bool> {
    match (ours(source, utf8), theirs(source)) {
        (Err(_), None) => Some(false),
        _ if is_known_to_differ(source) => None,
        (Ok(tree), Some(expected)) => {
            let found = canonical(&to_peer(&tree, looks));
            assert_eq!(found, canonical(&expected), "{source:?}");
            assert!(!utf8 || expected.properties().is_utf8(), "{source:?}");
            Some(true)
        }
        (Ok(_), None) => panic!("only we accept {source:?}"),
        (Err(error), Some(expected)) => {
            let (message, facts) = (error.to_string(), expected.properties());
            // We check what `{0}` repeats, and regex-syntax drops it.
            let dropped = source.contains("{0}");
            let documented = if message.contains("invalid UTF-8") {
                let splits_a_character = source.contains(r"\xA9{1}");
                utf8 && (dropped || splits_a_character || !facts.is_utf8())
            } else {
                message.contains("no Unicode word boundary")
                    && (dropped || !facts.look_set().is_empty())
            };
            assert!(documented, "only we refuse {source:?}: {message}");
            None
        }
    }
}

/// The percentages of patterns that both accepted, and that both refused.
fn run(default_cases: u64, generate: fn(&mut Random) -> String) -> (u64, u64) {
    let setting = |name| std::env::var(name).ok().map(|it| it.parse().unwrap());
    let cases = setting("SYNTAX_CASES").unwrap_or(default_cases);
    let mut random = Random(fastrand::Rng::with_seed(
        setting("SYNTAX_SEED").unwrap_or(1),
    ));
    let looks = [looks(false), looks(true)];
    let (mut accepted, mut refused) = (0, 0);
    for _ in 0..cases {
        let kind = random.below(2);
        match compare(&generate(&mut random), kind == 1, &looks[kind]) {
            Some(true) => accepted += 1,
            Some(false) => refused += 1,
            None => {}
        }
    }
    (100 * accepted / cases, 100 * refused / cases)
}

#[test]
fn well_formed_patterns_mean_the_same() {
    let (accepted, _) = run(2_000, |random| random.pattern(2));
    assert!(accepted > 70, "only {accepted}% were compared");
}

#[test]
fn ill_formed_patterns_are_refused_alike() {
    let (accepted, refused) = run(20_000, Random::debris);
    assert!(accepted > 10 && refused > 50, "{accepted}% and {refused}%");
}

#[test]
fn named_classes_are_the_same() {
    let posix =
        "alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit";
    let posix = posix.split(' ').map(|name| format!("[[:{name}:]]"));
    let others = r"[\w] [\W] [\d] [\s] \p{Lu} \P{Ll} \p{XID_Start} \p{age:3.0} \p{Any} \P{Any}";
    for class in posix.chain(others.split(' ').map(String::from)) {
        for flags in ["", "(?i)"] {
            assert_eq!(compare(&format!("{flags}{class}"), true, &[]), Some(true));
        }
    }
}

#[test]
fn assertions_hold_at_the_same_places() {
    let matcher = automata::LookMatcher::new();
    let sides = ["", "a", "_", "7", " ", "\n", "\r", "é", "→"];
    for (utf8, count) in [(true, 60), (false, 28)] {
        let looks = looks(utf8);
        assert_eq!(looks.len(), count);
        let units = |text: &str| match utf8 {
            true => text.chars().map(u32::from).collect::<Vec<_>>(),
            false => text.bytes().map(u32::from).collect(),
        };
        let fits =
            |side: &Side, unit: Option<&u32>| unit.map_or(side.edge, |&it| side.units.contains(it));
        for (look, expected) in looks {
            let Look::Between(pairs) = look else {
                panic!("{look:?}")
            };
            let expected = automata::Look::from_repr(expected.as_repr()).unwrap();
            for (before, after) in sides.iter().flat_map(|it| sides.map(|after| (it, after))) {
                let holds = pairs.iter().any(|(left, right)| {
                    fits(left, units(before).last()) && fits(right, units(after).first())
                });
                let text = format!("{before}{after}");
                let should = matcher.matches(expected, text.as_bytes(), before.len());
                assert_eq!(
                    holds, should,
                    "{expected:?} between {before:?} and {after:?}"
                );
            }
        }
    }
}
