//! The reference lexer: it tries every rule at every position, and follows the manual to the letter.

use std::cmp::Reverse;
use std::ops::Range;

use regex_syntax::ParserBuilder;

use crate::matcher::Matcher;
use crate::rules::*;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    /// The variant's number and the length that its field tells, or 0. `None` is an error.
    pub token: Option<(usize, usize)>,
    pub span: Range<usize>,
}

pub struct Reference {
    pub set: RuleSet,
    pub(crate) matchers: Vec<Matcher>,
}

impl Reference {
    pub fn new(set: RuleSet) -> Self {
        let matcher = |rule: &Rule| Matcher::new(&rule.pattern, set.bytes);
        let matchers = set.rules.iter().map(matcher).collect();
        Self { set, matchers }
    }

    pub fn run<'a>(&'a self, text: &'a [u8], mode: usize) -> Run<'a> {
        Run {
            reference: self,
            text,
            origin: 0,
            end: 0,
            mode,
            outer_modes: Vec::new(),
            calls: 0,
            yielded_eof: false,
        }
    }

    /// The end with which `rule` competes at `at`.
    pub fn match_end(&self, rule: usize, text: &[u8], at: usize) -> Option<usize> {
        self.matchers[rule].match_end(text, at)
    }

    /// Whether no callback gives text back, and no trailing context is unbounded.
    pub fn promises_linear_time(&self) -> bool {
        let is_unbounded = |context: &String| {
            let hir = ParserBuilder::new().utf8(false).build().parse(context);
            hir.unwrap().properties().maximum_len().is_none()
        };
        let rescans = |rule: &Rule| match &rule.pattern {
            Pattern::Regex(regex) => regex.context.iter().any(is_unbounded),
            _ => false,
        };
        !self.set.has(Effect::Truncate) && !self.set.rules.iter().any(rescans)
    }

    /// Whether `at` lies between units, or at an end.
    pub fn is_boundary(&self, text: &[u8], at: usize) -> bool {
        self.set.bytes || text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)
    }

    /// The end of the unit at `at`, if there is one.
    pub fn after_unit(&self, text: &[u8], at: usize) -> usize {
        let mut ends = at + 1..=text.len();
        ends.find(|&end| self.is_boundary(text, end)).unwrap_or(at)
    }

    pub(crate) fn active(&self, mode: usize) -> impl Iterator<Item = (usize, &Matcher)> {
        let matchers = self.matchers.iter().enumerate();
        matchers.filter(move |(index, _)| self.set.rules[*index].modes.contains(&mode))
    }

    /// The rule that wins at `at`, and the end of its match.
    fn winner(&self, text: &[u8], at: usize, mode: usize) -> Option<(usize, usize)> {
        let matched = |(index, matcher): (usize, &Matcher)| {
            matcher.match_end(text, at).map(|end| (index, end))
        };
        let priority = |rule: &Rule| match self.set.ties {
            Ties::Priority => rule.priority.or(rule.literal_len().map(|len| 2 * len)),
            Ties::First | Ties::Strict => rule.priority,
        };
        (self.active(mode).filter_map(matched))
            .max_by_key(|&(index, end)| (end, priority(&self.set.rules[index]), Reverse(index)))
    }

    fn error_end(&self, text: &[u8], at: usize, mode: usize) -> usize {
        let next = self.after_unit(text, at);
        let is_boundary = |&end: &usize| self.is_boundary(text, end);
        match self.set.recover {
            Recover::Character => next,
            Recover::Prefix => {
                let viable = self.active(mode).map(|(_, it)| it.viable_end(text, at));
                (next..=viable.fold(next, usize::max))
                    .rfind(is_boundary)
                    .unwrap()
            }
            Recover::NextToken => (next..text.len())
                .filter(is_boundary)
                .find(|&start| self.winner(text, start, mode).is_some())
                .unwrap_or(text.len()),
        }
    }
}

