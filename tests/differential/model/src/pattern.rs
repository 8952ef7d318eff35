//! What a rule matches.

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

/// A pattern in parts, each in the syntax of the `regex` crate with look-around.
#[derive(Clone, Default)]
pub struct Regex {
    pub before: Option<Assertion>,
    pub body: String,
    pub context: Option<String>,
    /// It follows the context, if there is one.
    pub after: Option<Assertion>,
    /// Never beside `context` or `after`. With `\1` or `\k<tag>`, the body has just that group.
    pub until: Option<String>,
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
    /// `(?!pattern)`
    NotAhead(String),
}

impl Assertion {
    pub fn written(&self) -> String {
        match self {
            Self::Plain(text) => (*text).into(),
            Self::Behind(class) => format!("(?<={class})"),
            Self::NotBehind(class) => format!("(?<!{class})"),
            Self::NotNext(members) => format!("(?![{members}])"),
            Self::NotAhead(pattern) => format!("(?!{pattern})"),
        }
    }
}

impl Regex {
    /// The ways to write the opener's group in a closer.
    pub const REFERENCES: [&str; 2] = [r"\1", r"\k<tag>"];

    pub fn repeats_opener(&self) -> bool {
        let refers = |until: &String| Self::REFERENCES.iter().any(|it| until.contains(it));
        self.until.iter().any(refers)
    }

    /// The names of the groups that fill a variant, in order.
    pub fn groups(&self) -> Vec<&str> {
        let names = self.body.split("(?<").skip(1);
        let names = names.filter(|it| it.starts_with("req") || it.starts_with("opt"));
        names.map(|it| &it[..it.find('>').unwrap()]).collect()
    }

    /// All but `until`, in lexgen's syntax.
    pub fn written(&self) -> String {
        let assertion = |it: &Option<Assertion>| it.iter().map(Assertion::written).collect();
        let (before, after): (String, String) = (assertion(&self.before), assertion(&self.after));
        let end = match &self.context {
            Some(context) => format!("(?=(?:{context}){after})"),
            None => after,
        };
        if before.is_empty() && end.is_empty() {
            self.body.clone()
        } else {
            format!("{before}(?:{}){end}", self.body)
        }
    }
}

/// The same matches as a `regex` rule; for a nested rule, its opener's.
pub fn as_regex(pattern: &Pattern) -> Regex {
    let (body, until) = match pattern {
        Pattern::Regex(regex) => return regex.clone(),
        Pattern::Nested { open, .. } => (escape(open.as_bytes()), None),
        Pattern::Literal { text, case, until } => {
            let ascii_folded = |character: char| match character.is_ascii_alphabetic() {
                true => format!("(?i-u:{character})"),
                false => character.to_string(),
            };
            let body = match case {
                Case::Exact => escape(text),
                Case::Ascii => escape(text).chars().map(ascii_folded).collect(),
                Case::Unicode => format!("(?i:{})", escape(text)),
            };
            (body, until.map(|until| escape(until.as_bytes())))
        }
    };
    Regex {
        body,
        until,
        ..Regex::default()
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
