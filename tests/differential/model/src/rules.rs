//! A rule set as data: printed, it is an enum for the derive; run, it is the reference.

#[derive(Clone)]
pub struct RuleSet {
    pub seed: u64,
    pub shape: Shape,
    /// `utf8 = false`.
    pub bytes: bool,
    pub ties: Ties,
    pub recover: Recover,
    /// `Initial` counts.
    pub modes: usize,
    pub max_depth: usize,
    pub fallback: bool,
    pub eof: bool,
    /// The skips come first.
    pub rules: Vec<Rule>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Like a programming language, so that the fast paths apply.
    Language,
    /// Random patterns over a few characters, so that rules overlap in every way.
    Tangle,
    /// A tangle that flex can express too.
    Lex,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ties {
    Priority,
    First,
    Strict,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recover {
    Prefix,
    Character,
    NextToken,
}

#[derive(Clone)]
pub struct Rule {
    pub pattern: Pattern,
    /// The written one.
    pub priority: Option<usize>,
    /// `None` for a skip. Only neighbours share one.
    pub variant: Option<usize>,
    pub effect: Effect,
    pub modes: Vec<usize>,
    pub change: Option<Change>,
}

#[derive(Clone)]
pub enum Pattern {
    Literal {
        text: Vec<u8>,
        case: Case,
        until: Option<&'static str>,
    },
    Regex(Regex),
    Nested {
        open: &'static str,
        close: &'static str,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    Exact,
    Ascii,
    Unicode,
}

/// A pattern in parts, each of which is in the syntax of the `regex` crate.
#[derive(Clone, Default)]
pub struct Regex {
    pub before: Option<Assertion>,
    pub body: String,
    pub context: Option<String>,
    /// It follows the context, if there is one.
    pub after: Option<Assertion>,
    /// Never beside `context` or `after`.
    pub until: Option<String>,
    /// Whether the body or the context has a lazy loop.
    pub lazy: bool,
}

#[derive(Clone)]
pub enum Assertion {
    /// One that the `regex` crate has, such as `\b`.
    Plain(&'static str),
    /// `(?<=class)`
    Behind(String),
    /// `(?<!class)`
    NotBehind(String),
    /// `(?![class])`, by what is inside the brackets.
    NotNext(String),
    /// `(?!pattern)`. Never in a lazy rule.
    NotAhead(String),
}

/// What a rule's variant holds, or its callback does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    Plain,
    /// A field for the slice, and no callback.
    Slice,
    /// A callback that only counts its calls, as all the others do too.
    Count,
    /// Gives the lexeme's length.
    Length,
    /// Fails on a lexeme of even length.
    RejectEven,
    /// Skips a lexeme of even length.
    SkipEven,
    /// Takes the next unit too.
    Bump,
    /// Keeps only the first unit.
    Truncate,
}

#[derive(Clone, Copy)]
pub enum Change {
    Push(usize),
    Switch(usize),
    Pop,
}

impl Effect {
    pub fn is_callback(self) -> bool {
        !matches!(self, Self::Plain | Self::Slice)
    }
}

impl RuleSet {
    /// The variants for `fallback` and `eof` have these numbers.
    pub const FALLBACK: usize = 10_000;
    pub const EOF: usize = 10_001;

    pub fn has(&self, effect: Effect) -> bool {
        self.rules.iter().any(|rule| rule.effect == effect)
    }
}

impl Rule {
    pub fn new(pattern: Pattern) -> Self {
        Self {
            pattern,
            priority: None,
            variant: Some(0),
            effect: Effect::Plain,
            modes: vec![0],
            change: None,
        }
    }

    pub fn literal(text: impl Into<Vec<u8>>, case: Case) -> Self {
        let (text, until) = (text.into(), None);
        Self::new(Pattern::Literal { text, case, until })
    }

    pub fn regex(body: impl Into<String>) -> Self {
        Self::new(Pattern::Regex(Regex {
            body: body.into(),
            ..Regex::default()
        }))
    }

    pub fn skipped(mut self) -> Self {
        self.variant = None;
        self
    }

    /// The bytes of a `token` or `nested` rule, from which its default priority follows.
    pub fn literal_len(&self) -> Option<usize> {
        match &self.pattern {
            Pattern::Literal { text, until, .. } => Some(text.len() + until.map_or(0, str::len)),
            Pattern::Nested { open, .. } => Some(open.len()),
            Pattern::Regex(_) => None,
        }
    }
}

/// A pattern that matches just `text`.
pub fn escape(text: &[u8]) -> String {
    let mut pattern = String::new();
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            if r"\.+*?()|[]{}^$#&-~".contains(character) {
                pattern.push('\\');
            }
            pattern.push(character);
        }
        for byte in chunk.invalid() {
            pattern += &format!(r"(?-u:\x{byte:02X})");
        }
    }
    pattern
}
