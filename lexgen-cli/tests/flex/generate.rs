//! Seeded random Lex files, over so few characters that their rules often overlap.

use fastrand::Rng;

const BYTES: &[u8] = b"aaabbbcABZ_01  \n\n-]^&\"#\\\x00\xE9";

const ATOMS: [&str; 26] = [
    "a",
    "a",
    "b",
    "b",
    "c",
    "A",
    "0",
    "-",
    "]",
    "#",
    "&",
    ".",
    r"\n",
    r"\ ",
    r#"\""#,
    r"\\",
    r"\0",
    r"\xe9",
    r"\141",
    r"\^",
    r#""ab""#,
    r#""a b""#,
    r#""\n""#,
    r##""\"#""##,
    r#""^""#,
    "\"\"",
];

const MEMBERS: [&str; 22] = [
    "a",
    "b",
    "a-c",
    "A-Z",
    "0-9",
    "@-B",
    "Z-b",
    "_-a",
    " ",
    r"\n",
    r"\]",
    r"\-",
    r"\^",
    "&&",
    "\"",
    r"\\",
    r"\200-\377",
    "[:alpha:]",
    "[:upper:]",
    "[:space:]",
    "[:^digit:]",
    "[:punct:]",
];

/// Reads texts, each after its length, and prints a line of `token start end,` for each.
const DRIVER: &str = r#"
int main(void) {
    static char text[256];
    size_t length;
    while (scanf("%zu", &length) == 1 && getchar() == ':' && fread(text, 1, length, stdin) == length) {
        base = yy_scan_bytes(text, length)->yy_ch_buf;
        BEGIN(INITIAL);
        yy_start_stack_ptr = 0;
        waiting = -1;
        at_end = 0;
        if (setjmp(failed)) {
            printf("underflow");
        } else {
            int token;
            while ((token = yylex()) && !at_end) {
                int start = yytext - base;
                printf("%s %d %d,", names[token], start, start + (int) yyleng);
            }
            if (waiting >= 0) printf("null %d %zu,", waiting, length);
            if (token) printf("%s %zu %zu,", names[token], length, length);
        }
        puts("");
        yylex_destroy();
    }
}
"#;

const PROLOGUE: &str = r#"%option noyywrap stack yymore 8bit
%{
#include <setjmp.h>
enum { UNMATCHED = 1, T_A, T_B, T_C, T_D };
static const char *names[] = { "", "null", "TA", "TB", "TC", "TD", ['+'] = "Plus" };
static char *base;
static int waiting, at_end;
static jmp_buf failed;
#define ECHO return UNMATCHED
#define YY_USER_ACTION waiting = -1;
#define YY_FATAL_ERROR(message) longjmp(failed, 1)
#define GIVE(letter) do { return T_ ## letter; } while (0)
%}
"#;

