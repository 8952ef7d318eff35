//! Python's layout: margins become `Indent` and `Dedent` tokens.

use std::process::ExitCode;

use lexgen::{Filter, Lexer};

const SAMPLE: &str = "\
for row in rows:
    if row:  # blank lines and comments do not count

        show(row,
    2)
done()
";

/// The extras count the open brackets, inside which lines mean nothing.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(extras = usize, skip r"[ \t]+", skip "(?R)#.*", skip r"\\(\r\n?|\n)[ \t]*")]
enum Token<'s> {
    /// The blanks that start a line of code. The context makes it longer than the skip.
    #[regex(r"(?mR)^[ \t]+(?=[^\s#])", |lex| outside_brackets(lex, lex.slice()))]
    Margin(&'s str),
    #[regex(r"\r\n?|\n", |lex| outside_brackets(lex, ()))]
    Newline,
    #[regex(r"\w+")]
    #[regex(r#""([^"\\\r\n]|\\.)*"|'([^'\\\r\n]|\\.)*'"#)]
    #[regex("[-+*/%<>=!]=?|[:,.]")]
    #[regex(r"[(\[{]", |lex| { lex.extras += 1; lex.slice() })]
    #[regex(r"[)\]}]", |lex| { lex.extras = lex.extras.saturating_sub(1); lex.slice() })]
    Code(&'s str),
    Indent,
    Dedent,
}

fn outside_brackets<'s, V>(lex: &Lexer<'s, Token<'s>>, value: V) -> Filter<V> {
    if lex.extras == 0 {
        Filter::Emit(value)
    } else {
        Filter::Skip
    }
}

fn layout(text: &str) -> Result<Vec<Token<'_>>, String> {
    let mut tokens = Vec::new();
    let mut blocks = vec![""];
    let mut margin = Some("");
    let mut lex = Token::lexer(text).triples();
    while let Some(item) = lex.next() {
        let (_, token, _) = item.map_err(|error| error.to_string())?;
        // The margin waits for the first code of its line.
        match (token, margin.take()) {
            (Token::Margin(blanks), _) => margin = Some(blanks),
            (Token::Newline, waiting) => {
                tokens.extend(waiting.is_none().then_some(token));
                margin = Some("");
            }
            (_, None) => tokens.push(token),
            (_, Some(blanks)) => {
                if let Some(level) = blocks.iter().position(|&block| block == blanks) {
                    tokens.extend(blocks.drain(level + 1..).map(|_| Token::Dedent));
                } else if blocks.iter().all(|block| blanks.starts_with(block)) {
                    blocks.push(blanks);
                    tokens.push(Token::Indent);
                } else {
                    return Err(format!("the margin at {} matches no block", lex.location()));
                }
                tokens.push(token);
            }
        }
    }
    tokens.extend(margin.is_none().then_some(Token::Newline));
    tokens.extend(blocks.drain(1..).map(|_| Token::Dedent));
    Ok(tokens)
}

fn main() -> ExitCode {
    lexgen_examples::run(SAMPLE, |text| {
        let shown = layout(text)?.into_iter().map(|token| match token {
            Token::Code(lexeme) => format!("{lexeme} "),
            Token::Newline => "Newline\n".into(),
            _ => format!("{token:?} "),
        });
        Ok(shown.collect())
    })
}
