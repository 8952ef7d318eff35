//! One rule, matched at one position by regex-automata.

use std::cell::RefCell;

use regex_automata::hybrid::{LazyStateID, dfa};
use regex_automata::nfa::thompson::{self, pikevm};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use crate::rules::*;

/// Finds every match of a pattern from one position. Its DFA is built as it is walked.
pub struct AllMatches {
    dfa: dfa::DFA,
    cache: RefCell<dfa::Cache>,
}

impl AllMatches {
    pub fn new(pattern: &str) -> Self {
        // The cache is never cleared, so a state's id stays good.
        let config = dfa::Config::new().cache_capacity(usize::MAX);
        let dfa = dfa::Builder::new()
            .configure(config.match_kind(MatchKind::All))
            .syntax(syntax::Config::new().utf8(false))
            .thompson(thompson::Config::new().utf8(false))
            .build(pattern)
            .unwrap_or_else(|error| panic!("{pattern}: {error:?}"));
        let cache = RefCell::new(dfa.create_cache());
        Self { dfa, cache }
    }

    pub fn start(&self, text: &[u8], at: usize) -> LazyStateID {
        let cache = &mut self.cache.borrow_mut();
        (self.dfa.start_state_forward(cache, &anchored(text, at))).unwrap()
    }

    /// A state tells of a match one step late. `None` is the end of the input.
    pub fn step(&self, state: LazyStateID, byte: Option<u8>) -> LazyStateID {
        let cache = &mut self.cache.borrow_mut();
        match byte {
            Some(byte) => self.dfa.next_state(cache, state, byte).unwrap(),
            None => self.dfa.next_eoi_state(cache, state).unwrap(),
        }
    }

    /// Whether some input leads on from `state` to a match that is not yet behind it.
    pub fn is_viable(&self, state: LazyStateID) -> bool {
        let mut bytes = [None].into_iter().chain((0..=255).map(Some));
        !state.is_dead() && (!state.is_match() || bytes.any(|it| !self.step(state, it).is_dead()))
    }

    /// The ends of the matches from `at`, shortest first.
    fn ends<'a>(&'a self, text: &'a [u8], at: usize) -> impl Iterator<Item = usize> + 'a {
        let steps = (at..=text.len()).scan(self.start(text, at), |state, end| {
            *state = self.step(*state, text.get(end).copied());
            (!state.is_dead()).then(|| state.is_match().then_some(end))
        });
        steps.flatten()
    }

    fn viable_end(&self, text: &[u8], at: usize) -> usize {
        let mut state = self.start(text, at);
        let stops = |&end: &usize| {
            state = self.step(state, Some(text[end]));
            !self.is_viable(state)
        };
        (at..text.len()).find(stops).unwrap_or(text.len())
    }
}

/// Finds the match that the `regex` crate prefers.
struct Preferred {
    vm: pikevm::PikeVM,
    cache: RefCell<pikevm::Cache>,
}

impl Preferred {
    /// The match of `pattern` after which `rest` matches too.
    fn new(pattern: &str, rest: &str) -> Self {
        let vm = pikevm::Builder::new()
            .syntax(syntax::Config::new().utf8(false))
            .thompson(thompson::Config::new().utf8(false))
            .build(&format!("({pattern}){rest}"))
            .unwrap_or_else(|error| panic!("{pattern}: {error:?}"));
        let cache = RefCell::new(vm.create_cache());
        Self { vm, cache }
    }

    fn end(&self, text: &[u8], at: usize) -> Option<usize> {
        let (cache, mut slots) = (&mut self.cache.borrow_mut(), [None; 4]);
        (self.vm).search_slots(cache, &anchored(text, at), &mut slots)?;
        slots[3].map(|end| end.get())
    }
}

fn anchored(text: &[u8], at: usize) -> Input<'_> {
    Input::new(text).range(at..).anchored(Anchored::Yes)
}

struct Condition {
    pattern: Preferred,
    looks_behind: bool,
    is_negated: bool,
}

