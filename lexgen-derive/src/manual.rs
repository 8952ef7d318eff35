//! Fits the manual's pages to rustdoc, where their links to files would lead nowhere.

use std::path::PathBuf;
use std::{env, fs};

use proc_macro::{Literal, TokenStream, TokenTree};

/// The page in `docs/` with this name, as a string literal.
pub fn page(file: &str) -> TokenStream {
    let docs = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join("docs");
    match fs::read_to_string(docs.join(file)) {
        Ok(text) => TokenTree::from(Literal::string(&with_rustdoc_links(&text))).into(),
        Err(error) => {
            let message = format!("cannot read {file}: {error}");
            format!("::core::compile_error!({message:?})")
                .parse()
                .unwrap_or_default()
        }
    }
}

/// A link to a page becomes one to its module. One to another file keeps its text, and names it.
fn with_rustdoc_links(page: &str) -> String {
    let mut pieces = page.split("](");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (target, rest) = piece.split_once(')').unwrap_or_default();
        match target.split_once(".md") {
            _ if target.starts_with("../") || target.ends_with(".svg") => {
                let open = text.rfind('[').unwrap_or(0);
                let label = text.split_off(open).replacen('[', "", 1);
                text.truncate(text.trim_end_matches('!').len());
                let path = target
                    .strip_prefix("../")
                    .map_or(format!("docs/{target}"), String::from);
                text += &format!("{label} (`{path}` in the repository){rest}");
            }
            Some((name, anchor)) if !name.contains(['/', ' ']) => {
                text += &format!(
                    "](mod@crate::manual::{}{anchor}){rest}",
                    name.replace('-', "_")
                );
            }
            _ => text += &format!("]({piece}"),
        }
    }
    text
}

#[test]
fn links_lead_to_modules_or_name_their_file() {
    let page = "[a](from-lex.md#x), [b](#c), ![d](e.svg), [f](../g/README.md), r\"[0-9](h|i)\"";
    let expected = "[a](mod@crate::manual::from_lex#x), [b](#c), d (`docs/e.svg` in the repository), \
                    f (`g/README.md` in the repository), r\"[0-9](h|i)\"";
    assert_eq!(with_rustdoc_links(page), expected);
}
