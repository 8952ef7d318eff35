//! A seeded program for `grammars/unicode.rs`, since no large one in such a language is at hand,
//! and seeded expressions of about 20 bytes.

use std::ops::RangeInclusive;

const BYTES: usize = 4_000_000;
const NAMES: usize = 5_000;

/// Letters of two, three and one byte, each with the length of its longest word.
const SCRIPTS: [(RangeInclusive<char>, usize); 8] = [
    ('а'..='я', 10),
    ('а'..='я', 6),
    ('α'..='ω', 8),
    ('א'..='ת', 6),
    ('一'..='龥', 3),
    ('ぁ'..='ん', 5),
    ('가'..='힣', 4),
    ('a'..='z', 8),
];

/// `N` stands for a name, and `0` for a number.
const STATEMENTS: [&str; 10] = [
    "let N = N + N * 0;",
    "let N = N.N(N, N);",
    "N = N - N;",
    "N.N(\"N N\", N);",
    "N(N, N.N, 0);",
    "если N ≤ N {",
    "пока N ≠ N.N {",
    "} иначе {",
    "вернуть N < N;",
    "}",
];

/// Marsaglia's xorshift, written out so that no upgrade of a crate changes the input.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 % bound as u64) as usize
    }

    fn name(&mut self) -> String {
        let (letters, longest) = &SCRIPTS[self.below(SCRIPTS.len())];
        let count = letters.size_hint().0;
        let mut words = vec![String::new(); 1 + self.below(2)];
        for word in &mut words {
            for _ in 0..=self.below(*longest) {
                word.extend(letters.clone().nth(self.below(count)));
            }
        }
        words.join("_")
    }
}

pub fn program() -> String {
    let mut random = Random(0x9E37_79B9_7F4A_7C15);
    let names: Vec<_> = (0..NAMES).map(|_| random.name()).collect();
    let mut text = String::new();
    while text.len() < BYTES {
        text += &"    ".repeat(random.below(3));
        for character in STATEMENTS[random.below(STATEMENTS.len())].chars() {
            match character {
                'N' => text += &names[random.below(NAMES)],
                '0' => text += &random.below(1000).to_string(),
                _ => text.push(character),
            }
        }
        text.push('\n');
    }
    text
}

/// Expressions for C, Rust and SQL, with the same placeholders as [`STATEMENTS`].
pub const FORMULAS: &[&str] = &[
    "N + N * (0 - N)",
    "N(N, 0) >= N",
    "N.N < 0 + N / 0",
    "(N - 0) * N % 0",
    "N = N(\"N\", 0)",
    "N * N + 0.0 - N",
];

pub const JSON_VALUES: &[&str] = &[
    r#"{"N": 0, "N": 0}"#,
    r#"[0, 0.0, "N", null]"#,
    r#"{"N": [true, 0]}"#,
    r#"{"N":"N","N":0}"#,
];

/// A line for each expression, of about 20 bytes.
pub fn expressions(forms: &[&str]) -> String {
    const WORDS: [&str; 10] = [
        "x", "id", "len", "max", "rate", "a1", "n", "total", "size", "pos",
    ];
    let mut random = Random(0x9E37_79B9_7F4A_7C15);
    let mut text = String::new();
    while text.len() < BYTES / 2 {
        for character in forms[random.below(forms.len())].chars() {
            match character {
                'N' => text += WORDS[random.below(WORDS.len())],
                '0' => text += &random.below(120).to_string(),
                _ => text.push(character),
            }
        }
        text.push('\n');
    }
    text
}
