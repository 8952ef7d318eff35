//! Random patterns over a few characters.

use fastrand::Rng;

use super::{Feature, effect, groups, word_boundary};
use crate::dice::Dice;
use crate::pattern::*;
use crate::rules::*;

const ASCII: &[char] = &['a', 'b', 'c', 'k', 's', 'A', '0', '-', ' ', '\n'];
const WIDE: &[char] = &['é', 'É', 'ſ', '\u{212A}', 'σ', '語', '😀', '\0', '\r'];

struct Tangler<'a> {
    rng: &'a mut Rng,
    letters: Vec<char>,
    bytes: bool,
    /// Only what flex has too.
    is_lex: bool,
    features: &'a [Feature],
    allows: Allowed,
}

/// What the next part may hold.
#[derive(Clone, Copy, Default)]
struct Allowed {
    lazy: bool,
    assertions: bool,
    groups: bool,
}

struct Part {
    text: String,
    is_nullable: bool,
}

pub fn rules(rng: &mut Rng, set: &RuleSet, features: &[Feature]) -> Vec<Rule> {
    let is_lex = set.shape == Shape::Lex;
    let (narrow, wide) = (rng.number(2..5), if is_lex { 0 } else { rng.number(0..3) });
    let mut letters = rng.some_of(ASCII, narrow);
    letters.extend(rng.some_of(WIDE, wide));
    let count = rng.number(2..8);
    let mut tangler = Tangler {
        rng,
        letters,
        bytes: set.bytes,
        is_lex,
        features,
        allows: Allowed::default(),
    };
    (0..count).map(|index| tangler.rule(index > 0)).collect()
}

