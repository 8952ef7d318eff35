//! Rule sets like those of programming languages, with the oddities that a fast path must notice.

use fastrand::Rng;

use super::samples::*;
use super::{Feature, effect, groups, word_boundary};
use crate::dice::Dice;
use crate::pattern::*;
use crate::rules::*;

/// The widest rules come first.
pub fn rules(rng: &mut Rng, set: &RuleSet, features: &[Feature]) -> Vec<Rule> {
    let mut rules = Vec::new();
    let rarity = rng.pick(&[1000, 1000, 12, 4]);
    if !rng.one_in(12) {
        let mut identifier = Rule::regex(identifier(rng, set.bytes));
        identifier.effect = effect(rng, 2);
        rules.push(identifier);
    }
    let plain_from = rules.len();
    for (choices, most) in [(NUMBERS, 3), (STRINGS, 2)] {
        rules.extend((0..rng.number(0..most + 1)).map(|_| Rule::regex(rng.pick(choices))));
    }
    rules.extend((0..rng.pick(&[0, 0, 1, 2, 4])).map(|_| oddity(rng, set.bytes)));
    keywords(rng, &mut rules);
    let operators: Vec<&str> = OPERATORS.split(' ').collect();
    let wanted = rng.number(4..24);
    let operators = rng.some_of(&operators, wanted).into_iter();
    rules.extend(operators.map(|text| Rule::literal(text, Case::Exact)));
    for rule in &mut rules[plain_from..] {
        let is_literal = rule.literal_len().is_some();
        rule.effect = effect(rng, if is_literal { rarity * 2 } else { 3 });
    }
    for _ in 0..rng.number(0..3) {
        let comment = comment(rng);
        let may_skip = !matches!(comment.pattern, Pattern::Literal { .. });
        rules.push(match may_skip && rng.bool() {
            true => comment.skipped(),
            false => comment,
        });
    }
    for feature in features {
        for _ in 0..rng.number(1..4) {
            rules.extend(with_feature(rng, *feature, set.bytes));
        }
    }
    blanks(rng, &mut rules);
    rules
}

fn identifier(rng: &mut Rng, bytes: bool) -> String {
    let [first, other] = loop {
        let parts = rng.pick(IDENTIFIERS);
        // As bytes, these take hundreds of states, and long to build.
        if !(bytes && parts[0].contains(r"\p")) || rng.one_in(4) {
            break parts;
        }
    };
    match rng.number(0..12) {
        0 if !first.contains(r"\p") => format!("{first}{other}{{0,20}}"),
        1 => format!("{first}{other}+"),
        2 | 3 => format!("{first}{other}*{}", rng.pick(IDENTIFIER_ENDS)),
        _ => format!("{first}{other}*"),
    }
}

fn keywords(rng: &mut Rng, rules: &mut Vec<Rule>) {
    let cases = [Case::Exact, Case::Exact, Case::Ascii, Case::Unicode];
    let (usual, is_mixed) = (rng.pick(&cases), rng.one_in(6));
    let count = rng.pick(&[0, 1, 3, 8, 8, 16, 16, 40]);
    let listed: Vec<&str> = KEYWORDS.split(' ').collect();
    let listed = rng.some_of(&listed, count * 2 / 3).into_iter();
    let mut words: Vec<String> = listed.map(String::from).collect();
    while words.len() < count {
        let length = rng.pick(&[2, 3, 4, 7, 8, 9, 15, 16, 17]);
        let mut word: String = (0..length).map(|_| letter(rng)).collect();
        // Words that differ in one letter try the hash.
        if !words.is_empty() && rng.bool() {
            let mut letters: Vec<char> = rng.pick(&words).chars().collect();
            let index = rng.number(0..letters.len());
            letters[index] = letter(rng);
            word = letters.into_iter().collect();
        }
        words.push(word);
    }
    for word in words {
        let case = if is_mixed { rng.pick(&cases) } else { usual };
        rules.push(Rule::literal(word, case));
    }
}

