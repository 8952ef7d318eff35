//! One rule, matched at one position.

mod backtrack;
mod dfa;
mod groups;
mod syntax;

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;

use regex_syntax::hir::Hir;

use self::backtrack::Backtracker;
use self::dfa::AllMatches;
use self::groups::Groups;
use self::syntax::*;
use crate::pattern::*;
use crate::rules::{Effect, Rule, RuleSet};

/// A pattern whose matches are all as good as each other.
struct Part {
    outline: AllMatches,
    /// If the outline lacks assertions.
    exact: Option<Backtracker>,
}

impl Part {
    fn new(hir: &Hir) -> Self {
        Self {
            outline: AllMatches::new(&without_assertions(hir)),
            exact: has_assertion(hir).then(|| Backtracker::new(hir)),
        }
    }

    /// The ends of the matches from `at`, shortest first.
    fn ends<'a>(&'a self, text: &'a [u8], at: usize) -> impl Iterator<Item = usize> + 'a {
        let mut exact = None;
        self.outline.ends(text, at).filter(move |end| {
            self.exact.as_ref().is_none_or(|pattern| {
                let ends = exact.get_or_insert_with(|| pattern.ends(text, at));
                ends.binary_search(end).is_ok()
            })
        })
    }
}

pub struct Matcher {
    regex: Regex,
    case: Case,
    /// A pattern for one unit.
    any: &'static str,
    /// The body, and then the context or all that leads to a fixed terminator.
    whole: Part,
    /// The same with no assertions, to draw lexemes from.
    pub outline: Hir,
    before: Option<Backtracker>,
    after: Option<Backtracker>,
    /// The whole rule with the body as the group `lexeme`, if a loop in it stays lazy.
    lazy: Option<Backtracker>,
    has_lazy_body: bool,
    /// The body, and the context or any text through a fixed terminator.
    halves: Option<[Part; 2]>,
    groups: Option<Groups>,
    /// Any text through the closer, for each text of the opener's group so far.
    closers: RefCell<HashMap<Vec<u8>, Part>>,
}

impl Matcher {
    pub fn new(rule: &Rule, set: &RuleSet) -> Self {
        let mut regex = as_regex(&rule.pattern);
        let case = match rule.pattern {
            Pattern::Literal {
                case: Case::Exact, ..
            }
            | Pattern::Regex(_) => set.case,
            Pattern::Literal { .. } | Pattern::Nested { .. } => Case::Exact,
        };
        if regex.repeats_opener() && !regex.body.contains("(?<tag>") {
            let is_group = |&at: &usize| !regex.body[at..].starts_with("(?");
            let mut openers = regex.body.match_indices('(').map(|it| it.0);
            let at = openers.find(is_group).unwrap();
            regex.body.insert_str(at + 1, "?<tag>");
        }
        let any = if set.bytes { "(?s-u:.)" } else { "(?s:.)" };
        let parse = |pattern: &str| parse(pattern, case);
        let until = regex.until.as_ref().filter(|_| !regex.repeats_opener());
        let rest = (regex.context.clone()).or(until.map(|it| format!("{any}*(?:{it})")));
        let whole = format!(
            "(?<lexeme>{})(?:{})",
            regex.body,
            rest.as_deref().unwrap_or("")
        );
        let after = String::from_iter(regex.after.iter().map(Assertion::written));
        let written = parse(&format!("{whole}{after}"));
        let (whole, body) = (parse(&whole), parse(&regex.body));
        let condition = |it: &Assertion| Backtracker::new(&parse(&it.written()));
        let has_groups = regex.repeats_opener() || matches!(rule.effect, Effect::Groups(_));
        let has_lazy_body = regex.context.is_some() && has_lazy_loop(&body);
        let written = match written.kind().subs() {
            // Trailing context is an assertion behind the body, even if it may be empty.
            [body, rest @ ..] if has_lazy_body => Hir::concat(vec![
                body.clone(),
                with_greedy_end(&Hir::concat(rest.into())),
            ]),
            _ => with_greedy_end(&written),
        };
        Self {
            case,
            any,
            whole: Part::new(&whole),
            outline: without_assertions(&whole),
            before: regex.before.as_ref().map(condition),
            after: regex.after.as_ref().map(condition),
            lazy: has_lazy_loop(&written).then(|| Backtracker::new(&written)),
            has_lazy_body,
            halves: rest.map(|rest| [Part::new(&body), Part::new(&parse(&rest))]),
            groups: has_groups.then(|| Groups::new(&body)),
            closers: RefCell::default(),
            regex,
        }
    }

    /// The DFA of the [`outline`](Self::outline).
    pub fn dfa(&self) -> &AllMatches {
        &self.whole.outline
    }

