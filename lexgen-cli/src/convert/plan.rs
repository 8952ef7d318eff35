//! The enum that a Lex file becomes, as plain data.

use std::collections::HashMap;

use crate::lex::c::Change;
use crate::message::{Message, Span};

pub struct Plan {
    pub ignores_case: bool,
    /// One for each start condition.
    pub modes: Vec<Mode>,
    /// Each comes behind those that it uses.
    pub subpatterns: Vec<Subpattern>,
    /// In the file's order.
    pub rules: Vec<Rule>,
    /// The variants that only the C code returns.
    pub spare_variants: Vec<String>,
    /// The variant for the skips that cannot stand on the enum.
    pub skipped: String,
    pub prologue: Vec<Span>,
    pub epilogue: Vec<Span>,
}

pub struct Mode {
    pub name: String,
    pub span: Span,
    /// Whether it has all the rules of `Initial`.
    pub inherits: bool,
}

pub struct Subpattern {
    pub name: String,
    pub span: Span,
    pub regex: String,
}

pub struct Rule {
    pub span: Span,
    pub matcher: Matcher,
    /// All the modes in which it is active.
    pub modes: Vec<usize>,
    pub outcome: Outcome,
    pub change: Option<Change<usize>>,
    pub priority: usize,
    pub is_unreachable: bool,
    /// The comments before it in the file.
    pub remarks: Vec<Span>,
    pub action: Span,
    /// Whether the action says more than the rule does, and no earlier rule shows it.
    pub shows_action: bool,
    /// What is left for a person to do.
    pub todos: Vec<String>,
}

pub enum Matcher {
    Regex {
        regex: String,
        /// The one text that it matches, if that is spelt out.
        literal: Option<Vec<u8>>,
        has_context: bool,
    },
    Eof,
    /// The rule is kept only as a comment.
    Nothing,
}

#[derive(Clone, PartialEq)]
pub enum Outcome {
    Token(String),
    Skip,
    /// A skip as a rule of [`Plan::skipped`]. It can come behind tokens, and drops `more` text.
    SkipOnVariant,
    More,
}

/// How a rule names its modes.
pub enum Written {
    All,
    These(Vec<usize>),
}

impl Plan {
    pub fn variant_of<'a>(&'a self, rule: &'a Rule) -> Option<&'a str> {
        match (&rule.matcher, &rule.outcome) {
            (Matcher::Nothing, _) | (_, Outcome::Skip | Outcome::More) => None,
            (_, Outcome::Token(name)) => Some(name),
            (_, Outcome::SkipOnVariant) => Some(&self.skipped),
        }
    }

    /// The indices of the rules as they are printed: those of the enum, and then those of each
    /// variant. A variant stands where its last rule does, since a catch-all rule is a late one.
    pub fn printed_order(&self) -> Vec<usize> {
        let variants: Vec<_> = self.rules.iter().map(|it| self.variant_of(it)).collect();
        let last_rules: HashMap<_, usize> = variants.iter().zip(0..).collect();
        let mut order: Vec<usize> = (0..self.rules.len()).collect();
        order.sort_by_key(|&rule| variants[rule].map(|_| last_rules[&variants[rule]]));
        order
    }

    pub fn written_modes(&self, rule: &Rule) -> Written {
        let is_inherited = |mode: usize| self.modes[mode].inherits && rule.modes.contains(&0);
        let mut own = rule.modes.clone();
        own.retain(|&mode| !is_inherited(mode));
        match own.len() > 1 && rule.modes.len() == self.modes.len() {
            true => Written::All,
            false => Written::These(own),
        }
    }
}

impl Rule {
    /// Says what is left to do both in the output and as a warning.
    pub fn warn(&mut self, text: String, messages: &mut Vec<Message>) {
        self.todos.extend(text.lines().next().map(str::to_owned));
        self.shows_action = true;
        messages.push(Message::warning(self.span.clone(), text));
    }

    pub fn has_pattern(&self) -> bool {
        matches!(self.matcher, Matcher::Regex { .. })
    }
}
