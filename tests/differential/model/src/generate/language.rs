//! Rule sets like those of programming languages, with the oddities that a fast path must notice.

use fastrand::Rng;

use super::{Dice, effect, word_boundary};
use crate::rules::*;

const BLANKS: &[&str] = &[
    r"[ \t\n]",
    r"[ \t\r\n\f]",
    r"[ \t]",
    " ",
    r"\s",
    r"[\x00-\x20]",
    r"[ ,\n]",
];

/// The first character, and the others.
const IDENTIFIERS: &[[&str; 2]] = &[
    ["[a-zA-Z_]", "[a-zA-Z0-9_]"],
    ["[a-zA-Z_]", "[a-zA-Z0-9_]"],
    ["[a-zA-Z_$]", "[a-zA-Z0-9_$]"],
    ["[a-zA-Z]", "[a-zA-Z0-9]"],
    ["[a-z]", "[a-z]"],
    ["[a-zA-Z_]", r"[a-zA-Z0-9_\-]"],
    ["[a-zA-Z@#]", "[a-zA-Z_']"],
    [r"[\p{XID_Start}_]", r"\p{XID_Continue}"],
    [r"[\p{XID_Start}_]", r"\p{XID_Continue}"],
    [r"\p{L}", r"\w"],
    [r"[a-zA-Z_[^\x00-\x7F]]", r"[a-zA-Z0-9_[^\x00-\x7F]]"],
    ["[a-zA-Zà-ÿ]", "[a-zA-Z0-9à-ÿ]"],
    [r#"[^\s()"'0-9;]"#, r#"[^\s()"';]"#],
    ["[a-zA-Z0-9_]", "[a-zA-Z0-9_]"],
];

/// What an identifier may go on with.
const IDENTIFIER_ENDS: &[&str] = &["[?!]?", "'*", "(-[a-z]+)*", r"(\.[a-z]+)?", "(::[a-z]+)*"];

const KEYWORDS: &str = "if in is as do fn for let else desk while select return struct continue \
    a k i int int8 int16 _ __asm__ _Static_assert current_timestamp current_timestamps \
    sixteen_letters_ sixteen_letters_k fifteen_letters current_transform_group_for_type \
    current_transform_group_for_types Self self NULL größe λ";

const OPERATORS: &str = "+ - * / % = < > ! & | ^ ~ ? : ; , . ( ) [ ] { } @ # $ \\ \
    == != <= >= && || ++ -- += -= -> => :: .. << >> := ... <<= >>= <=> ..= → ≤";

const NUMBERS: &[&str] = &[
    "[0-9]+",
    "[0-9]+",
    "[0-9][0-9_]*",
    r"[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?",
    r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    "0[xX][0-9a-fA-F]+[uUlL]{0,3}",
    r"\.?[0-9]([0-9a-zA-Z_.]|[eE][+-])*",
    r"\d+",
    "[0-9]+(px|em|%)",
];

const STRINGS: &[&str] = &[
    r#""([^"\\]|\\.)*""#,
    r#""([^"\\\n]|\\(?s:.))*""#,
    r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#,
    r#""[^"]*""#,
    r#""[ -!#-~]*""#,
    "'([^']|'')*'",
    r"'([^'\\]|\\.)'",
    "`[^`]*`?",
];

const COMMENTS: &[&str] = &[
    "//.*",
    r"//[^\r\n]*",
    r"#[^\n]*\n?",
    r"--.*\n",
    r";.*(\n|\z)",
    r"/\*([^*]|\*+[^*/])*\*+/",
    r"/\*[^*]*\*+([^/*][^*]*\*+)*/",
    r"\{[^}]*\}",
];

/// Each breaks something that holds of most languages.
const ODDITIES: &[&str] = &[
    // A token starts with a blank, or holds or ends in one.
    " +;",
    r"\n +",
    r"\n\n",
    r"  +\z",
    r"\n+ \z",
    "  +;;",
    "  ",
    r"\t",
    r"\r\n",
    " [a-z]",
    "else +if",
    "is not",
    ", ",
    r"\\\n",
    "[a-z]+ ",
    // A token starts like a word, and goes on.
    r#"b"[^"]*""#,
    r#"(u8|[uUL])?"([^"\\]|\\.)*""#,
    "[xX]'[0-9a-f]*'",
    "r#[a-z]+",
    "[a-z]+:",
    "[a-z]+!",
    r"[a-z]+\(",
    "[a-z]+://[a-z./]+",
    "[a-z]+é",
    r"if\x00",
    // A token takes some of the words.
    "[A-Z][A-Z0-9_]*",
    "[A-Z][a-z]*",
    "[a-z]+_t",
    "[a-z]{17,20}",
    "[iu](8|16|32)",
    "(?i)true|false",
    "_+",
    "[a-z]",
    "[[:punct:]]",
    // A token starts like an operator.
    "#[a-z]+",
    r"\$[0-9]+",
    "'[a-z]+",
    "<[a-z/.]+>",
    "-[a-z]",
    "=+",
    r"\(\)",
    r"\[ *\]",
    r"\+é",
    // A token for what is left.
    ".",
    r"[^\x00-\x7F]+",
    r"\x00",
];

const BYTE_ODDITIES: &[&str] = &[
    r"(?-u:[\x80-\xFF])+",
    r"(?-u:[a-z\x80-\xFF])+",
    r"(?-u:\xFF.)",
    r#"(?-u:"[^"]*")"#,
    r"(?-u:[\xA0 ])+",
];

/// The widest rules come first.
pub fn rules(rng: &mut Rng, set: &RuleSet) -> Vec<Rule> {
    let mut rules = Vec::new();
    let rarity = rng.pick(&[1000, 1000, 12, 4]);
    if !rng.one_in(12) {
        let mut identifier = Rule::regex(identifier(rng, set.bytes));
        identifier.effect = effect(rng, 2);
        rules.push(identifier);
    }
    let plain_from = rules.len();
    for (choices, most) in [(NUMBERS, 3), (STRINGS, 2)] {
        rules.extend((0..rng.usize(..=most)).map(|_| Rule::regex(rng.pick(choices))));
    }
    rules.extend((0..rng.pick(&[0, 0, 1, 2, 4])).map(|_| oddity(rng, set.bytes)));
    keywords(rng, &mut rules);
    let operators: Vec<&str> = OPERATORS.split(' ').collect();
    let wanted = rng.usize(4..24);
    let operators = rng.choose_multiple(operators, wanted).into_iter();
    rules.extend(operators.map(|text| Rule::literal(text, Case::Exact)));
    for rule in &mut rules[plain_from..] {
        let is_literal = rule.literal_len().is_some();
        rule.effect = effect(rng, if is_literal { rarity * 2 } else { 3 });
    }
    for _ in 0..rng.usize(..3) {
        let comment = comment(rng);
        let may_skip = !matches!(comment.pattern, Pattern::Literal { .. });
        rules.push(match may_skip && rng.bool() {
            true => comment.skipped(),
            false => comment,
        });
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
    match rng.usize(..12) {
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
    let listed = rng.choose_multiple(listed, count * 2 / 3).into_iter();
    let mut words: Vec<String> = listed.map(String::from).collect();
    while words.len() < count {
        let length = rng.pick(&[2, 3, 4, 7, 8, 9, 15, 16, 17]);
        let mut word: String = (0..length).map(|_| rng.lowercase()).collect();
        // Words that differ in one letter try the hash.
        if !words.is_empty() && rng.bool() {
            let mut letters: Vec<char> = rng.pick(&words).chars().collect();
            let index = rng.usize(..letters.len());
            letters[index] = rng.lowercase();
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
    match rng.usize(..28) {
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
    Rule::new(match rng.usize(..8) {
        0 => Pattern::Nested { open, close },
        1 => Pattern::Literal {
            text: open.into(),
            case: Case::Exact,
            until: Some(close),
        },
        2 => Pattern::Regex(Regex {
            body: format!("{opener}(?s:.)*?{closer}"),
            lazy: true,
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
    match rng.usize(..16) {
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
