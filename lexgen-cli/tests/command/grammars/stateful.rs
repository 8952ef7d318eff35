//! A lexer with each kind of state.

#[derive(lexgen::Lexer, Debug)]
#[lexer(modes(Text, Hole: Initial, Label), otherwise(mode = Label, pop))]
#[lexer(skip " +", skip(nested("(*", "*)")), more("@", push = Label))]
#[lexer(fail("\n", (), mode = Text, pop), fail(eof, (), mode = Text))]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, brackets(Open: Close)))]
pub enum Token {
    #[token("\n")]
    Newline,
    Indent,
    Dedent,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("if")]
    If,
    #[regex("[a-z]+")]
    Name,
    #[regex("[a-z]+", mode = Label, pop)]
    Label,
    #[token("/")]
    Slash,
    #[regex("/[a-z]+/", not_after = [Name, Close])]
    Regex,
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[regex("[^\"$\n]+", mode = Text)]
    Characters,
    #[token("${", mode = Text, push = Hole)]
    #[token("}", mode = Hole, pop)]
    Brace,
    #[regex("#.*")]
    #[lexer(trivia)]
    Comment,
    #[lexer(fallback, mode = Hole)]
    Stray,
    #[lexer(eof)]
    End,
}
