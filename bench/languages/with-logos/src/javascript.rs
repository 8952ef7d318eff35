//! JavaScript on logos: callbacks scan regexes and templates, and an iterator keeps the last token.

use std::ops::Range;

use logos::{Lexer, Logos};
use memchr::{memchr_iter, memchr3};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Error {
    #[default]
    Unexpected,
    UnclosedString,
    UnclosedTemplate,
    UnclosedComment,
    UnclosedRegex,
}

#[derive(Default)]
pub struct State {
    last: Option<Token>,
    /// For each open `${`, the braces that are open inside it.
    holes: Vec<u32>,
}

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(error = Error, extras = State)]
#[logos(subpattern code_point = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
#[logos(subpattern name = r"([\p{ID_Start}$_]|(?&code_point))([\p{ID_Continue}$\u200C\u200D]|(?&code_point))*")]
#[logos(subpattern digits = "[0-9](_?[0-9])*")]
#[logos(subpattern decimal = r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][-+]?(?&digits))?")]
#[logos(subpattern radix = "0[xX][0-9a-fA-F](_?[0-9a-fA-F])*|0[oO][0-7](_?[0-7])*|0[bB][01](_?[01])*")]
#[logos(subpattern single = r"([^'\\\r\n]|\\([^\r]|\r\n?))*")]
#[logos(subpattern double = r#"([^"\\\r\n]|\\([^\r]|\r\n?))*"#)]
#[logos(skip r"[\t\n\v\f\r\p{Zs}\u2028\u2029\uFEFF]+")]
pub enum Token {
    #[regex("(?&name)")]
    Name,
    #[regex("#(?&name)")]
    PrivateName,
    #[regex("(?&decimal)|(?&radix)")]
    Number,
    #[regex("((?&digits)|(?&radix))n")]
    BigInt,
    #[regex(r#"'(?&single)'|"(?&double)""#)]
    #[regex(r#"'(?&single)|"(?&double)"#, |_| error(Error::UnclosedString))]
    String,
    Regex,
    #[token("`", |lex| template(lex, Token::Template, Token::TemplateHead))]
    Template,
    TemplateHead,
    TemplateMiddle,
    TemplateTail,
    #[regex(r"(//|#!)[^\r\n\u2028\u2029]*", allow_greedy = true)]
    #[token("/*", block_comment)]
    Comment,

    #[token("{", open_brace)] LBrace,
    #[token("}", close_brace)] RBrace,
    #[token("?", question)] QuestionDot,

    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token(".")] Dot,
    #[token("...")] DotDotDot,
    #[token(";")] Semi,
    #[token(",")] Comma,
    #[token(":")] Colon,
    Question,
    #[token("=>")] EqGreater,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] LessEq,
    #[token(">=")] GreaterEq,
    #[token("==")] EqEq,
    #[token("!=")] BangEq,
    #[token("===")] EqEqEq,
    #[token("!==")] BangEqEq,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/", |lex| slash(lex, Token::Slash))] Slash,
    #[token("%")] Percent,
    #[token("**")] StarStar,
    #[token("++")] PlusPlus,
    #[token("--")] MinusMinus,
    #[token("<<")] LessLess,
    #[token(">>")] GreaterGreater,
    #[token(">>>")] GreaterGreaterGreater,
    #[token("&")] Amp,
    #[token("|")] Bar,
    #[token("^")] Caret,
    #[token("!")] Bang,
    #[token("~")] Tilde,
    #[token("&&")] AmpAmp,
    #[token("||")] BarBar,
    #[token("??")] QuestionQuestion,
    #[token("=")] Eq,
    #[token("+=")] PlusEq,
    #[token("-=")] MinusEq,
    #[token("*=")] StarEq,
    #[token("/=", |lex| slash(lex, Token::SlashEq))] SlashEq,
    #[token("%=")] PercentEq,
    #[token("**=")] StarStarEq,
    #[token("<<=")] LessLessEq,
    #[token(">>=")] GreaterGreaterEq,
    #[token(">>>=")] GreaterGreaterGreaterEq,
    #[token("&=")] AmpEq,
    #[token("|=")] BarEq,
    #[token("^=")] CaretEq,
    #[token("&&=")] AmpAmpEq,
    #[token("||=")] BarBarEq,
    #[token("??=")] QuestionQuestionEq,

    #[token("await")] Await,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("catch")] Catch,
    #[token("class")] Class,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("debugger")] Debugger,
    #[token("default")] Default,
    #[token("delete")] Delete,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("export")] Export,
    #[token("extends")] Extends,
    #[token("false")] False,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("instanceof")] Instanceof,
    #[token("new")] New,
    #[token("null")] Null,
    #[token("return")] Return,
    #[token("super")] Super,
    #[token("switch")] Switch,
    #[token("this")] This,
    #[token("throw")] Throw,
    #[token("true")] True,
    #[token("try")] Try,
    #[token("typeof")] Typeof,
    #[token("var")] Var,
    #[token("void")] Void,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,
}

