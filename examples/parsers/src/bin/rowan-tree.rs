//! A lossless rowan tree of S-expressions. With no skip rule, and a kind for errors, every byte of
//! the text is in some token.

use std::process::ExitCode;

use lexgen::Lexer;
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

const SAMPLE: &str = "(add 1 ¤) ; sum";

/// rowan drops a tree by recursion.
const MAX_DEPTH: usize = 256;

/// `Kind` has the same variants without their fields. Those with no rule are for the tree alone.
#[derive(Lexer)]
#[lexer(kind = Kind)]
#[allow(dead_code, reason = "a tree keeps only kinds and text")]
enum Token {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"[\w+*/<=>!?-]+")]
    Atom,
    /// `#255`. A greater one is an error item.
    #[regex("#[0-9]+", |lex| lex.slice()[1..].parse().ok())]
    Byte(u8),
    #[regex(r"\s+")]
    Space,
    #[regex(r"(?R);.*")]
    Comment,
    Unknown,
    List,
    Root,
}

impl Language for Kind {
    type Kind = Self;

    fn kind_from_raw(raw: SyntaxKind) -> Self {
        Kind::try_from(raw.0).unwrap_or(Kind::Unknown)
    }

    fn kind_to_raw(kind: Self) -> SyntaxKind {
        SyntaxKind(kind.into())
    }
}

fn parse(text: &str) -> Result<SyntaxNode<Kind>, String> {
    let mut tree = GreenNodeBuilder::new();
    let mut open_lists = 0;
    tree.start_node(Kind::kind_to_raw(Kind::Root));
    let mut lex = Token::lexer(text);
    while let Some(item) = lex.next() {
        let kind = item.map_or(Kind::Unknown, |token| token.kind());
        if kind == Kind::Open {
            if open_lists == MAX_DEPTH {
                return Err(format!("lists nest too deeply at {}", lex.location()));
            }
            tree.start_node(Kind::kind_to_raw(Kind::List));
            open_lists += 1;
        }
        tree.token(Kind::kind_to_raw(kind), lex.slice());
        if kind == Kind::Close && open_lists > 0 {
            tree.finish_node();
            open_lists -= 1;
        }
    }
    for _ in 0..=open_lists {
        tree.finish_node();
    }
    Ok(SyntaxNode::new_root(tree.finish()))
}

fn main() -> ExitCode {
    lexgen_examples::run(SAMPLE, |text| {
        let tree = parse(text)?;
        Ok(format!("{tree:#?}text: {:?}", tree.to_string()))
    })
}
