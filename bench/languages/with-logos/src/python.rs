//! The part of Python that logos's rules can say.

use logos::{Lexer, Logos};
use memchr::memchr2;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Error {
    #[default]
    Unexpected,
    UnclosedString,
    UnclosedFString,
    SingleBrace,
    LeadingZero,
    Dedent,
}

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(error = Error)]
#[logos(subpattern digits = "[0-9](_?[0-9])*")]
#[logos(subpattern exponent = "[eE][-+]?(?&digits)")]
#[logos(subpattern prefix = "[bB][rR]?|[rR][bB]?|[uU]")]
#[logos(subpattern single = r"([^'\\\r\n]|\\([^\r]|\r\n?))*")]
#[logos(subpattern double = r#"([^"\\\r\n]|\\([^\r]|\r\n?))*"#)]
#[logos(skip r"[ \t\f]+", skip r"\\(\r\n?|\n)")]
pub enum Token {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex("[1-9](_?[0-9])*|0(_?0)*")]
    #[regex("0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
    #[regex(r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?[jJ]?")]
    #[regex("(?&digits)((?&exponent)[jJ]?|[jJ])")]
    #[regex("0(_?0)*_?[1-9](_?[0-9])*", |_| error(Error::LeadingZero))]
    Number,
    #[regex(r#"(?&prefix)?('(?&single)'|"(?&double)")"#)]
    #[regex(r#"(?&prefix)?('(?&single)|"(?&double))"#, |_| error(Error::UnclosedString))]
    #[regex("(?&prefix)?'''", |lex| long_string(lex, b'\''))]
    #[regex("(?&prefix)?\"\"\"", |lex| long_string(lex, b'"'))]
    String,
    #[regex(r#"([fF][rR]?|[rR][fF])('|"|'''|""")"#)]
    FStringStart,
    FStringMiddle,
    FStringEnd,
    #[regex(r"#[^\r\n]*", allow_greedy = true)]
    Comment,
    #[regex(r"\r\n?|\n")]
    Newline,
    Nl,
    Indent,
    Dedent,
    EndMarker,

    #[token("(")] LPar,
    #[token(")")] RPar,
    #[token("[")] LSqb,
    #[token("]")] RSqb,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token(":")] Colon,

    #[token(",")] Comma,
    #[token(";")] Semi,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token("->")] RArrow,
    #[token(":=")] ColonEqual,
    #[token("!")] Exclamation,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("**")] DoubleStar,
    #[token("/")] Slash,
    #[token("//")] DoubleSlash,
    #[token("%")] Percent,
    #[token("@")] At,
    #[token("&")] Amper,
    #[token("|")] VBar,
    #[token("^")] Circumflex,
    #[token("~")] Tilde,
    #[token("<<")] LeftShift,
    #[token(">>")] RightShift,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] LessEqual,
    #[token(">=")] GreaterEqual,
    #[token("==")] EqEqual,
    #[token("!=")] NotEqual,
    #[token("=")] Equal,
    #[token("+=")] PlusEqual,
    #[token("-=")] MinEqual,
    #[token("*=")] StarEqual,
    #[token("**=")] DoubleStarEqual,
    #[token("/=")] SlashEqual,
    #[token("//=")] DoubleSlashEqual,
    #[token("%=")] PercentEqual,
    #[token("@=")] AtEqual,
    #[token("&=")] AmperEqual,
    #[token("|=")] VBarEqual,
    #[token("^=")] CircumflexEqual,
    #[token("<<=")] LeftShiftEqual,
    #[token(">>=")] RightShiftEqual,

    #[token("False")] False,
    #[token("None")] None,
    #[token("True")] True,
    #[token("and")] And,
    #[token("as")] As,
    #[token("assert")] Assert,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("class")] Class,
    #[token("continue")] Continue,
    #[token("def")] Def,
    #[token("del")] Del,
    #[token("elif")] Elif,
    #[token("else")] Else,
    #[token("except")] Except,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("from")] From,
    #[token("global")] Global,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("is")] Is,
    #[token("lambda")] Lambda,
    #[token("nonlocal")] Nonlocal,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("pass")] Pass,
    #[token("raise")] Raise,
    #[token("return")] Return,
    #[token("try")] Try,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,
}

/// A docstring is long, so a search beats a pattern.
fn long_string(lex: &mut Lexer<Token>, quote: u8) -> Result<(), Error> {
    let rest = lex.remainder().as_bytes();
    let mut at = 0;
    while let Some(found) = rest.get(at..).and_then(|it| memchr2(quote, b'\\', it)) {
        at += found;
        if rest[at..].starts_with(&[quote; 3]) {
            lex.bump(at + 3);
            return Ok(());
        }
        at += if rest[at] == quote { 1 } else { 2 };
    }
    lex.bump(rest.len());
    Err(Error::UnclosedString)
}

fn error(error: Error) -> Result<(), Error> {
    Err(error)
}
