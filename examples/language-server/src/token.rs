//! The tokens of a small language, and their colours.

use lexgen::Lexer;
use lsp_types::SemanticTokenType;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+")]
pub enum Token {
    #[regex("let|if|then|else|while|do|end")]
    Keyword,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?|0x[0-9a-fA-F]+")]
    Number,
    #[regex(r#""([^"\\\r\n]|\\[nrt"\\])*""#)]
    String,
    #[regex(r"(?R)//.*")]
    #[nested("/*", "*/")]
    Comment,
    #[regex(":=|!=|[<>]=?|[-+*/=]")]
    Operator,
    #[regex("[(),;]")]
    Punctuation,
}

/// The protocol names a colour by its index here.
pub const LEGEND: [(Token, SemanticTokenType); 6] = [
    (Token::Keyword, SemanticTokenType::KEYWORD),
    (Token::Name, SemanticTokenType::VARIABLE),
    (Token::Number, SemanticTokenType::NUMBER),
    (Token::String, SemanticTokenType::STRING),
    (Token::Comment, SemanticTokenType::COMMENT),
    (Token::Operator, SemanticTokenType::OPERATOR),
];
