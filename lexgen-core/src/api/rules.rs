//! A set of rules, from which each stage is built.

use std::collections::HashMap;
use std::sync::Arc;

use lexgen_engine::format::{ACTION_LIMIT, Recover, SKIP};

use super::parsed::Parsed;
use super::{Error, Fault, Lexer, Nfa, Positions, Rule};
use crate::compile::compile;
use crate::compile::outcome::index_in;
use crate::grammar::{Effect, Gives, Grammar, Ties};
use crate::interpret::Interpreter;
use crate::syntax::pattern::{Subpatterns, Text};

/// The rules of one lexer. A rule's index is its place among them, from 0.
///
/// ```
/// use lexgen_core::{Rule, Rules, Ties};
///
/// let rules = Rules::new([Rule::regex("Int", "(?&digit)+"), Rule::regex("Word", r"\w+")])
///     .subpattern("digit", "[0-9]")
///     .ties(Ties::First);
/// assert!(rules.lexer().is_ok());
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Rules {
    rules: Vec<Rule>,
    subpatterns: Vec<(String, String)>,
    /// The options. It has no rules yet.
    grammar: Grammar,
}

struct Parts {
    /// That of the sound rules.
    grammar: Grammar,
    /// The index of each of them.
    indices: Vec<usize>,
    /// For each variant, its name and its first rule.
    kinds: Vec<(String, usize)>,
    faults: Vec<Fault>,
}

impl Rules {
    /// Nothing is checked until something is built.
    pub fn new(rules: impl IntoIterator<Item = Rule>) -> Self {
        Self {
            rules: rules.into_iter().collect(),
            subpatterns: Vec::new(),
            grammar: Grammar::default(),
        }
    }

    /// Defines `(?&name)` for the rules, and for the subpatterns defined after it.
    pub fn subpattern(mut self, name: &str, pattern: &str) -> Self {
        self.subpatterns.push((name.to_owned(), pattern.to_owned()));
        self
    }

    /// Sets how a tie between matches of equal length is settled.
    pub fn ties(mut self, ties: Ties) -> Self {
        self.grammar.ties = ties;
        self
    }

    /// Declares a mode beside `Initial`. Only [`lexer`](Self::lexer) tells the modes' rules apart.
    pub fn mode(mut self, name: &str) -> Self {
        index_in(&mut self.grammar.modes, name.to_owned());
        self
    }

    /// Sets how many pushes may be open. The default is 256.
    pub fn max_depth(mut self, depth: u16) -> Self {
        self.grammar.max_depth = depth.into();
        self
    }

    /// Sets how much an error takes.
    pub fn recover(mut self, recover: Recover) -> Self {
        self.grammar.recover = recover;
        self
    }

    /// Reads bytes and not characters, as under `utf8 = false`. `(?-u)\xFF` is then one byte.
    ///
    /// Without this, each byte of a text that is not valid UTF-8 is read as U+FFFD.
    pub fn bytes(mut self) -> Self {
        self.grammar.utf8 = false;
        self
    }

    /// Thompson's construction.
    ///
    /// # Errors
    /// A faulty pattern, or too many states. Rules may conflict here, or match the empty string.
    pub fn nfa(&self) -> Result<Nfa, Error> {
        Nfa::new(self.parsed()?)
    }

    /// The first half of the direct construction.
    ///
    /// # Errors
    /// As for [`nfa`](Self::nfa), and an assertion, a lazy loop or an `until`.
    pub fn positions(&self) -> Result<Positions, Error> {
        Positions::new(self.parsed()?)
    }

    /// A lexer that gives the tokens which the derive's would.
    ///
    /// # Errors
    /// All that the derive refuses in these rules: faulty patterns, conflicts, a rule that matches
    /// the empty string or nothing, one that never wins, and one that passes a limit.
    pub fn lexer(&self) -> Result<Lexer, Error> {
        let Parts {
            grammar,
            indices,
            kinds,
            mut faults,
        } = self.parse();
        match compile(&grammar) {
            Ok(compiled) if faults.is_empty() => {
                let interpreter = Interpreter::new(&grammar, &compiled);
                return Ok(Lexer { interpreter, kinds });
            }
            Ok(_) => {}
            Err(errors) => faults.extend(errors.into_iter().map(|error| Fault {
                rule: Some(indices[error.rule]),
                message: error.message,
            })),
        }
        Err(Error::new(faults))
    }