impl Condition {
    fn new(assertion: &Assertion) -> Self {
        let (pattern, looks_behind, is_negated) = match assertion {
            Assertion::Plain(pattern) => ((*pattern).into(), false, false),
            Assertion::Behind(class) => (class.clone(), true, false),
            Assertion::NotBehind(class) => (class.clone(), true, true),
            Assertion::NotNext(members) => (format!("[{members}]"), false, true),
            Assertion::NotAhead(pattern) => (pattern.clone(), false, true),
        };
        Self {
            pattern: Preferred::new(&pattern, ""),
            looks_behind,
            is_negated,
        }
    }

    fn holds(&self, text: &[u8], at: usize) -> bool {
        let matches = match self.looks_behind {
            true => (at.saturating_sub(4)..at).any(|from| self.pattern.end(text, from) == Some(at)),
            false => self.pattern.end(text, at).is_some(),
        };
        matches != self.is_negated
    }
}

pub struct Matcher {
    /// The body, and then the context or all that leads to a terminator.
    pub whole: AllMatches,
    pub whole_pattern: String,
    before: Option<Condition>,
    after: Option<Condition>,
    lazy: Option<Preferred>,
    /// The body and the context.
    split: Option<[AllMatches; 2]>,
    /// The body, and any text through a terminator.
    until: Option<[AllMatches; 2]>,
}

impl Matcher {
    pub fn new(pattern: &Pattern, bytes: bool) -> Self {
        let regex = as_regex(pattern);
        let any = if bytes { "(?s-u:.)" } else { "(?s:.)" };
        let until = regex.until.map(|it| format!("{any}*?(?:{it})"));
        let rest = regex.context.as_ref().or(until.as_ref());
        let whole_pattern = format!("(?:{})(?:{})", regex.body, rest.map_or("", |it| it));
        let with_body = |rest: String| [&regex.body, &rest].map(|it| AllMatches::new(it));
        let lazy = regex.lazy.then(|| {
            let after = match &regex.after {
                None => String::new(),
                Some(Assertion::Plain(pattern)) => (*pattern).into(),
                Some(Assertion::NotNext(members)) if bytes => format!(r"(?-u:[^{members}]|\z)"),
                Some(Assertion::NotNext(members)) => format!(r"(?:[^{members}]|\z)"),
                Some(_) => panic!("the regex crate cannot say this assertion"),
            };
            Preferred::new(&whole_pattern, &after)
        });
        Self {
            whole: AllMatches::new(&whole_pattern),
            whole_pattern,
            before: regex.before.as_ref().map(Condition::new),
            after: regex.after.as_ref().map(Condition::new),
            lazy,
            split: regex.context.map(with_body),
            until: until.map(with_body),
        }
    }

    /// The end with which the rule competes at `at`.
    pub fn match_end(&self, text: &[u8], at: usize) -> Option<usize> {
        self.whole.ends(text, at).next()?;
        if !may(&self.before, text, at) {
            return None;
        }
        if let Some(lazy) = &self.lazy {
            return lazy.end(text, at);
        }
        if let Some([body, search]) = &self.until {
            let first = |end| search.ends(text, end).next();
            return body.ends(text, at).filter_map(first).max();
        }
        let ends: Vec<usize> = self.whole.ends(text, at).collect();
        ends.into_iter().rfind(|&end| may(&self.after, text, end))
    }

    /// The end of the lexeme in the match `at..end`.
    pub fn lexeme_end(&self, text: &[u8], at: usize, end: usize) -> usize {
        let Some([body, context]) = &self.split else {
            return end;
        };
        let cuts: Vec<usize> = body.ends(text, at).take_while(|&it| it <= end).collect();
        let leaves_context = |&cut: &usize| context.ends(text, cut).any(|it| it == end);
        cuts.into_iter().rfind(leaves_context).unwrap()
    }

    /// The end of the longest prefix that the rule could still have continued.
    pub fn viable_end(&self, text: &[u8], at: usize) -> usize {
        match may(&self.before, text, at) {
            true => self.whole.viable_end(text, at),
            false => at,
        }
    }
}

fn may(condition: &Option<Condition>, text: &[u8], at: usize) -> bool {
    condition.as_ref().is_none_or(|it| it.holds(text, at))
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
