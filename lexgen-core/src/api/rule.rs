//! One rule as the user gives it, and the checks on it alone.

use lexgen_engine::format::Change;

use crate::grammar;
use crate::syntax::delimiters;
use crate::syntax::parse_rule::Written;
use crate::syntax::pattern::{Case, Options, Subpatterns, Text};

/// A named pattern, with the options that it would have in an attribute.
///
/// Rules with the same name give the same token, as rules on one variant do.
///
/// ```
/// use lexgen_core::Rule;
///
/// let keyword = Rule::token("Select", "select").ignore_case();
/// let number = Rule::regex("Number", "[0-9]+").priority(3);
/// let comment = Rule::token("Comment", "/*").until("*/").skip();
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Rule {
    pub(super) name: String,
    pub(super) text: String,
    pub(super) until: Option<String>,
    pub(super) is_skipped: bool,
    kind: Kind,
    case: Case,
    priority: Option<u64>,
    allow_unreachable: bool,
    modes: Vec<String>,
    /// Its mode is in `target`.
    change: Option<Change>,
    target: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    Token,
    Regex,
    Nested { close: String },
}

impl Rule {
    /// Matches `literal`, as `#[token]` does.
    pub fn token(name: &str, literal: &str) -> Self {
        Self::new(name, literal, Kind::Token)
    }

    /// Matches `pattern`, as `#[regex]` does.
    pub fn regex(name: &str, pattern: &str) -> Self {
        Self::new(name, pattern, Kind::Regex)
    }

    /// Competes as the literal `open`, then runs to the `close` that balances it.
    pub fn nested(name: &str, open: &str, close: &str) -> Self {
        let close = close.to_owned();
        Self::new(name, open, Kind::Nested { close })
    }

    /// A lexer drops what this rule matches.
    pub fn skip(mut self) -> Self {
        self.is_skipped = true;
        self
    }

    /// Replaces the default priority, which settles ties at equal length.
    pub fn priority(mut self, priority: u64) -> Self {
        self.priority = Some(priority);
        self
    }

    /// Matches under Unicode simple case folding.
    pub fn ignore_case(mut self) -> Self {
        self.case = Case::Unicode;
        self
    }

    /// Matches A-Z in either case.
    pub fn ignore_ascii_case(mut self) -> Self {
        self.case = Case::Ascii;
        self
    }

    /// The match goes on through the first `terminator`: a literal after [`token`](Self::token),
    /// and a pattern after [`regex`](Self::regex).
    pub fn until(mut self, terminator: &str) -> Self {
        self.until = Some(terminator.to_owned());
        self
    }

    /// It is no fault if other rules always win against this one.
    pub fn allow_unreachable(mut self) -> Self {
        self.allow_unreachable = true;
        self
    }

    /// Adds a mode in which the rule is active. A rule with none is active in `Initial`.
    pub fn mode(mut self, mode: &str) -> Self {
        self.modes.push(mode.to_owned());
        self
    }

    /// A match enters `mode`, and keeps the current one for [`pop`](Self::pop).
    pub fn push(self, mode: &str) -> Self {
        self.changing(Change::Push(0), mode)
    }

    /// A match replaces the current mode.
    pub fn switch(self, mode: &str) -> Self {
        self.changing(Change::Switch(0), mode)
    }

    /// A match returns to the mode before the last push.
    pub fn pop(self) -> Self {
        self.changing(Change::Pop, "")
    }

    fn changing(mut self, change: Change, target: &str) -> Self {
        (self.change, self.target) = (Some(change), target.to_owned());
        self
    }

    /// The rule's modes and its change of mode, as indices into `known`.
    pub(super) fn modes(&self, known: &[String]) -> Result<(Vec<usize>, Option<Change>), String> {
        let index = |name: &String| {
            let unknown = || format!("unknown mode `{name}`\nhelp: declare it with `Rules::mode`");
            known.iter().position(|it| it == name).ok_or_else(unknown)
        };
        let change = match self.change {
            Some(Change::Push(_)) => Some(Change::Push(index(&self.target)?)),
            Some(Change::Switch(_)) => Some(Change::Switch(index(&self.target)?)),
            other => other,
        };
        let modes = self
            .modes
            .iter()
            .map(index)
            .collect::<Result<Vec<usize>, String>>()?;
        Ok((if modes.is_empty() { vec![0] } else { modes }, change))
    }

    fn new(name: &str, text: &str, kind: Kind) -> Self {
        Self {
            name: name.to_owned(),
            text: text.to_owned(),
            until: None,
            is_skipped: false,
            kind,
            case: Case::Sensitive,
            priority: None,
            allow_unreachable: false,
            modes: Vec::new(),
            change: None,
            target: String::new(),
        }
    }

    /// The rule for the pipeline, or its faults: none, if only a subpattern is to blame.
    pub(super) fn parse(
        &self,
        action: u16,
        modes: Vec<usize>,
        utf8: bool,
        subpatterns: &Subpatterns,
    ) -> Result<grammar::Rule, Vec<String>> {
        let case = self.case;
        let (options, is_literal) = (Options { utf8, case }, self.kind != Kind::Regex);
        let written = quoted(&self.text);
        let mut faults = Vec::new();

        let texts = Written {
            text: Text::Str(&self.text),
            until: self.until.as_deref().map(Text::Str),
            is_literal,
            options,
        };
        let parsed = texts.parse(subpatterns, &mut faults);
        let mut faults: Vec<String> = faults.into_iter().map(|(_, fault)| fault).collect();
        let nested = self.delimiters(&written).unwrap_or_else(|fault| {
            faults.push(fault);
            None
        });

        let (pattern, until) = parsed.filter(|_| faults.is_empty()).ok_or(faults)?;
        let until_len = self.until.as_ref().map_or(0, String::len);
        Ok(grammar::Rule {
            name: self.name.clone(),
            written,
            pattern,
            until,
            nested,
            literal_len: is_literal.then_some(self.text.len() + until_len),
            priority: self.priority,
            action,
            modes,
            guard: Default::default(),
            unclosed: None,
            allow_unreachable: self.allow_unreachable,
        })
    }

    fn delimiters(&self, written: &str) -> Result<Option<grammar::Nested>, String> {
        let Kind::Nested { close } = &self.kind else {
            return Ok(None);
        };
        if self.until.is_some() || self.case != Case::Sensitive {
            return Err("a nested rule takes no `until`, and cannot ignore case\n\
                        help: remove the option"
                .to_owned());
        }
        let nested = delimiters::nested(self.text.as_bytes(), close.as_bytes(), None, written);
        nested.map(Some).map_err(|fault| fault.message)
    }
}

/// As it would stand in an attribute.
fn quoted(text: &str) -> String {
    if !text.contains('\\') || text.contains(char::is_control) || text.contains("\"#") {
        format!("{text:?}")
    } else if text.contains('"') {
        format!("r#\"{text}\"#")
    } else {
        format!("r\"{text}\"")
    }
}
