//! The reference's way through one text.

use std::collections::VecDeque;

use super::layout::Lines;
use super::{Item, Reference, Situation, Token, Winner};
use crate::pattern::Pattern;
use crate::rules::*;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();
/// The most bytes of an opener that a closer may repeat.
const LONGEST_TAG: usize = 255;

#[derive(Clone)]
pub struct Run<'a> {
    reference: &'a Reference,
    text: &'a [u8],
    /// Behind a skipped byte-order mark.
    origin: usize,
    /// Where the next lexeme starts.
    pub end: usize,
    pub mode: usize,
    outer_modes: Vec<usize>,
    /// How many callbacks have run.
    pub calls: usize,
    last: Option<usize>,
    /// Where the text of `more` rules starts.
    waiting: Option<usize>,
    lines: Lines,
    /// Items that are decided, and not yet taken.
    ready: VecDeque<Item>,
    /// Whether all that is left is what the end of the input adds.
    pub has_ended: bool,
    /// Where the last item's lexeme starts and what held there, if it is unmatched or unclosed.
    failure: Option<(usize, Situation)>,
}

impl<'a> Run<'a> {
    pub(super) fn new(reference: &'a Reference, text: &'a [u8], mode: usize) -> Self {
        Self {
            reference,
            text,
            origin: 0,
            end: 0,
            mode,
            outer_modes: Vec::new(),
            calls: 0,
            last: None,
            waiting: None,
            lines: Lines::default(),
            ready: VecDeque::new(),
            has_ended: false,
            failure: None,
        }
    }

    /// Takes one lexeme, which may be skipped, or one step towards it. The text must not be used up.
    pub fn lexeme(&mut self) -> Option<Item> {
        self.step();
        self.ready.pop_front()
    }

    /// The next item from `start`, taken in `mode`. The modes stay as they are.
    pub fn relex(&mut self, start: usize, mode: usize) -> Option<Item> {
        let kept = (self.mode, self.outer_modes.clone());
        // A rule of that mode has something to pop.
        self.change_mode(Change::Push(mode));
        (self.end, self.mode) = (start, mode);
        let item = self.next();
        (self.mode, self.outer_modes) = kept;
        item
    }

    /// Where the last item's lexeme starts, if no rule matched it or it lacks its closer.
    pub fn failure(&self) -> Option<usize> {
        self.failure.map(|(start, _)| start)
    }

    /// Whether `text` has a token, a skip or its end at the place of the [`failure`](Self::failure).
    pub fn is_mended_in(&self, text: &[u8]) -> bool {
        let (end, now) = self.failure.unwrap();
        let run = Run {
            text,
            end,
            ..self.clone()
        };
        let winner = self
            .reference
            .winner(&text[self.origin..], end - self.origin, now);
        let is_error =
            |it: &Winner| matches!(self.reference.set.rules[it.rule].outcome, Outcome::Fail(_));
        end == text.len() || winner.is_some_and(|it| run.closed(&it).is_ok() && !is_error(&it))
    }

    fn step(&mut self) {
        let Self {
            reference,
            origin,
            mode,
            last,
            calls,
            ..
        } = *self;
        let (text, start) = (&self.text[origin..], self.end - origin);
        let (set, now) = (&reference.set, Situation { mode, last, calls });
        if let Some(winner) = reference.winner(text, start, now) {
            let is_unclosed = self.closed(&winner).is_err();
            let is_token = match set.rules[winner.rule].outcome {
                _ if is_unclosed => true,
                Outcome::Variant(variant) => self.is_in_statement(variant),
                Outcome::Fail(_) => true,
                Outcome::Skip | Outcome::More => false,
            };
            if !(is_token && self.margin()) {
                self.failure = is_unclosed.then_some((self.end, now));
                self.take(winner);
            }
        } else if set.has_outcome(Outcome::Skip)
            && self.end == 0
            && text.starts_with(BYTE_ORDER_MARK)
        {
            self.origin = BYTE_ORDER_MARK.len();
            (self.end, self.lines.start) = (self.origin, self.origin);
        } else if !self.otherwise() && !self.margin() {
            self.failure = Some((self.end, now));
            self.emit(
                self.unmatched(),
                origin + reference.error_end(text, start, now),
            );
        }
    }

    fn is_in_statement(&self, variant: usize) -> bool {
        variant != RuleSet::NEWLINE && !self.reference.set.trivia.contains(&variant)
    }

    /// Gives the items for the margin of a statement that starts here, and tells if there are any.
    /// The guards then see the last of them.
    fn margin(&mut self) -> bool {
        let (set, at) = (&self.reference.set, self.waiting.unwrap_or(self.end));
        let Some(layout) = set.layout else {
            return false;
        };
        let items = self.lines.before_token(set, layout, self.text, at);
        let has_items = !items.is_empty();
        items.into_iter().for_each(|item| self.push(item));
        has_items
    }

    fn otherwise(&mut self) -> bool {
        let change = self.reference.set.modes[self.mode].otherwise;
        change.is_some_and(|change| self.change_mode(change))
    }

    /// What the current mode has, or else the nearest one that it inherits from.
    fn inherited<T>(&self, own: fn(&Mode) -> Option<T>) -> Option<T> {
        let set = &self.reference.set;
        set.lineage(self.mode).find_map(|it| own(&set.modes[it]))
    }