/// The reference's place in one text.
#[derive(Clone)]
pub struct Run<'a> {
    reference: &'a Reference,
    text: &'a [u8],
    /// Behind a skipped byte-order mark.
    origin: usize,
    /// Where the next lexeme starts.
    pub end: usize,
    mode: usize,
    outer_modes: Vec<usize>,
    /// How many callbacks have run.
    pub calls: usize,
    yielded_eof: bool,
}

impl Run<'_> {
    /// Takes one lexeme, which may be skipped. The text must not be used up.
    pub fn lexeme(&mut self) -> Option<Item> {
        let Self { origin, mode, .. } = *self;
        let (reference, set) = (self.reference, &self.reference.set);
        let (text, start) = (&self.text[origin..], self.end - origin);
        let unmatched = set.fallback.then_some((RuleSet::FALLBACK, 0));
        let Some((index, end)) = reference.winner(text, start, mode) else {
            let has_skip = set.rules.iter().any(|rule| rule.variant.is_none());
            if has_skip && self.end == 0 && text.starts_with(BYTE_ORDER_MARK) {
                (self.origin, self.end) = (BYTE_ORDER_MARK.len(), BYTE_ORDER_MARK.len());
                return None;
            }
            return self.item(unmatched, reference.error_end(text, start, mode));
        };
        let rule = &set.rules[index];
        let mut end = reference.matchers[index].lexeme_end(text, start, end);
        if let Pattern::Nested { open, close } = rule.pattern {
            match balanced(text, end, open, close) {
                Some(closed) => end = closed,
                None => return self.item(unmatched, text.len()),
            }
        }

        self.calls += usize::from(rule.effect.is_callback());
        let (is_even, mut variant, mut field) = ((end - start) % 2 == 0, rule.variant, 0);
        match rule.effect {
            Effect::Slice | Effect::Length => field = end - start,
            Effect::RejectEven if is_even => return self.item(None, end),
            Effect::SkipEven if is_even => variant = None,
            Effect::Bump => end = reference.after_unit(text, end),
            Effect::Truncate => end = reference.after_unit(text, start),
            _ => {}
        }
        if !rule.change.is_none_or(|change| self.change_mode(change)) {
            return self.item(None, end);
        }
        let item = self.item(variant.map(|variant| (variant, field)), end);
        item.filter(|_| variant.is_some())
    }

    fn item(&mut self, token: Option<(usize, usize)>, end: usize) -> Option<Item> {
        let span = self.end..self.origin + end;
        self.end = span.end;
        Some(Item { token, span })
    }

    fn change_mode(&mut self, change: Change) -> bool {
        let mode = match change {
            Change::Switch(mode) => Some(mode),
            Change::Pop => self.outer_modes.pop(),
            Change::Push(_) if self.outer_modes.len() == self.reference.set.max_depth => None,
            Change::Push(mode) => {
                self.outer_modes.push(self.mode);
                Some(mode)
            }
        };
        self.mode = mode.unwrap_or(self.mode);
        mode.is_some()
    }
}

impl Iterator for Run<'_> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        while self.end < self.text.len() {
            if let Some(item) = self.lexeme() {
                return Some(item);
            }
        }
        let is_due = self.reference.set.eof && !std::mem::replace(&mut self.yielded_eof, true);
        is_due.then_some(Item {
            token: Some((RuleSet::EOF, 0)),
            span: self.end..self.end,
        })
    }
}

/// The end of the closer that balances an opener before `at`. Of two delimiters, the longer counts.
fn balanced(text: &[u8], mut at: usize, open: &str, close: &str) -> Option<usize> {
    let mut depth = 1;
    while depth > 0 {
        let rest = text.get(at..).filter(|rest| !rest.is_empty())?;
        let delimiters = [(open, 1), (close, -1)].into_iter();
        let found = delimiters.filter(|(it, _)| rest.starts_with(it.as_bytes()));
        let steps = found.map(|(it, change)| (it.len(), change));
        let (length, change) = steps.max().unwrap_or((1, 0));
        at += length;
        depth += change;
    }
    Some(at)
}
