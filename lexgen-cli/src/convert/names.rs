//! Rust's names for tokens, start conditions and definitions.

use std::collections::{HashMap, HashSet};

use heck::ToUpperCamelCase;

use crate::lex::c::Returned;

const SIGNS: [(u8, &str); 36] = [
    (b'\t', "Tab"),
    (b'\n', "Newline"),
    (b'\r', "CarriageReturn"),
    (b' ', "Space"),
    (b'!', "Bang"),
    (b'"', "DoubleQuote"),
    (b'#', "Hash"),
    (b'$', "Dollar"),
    (b'%', "Percent"),
    (b'&', "Ampersand"),
    (b'\'', "Quote"),
    (b'(', "LeftParen"),
    (b')', "RightParen"),
    (b'*', "Star"),
    (b'+', "Plus"),
    (b',', "Comma"),
    (b'-', "Minus"),
    (b'.', "Dot"),
    (b'/', "Slash"),
    (b':', "Colon"),
    (b';', "Semicolon"),
    (b'<', "Less"),
    (b'=', "Equals"),
    (b'>', "Greater"),
    (b'?', "Question"),
    (b'@', "At"),
    (b'[', "LeftBracket"),
    (b'\\', "Backslash"),
    (b']', "RightBracket"),
    (b'^', "Caret"),
    (b'_', "Underscore"),
    (b'`', "Backtick"),
    (b'{', "LeftBrace"),
    (b'|', "Pipe"),
    (b'}', "RightBrace"),
    (b'~', "Tilde"),
];

/// Hands out each name once.
#[derive(Default)]
pub struct Names(HashSet<String>);

impl Names {
    /// `wanted`, with a number if it is taken or a keyword.
    pub fn fresh(&mut self, wanted: &str) -> String {
        let is_keyword = wanted == "gen" || syn::parse_str::<syn::Ident>(wanted).is_err();
        let mut name = wanted.to_owned() + if is_keyword { "_" } else { "" };
        for number in 2.. {
            if self.0.insert(name.clone()) {
                break;
            }
            name = format!("{wanted}{number}");
        }
        name
    }

    /// `LEFT_PAREN` gives `LeftParen`.
    pub fn camel_case(&mut self, name: &str) -> String {
        let mut name = name.to_upper_camel_case();
        name.retain(|it| it.is_ascii_alphanumeric());
        if !name.starts_with(char::is_alphabetic) {
            name.insert(0, 'N');
        }
        self.fresh(&name)
    }

    /// The names that the file has chosen come first, so `'+'` gives way to `PLUS`.
    pub fn of_tokens(&mut self, tokens: &[&Returned]) -> HashMap<Returned, String> {
        let mut tokens = tokens.to_vec();
        tokens.sort_by_key(|token| !matches!(token, Returned::Name(_)));
        let paths = tokens.iter().filter_map(|token| match token {
            Returned::Name(path) => Some(path.as_str()),
            _ => None,
        });
        let paths: HashSet<&str> = paths.filter(|path| path.contains("::")).collect();
        let mut names = HashMap::new();
        let mut by_ending: HashMap<&str, String> = HashMap::new();
        for token in tokens {
            names.entry(token.clone()).or_insert_with(|| match token {
                Returned::Name(path) => (by_ending.entry(unique_ending(path, &paths)))
                    .or_insert_with_key(|ending| self.camel_case(ending))
                    .clone(),
                Returned::Character(byte) => self.of_character(*byte),
                Returned::FirstByte => self.fresh("Char"),
                Returned::End => self.fresh("Stop"),
            });
        }
        names
    }

    fn of_character(&mut self, byte: u8) -> String {
        let name = match (byte, SIGNS.iter().find(|sign| sign.0 == byte)) {
            (_, Some((_, name))) => (*name).to_owned(),
            (b'0'..=b'9', _) => format!("Digit{}", char::from(byte)),
            (b'A'..=b'Z', _) => format!("Upper{}", char::from(byte)),
            (b'a'..=b'z', _) => format!("Lower{}", char::from(byte.to_ascii_uppercase())),
            _ => format!("Byte{byte}"),
        };
        match self.0.contains(&name) {
            true => self.fresh(&format!("{name}Char")),
            false => self.fresh(&name),
        }
    }
}

/// As little of `path` as tells it from the other tokens. `AND` and `token::AND` are one token,
/// and `Keyword::AND` and `Operator::AND` are two.
fn unique_ending<'a>(path: &'a str, paths: &HashSet<&str>) -> &'a str {
    let ends_in = |path: &str, ending: &str| {
        (path.strip_suffix(ending)).is_some_and(|rest| rest.is_empty() || rest.ends_with("::"))
    };
    let is_unique = |ending: &&str| {
        let mut sharing = paths.iter().filter(|it| ends_in(it, ending));
        let longest = sharing.clone().max_by_key(|it| it.len());
        longest.is_none_or(|longest| sharing.all(|it| ends_in(longest, it)))
    };
    let mut endings = path.rmatch_indices("::").map(|(at, _)| &path[at + 2..]);
    endings.find(is_unique).unwrap_or(path)
}
