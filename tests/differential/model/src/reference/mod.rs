//! The reference lexer: it tries every rule at every position, and follows the manual to the letter.

mod layout;
mod run;

use std::cmp::Reverse;
use std::fmt;
use std::ops::Range;

pub use self::run::Run;
use crate::matcher::Matcher;
use crate::rules::*;

/// The variant's number, and the length or digest that its fields tell, or 0.
pub type Token = Result<(usize, usize), Error>;

#[derive(Clone, PartialEq, Eq)]
pub struct Item {
    pub token: Token,
    pub span: Range<usize>,
}

impl fmt::Debug for Item {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.token {
            Ok((variant, 0)) => write!(f, "V{variant} {:?}", self.span),
            Ok((variant, field)) => write!(f, "V{variant}({field}) {:?}", self.span),
            Err(error) => write!(f, "Err({error}) {:?}", self.span),
        }
    }
}

pub struct Reference {
    pub set: RuleSet,
    pub(crate) matchers: Vec<Matcher>,
}

/// All that decides which rules compete.
#[derive(Clone, Copy)]
struct Situation {
    mode: usize,
    /// The last token's variant.
    last: Option<usize>,
    /// How many callbacks have run.
    calls: usize,
}

struct Winner {
    rule: usize,
    /// The end with which it competed.
    end: usize,
    /// Whether it lacks the fixed terminator, and matched only for its `unclosed`.
    is_unclosed: bool,
}

impl Reference {
    pub fn new(set: RuleSet) -> Self {
        let matchers = set.rules.iter().map(|it| Matcher::new(it, &set)).collect();
        Self { set, matchers }
    }

    pub fn run<'a>(&'a self, text: &'a [u8], mode: usize) -> Run<'a> {
        Run::new(self, text, mode)
    }

    /// The end with which `rule` competes at `at`.
    pub fn match_end(&self, rule: usize, text: &[u8], at: usize) -> Option<usize> {
        self.matchers[rule].match_end(text, at)
    }

    /// Whether `span` is among the matches of a rule with no lazy loop and no terminator.
    pub fn may_match(&self, rule: usize, text: &[u8], span: Range<usize>) -> bool {
        self.matchers[rule].may_match(text, span)
    }

    /// Whether no callback or `when` gives text back, and no trailing context is unbounded.
    pub fn promises_linear_time(&self) -> bool {
        let gives_back = |it: &Rule| it.effect == Effect::Truncate || it.guard.when.is_some();
        !self.set.rules.iter().any(gives_back)
            && !self.matchers.iter().any(Matcher::has_unbounded_context)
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

    /// Drops parts of a text on which a check `fails`, for as long as it still does.
    pub fn shrink(&self, mut text: Vec<u8>, mut fails: impl FnMut(&[u8]) -> bool) -> Vec<u8> {
        for size in [256, 64, 16, 4, 3, 2, 1, 1] {
            for start in (0..text.len()).step_by(size / 4 + 1).rev() {
                let end = text.len().min(start + size);
                if start < end && self.is_boundary(&text, start) && self.is_boundary(&text, end) {
                    let shorter = [&text[..start], &text[end..]].concat();
                    if fails(&shorter) {
                        text = shorter;
                    }
                }
            }
        }
        text
    }

    /// The rules of `mode`, each with how far up it is inherited from.
    pub(crate) fn active(&self, mode: usize) -> impl Iterator<Item = (usize, usize)> {
        let distance = move |rule: &Rule| match rule.modes.is_empty() {
            true => Some(usize::MAX),
            false => (self.set.lineage(mode)).position(|it| rule.modes.contains(&it)),
        };
        let rules = self.set.rules.iter().enumerate();
        rules.filter_map(move |(index, rule)| Some((index, distance(rule)?)))
    }

    /// The active rules whose guards hold.
    fn competing(&self, now: Situation) -> impl Iterator<Item = (usize, usize)> {
        let has_last = move |list: &[usize]| now.last.is_some_and(|it| list.contains(&it));
        self.active(now.mode).filter(move |&(index, _)| {
            let guard = &self.set.rules[index].guard;
            !matches!(guard.when, Some(When::CallsBetween(it)) if now.calls.is_multiple_of(it))
                && (guard.after.is_empty() || has_last(&guard.after))
                && !has_last(&guard.not_after)
        })
    }

    fn winner(&self, text: &[u8], at: usize, now: Situation) -> Option<Winner> {
        let ranked = |(index, distance): (usize, usize)| {
            let (rule, matcher) = (&self.set.rules[index], &self.matchers[index]);
            let (end, is_unclosed) = match matcher.match_end(text, at) {
                Some(end) => (end, false),
                None if rule.unclosed.is_some() && matcher.opens(text, at) => (text.len(), true),
                None => return None,
            };
            let priority = match self.set.ties {
                Ties::Priority => rule.priority.or(rule.literal_len().map(|len| 2 * len)),
                Ties::First | Ties::Strict => rule.priority,
            };
            let is_guarded = rule.guard != Guard::default();
            let rank = (
                rule.repeats_opener(),
                end,
                priority,
                Reverse(distance),
                is_guarded,
                is_unclosed,
            );
            Some((
                (rank, Reverse(index)),
                Winner {
                    rule: index,
                    end,
                    is_unclosed,
                },
            ))
        };
        let ranked = self.competing(now).filter_map(ranked);
        ranked.max_by_key(|it| it.0).map(|it| it.1)
    }

    fn error_end(&self, text: &[u8], at: usize, now: Situation) -> usize {
        let next = self.after_unit(text, at);
        let is_boundary = |&end: &usize| self.is_boundary(text, end);
        match self.set.recover {
            Recover::Character => next,
            Recover::Prefix => {
                let viable = |(rule, _): (usize, _)| self.matchers[rule].viable_end(text, at);
                (next..=self.competing(now).map(viable).fold(next, usize::max))
                    .rfind(is_boundary)
                    .unwrap()
            }
            Recover::NextToken => (next..text.len())
                .filter(is_boundary)
                .find(|&start| self.winner(text, start, now).is_some())
                .unwrap_or(text.len()),
        }
    }
}
