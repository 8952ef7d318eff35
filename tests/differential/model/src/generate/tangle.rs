//! Random patterns over a few characters.

use fastrand::Rng;

use super::{Dice, effect, word_boundary};
use crate::rules::*;

const ASCII: &[char] = &['a', 'b', 'c', 'k', 's', 'A', '0', '-', ' ', '\n'];
const WIDE: &[char] = &['é', 'É', 'ſ', '\u{212A}', 'σ', '語', '😀', '\0', '\r'];

struct Tangler<'a> {
    rng: &'a mut Rng,
    letters: Vec<char>,
    bytes: bool,
    /// Only what flex has too.
    is_lex: bool,
    allows_lazy: bool,
    wrote_lazy: bool,
}

struct Part {
    text: String,
    is_nullable: bool,
}

pub fn rules(rng: &mut Rng, set: &RuleSet) -> Vec<Rule> {
    let is_lex = set.shape == Shape::Lex;
    let (narrow, wide) = (rng.usize(2..5), if is_lex { 0 } else { rng.usize(..3) });
    let mut letters = rng.choose_multiple(ASCII.iter().copied(), narrow);
    letters.extend(rng.choose_multiple(WIDE.iter().copied(), wide));
    let count = rng.usize(2..8);
    let mut tangler = Tangler {
        rng,
        letters,
        bytes: set.bytes,
        is_lex,
        allows_lazy: false,
        wrote_lazy: false,
    };
    (0..count).map(|index| tangler.rule(index > 0)).collect()
}

impl Tangler<'_> {
    fn rule(&mut self, may_skip: bool) -> Rule {
        let mut rule = match self.rng.usize(..10) {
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
            _ => Rule::new(Pattern::Regex(self.regex())),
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
        let word: String = (0..self.rng.usize(1..5)).map(|_| self.letter()).collect();
        if self.is_lex {
            return Rule::literal(word, Case::Exact);
        }
        if self.bytes && self.rng.one_in(4) {
            return Rule::literal([word.as_bytes(), b"\xC3"].concat(), Case::Exact);
        }
        let cases = [Case::Exact, Case::Exact, Case::Ascii, Case::Unicode];
        Rule::literal(word, self.rng.pick(&cases))
    }

    fn regex(&mut self) -> Regex {
        (self.allows_lazy, self.wrote_lazy) = (!self.is_lex && self.rng.one_in(4), false);
        let mut regex = Regex {
            body: self.solid(3),
            ..Regex::default()
        };
        if self.rng.one_in(5) {
            regex.context = Some(match self.is_lex {
                true => self.solid(2),
                false => self.part(2).text,
            });
        }
        regex.lazy = self.wrote_lazy;
        self.allows_lazy = false;
        if self.rng.one_in(6) {
            regex.before = Some(self.before());
        }
        if self.is_lex {
            return regex;
        }
        if self.rng.one_in(4) {
            regex.after = Some(self.after(regex.lazy));
        } else if regex.context.is_none() && !regex.lazy && self.rng.one_in(8) {
            regex.until = Some(self.solid(1));
        }
        regex
    }

    fn before(&mut self) -> Assertion {
        // A lexer of bytes looks behind by one byte.
        let class = format!("[{}]", self.members(self.bytes));
        match self.rng.usize(..5) {
            _ if self.is_lex => Assertion::Plain("(?m:^)"),
            0 => Assertion::Behind(class),
            1 => Assertion::NotBehind(class),
            2 => Assertion::Plain(self.rng.pick(&["^", "(?m:^)", "(?Rm:^)"])),
            _ if self.bytes => Assertion::Plain(r"(?-u:\b)"),
            _ => Assertion::Plain(self.rng.pick(&[r"\b", r"\B", r"\b{start-half}"])),
        }
    }

    fn after(&mut self, lazy: bool) -> Assertion {
        match self.rng.usize(..5) {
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
        let (text, is_nullable) = match self.rng.usize(..10) {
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
                (format!("(?:{})", texts.join("|")), is_nullable)
            }
            _ => {
                let body = self.part(depth - 1);
                let loops = ["*", "*", "+", "+", "?", "{0,2}", "{1,2}", "{2,}"];
                let repeat = self.rng.pick(&loops);
                let is_lazy = self.allows_lazy && self.rng.bool();
                self.wrote_lazy |= is_lazy;
                let text = format!("(?:{}){repeat}{}", body.text, &"?"[..is_lazy.into()]);
                (
                    text,
                    body.is_nullable || ["*", "?", "{0,2}"].contains(&repeat),
                )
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
        match self.rng.usize(..16) {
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