pub struct Generator {
    rng: Rng,
    conditions: Vec<String>,
    definitions: usize,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self {
            rng: Rng::with_seed(seed),
            conditions: vec!["INITIAL".to_owned()],
            definitions: 0,
        }
    }

    pub fn text(&mut self) -> Vec<u8> {
        let length = self.rng.usize(..40);
        (0..length).map(|_| self.pick(BYTES)).collect()
    }

    pub fn file(&mut self) -> String {
        let mut file = PROLOGUE.to_owned();
        if self.one_in(4) {
            file += "%option case-insensitive\n";
        }
        for index in 0..self.rng.usize(..4) {
            file += &format!("%{} IN_{index}\n", self.pick(&["s", "x"]));
            self.conditions.push(format!("IN_{index}"));
        }
        for index in 0..self.rng.usize(..3) {
            // flex cuts the white space off a definition's end, even behind a `\`.
            let pattern = self.pattern(2).replace(r"\ ", r"\x20");
            file += &format!("part-{index}\t{pattern}\n");
            self.definitions += 1;
        }
        file += "%%\n";
        for _ in 0..self.rng.usize(3..12) {
            file += &match self.one_in(6) {
                true => format!(
                    "<{}>{{\n  {}  {}}}\n",
                    self.list(),
                    self.rule(),
                    self.rule()
                ),
                false => self.rule(),
            };
        }
        // flex writes broken C for an `<<EOF>>` rule that has no condition left.
        let own = (self.conditions.len() > 1).then(|| format!("<{}>", self.condition()));
        for prefix in own.into_iter().chain([String::new()]) {
            if self.one_in(2) {
                let action = self.pick(&["return T_D", "return T_A", "yyterminate()"]);
                file += &format!("{prefix}<<EOF>> {{ at_end = 1; {action}; }}\n");
            }
        }
        file + "%%" + DRIVER
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.rng.usize(..count) == 0
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    fn condition(&mut self) -> String {
        self.pick(&self.conditions.clone())
    }

    fn list(&mut self) -> String {
        let (one, other) = (self.condition(), self.condition());
        match self.rng.usize(..5) {
            0 => "*".to_owned(),
            1 if one != other => format!("{one},{other}"),
            _ => one,
        }
    }

    fn prefix(&mut self) -> String {
        match self.one_in(2) {
            true => format!("<{}>", self.list()),
            false => String::new(),
        }
    }

    fn rule(&mut self) -> String {
        let start = self.prefix() + if self.one_in(10) { "^" } else { "" };
        // flex loops for ever on an empty token, and may misplace the cut if both sides vary.
        let pattern = match self.rng.usize(..12) {
            0 => format!("({}){}$", self.pattern(1), self.class()),
            1 => format!("{}({})/{}", self.class(), self.pattern(1), self.class()),
            2 => format!("{}/{}+", self.class(), self.class()),
            _ => self.pattern(3),
        };
        let shared = match self.one_in(8) && !pattern.contains(['/', '$']) {
            true => format!("{}{} |\n", self.prefix(), self.pattern(1)),
            false => String::new(),
        };
        format!("{shared}{start}{pattern}\t{}\n", self.action())
    }

    fn action(&mut self) -> String {
        let change = match self.rng.usize(..12) {
            _ if self.conditions.len() == 1 => String::new(),
            0 | 1 => format!("BEGIN({}); ", self.condition()),
            2 => format!("BEGIN {}; ", self.condition()),
            3 | 4 => format!("yy_push_state({}); ", self.condition()),
            5 if self.one_in(2) => "yy_pop_state(); ".to_owned(),
            _ => String::new(),
        };
        let end = self.pick(&[
            "return T_A;",
            "return T_B;",
            "return (T_C);",
            "return '+';",
            "GIVE(B);",
            "/* } */ ;",
            "",
            "yymore(); waiting = yytext - base;",
        ]);
        match self.one_in(2) {
            true => format!("{{\n\t{change}{end}\n}}"),
            false => change + end,
        }
    }

    fn pattern(&mut self, depth: usize) -> String {
        match self.rng.usize(..if depth == 0 { 4 } else { 12 }) {
            0 if self.definitions > 0 => format!("{{part-{}}}", self.rng.usize(..self.definitions)),
            0..=2 => self.pick(&ATOMS).to_owned(),
            3 => self.class(),
            4..=6 => self.pattern(depth - 1) + &self.pattern(depth - 1),
            7 => self.pattern(depth - 1) + "|" + &self.pattern(depth - 1),
            8 => {
                let flags = self.pick(&["?i:", "?-i:", "?s:", "?i-s:"]);
                format!("({flags}{})", self.pattern(depth - 1))
            }
            9 => self.pattern(depth - 1) + self.pick(&["*", "+", "?"]),
            _ => {
                let count = self.pick(&["*", "+", "?", "{2}", "{1,}", "{0,2}", "{2,3}"]);
                format!("({}){count}", self.pattern(depth - 1))
            }
        }
    }

    fn class(&mut self) -> String {
        let (one, other) = (self.bracket(), self.bracket());
        match self.rng.usize(..16) {
            0 => format!("{one}{{-}}{other}"),
            // Against its manual, flex 2.6.4 overlooks the `^` of a class in a union.
            1 if !one.starts_with("[^") && !other.starts_with("[^") => format!("{one}{{+}}{other}"),
            _ => one,
        }
    }

    fn bracket(&mut self) -> String {
        let opener = self.pick(&["[", "[", "[", "[", "[^", "[]", "[^]"]);
        let members: String = (0..self.rng.usize(1..4))
            .map(|_| self.pick(&MEMBERS))
            .collect();
        format!("{opener}{members}{}", self.pick(&["]", "]", "]", "-]"]))
    }
}