    /// The NFA of some rules of a grammar. Big classes get their names from `texts`.
    #[doc(hidden)]
    pub fn nfa_of(grammar: &Grammar, rules: &[usize], texts: Vec<String>) -> Result<Nfa, Error> {
        let rules = rules.iter().map(|&it| grammar.rules[it].clone()).collect();
        let grammar = Grammar {
            rules,
            ..grammar.clone()
        };
        Nfa::new(Arc::new(Parsed { grammar, texts }))
    }

    fn parsed(&self) -> Result<Arc<Parsed>, Error> {
        let Parts {
            grammar, faults, ..
        } = self.parse();
        if !faults.is_empty() {
            return Err(Error::new(faults));
        }
        let rules = self.rules.iter();
        let texts = rules.flat_map(|rule| rule.until.iter().chain([&rule.text]));
        let texts = texts.chain(self.subpatterns.iter().map(|(_, text)| text));
        let texts = texts.cloned().collect();
        Ok(Arc::new(Parsed { grammar, texts }))
    }

    fn parse(&self) -> Parts {
        let (subpatterns, mut faults) = self.subpatterns();
        let (mut grammar, mut indices, mut kinds) = (self.grammar.clone(), Vec::new(), Vec::new());
        let mut variants: HashMap<&str, usize> = HashMap::new();
        let mut actions: HashMap<Effect, usize> = HashMap::new();
        actions.insert(
            Effect {
                gives: Gives::Skip,
                change: None,
            },
            SKIP.into(),
        );
        for (index, rule) in self.rules.iter().enumerate() {
            let mut report = |fault: &str| {
                let message = format!("rule `{}`: {fault}", rule.name);
                let rule = Some(index);
                faults.push(Fault { rule, message });
            };
            let Ok((modes, change)) = rule.modes(&grammar.modes).map_err(|it| report(&it)) else {
                continue;
            };
            let variant = (!rule.is_skipped).then(|| {
                *variants.entry(&rule.name).or_insert_with(|| {
                    kinds.push((rule.name.clone(), index));
                    kinds.len() - 1
                })
            });
            let action = *actions
                .entry(Effect {
                    gives: variant.map_or(Gives::Skip, Gives::Token),
                    change,
                })
                .or_insert_with_key(|&effect| {
                    grammar.effects.push(effect);
                    grammar.effects.len() - 1
                });
            if grammar.effects.len().max(grammar.modes.len()) > ACTION_LIMIT.into() {
                report(&format!(
                    "this is past the limit of {ACTION_LIMIT} names\n\
                     help: match the words with one rule, and look them up afterwards"
                ));
                break;
            }
            match rule.parse(action as u16, modes, grammar.utf8, &subpatterns) {
                Ok(parsed) => {
                    grammar.skips_bom |= rule.is_skipped;
                    grammar.rules.push(parsed);
                    indices.push(index);
                }
                Err(own) => own.iter().for_each(|fault| report(fault)),
            }
        }
        Parts {
            grammar,
            indices,
            kinds,
            faults,
        }
    }

    fn subpatterns(&self) -> (Subpatterns, Vec<Fault>) {
        let (mut subpatterns, mut faults) = (Subpatterns::default(), Vec::new());
        for (name, text) in &self.subpatterns {
            let message = if subpatterns.contains(name) {
                format!("subpattern `{name}` is defined twice\nhelp: rename one")
            } else if let Err(error) = subpatterns.define(name, Text::Str(text), self.grammar.utf8)
                && !error.is_follow_on()
            {
                format!("subpattern `{name}`: {error}")
            } else {
                continue;
            };
            let rule = None;
            faults.push(Fault { rule, message });
        }
        (subpatterns, faults)
    }
}
