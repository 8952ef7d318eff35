//! A lossless rowan tree of S-expressions. With no skip rule and a `fallback` variant, every byte
//! of the text is in some token.

use std::process::ExitCode;

use lexgen::Lexer;
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

const SAMPLE: &str = "(add 1 ¤) ; sum";

/// rowan drops a tree by recursion.
const MAX_DEPTH: usize = 256;

/// The kinds of tokens and, with no rule, of nodes.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Kind {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"[\w+*/<=>!?-]+")]
    Atom,
    #[regex(r"\s+")]
    Space,
    #[regex(r"(?R);.*")]
    Comment,
    #[lexer(fallback)]
    Unknown,
    List,
    Root,
}

impl Language for Kind {
    type Kind = Self;

    fn kind_from_raw(raw: SyntaxKind) -> Self {
        use Kind::*;
        [Open, Close, Atom, Space, Comment, Unknown, List, Root][usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Self) -> SyntaxKind {
        SyntaxKind(kind as u16)
    }
}

fn parse(text: &str) -> Result<SyntaxNode<Kind>, String> {
    let mut tree = GreenNodeBuilder::new();
    let mut open_lists = 0;
    tree.start_node(Kind::kind_to_raw(Kind::Root));
    let mut lex = Kind::lexer(text);
    // With a fallback and no callback, no item is an error.
    while let Some(Ok(kind)) = lex.next() {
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
