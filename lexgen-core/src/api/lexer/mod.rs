//! A lexer built at run time, from the automata that the derive would print.

mod keywords;
mod lexeme;
mod scan;

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

use self::keywords::Keywords;
use self::scan::{Automaton, Failures};
use super::input::Input;
use crate::compile::Compiled;
use crate::compile::outcome::action::SKIP;
use crate::grammar::Grammar;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A lexer from [`Rules::lexer`](crate::Rules::lexer). Threads can share one.
///
/// It takes time linear in the text, except for a rule `r1(?=r2)` whose `r2` is unbounded.
///
/// ```
/// use lexgen_core::{Rule, Rules};
///
/// let rules = [Rule::regex("Space", " +").skip(), Rule::regex("Int", "[0-9]+")];
/// let lexer = Rules::new(rules).lexer()?;
/// let mut tokens = lexer.tokens("12 ?");
/// let token = tokens.next().unwrap().unwrap();
/// assert_eq!((token.name, token.rule, token.span), ("Int", 1, 0..2));
/// assert_eq!(tokens.next().unwrap().unwrap_err().span, 3..4);
/// assert!(tokens.next().is_none());
/// # Ok::<(), lexgen_core::Error>(())
/// ```
pub struct Lexer {
    compiled: Compiled,
    automaton: Automaton,
    keywords: Keywords,
    /// For each action, its name and its first rule.
    kinds: Vec<(String, usize)>,
    has_skip: bool,
}

/// What a rule matched.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token<'a> {
    /// The name of the rule.
    pub name: &'a str,
    /// The index of the first rule that gives a token of this name.
    pub rule: usize,
    /// Byte offsets in the text.
    pub span: Range<usize>,
}

/// Input that no rule matches. Lexing goes on behind it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unmatched {
    /// The longest prefix that some rule could still have continued, or else one character.
    pub span: Range<usize>,
}

/// The tokens of a text, from [`Lexer::tokens`].
#[derive(Clone)]
#[must_use]
pub struct Tokens<'a> {
    lexer: &'a Lexer,
    /// The text from `origin` on. Assertions do not see a skipped byte-order mark.
    input: Input<'a>,
    origin: usize,
    at: usize,
    failures: Failures,
}

impl Lexer {
    pub(super) fn new(grammar: &Grammar, compiled: Compiled) -> Self {
        let mut kinds = Vec::new();
        for (index, rule) in grammar.rules.iter().enumerate() {
            if rule.action != SKIP && usize::from(rule.action) == kinds.len() {
                kinds.push((rule.name.clone(), index));
            }
        }
        Self {
            automaton: Automaton::new(&compiled.modes[0].dfa, &compiled.alphabet),
            keywords: Keywords::new(&compiled.modes[0].keywords),
            has_skip: grammar.rules.iter().any(|rule| rule.action == SKIP),
            compiled,
            kinds,
        }
    }

    /// Lexes a string or bytes. A lexer with a skip also skips a leading U+FEFF that no rule matches.
    pub fn tokens<'a>(&'a self, text: &'a (impl AsRef<[u8]> + ?Sized)) -> Tokens<'a> {
        let text = text.as_ref();
        let from = |origin: usize| Tokens {
            lexer: self,
            input: Input::new(&self.compiled.alphabet, &text[origin..]),
            origin,
            at: 0,
            failures: Failures::default(),
        };
        let has_mark = self.has_skip && text.starts_with(BYTE_ORDER_MARK);
        if has_mark && from(0).lexeme().is_err() {
            from(BYTE_ORDER_MARK.len())
        } else {
            from(0)
        }
    }
}

impl Tokens<'_> {
    /// The action and the end of the next lexeme, or else the end of what no rule matches.
    fn lexeme(&mut self) -> Result<(Option<u16>, usize), usize> {
        let (lexer, input, start) = (self.lexer, self.input, self.at);
        let (keyword, keyword_prefix) = lexer.keywords.scan(input, start);
        let needs_prefix = keyword.is_none();
        let attempt = (lexer.automaton).run(input, start, needs_prefix, &mut self.failures);
        match (keyword, attempt) {
            // A keyword is out of the automaton only if it wins every tie.
            (Some((action, end)), _) if !attempt.is_ok_and(|(_, other)| other > end) => {
                Ok((Some(action), end))
            }
            (_, Ok((outcome, end))) => Ok(lexeme::of(&lexer.compiled, outcome, input, start..end)),
            (_, Err(prefix)) => {
                let one_unit = start + input.symbol(start).1;
                Err(prefix.max(keyword_prefix).max(one_unit))
            }
        }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Result<Token<'a>, Unmatched>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.at < self.input.bytes.len() {
            let (action, end) = self.lexeme().unwrap_or_else(|end| (None, end));
            let span = self.origin + self.at..self.origin + end;
            self.at = end;
            match action {
                None => return Some(Err(Unmatched { span })),
                Some(SKIP) => {}
                Some(action) => {
                    let (ref name, rule) = self.lexer.kinds[usize::from(action)];
                    return Some(Ok(Token { name, rule, span }));
                }
            }
        }
        None
    }
}

impl FusedIterator for Tokens<'_> {}

impl fmt::Debug for Lexer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let names: Vec<&String> = self.kinds.iter().map(|(name, _)| name).collect();
        f.debug_tuple("Lexer").field(&names).finish()
    }
}

impl fmt::Debug for Tokens<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Tokens(at {})", self.origin + self.at)
    }
}

impl fmt::Display for Unmatched {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "no rule matches the bytes {:?}", self.span)
    }
}

impl std::error::Error for Unmatched {}
