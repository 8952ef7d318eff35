// The mistakes of docs/rustc-errors.md.

use lexgen::Lexer;

#[derive(Lexer)]
enum BareNames {
    #[regex(" +", skip)]
    Blank,
    #[token("'", pop)]
    Quote,
    #[token("if", ignore_case)]
    If,
    #[regex("#.*", trivia)]
    Comment,
}

#[derive(Lexer)]
enum NoExtras {
    #[token("\n", |lex| lex.extras += 1)]
    #[token("\r", |lex| lex.extras.line = 1)]
    Newline,
}

fn word(lex: &mut Lexer<NoExtras>) -> &str {
    lex.slice()
}

#[derive(Lexer)]
enum Borrows {
    Word(&str),
}

#[derive(Lexer)]
enum Callbacks {
    #[regex("[0-9]+", |text| text.parse().ok())]
    Text(u8),
    #[regex("a+", str::len)]
    Function(usize),
    #[regex("b+", |lex| lex.slice().len() + lex.slice().find('b')?)]
    Question(usize),
}

fn main() {}