    fn unmatched(&self) -> Token {
        let general = self.reference.set.fallback.then_some(RuleSet::FALLBACK);
        let variant = self.inherited(|mode| mode.fallback).or(general);
        variant.map(|variant| (variant, 0)).ok_or(0)
    }

    /// The end of the winner's lexeme, or the item in its place and that one's end.
    fn closed(&self, winner: &Winner) -> Result<usize, (Token, usize)> {
        let (text, start) = (&self.text[self.origin..], self.end - self.origin);
        let rule = &self.reference.set.rules[winner.rule];
        let matcher = &self.reference.matchers[winner.rule];
        let end = match rule.pattern {
            _ if winner.is_unclosed => None,
            Pattern::Nested { open, close } => balanced(text, winner.end, open, close),
            _ if rule.repeats_opener() => match matcher.tag(text, start..winner.end) {
                tag if tag.len() > LONGEST_TAG => {
                    return Err((self.unmatched(), self.origin + winner.end));
                }
                tag => matcher.closer_end(tag, text, winner.end),
            },
            _ => Some(matcher.lexeme_end(text, start, winner.end)),
        };
        let unclosed = rule.unclosed.map_or(self.unmatched(), Err);
        (end.map(|end| self.origin + end)).ok_or((unclosed, self.text.len()))
    }

    fn take(&mut self, winner: Winner) {
        let Self {
            reference,
            text,
            origin,
            ..
        } = *self;
        let mut end = match self.closed(&winner) {
            Ok(end) => end,
            Err((token, end)) => return self.emit(token, end),
        };
        let (rule, start) = (
            &reference.set.rules[winner.rule],
            self.waiting.unwrap_or(self.end),
        );
        self.calls += usize::from(rule.effect.is_callback());
        let (is_even, mut field) = ((end - start) % 2 == 0, 0);
        match rule.effect {
            Effect::Slice | Effect::Length => field = end - start,
            Effect::Groups(_) => {
                let lexeme = self.end - origin..end - origin;
                field = digest(&reference.matchers[winner.rule].groups(&text[origin..], lexeme));
            }
            Effect::RejectEven if is_even => return self.emit(Err(0), end),
            Effect::Bump => end = reference.after_unit(text, end),
            Effect::Truncate => end = reference.after_unit(text, start),
            _ => {}
        }
        let has_changed = rule.change.is_none_or(|change| self.change_mode(change));
        match rule.outcome {
            Outcome::Fail(error) => self.emit(Err(error), end),
            _ if !has_changed => self.emit(Err(0), end),
            Outcome::Skip => self.end = end,
            Outcome::More => (self.waiting, self.end) = (Some(start), end),
            Outcome::Variant(_) if rule.effect == Effect::SkipEven && is_even => {
                (self.waiting, self.end) = (None, end);
            }
            Outcome::Variant(variant) => self.emit(Ok((variant, field)), end),
        }
    }

    /// Makes an item of the waiting text and the text up to `end`.
    fn emit(&mut self, mut token: Token, end: usize) {
        let span = self.waiting.take().unwrap_or(self.end)..end;
        if !span.is_empty() && token.map_or(true, |(variant, _)| self.is_in_statement(variant)) {
            self.lines.open_statement();
        }
        self.end = end;
        if let (Ok((variant, _)), Some(layout)) = (&mut token, self.reference.set.layout) {
            match self.lines.take(layout, *variant, &self.text[..end]) {
                Some(taken) => *variant = taken,
                None => return,
            }
        }
        self.push(Item { token, span });
    }

    fn push(&mut self, item: Item) {
        let variant = item.token.ok().map(|(variant, _)| variant);
        let counts = |variant: &usize| !self.reference.set.trivia.contains(variant);
        self.last = variant.filter(counts).or(self.last);
        self.ready.push_back(item);
    }

    fn change_mode(&mut self, change: Change) -> bool {
        let mode = match change {
            Change::Switch(mode) => Some(mode),
            Change::Pop => self.outer_modes.pop(),
            Change::PopIfAny => self.outer_modes.pop().or(Some(self.mode)),
            Change::Push(_) if self.outer_modes.len() == self.reference.set.max_depth => None,
            Change::Push(mode) => {
                self.outer_modes.push(self.mode);
                Some(mode)
            }
        };
        self.mode = mode.unwrap_or(self.mode);
        mode.is_some()
    }

    /// Decides the items at the end of the input.
    fn finish(&mut self) {
        let (set, end) = (&self.reference.set, self.end);
        let (error, eof) = loop {
            let own = (
                self.inherited(|it| it.fail_at_end),
                self.inherited(|it| it.eof),
            );
            if own != (None, None) || !self.otherwise() {
                break own;
            }
        };
        if self.waiting.is_some() {
            self.margin();
        }
        if let Some(error) = error.or(self.waiting.map(|_| 0)) {
            self.emit(Err(error), end);
        }
        if set.layout.is_some() {
            self.ready.extend(self.lines.at_end(end));
        }
        let eof = eof.or(set.eof.then_some(RuleSet::EOF));
        self.ready.extend(eof.map(|variant| Item {
            token: Ok((variant, 0)),
            span: end..end,
        }));
    }
}

impl Iterator for Run<'_> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        self.failure = None;
        while self.ready.is_empty() && self.end < self.text.len() {
            self.step();
        }
        if self.ready.is_empty() && !std::mem::replace(&mut self.has_ended, true) {
            self.finish();
        }
        self.ready.pop_front()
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
