//! Recursive descent on `buffered()`.

use std::collections::BTreeMap;

use lexgen::{Buffered, Span};

use crate::token::Token;

/// Without a bound, deep input would overflow the stack.
const MAX_DEPTH: usize = 127;

#[derive(Debug, PartialEq)]
pub enum Value {
    Null,
    Bool(bool),
    Number(f64),
    String(String),
    Array(Vec<Value>),
    Object(BTreeMap<String, Value>),
}

#[derive(Debug)]
pub struct Error {
    pub message: String,
    pub span: Span,
    /// The bracket of the innermost array or object.
    pub opener: Option<Span>,
}

pub fn parse(text: &str) -> Result<Value, Error> {
    let mut parser = Parser {
        tokens: Token::lexer(text).buffered(),
        openers: Vec::new(),
    };
    let value = parser.value()?;
    match parser.tokens.peek() {
        None => Ok(value),
        Some(_) => parser.expect("the end of the input", |_| None),
    }
}

struct Parser<'s> {
    tokens: Buffered<'s, Token>,
    openers: Vec<Span>,
}

impl Parser<'_> {
    fn value(&mut self) -> Result<Value, Error> {
        if self.eat(Token::OpenBracket) {
            return self
                .list(Token::CloseBracket, Self::value)
                .map(Value::Array);
        }
        if self.eat(Token::OpenBrace) {
            let members = self.list(Token::CloseBrace, Self::member)?;
            return Ok(Value::Object(members.into_iter().collect()));
        }
        self.expect("a value", |token| match token {
            Token::Null => Some(Value::Null),
            Token::Bool(value) => Some(Value::Bool(value)),
            Token::Number(value) => Some(Value::Number(value)),
            Token::String(value) => Some(Value::String(value)),
            _ => None,
        })
    }

    fn member(&mut self) -> Result<(String, Value), Error> {
        let key = self.expect("a string", |token| match token {
            Token::String(key) => Some(key),
            _ => None,
        })?;
        self.expect("`:`", |token| (token == Token::Colon).then_some(()))?;
        Ok((key, self.value()?))
    }

    /// The entries behind the opening bracket just taken.
    fn list<E>(
        &mut self,
        closer: Token,
        entry: fn(&mut Self) -> Result<E, Error>,
    ) -> Result<Vec<E>, Error> {
        if self.openers.len() == MAX_DEPTH {
            return Err(self.error("this is nested too deeply".into(), self.tokens.span()));
        }
        self.openers.push(self.tokens.span());
        let wanted = format!("`,` or `{closer}`");
        let closer = Ok(closer);
        let mut entries = Vec::new();
        while self.tokens.next_if_eq(&closer).is_none() {
            if !entries.is_empty() {
                self.expect(&wanted, |token| (token == Token::Comma).then_some(()))?;
            }
            entries.push(entry(self)?);
        }
        self.openers.pop();
        Ok(entries)
    }

    fn eat(&mut self, token: Token) -> bool {
        self.tokens.next_if_eq(&Ok(token)).is_some()
    }

    /// What `accept` makes of the next token.
    fn expect<V>(&mut self, wanted: &str, accept: fn(Token) -> Option<V>) -> Result<V, Error> {
        let span = self.tokens.peek_span();
        let message = match self.tokens.next().map(|item| item.map(accept)) {
            Some(Ok(Some(value))) => return Ok(value),
            // A callback's error has its own words.
            Some(Err(message)) => self
                .tokens
                .diagnose()
                .map_or(message.into(), |it| it.to_string()),
            Some(Ok(None)) | None => format!("expected {wanted}"),
        };
        Err(self.error(message, span))
    }

    fn error(&self, message: String, span: Span) -> Error {
        let opener = self.openers.last().cloned();
        Error {
            message,
            span,
            opener,
        }
    }
}