    /// The end with which the rule competes at `at`.
    pub fn match_end(&self, text: &[u8], at: usize) -> Option<usize> {
        self.dfa().ends(text, at).next()?;
        if !may(&self.before, text, at) {
            return None;
        }
        if let Some(lazy) = &self.lazy {
            return Some(lazy.find(text, at, |_| true)?.end);
        }
        if let (Some([body, search]), Some(_)) = (&self.halves, &self.regex.until) {
            let first = |end| search.ends(text, end).next();
            return body.ends(text, at).filter_map(first).max();
        }
        let ends: Vec<usize> = self.whole.ends(text, at).collect();
        ends.into_iter().rfind(|&end| may(&self.after, text, end))
    }

    pub fn may_match(&self, text: &[u8], span: Range<usize>) -> bool {
        (self.lazy.is_none() && self.regex.until.is_none())
            && self.whole.ends(text, span.start).any(|end| end == span.end)
            && may(&self.before, text, span.start)
            && may(&self.after, text, span.end)
    }

    /// Whether the opener of a fixed terminator matches.
    pub fn opens(&self, text: &[u8], at: usize) -> bool {
        let matches = |[body, _]: &[Part; 2]| body.ends(text, at).next().is_some();
        self.halves.iter().any(matches) && may(&self.before, text, at)
    }

    /// The end of the lexeme in the match `at..end`.
    pub fn lexeme_end(&self, text: &[u8], at: usize, end: usize) -> usize {
        let (Some([body, context]), Some(_)) = (&self.halves, &self.regex.context) else {
            return end;
        };
        if let Some(lazy) = self.lazy.as_ref().filter(|_| self.has_lazy_body) {
            let found = lazy.find(text, at, |_| true).unwrap();
            return lazy.group(&found, "lexeme").unwrap().end;
        }
        let cuts: Vec<usize> = body.ends(text, at).take_while(|&it| it <= end).collect();
        let leaves_context = |&cut: &usize| context.ends(text, cut).any(|it| it == end);
        cuts.into_iter().rfind(leaves_context).unwrap()
    }

    /// The end of the longest prefix that the rule could still have continued. That is too long if
    /// assertions inside the pattern contradict each other, or what follows them.
    pub fn viable_end(&self, text: &[u8], at: usize) -> usize {
        if !may(&self.before, text, at) {
            return at;
        }
        let end = self.dfa().viable_end(text, at);
        let Some(exact) = &self.whole.exact else {
            return end;
        };
        let ends = Vec::from_iter(at..=end);
        at + ends[1..].partition_point(|&end| exact.may_go_on(&text[..end], at))
    }

    /// The groups that fill the variant.
    pub fn groups<'t>(&self, text: &'t [u8], lexeme: Range<usize>) -> Vec<Option<&'t [u8]>> {
        let find = |name| self.groups.as_ref()?.find(text, lexeme.clone(), name);
        self.regex.groups().into_iter().map(find).collect()
    }

    /// What the closer repeats of `opener`.
    pub fn tag<'t>(&self, text: &'t [u8], opener: Range<usize>) -> &'t [u8] {
        let groups = self.groups.as_ref().unwrap();
        groups.find(text, opener, "tag").unwrap_or_default()
    }

    /// The closer that repeats `tag`, with no assertions.
    pub fn closer_outline(&self, tag: &[u8]) -> Hir {
        without_assertions(&parse(&self.closer(tag), self.case))
    }

    /// The first place from `at` where the closer that repeats `tag` has matched.
    pub fn closer_end(&self, tag: &[u8], text: &[u8], at: usize) -> Option<usize> {
        let search = || parse(&format!("{}*(?:{})", self.any, self.closer(tag)), self.case);
        let mut closers = self.closers.borrow_mut();
        let closer = closers.entry(tag.into());
        let closer = closer.or_insert_with(|| Part::new(&search()));
        closer.ends(text, at).next()
    }

    fn closer(&self, tag: &[u8]) -> String {
        let until = self.regex.until.as_ref().unwrap();
        let reference = Regex::REFERENCES.into_iter().find(|it| until.contains(it));
        until.replace(reference.unwrap(), &format!("(?:{})", escape(tag)))
    }

    /// Whether the trailing context may be of any length.
    pub fn has_unbounded_context(&self) -> bool {
        let mut context = self.regex.context.iter().map(|it| parse(it, self.case));
        context.any(|it| it.properties().maximum_len().is_none())
    }
}

fn may(condition: &Option<Backtracker>, text: &[u8], at: usize) -> bool {
    condition.as_ref().is_none_or(|it| it.matches(text, at))
}