type Item = Result<Token, Error>;

fn block_comment(lex: &mut Lexer<Token>) -> Result<(), Error> {
    let rest = lex.remainder().as_bytes();
    let slash = memchr_iter(b'/', rest).find(|&at| rest[..at].ends_with(b"*"));
    lex.bump(slash.map_or(rest.len(), |at| at + 1));
    slash.map(drop).ok_or(Error::UnclosedComment)
}

fn question(lex: &mut Lexer<Token>) -> Token {
    match lex.remainder().as_bytes() {
        [b'.', b'0'..=b'9', ..] => Token::Question,
        [b'.', ..] => {
            lex.bump(1);
            Token::QuestionDot
        }
        _ => Token::Question,
    }
}

fn open_brace(lex: &mut Lexer<Token>) {
    if let Some(braces) = lex.extras.holes.last_mut() {
        *braces += 1;
    }
}

fn close_brace(lex: &mut Lexer<Token>) -> Item {
    match lex.extras.holes.last_mut() {
        Some(0) => {
            lex.extras.holes.pop();
            return template(lex, Token::TemplateTail, Token::TemplateMiddle);
        }
        Some(braces) => *braces -= 1,
        None => {}
    }
    Ok(Token::RBrace)
}

/// Takes a template's text, which is `closed` if it ends in a backquote and `open` if in `${`.
fn template(lex: &mut Lexer<Token>, closed: Token, open: Token) -> Item {
    let rest = lex.remainder().as_bytes();
    let mut at = 0;
    while let Some(found) = rest.get(at..).and_then(|it| memchr3(b'`', b'$', b'\\', it)) {
        at += found;
        match rest[at..] {
            [b'`', ..] => {
                lex.bump(at + 1);
                return Ok(closed);
            }
            [b'$', b'{', ..] => {
                lex.bump(at + 2);
                lex.extras.holes.push(0);
                return Ok(open);
            }
            [b'\\', ..] => at += 2,
            _ => at += 1,
        }
    }
    lex.bump(rest.len());
    Err(Error::UnclosedTemplate)
}

fn slash(lex: &mut Lexer<Token>, operator: Token) -> Item {
    use Token::*;
    if let Some(
        Name | PrivateName | Number | BigInt | String | Regex | Template | TemplateTail | This
        | Super | True | False | Null | RParen | RBracket | PlusPlus | MinusMinus,
    ) = lex.extras.last
    {
        return Ok(operator);
    }
    let rest = lex.remainder().as_bytes();
    let (mut at, mut is_in_class) = (0, false);
    loop {
        match rest[at..] {
            [] | [b'\r' | b'\n', ..] => {
                lex.bump(at);
                return Err(Error::UnclosedRegex);
            }
            [b'/', ..] if !is_in_class => break,
            [b'\\', _, ..] => at += 1,
            [b'[', ..] => is_in_class = true,
            [b']', ..] => is_in_class = false,
            _ => {}
        }
        at += 1;
    }
    let flags = rest[at + 1..]
        .iter()
        .take_while(|it| it.is_ascii_alphabetic());
    lex.bump(at + 1 + flags.count());
    Ok(Regex)
}

pub struct JavaScript<'s>(Lexer<'s, Token>);

impl<'s> JavaScript<'s> {
    pub fn lexer(text: &'s str) -> Self {
        Self(Token::lexer(text))
    }

    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.0.span()
    }

    #[inline(always)]
    pub fn next(&mut self) -> Option<Item> {
        let item = self.0.next()?;
        if let Ok(token) = item
            && token != Token::Comment
        {
            self.0.extras.last = Some(token);
        }
        Some(item)
    }
}

fn error(error: Error) -> Result<(), Error> {
    Err(error)
}
