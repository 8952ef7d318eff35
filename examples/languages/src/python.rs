//! Python 3.12's tokens, under the names that its `token` module gives them.

use std::fmt;

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(error = Error)]
#[lexer(layout(
    newline = Newline, blank = Nl, indent = Indent, dedent = Dedent, mismatch = Error::Dedent,
    brackets(LPar: RPar, LSqb: RSqb, LBrace: RBrace),
))]
// An f-string has a mode for its kind of quotes. Its `{` pushes `Field`, where a `:` starts the
// format `Spec`, unless further brackets have pushed `Nested`.
#[lexer(modes(
    Nested: Initial, Field: Nested, Text, Spec: Text,
    RawSingle: Text, RawDouble: Text, RawLongSingle: Text, RawLongDouble: Text,
    Single: RawSingle, Double: RawDouble, LongSingle: RawLongSingle, LongDouble: RawLongDouble,
))]
#[lexer(
    subpattern line_break = r"\r\n?|\n",
    subpattern digits = "[0-9](_?[0-9])*",
    subpattern exponent = "[eE][-+]?(?&digits)",

    // What stands between the quotes of a string.
    subpattern prefix = "[bB][rR]?|[rR][bB]?|[uU]",
    subpattern escape = r"\\([^\r\n]|(?&line_break))",
    subpattern single = r"([^'\\\r\n]|(?&escape))*",
    subpattern double = r#"([^"\\\r\n]|(?&escape))*"#,
    subpattern long_single = r"('{0,2}([^'\\]|(?&escape)))*",
    subpattern long_double = r#"("{0,2}([^"\\]|(?&escape)))*"#,

    // One character of an f-string's text. A backslash does not hide a brace.
    subpattern raw_f = "[fF][rR]|[rR][fF]",
    subpattern f_escape = r"\\([^{}\r\n]|(?&line_break)|(?=[{}]))",
    subpattern f_single = r"[^{}'\\\r\n]|(?&f_escape)",
    subpattern f_double = r#"[^{}"\\\r\n]|(?&f_escape)"#,
    subpattern f_long_single = r"[^{}'\\]|'(?!'')|(?&f_escape)",
    subpattern f_long_double = r#"[^{}"\\]|"(?!"")|(?&f_escape)"#,
    subpattern f_spec = r"[^{}\\]|(?&f_escape)",
    // CPython ends a piece of that text behind each of these.
    subpattern doubled_brace = r"\{\{|\}\}",
    subpattern named_character = r"\\N\{[-A-Za-z0-9 ]+\}",
)]
#[lexer(skip r"[ \t\f]+", skip r"\\(?&line_break)")]
// The start of a string wins only where the whole string, which is longer, does not match.
#[lexer(
    fail(r#"(?&prefix)?('(?&single)|"(?&double))"#, Error::UnclosedString),
    fail(r#"(?&prefix)?('''(?&long_single)'{0,2}|"""(?&long_double)"{0,2})"#, Error::UnclosedString),
    fail("(?&line_break)", Error::UnclosedFString, mode(RawSingle, RawDouble), pop),
    fail(eof, Error::UnclosedFString, mode(Nested, Text)),
    fail(r"\}", Error::SingleBrace, mode = Text),
    fail("0(_?0)*_?[1-9](_?[0-9])*", Error::LeadingZero),
    fail(r"\\", Error::StrayBackslash),
)]
pub enum Token {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,

    #[regex("[1-9](_?[0-9])*|0(_?0)*")]
    #[regex("0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
    #[regex(r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?[jJ]?")]
    #[regex("(?&digits)((?&exponent)[jJ]?|[jJ])")]
    Number,

    #[regex(r#"(?&prefix)?('(?&single)'|"(?&double)")"#)]
    #[regex(r#"(?&prefix)?('''(?&long_single)'''|"""(?&long_double)""")"#)]
    String,

    #[regex("[fF]'", push = Single)]
    #[regex("[fF]\"", push = Double)]
    #[regex("[fF]'''", push = LongSingle)]
    #[regex("[fF]\"\"\"", push = LongDouble)]
    #[regex("(?&raw_f)'", push = RawSingle)]
    #[regex("(?&raw_f)\"", push = RawDouble)]
    #[regex("(?&raw_f)'''", push = RawLongSingle)]
    #[regex("(?&raw_f)\"\"\"", push = RawLongDouble)]
    FStringStart,

    #[regex("(?&f_single)+|(?&f_single)*(?&doubled_brace)", mode = RawSingle)]
    #[regex("(?&f_double)+|(?&f_double)*(?&doubled_brace)", mode = RawDouble)]
    #[regex("(?&f_long_single)+|(?&f_long_single)*(?&doubled_brace)", mode = RawLongSingle)]
    #[regex("(?&f_long_double)+|(?&f_long_double)*(?&doubled_brace)", mode = RawLongDouble)]
    #[regex("(?&f_single)*(?&named_character)", mode = Single)]
    #[regex("(?&f_double)*(?&named_character)", mode = Double)]
    #[regex("(?&f_long_single)*(?&named_character)", mode = LongSingle)]
    #[regex("(?&f_long_double)*(?&named_character)", mode = LongDouble)]
    #[regex("(?&f_spec)+|(?&f_spec)*(?&named_character)", mode = Spec)]
    FStringMiddle,

    #[token("'", mode = RawSingle, pop)]
    #[token("\"", mode = RawDouble, pop)]
    #[token("'''", mode = RawLongSingle, pop)]
    #[token("\"\"\"", mode = RawLongDouble, pop)]
    FStringEnd,

    #[regex(r"#[^\r\n]*")]
    #[lexer(trivia)]
    Comment,
    /// The end of a statement.
    #[regex("(?&line_break)")]
    Newline,
    /// Any other line break.
    Nl,
    Indent,
    Dedent,
    #[lexer(eof)]
    EndMarker,

    #[token("(")] #[token("(", mode = Nested, push = Nested)] LPar,
    #[token(")")] #[token(")", mode = Nested, pop)] RPar,
    #[token("[")] #[token("[", mode = Nested, push = Nested)] LSqb,
    #[token("]")] #[token("]", mode = Nested, pop)] RSqb,
    #[token("{")] #[token("{", mode = Nested, push = Nested)]
    #[token("{", mode = Text, push = Field)]
    LBrace,
    #[token("}")] #[token("}", mode(Nested, Spec), pop)] RBrace,
    // With its context, this rule is as long as `:=`, which `f"{x:=8}"` does not hold.
    #[token(":")] #[regex(":(?==?)", mode = Field, switch = Spec, priority = 5)] Colon,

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

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Error {
    #[default]
    Unexpected,
    UnclosedString,
    UnclosedFString,
    SingleBrace,
    LeadingZero,
    StrayBackslash,
    Dedent,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unexpected => "unexpected text",
            Self::UnclosedString => "unclosed string",
            Self::UnclosedFString => "unclosed f-string",
            Self::SingleBrace => "single `}` in an f-string",
            Self::LeadingZero => "leading zero in a decimal integer",
            Self::StrayBackslash => "backslash before the end of its line",
            Self::Dedent => "margin that matches no enclosing block",
        })
    }
}

impl std::error::Error for Error {}
