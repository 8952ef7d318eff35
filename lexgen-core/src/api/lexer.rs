//! A lexer built at run time: the engine, on the tables that the derive would print.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

use crate::grammar::Gives;
use crate::interpret::{Interpreter, Run};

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
    pub(super) interpreter: Interpreter,
    /// For each variant, its name and its first rule.
    pub(super) kinds: Vec<(String, usize)>,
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

/// Input that no rule matches, or whose push or pop failed. Lexing goes on behind it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unmatched {
    /// Byte offsets in the text. [`Rules::recover`](crate::Rules::recover) says how much it takes.
    pub span: Range<usize>,
}

/// The tokens of a text, from [`Lexer::tokens`].
#[derive(Clone)]
#[must_use]
pub struct Tokens<'a> {
    lexer: &'a Lexer,
    text: &'a [u8],
    run: Run<'a>,
}

impl Lexer {
    /// Lexes a string or bytes. A lexer with a skip also skips a leading U+FEFF that no rule matches.
    pub fn tokens<'a>(&'a self, text: &'a (impl AsRef<[u8]> + ?Sized)) -> Tokens<'a> {
        Tokens {
            lexer: self,
            text: text.as_ref(),
            run: self.interpreter.run(false),
        }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Result<Token<'a>, Unmatched>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let step = self.run.step(self.text)?;
            let span = step.span;
            match step.gives {
                Gives::Token(variant) => {
                    let (ref name, rule) = self.lexer.kinds[variant];
                    return Some(Ok(Token { name, rule, span }));
                }
                Gives::Error => return Some(Err(Unmatched { span })),
                Gives::Dropped(_) | Gives::Skip | Gives::More => {}
            }
        }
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
        write!(f, "Tokens(at {})", self.run.cursor.end)
    }
}

impl fmt::Display for Unmatched {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "no rule matches the bytes {:?}", self.span)
    }
}

impl std::error::Error for Unmatched {}
