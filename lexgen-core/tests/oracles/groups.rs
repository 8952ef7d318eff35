//! Groups and lazy loops, beside regex-automata.

use std::ops::Range;

use lexgen_core::internal::pattern::Subpatterns;
use lexgen_core::internal::slicing::{Split, Step};
use lexgen_core::internal::{Finder, Groups};
use lexgen_core::{Rule, Rules};
use lexgen_engine::format::Text;
use lexgen_engine::groups::{self, UNSET};
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input};

use crate::{UNITS, pattern, run_cases, text, word, written};

/// Parts that slicing can often tell apart.
const SLICES: &str = r"(a+) (b*) (\w*) (\W+) (.*) (.) (é*) (-)? (a-)? (?:a(b+)|(a*)) (ab|-)? (?:(a)|b(-*)) - b? (?:(\w*)-)+ (?:(-)([abé]+))* (b[aé]*)+? (?:(a)?-)+ (.){2} (?:(.*)-)+";
const MARKS: usize = 32;
type Spans = Vec<Option<Range<usize>>>;

/// The spans of the match from `start` and of its groups.
fn expected(regex: &PikeVM, text: &str, start: usize) -> Option<Spans> {
    let input = Input::new(text).range(start..).anchored(Anchored::Yes);
    let mut found = regex.create_captures();
    regex.captures(&mut regex.create_cache(), input, &mut found);
    found
        .is_match()
        .then(|| found.iter().map(|it| Some(it?.range())).collect())
}

/// Does what the derive prints for these steps.
fn slice(steps: &[Step], text: &[u8], places: &mut [usize], marks: &mut [usize]) {
    let ranges = |set: &lexgen_core::internal::CharSet| {
        Vec::from_iter(set.ranges().iter().map(|it| (it.0 as u8, it.1 as u8)))
    };
    for step in steps {
        match step {
            Step::Split(place, split) => {
                places[*place] = match split {
                    Split::After(from, len) => places[*from] + len,
                    Split::Before(from, len) => places[*from] - len,
                    Split::First([from, to], set) => {
                        groups::first_of(text, places[*from], places[*to], &ranges(set))
                    }
                    Split::Last([from, to], set) => {
                        groups::behind_last_of(text, places[*from], places[*to], &ranges(set))
                    }
                }
            }
            Step::Mark(mark, place) => marks[*mark as usize] = places[*place],
            Step::If(test, passed, failed) => {
                let [from, to] = test.span.map(|place| places[place]);
                let passes = groups::is_one_of(text, from + test.offset, to, &ranges(&test.bytes));
                slice(if passes { passed } else { failed }, text, places, marks);
            }
        }
    }
}

#[test]
fn groups_are_those_of_the_regex_crate() {
    let (mut sliced, mut tagged) = (0, 0);
    run_cases(60, |rng| {
        let source = match rng.bool() {
            true => (0..3).map(|_| word(rng, SLICES)).collect(),
            // With a loose end, far more texts match.
            false => pattern(rng, 2, &|rng| word(rng, UNITS)) + &word(rng, "(?:) .* (.*?) -.*"),
        };
        let utf8 = rng.u8(..4) > 0;
        let groups = Groups::new(
            &written(&source, None, utf8),
            &Subpatterns::default(),
            false,
        );
        let Some(Groups { list, finder, .. }) = groups
            .ok()
            .filter(|it| (1..=MARKS / 2).contains(&it.list.len()))
        else {
            return false;
        };
        let (automaton, steps) = match &finder {
            Finder::Slicing(steps) => (None, Some(steps)),
            Finder::Automaton(automaton, steps) => (
                Some(lexgen_core::internal::tagged(automaton)),
                steps.as_ref(),
            ),
        };
        // The lexeme is all but the last character, which only assertions see.
        let regex = PikeVM::new(&format!(r"(?:{source})(?s:.)\z")).unwrap();
        for text in (0..60).map(|_| text(rng)) {
            let end = text.char_indices().next_back().unwrap().0;
            for start in (0..=end).filter(|&it| text.is_char_boundary(it)) {
                let Some(expected) = expected(&regex, &text, start) else {
                    continue;
                };
                let check = |marks: [usize; MARKS]| {
                    for ((group, pair), wanted) in
                        list.iter().zip(marks.chunks(2)).zip(&expected[1..])
                    {
                        assert_eq!(
                            &groups::group(pair[0], pair[1]),
                            wanted,
                            "{source} in {text:?} from {start}"
                        );
                        assert!(group.is_optional || wanted.is_some(), "{source}");
                    }
                };
                if let Some(automaton) = &automaton {
                    let text = Text {
                        bytes: text.as_bytes(),
                        origin: 0,
                        partial: false,
                    };
                    check(groups::marks(automaton, text, start, end));
                    tagged += 1;
                }
                if let Some(steps) =
                    steps.filter(|_| automaton.is_none() || text[start..end].is_ascii())
                {
                    let (mut places, mut marks) = ([end; 200], [UNSET; MARKS]);
                    places[0] = start;
                    slice(
                        steps,
                        format!("{text}{source}").as_bytes(),
                        &mut places,
                        &mut marks,
                    );
                    check(marks);
                    sliced += 1;
                }
            }
        }
        true
    });
    assert!(sliced > 100 && tagged > 100, "{sliced} and {tagged}");
}

#[test]
fn a_lazy_lexeme_ends_where_that_of_the_regex_crate_does() {
    run_cases(60, |rng| {
        let mut part = |depth: usize| pattern(rng, depth, &|rng| word(rng, UNITS));
        let (mixed, context) = (format!("{}.+?{}", part(1), part(1)), part(0) + "[^b]");
        let lexeme = word(
            rng,
            &format!(r"{mixed} {mixed} .+? .(..)*? [^b]{{1,3}}?[aé]"),
        );
        let Ok(lexer) = Rules::new([Rule::regex("A", &format!("{lexeme}(?={context})"))]).lexer()
        else {
            return false;
        };
        let regex = PikeVM::new(&format!("({lexeme}){context}")).unwrap();
        for text in (0..60).map(|_| text(rng)) {
            let found = lexer
                .tokens(&text)
                .next()
                .unwrap()
                .ok()
                .map(|token| token.span);
            let wanted = expected(&regex, &text, 0).and_then(|spans| spans[1].clone());
            assert_eq!(found, wanted, "{lexeme}(?={context}) on {text:?}");
        }
        true
    });
}