impl Tangler<'_> {
    fn rule(&mut self, may_skip: bool) -> Rule {
        let mut rule = match self.rng.number(0..10) {
            0..3 => self.literal(),
            3 if !self.is_lex && self.rng.bool() => {
                let pairs = [
                    ("ab", "ba"),
                    ("a", "ab"),
                    ("--", "-"),
                    ("é", "a"),
                    ("aa", "ab"),
                ];
                let (open, close) = self.rng.pick(&pairs);
                Rule::new(Pattern::Nested { open, close })
            }
            4 | 5 if self.features.contains(&Feature::Closers) => {
                Rule::new(Pattern::Regex(self.with_closer()))
            }
            5..9 if self.features.contains(&Feature::Captures) => return self.captures(),
            _ => Rule::new(Pattern::Regex(self.regex(false))),
        };
        if may_skip && !matches!(rule.pattern, Pattern::Literal { .. }) && self.rng.one_in(6) {
            return rule.skipped();
        }
        if !self.is_lex {
            rule.effect = effect(self.rng, 4);
        }
        rule
    }

    fn literal(&mut self) -> Rule {
        let word: String = (0..self.rng.number(1..5)).map(|_| self.letter()).collect();
        if self.is_lex {
            return Rule::literal(word, Case::Exact);
        }
        if self.bytes && self.rng.one_in(4) {
            return Rule::literal([word.as_bytes(), b"\xC3"].concat(), Case::Exact);
        }
        let cases = [Case::Exact, Case::Exact, Case::Ascii, Case::Unicode];
        Rule::literal(word, self.rng.pick(&cases))
    }

    fn regex(&mut self, groups: bool) -> Regex {
        let lazy = !self.is_lex && self.rng.one_in(4);
        let assertions = self.features.contains(&Feature::Assertions) && !self.rng.one_in(3);
        self.allows = Allowed {
            lazy,
            assertions,
            groups,
        };
        let mut regex = Regex {
            body: self.satisfiable(3),
            ..Regex::default()
        };
        self.allows = Allowed {
            lazy,
            ..Allowed::default()
        };
        if self.rng.one_in(5) {
            regex.context = Some(match self.is_lex {
                true => self.solid(2),
                false => self.part(2).text,
            });
        }
        self.allows = Allowed::default();
        if self.rng.one_in(6) {
            regex.before = Some(self.before());
        }
        if self.is_lex {
            return regex;
        }
        if self.rng.one_in(4) {
            regex.after = Some(self.after(lazy && !assertions));
        } else if regex.context.is_none() && !lazy && !groups && self.rng.one_in(8) {
            self.allows.assertions = assertions;
            regex.until = Some(self.satisfiable(1));
            self.allows.assertions = false;
        }
        regex
    }

    fn captures(&mut self) -> Rule {
        let mut regex = self.regex(true);
        if regex.groups().is_empty() {
            regex.body = format!("(?<req>{})", regex.body);
        }
        let mut parts = regex.body.split('>').zip(0..).peekable();
        let mut body = String::new();
        while let Some((part, number)) = parts.next() {
            body += part;
            body.extend(parts.peek().map(|_| format!("{number}>")));
        }
        Rule {
            effect: groups(self.rng),
            ..Rule::new(Pattern::Regex(Regex { body, ..regex }))
        }
    }

    fn with_closer(&mut self) -> Regex {
        let [front, back] = [(); 2].map(|()| {
            if self.rng.bool() {
                self.solid(1)
            } else {
                String::new()
            }
        });
        let is_solid = front.is_empty() && back.is_empty() || self.rng.bool();
        let tag = if is_solid {
            self.solid(1)
        } else {
            self.part(1).text
        };
        let mut around = [(); 2].map(|()| {
            if self.rng.bool() {
                self.atom()
            } else {
                String::new()
            }
        });
        if !is_solid && around.concat().is_empty() {
            around[self.rng.number(0..2)] = self.atom();
        }
        Regex {
            body: format!("{front}(?<tag>{tag}){back}"),
            until: Some(around.join(r"\k<tag>")),
            ..Regex::default()
        }
    }

    /// A [`solid`](Self::solid) pattern that matches something, whatever its assertions say.
    fn satisfiable(&mut self, depth: usize) -> String {
        let text = self.solid(depth);
        match self.allows.assertions {
            true => format!("(?:{}|{}{})", optional(&text), self.atom(), self.atom()),
            false => text,
        }
    }

    /// Any assertion. Its own pattern may have a group, which must not count.
    fn inner_assertion(&mut self) -> String {
        let allows = std::mem::take(&mut self.allows);
        let [first, second] = [(); 2].map(|()| self.atom());
        let text = match self.rng.number(0..7) {
            0 | 1 => self.before().written(),
            2 | 3 => self.after(false).written(),
            4 => format!("(?={first})"),
            5 => format!("(?=({first}){second}?|{second}{{2}})"),
            _ => format!("(?!{first}{}{second})", self.before().written()),
        };
        self.allows = allows;
        text
    }

    fn before(&mut self) -> Assertion {
        // A lexer of bytes looks behind by one byte.
        let class = format!("[{}]", self.members(self.bytes));
        match self.rng.number(0..5) {
            _ if self.is_lex => Assertion::Plain("(?m:^)"),
            0 => Assertion::Behind(class),
            1 => Assertion::NotBehind(class),
            2 => Assertion::Plain(self.rng.pick(&["^", "(?m:^)", "(?Rm:^)"])),
            _ if self.bytes => Assertion::Plain(r"(?-u:\b)"),
            _ => Assertion::Plain(self.rng.pick(&[r"\b", r"\B", r"\b{start-half}"])),
        }
    }

    fn after(&mut self, lazy: bool) -> Assertion {
        match self.rng.number(0..5) {
            0 => Assertion::Plain(self.rng.pick(&[r"\z", "(?m:$)", "(?Rm:$)"])),
            1 => Assertion::Plain(word_boundary(self.rng, self.bytes)),
            2 | 3 if !lazy => {
                let [first, second, other] = [(); 3].map(|()| self.atom());
                let tail = self.rng.pick(&["", "?", "{2}"]);
                Assertion::NotAhead(format!("{first}{second}{tail}|{other}{first}"))
            }
            _ => Assertion::NotNext(self.members(self.bytes)),
        }
    }

    /// A pattern that does not match the empty string.
    fn solid(&mut self, depth: usize) -> String {
        let part = self.part(depth);
        match (part.is_nullable, self.rng.bool()) {
            (false, _) => part.text,
            (true, true) => format!("{}(?:{})", self.atom(), part.text),
            (true, false) => format!("(?:{}){}", part.text, self.atom()),
        }
    }

    fn part(&mut self, depth: usize) -> Part {
        let mut part = self.bare_part(depth);
        if self.allows.groups && self.rng.one_in(3) {
            part.text = format!("(?<req>{})", part.text);
        }
        if self.allows.assertions && self.rng.one_in(4) {
            let assertion = self.inner_assertion();
            let at = if self.rng.bool() { 0 } else { part.text.len() };
            part.text.insert_str(at, &assertion);
        }
        part
    }

    fn bare_part(&mut self, depth: usize) -> Part {
        let (text, is_nullable) = match self.rng.number(0..10) {
            kind if depth == 0 || kind == 0 => (self.atom(), false),
            1..5 => {
                let parts = self.parts(depth);
                let is_nullable = parts.iter().all(|part| part.is_nullable);
                (parts.into_iter().map(|it| it.text).collect(), is_nullable)
            }
            5 | 6 => {
                let parts = self.parts(depth);
                let texts: Vec<&str> = parts.iter().map(|part| &*part.text).collect();
                let is_nullable = parts.iter().any(|part| part.is_nullable);
                (format!("(?:{})", optional(&texts.join("|"))), is_nullable)
            }
            _ => {
                let body = self.part(depth - 1);
                let loops = ["*", "*", "+", "+", "?", "{0,2}", "{1,2}", "{2,}"];
                let repeat = self.rng.pick(&loops);
                let lazy = if self.allows.lazy && self.rng.bool() {
                    "?"
                } else {
                    ""
                };
                let text = format!("(?:{}){repeat}{lazy}", body.text);
                match ["*", "?", "{0,2}"].contains(&repeat) {
                    true => (optional(&text), true),
                    false => (text, body.is_nullable),
                }
            }
        };
        Part { text, is_nullable }
    }

    fn parts(&mut self, depth: usize) -> Vec<Part> {
        let count = self.rng.pick(&[2, 2, 3]);
        (0..count).map(|_| self.part(depth - 1)).collect()
    }

    fn atom(&mut self) -> String {
        let letter = escape(self.letter().to_string().as_bytes());
        match self.rng.number(0..16) {
            0..3 => format!("[{}]", self.members(false)),
            3 if self.is_lex => format!("(?-u:[^{}])", self.members(true)),
            _ if self.is_lex => letter,
            3 => format!("[^{}]", self.members(false)),
            4 => format!("(?i:{letter})"),
            5 if self.bytes => self
                .rng
                .pick(&["(?-u:.)", r"(?-u:\xA9)", r"(?-u:\W)", "."])
                .into(),
            5 => self
                .rng
                .pick(&[".", r"\w", r"\p{Ll}", r"\S", r"\P{L}"])
                .into(),
            _ => letter,
        }
    }

    /// The inside of a class.
    fn members(&mut self, only_ascii: bool) -> String {
        let letters = [(); 2].map(|()| self.letter());
        let letters = letters.map(|it| {
            if only_ascii && !it.is_ascii() {
                'a'
            } else {
                it
            }
        });
        escape(String::from_iter(letters).as_bytes())
    }

    fn letter(&mut self) -> char {
        self.rng.pick(&self.letters)
    }
}

/// Renames the groups of a part that a match may leave out.
fn optional(text: &str) -> String {
    text.replace("(?<req>", "(?<opt>")
}
