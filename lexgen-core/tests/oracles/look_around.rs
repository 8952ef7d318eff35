//! Assertions anywhere, and closers that repeat their opener, beside backtracking.

use fastrand::Rng;
use lexgen_core::internal::pattern::Subpatterns;
use lexgen_core::internal::{Hir, Pattern};
use lexgen_core::{Rule, Rules};

use crate::backtrack::{Matcher, Way};
use crate::{ASSERTIONS, UNITS, pattern, run_cases, text, word, written};

fn look_around(rng: &mut Rng) -> String {
    let item = |rng: &mut Rng| match rng.u8(..8) {
        0 => look_around(rng),
        1 => word(rng, ASSERTIONS),
        2 => word(rng, UNITS) + "?",
        _ => word(rng, UNITS),
    };
    match rng.u8(..4) {
        0 => word(rng, "(?<=a) (?<!a) (?<=[b-]) (?<![b-])"),
        _ => format!("({}{}{})", word(rng, "?= ?!"), item(rng), item(rng)),
    }
}

fn greedy(rng: &mut Rng, depth: usize, more: &dyn Fn(&mut Rng) -> String) -> String {
    let lazy = [("*?", "*"), ("+?", "+"), ("??", "?"), ("}?", "}")];
    lazy.iter().fold(pattern(rng, depth, more), |pattern, it| {
        pattern.replace(it.0, it.1)
    })
}

/// The end of the token at the start of the text, if the rule has one there.
fn token_end(
    matcher: &Matcher,
    pattern: &Pattern,
    until: Option<&Hir>,
    start: usize,
) -> Option<usize> {
    let start = Way {
        at: start,
        marks: [0; 8],
    };
    let first_end = |terminator: &Hir, way: &Way| {
        let starts = (way.at..=matcher.text.len())
            .filter(|&at| !matcher.utf8 || matcher.text.is_char_boundary(at));
        let ways = matcher.all(terminator, starts.map(|at| Way { at, ..*way }).collect());
        ways.iter().map(|way| way.at).min()
    };
    let ways = matcher.ways(&pattern.lexeme, start.clone());
    let longest = ways.iter().map(|way| way.at).max()?;
    if let Some(closer) = &pattern.closer {
        let opener = matcher
            .ways(&closer.opener, start)
            .into_iter()
            .find(|way| way.at == longest);
        first_end(&closer.terminator, &opener.unwrap())
    } else if let Some(terminator) = until {
        ways.iter()
            .filter_map(|way| first_end(terminator, way))
            .max()
    } else {
        let context = pattern.context.as_ref().unwrap_or(&Hir::Empty);
        let ends = |way: &Way| {
            Some((
                matcher
                    .ways(context, way.clone())
                    .iter()
                    .map(|it| it.at)
                    .max()?,
                way.at,
            ))
        };
        let mut ends = ways.iter().filter_map(ends);
        let is_lazy = pattern.lexeme.has_lazy_loop();
        Some(if is_lazy { ends.next() } else { ends.max() }?.1)
    }
}

/// Compares each item of random texts, unless the rule is refused.
fn compare(rng: &mut Rng, source: &str, until: Option<&str>) -> bool {
    let utf8 = rng.u8(..4) > 0;
    let rule = until
        .into_iter()
        .fold(Rule::regex("A", source), Rule::until);
    let rules = Rules::new([rule]);
    let Ok(lexer) = (if utf8 { rules } else { rules.bytes() }).lexer() else {
        return false;
    };
    let parsed = written(source, until, utf8).parse(&Subpatterns::default(), &mut Vec::new());
    let (pattern, terminator) = parsed.unwrap();
    for _ in 0..40 {
        let text = text(rng) + &text(rng);
        for item in lexer.tokens(&text) {
            let (start, end) = item.map_or_else(
                |error| (error.span.start, None),
                |it| (it.span.start, Some(it.span.end)),
            );
            let wanted = token_end(
                &Matcher { text: &text, utf8 },
                &pattern,
                terminator.as_ref(),
                start,
            );
            assert_eq!(
                end, wanted,
                "{source} until {until:?} on {text:?} from {start}, utf8 = {utf8}"
            );
        }
    }
    true
}

#[test]
fn assertions_hold_anywhere() {
    run_cases(80, |rng| {
        let (first, last) = (greedy(rng, 2, &look_around), greedy(rng, 0, &look_around));
        let mut source = format!("(?:{first}.{}{last}|b+)", look_around(rng));
        if rng.bool() {
            source += &format!("(?={})", greedy(rng, 1, &look_around));
        }
        compare(rng, &source, None)
    });
}

#[test]
fn the_lexeme_is_the_longest_that_leaves_its_trailing_context() {
    run_cases(60, |rng| {
        let [one, other] = [1, 0].map(|depth| greedy(rng, depth, &look_around));
        let lexeme = word(rng, ".+ [^-]+ .(..)* (.(?!ba))+");
        compare(rng, &format!("{lexeme}(?={one}.*b|.{other}|a.*-)"), None)
    });
}

#[test]
fn a_lazy_lexeme_is_the_preferred_one_that_leaves_its_trailing_context() {
    const PARTS: &str = r"a? a?? b* é? (a|ab) (ab|a) -+ [ab]*? (?!ba)";
    run_cases(120, |rng| {
        let [before, after] = [(); 2].map(|()| word(rng, PARTS));
        let lazy = word(rng, ".+? [ab]+? b+? (a|.b)+? [^-]{1,3}?");
        let context = word(rng, "a*- [ab]*- .*b b+ -|éa a? (?!a).+");
        compare(rng, &format!("{before}{lazy}{after}(?={context})"), None)
    });
}

#[test]
fn assertions_hold_in_a_terminator() {
    run_cases(60, |rng| {
        let (opener, until) = (greedy(rng, 0, &look_around), greedy(rng, 1, &look_around));
        compare(rng, &opener, Some(&until))
    });
}

#[test]
fn a_closer_repeats_its_opener() {
    const OPENERS: &str = r"(a*)(b?). (.)(.?) ([ab]+)(-)? ([^-]*?)(a*)- (a|ab)(b*)(?!-)";
    const REFERENCES: &str = r"\1 \1 \2 (?i:\1) \1+ (?!\2) (?=\1)";
    let more = |rng: &mut Rng| {
        if rng.bool() {
            look_around(rng)
        } else {
            word(rng, REFERENCES)
        }
    };
    run_cases(80, |rng| {
        let mut side = |depth: usize| {
            if rng.u8(..3) == 0 {
                String::new()
            } else {
                greedy(rng, depth, &more)
            }
        };
        let until = [side(1), side(0)].join(&word(rng, REFERENCES));
        let opener = word(rng, OPENERS);
        compare(rng, &opener, Some(&until))
    });
}
