//! ECMAScript 2024's tokens.

use std::fmt;

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(error = Error)]
// A template's `${` pushes `Hole`, where a `}` goes on with the template, unless a further `{` has
// pushed `Block`.
#[lexer(modes(Block: Initial, Hole: Block))]
#[lexer(
    subpattern in_line = r"[^\r\n\u2028\u2029]",
    subpattern code_point = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})",
    subpattern name_part = r"[\p{ID_Continue}$\u200C\u200D]|(?&code_point)",
    subpattern name = r"([\p{ID_Start}$_]|(?&code_point))(?&name_part)*",

    subpattern digits = "[0-9](_?[0-9])*",
    subpattern decimal = r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][-+]?(?&digits))?",
    subpattern radix = "0[xX][0-9a-fA-F](_?[0-9a-fA-F])*|0[oO][0-7](_?[0-7])*|0[bB][01](_?[01])*",

    // What stands between the delimiters of a literal.
    subpattern escape = r"\\([^\r]|\r\n?)",
    subpattern single = r"([^'\\\r\n]|(?&escape))*",
    subpattern double = r#"([^"\\\r\n]|(?&escape))*"#,
    subpattern text = r"([^`$\\]|\$(?!\{)|(?&escape))*",
    subpattern class = r"\[([^\]\\\r\n\u2028\u2029]|\\(?&in_line))*",
    subpattern regex = r"(?![*/])([^/\[\\\r\n\u2028\u2029]|\\(?&in_line)|(?&class)\])*",
)]
// A U+FEFF at the start is left to lexgen, so that `\A` holds behind it.
#[lexer(skip r"[\t\n\v\f\r\p{Zs}\u2028\u2029]+", skip r"(?s)(?<=.)\uFEFF")]
// The start of a literal wins only where the whole literal, which is longer, does not match.
#[lexer(
    fail(r#"'(?&single)|"(?&double)"#, Error::UnclosedString),
    fail("`(?&text)", Error::UnclosedTemplate),
    fail(r"\}(?&text)", Error::UnclosedTemplate, mode = Hole, pop),
    fail(eof, Error::UnclosedTemplate, mode = Block),
    fail(r"/\*([^*]|\*+[^*/])*\**", Error::UnclosedComment),
    fail("(?&decimal)[0-9A-Za-z$_]+", Error::MalformedNumber, priority = 0),
    fail("/(?&regex)(?&class)?", Error::UnclosedRegex, not_after = [
        Name, PrivateName, Number, BigInt, String, Regex, Template, TemplateTail,
        This, Super, True, False, Null, RParen, RBracket, PlusPlus, MinusMinus,
    ]),
)]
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
    String,

    /// Behind an operand, a slash divides.
    #[regex("/(?&regex)/[A-Za-z]*", not_after = [
        Name, PrivateName, Number, BigInt, String, Regex, Template, TemplateTail,
        This, Super, True, False, Null, RParen, RBracket, PlusPlus, MinusMinus,
    ])]
    Regex,

    /// `` `a` ``
    #[regex("`(?&text)`")]
    Template,
    /// `` `a${ ``
    #[regex(r"`(?&text)\$\{", push = Hole)]
    TemplateHead,
    /// `}b${`
    #[regex(r"\}(?&text)\$\{", mode = Hole)]
    TemplateMiddle,
    /// `` }c` ``
    #[regex(r"\}(?&text)`", mode = Hole, pop)]
    TemplateTail,

    #[regex(r"(//|\A#!)(?&in_line)*")]
    #[token("/*", until = "*/")]
    #[lexer(trivia)]
    Comment,

    #[token("{")] #[token("{", mode = Block, push = Block)] LBrace,
    #[token("}")] #[token("}", mode = Block, pop)] RBrace,
    /// Not in `a?.5:1`.
    #[regex(r"\?\.(?![0-9])")] QuestionDot,

    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token(".")] Dot,
    #[token("...")] DotDotDot,
    #[token(";")] Semi,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token("?")] Question,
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
    #[token("/")] Slash,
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
    #[token("/=")] SlashEq,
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

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Error {
    #[default]
    Unexpected,
    UnclosedString,
    UnclosedTemplate,
    UnclosedComment,
    UnclosedRegex,
    MalformedNumber,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unexpected => "unexpected text",
            Self::UnclosedString => "unclosed string",
            Self::UnclosedTemplate => "unclosed template",
            Self::UnclosedComment => "unclosed comment",
            Self::UnclosedRegex => "unclosed regular expression",
            Self::MalformedNumber => "malformed number",
        })
    }
}

impl std::error::Error for Error {}
