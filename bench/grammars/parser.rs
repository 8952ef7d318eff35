// JSON with fields and callbacks, under a recursive-descent parser that calls `next` from many
// places. A lexer that is fast only when inlined into one loop shows it here.
#[derive(lexgen::Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
pub enum Token<'s> {
    #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#, unquote)]
    String(&'s str),
    #[regex(r"-?(0|[1-9][0-9]*)", |lex| lex.slice().parse().ok())]
    Integer(i64),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)")]
    Decimal(&'s str),
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    #[token("null")]
    Null,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
}

fn unquote<'s>(lex: &mut lexgen::Lexer<'s, Token<'s>>) -> &'s str {
    let quoted = lex.slice();
    &quoted[1..quoted.len() - 1]
}

/// A number for a token's variant and field.
fn digest(token: Token) -> u64 {
    let (variant, field) = match token {
        Token::String(text) => (0, text.len() as u64),
        Token::Integer(value) => (1, value as u64),
        Token::Decimal(text) => (2, text.len() as u64),
        Token::Bool(value) => (3, u64::from(value)),
        Token::Null => (4, 0),
        Token::LBrace => (5, 0),
        Token::RBrace => (6, 0),
        Token::LBracket => (7, 0),
        Token::RBracket => (8, 0),
        Token::Comma => (9, 0),
        Token::Colon => (10, 0),
    };
    (field << 4) | variant
}

const MAX_DEPTH: u32 = 256;

/// Sums the keys and values where a real parser would build a tree, which would hide the lexer's
/// share of the time. Its methods give `None` on a syntax error.
struct Parser<'s> {
    lex: lexgen::Lexer<'s, Token<'s>>,
    sum: u64,
}

impl<'s> Parser<'s> {
    fn documents(&mut self) -> Option<()> {
        while let Some(first) = self.lex.next() {
            self.value(first.ok()?, 0)?;
        }
        Some(())
    }

    fn value(&mut self, first: Token<'s>, depth: u32) -> Option<()> {
        match first {
            Token::LBrace if depth < MAX_DEPTH => self.object(depth + 1),
            Token::LBracket if depth < MAX_DEPTH => self.array(depth + 1),
            Token::String(_)
            | Token::Integer(_)
            | Token::Decimal(_)
            | Token::Bool(_)
            | Token::Null => {
                self.record(first);
                Some(())
            }
            _ => None,
        }
    }

    fn object(&mut self, depth: u32) -> Option<()> {
        let mut key = self.lex.next()?.ok()?;
        if matches!(key, Token::RBrace) {
            return Some(());
        }
        loop {
            let Token::String(_) = key else { return None };
            self.record(key);
            let Ok(Token::Colon) = self.lex.next()? else {
                return None;
            };
            let first = self.lex.next()?.ok()?;
            self.value(first, depth)?;
            match self.lex.next()?.ok()? {
                Token::Comma => key = self.lex.next()?.ok()?,
                Token::RBrace => return Some(()),
                _ => return None,
            }
        }
    }

    fn array(&mut self, depth: u32) -> Option<()> {
        let mut first = self.lex.next()?.ok()?;
        if matches!(first, Token::RBracket) {
            return Some(());
        }
        loop {
            self.value(first, depth)?;
            match self.lex.next()?.ok()? {
                Token::Comma => first = self.lex.next()?.ok()?,
                Token::RBracket => return Some(()),
                _ => return None,
            }
        }
    }

    fn record(&mut self, token: Token) {
        self.sum = driver::mix(self.sum, digest(token), self.lex.span());
    }
}

/// The checksum is 0 for text that is not a series of JSON documents.
const PARSER: driver::Contender = driver::Contender {
    checksum: |text| {
        let mut parser = Parser {
            lex: Token::lexer(text),
            sum: 0,
        };
        parser.documents().map_or(0, |()| parser.sum)
    },
    items: driver::items!(Token, digest),
};
