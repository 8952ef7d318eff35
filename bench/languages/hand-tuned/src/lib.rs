//! ruff's and oxc's lexers. Their tokens are not lexgen's, so each gives a checksum and a count.

use driver::mix;
use oxc_allocator::Allocator;
use oxc_parser::config::NoTokensLexerConfig;
use oxc_parser::lexer::{Kind, Lexer};
use oxc_span::SourceType;
use ruff_python_parser::{Mode, lexer};

/// ruff's lexer keeps its spans to itself.
pub fn ruff(text: &str) -> (u64, usize) {
    let mut lex = lexer::lex(text, Mode::Module);
    let (mut sum, mut count) = (0, 0);
    loop {
        let kind = lex.next_token();
        (sum, count) = (mix(sum, kind as u64, 0..0), count + 1);
        if kind.is_eof() {
            return (sum, count);
        }
    }
}

/// Only oxc's parser can ask its lexer for a regex or the rest of a template, so `text` has none.
pub fn oxc(text: &str) -> (u64, usize) {
    let allocator = Allocator::default();
    let mut lex =
        Lexer::new_for_benchmarks(&allocator, text, SourceType::mjs(), NoTokensLexerConfig);
    let (mut sum, mut count) = (0, 0);
    let mut token = lex.first_token();
    while token.kind() != Kind::Eof {
        let span = token.start() as usize..token.end() as usize;
        (sum, count) = (mix(sum, token.kind() as u64, span), count + 1);
        token = lex.next_token_for_benchmarks();
    }
    (sum, count)
}