fn oddity(rng: &mut Rng, bytes: bool) -> Rule {
    let mut regex = Regex::default();
    let (body, part) = (&mut regex.body, |text: &str| text.to_owned());
    match rng.number(0..28) {
        0 => (*body, regex.context) = (part("[a-z]+"), Some(part(r" *\("))),
        1 => (*body, regex.context) = (part("[0-9]+"), Some(part(r"\.\."))),
        2 => (*body, regex.after) = (part(r"[0-9]+\."), Some(Assertion::NotNext(part(".a-z")))),
        3 => (*body, regex.before) = (part("#[a-z]*"), Some(Assertion::Plain("(?m:^)"))),
        4 => (*body, regex.before) = (part(" +"), Some(Assertion::Plain("(?m:^)"))),
        5 => (*body, regex.before) = (part("[a-z]+"), Some(Assertion::Behind(part(r"\.")))),
        6 => (*body, regex.after) = (part("[a-z]+| +"), Some(Assertion::Plain("(?m:$)"))),
        7 => {
            *body = part("not +in");
            regex.after = Some(Assertion::Plain(word_boundary(rng, bytes)));
        }
        8..16 if bytes => *body = part(rng.pick(BYTE_ODDITIES)),
        _ => *body = part(rng.pick(ODDITIES)),
    }
    Rule::new(Pattern::Regex(regex))
}

fn comment(rng: &mut Rng) -> Rule {
    let pairs = [
        ("/*", "*/"),
        ("(*", "*)"),
        ("<!--", "-->"),
        ("#|", "|#"),
        ("rem", "mer"),
    ];
    let (open, close) = rng.pick(&pairs);
    let [opener, closer] = [open, close].map(|it| escape(it.as_bytes()));
    Rule::new(match rng.number(0..8) {
        0 => Pattern::Nested { open, close },
        1 => Pattern::Literal {
            text: open.into(),
            case: Case::Exact,
            until: Some(close),
        },
        2 => Pattern::Regex(Regex {
            body: format!("{opener}(?s:.)*?{closer}"),
            ..Regex::default()
        }),
        3 => Pattern::Regex(Regex {
            body: opener,
            until: Some(closer),
            ..Regex::default()
        }),
        _ => return Rule::regex(rng.pick(COMMENTS)),
    })
}

fn blanks(rng: &mut Rng, rules: &mut Vec<Rule>) {
    let class = rng.pick(BLANKS);
    let run = Rule::regex(format!("{class}+"));
    match rng.number(0..16) {
        0..7 => rules.push(run.skipped()),
        7..10 => rules.push(Rule::regex(class).skipped()),
        10..13 => rules.push(Rule {
            effect: effect(rng, 3),
            ..run
        }),
        13 => rules.push(Rule {
            effect: Effect::Count,
            ..run.skipped()
        }),
        14 => rules.push(Rule::regex(format!("({class}|#.*)+")).skipped()),
        _ => rules.push(Rule::regex(format!("{class}{{1,3}}")).skipped()),
    }
    if rng.one_in(4) {
        let mut newline = Rule::literal("\n", Case::Exact);
        newline.effect = effect(rng, 2);
        rules.push(newline);
    }
}

fn with_feature(rng: &mut Rng, feature: Feature, bytes: bool) -> Option<Rule> {
    let [body, until] = match feature {
        Feature::Assertions => rng.pick(INNER_ASSERTIONS),
        Feature::Closers => rng.pick(CLOSERS),
        Feature::Captures => {
            let (rule, effect) = (Rule::regex(rng.pick(CAPTURES)), groups(rng));
            return Some(Rule { effect, ..rule });
        }
        _ => return None,
    };
    let is_unicode = !bytes && rng.bool();
    let written = |it: &str| it.replace(r"(?-u:\b)", if is_unicode { r"\b" } else { r"(?-u:\b)" });
    let mut rule = Rule::new(Pattern::Regex(Regex {
        body: written(body),
        until: (!until.is_empty()).then(|| written(until)),
        ..Regex::default()
    }));
    if rng.one_in(4) {
        return Some(rule.skipped());
    }
    rule.effect = effect(rng, 3);
    Some(rule)
}

fn letter(rng: &mut Rng) -> char {
    rng.u8(b'a'..=b'z').into()
}
