//! What a Lex file says.

use crate::lex::pattern::Pattern;
use crate::message::Span;

pub struct Scanner {
    /// The first is `INITIAL`.
    pub conditions: Vec<Condition>,
    pub ignores_case: bool,
    pub rules: Vec<Rule>,
    /// The C code and the comments before the first `%%`.
    pub prologue: Vec<Span>,
    /// Those behind the last rule.
    pub epilogue: Vec<Span>,
    /// The code among the rules, which runs at each call of `yylex`.
    pub entry_code: Vec<Span>,
}

pub struct Condition {
    pub name: String,
    pub span: Span,
    /// Declared by `%x`, so the rules that name no condition are not active in it.
    pub is_exclusive: bool,
}

#[derive(Clone)]
pub struct Rule {
    /// Of the pattern.
    pub span: Span,
    /// The indices of the conditions that it or its scopes name, in order.
    pub conditions: Vec<usize>,
    /// `None` for `<<EOF>>`.
    pub pattern: Option<Pattern>,
    /// After a `|`, that of the next rule.
    pub action: Span,
    /// The comments and the code between the rule before and this one.
    pub remarks: Vec<Span>,
}

impl Scanner {
    pub(super) fn new() -> Self {
        let initial = Condition {
            name: "INITIAL".to_owned(),
            span: 0..0,
            is_exclusive: false,
        };
        Self {
            conditions: vec![initial],
            ignores_case: false,
            rules: Vec::new(),
            prologue: Vec::new(),
            epilogue: Vec::new(),
            entry_code: Vec::new(),
        }
    }

    pub fn condition(&self, name: &str) -> Option<usize> {
        self.conditions.iter().position(|it| it.name == name)
    }

    /// The conditions in which a rule with a pattern is active.
    pub fn active_in(&self, rule: &Rule) -> Vec<usize> {
        if !rule.conditions.is_empty() {
            return rule.conditions.clone();
        }
        let all = 0..self.conditions.len();
        all.filter(|&it| !self.conditions[it].is_exclusive)
            .collect()
    }
}
