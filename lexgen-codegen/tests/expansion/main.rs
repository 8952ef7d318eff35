//! `expanded.rs` is what the derive prints for `lexer.rs`, for people to read.
//! `RENEW=1 cargo test -p lexgen-codegen --test expansion` writes it anew.

use std::{env, fs};

const HEADING: &str =
    "// What `#[derive(Lexer)]` prints for `lexer.rs`. `main.rs` keeps it true.\n\n";

#[test]
fn the_checked_in_expansion_is_the_derives() {
    let input = syn::parse_str(include_str!("lexer.rs")).unwrap();
    let file = syn::parse2(lexgen_codegen::derive(&input)).unwrap();
    let expanded = HEADING.to_owned() + &prettyplease::unparse(&file);

    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/expansion/expanded.rs");
    if env::var_os("RENEW").is_some() {
        fs::write(path, &expanded).unwrap();
    }
    let checked_in = fs::read_to_string(path).unwrap();
    assert!(
        checked_in.lines().eq(expanded.lines()),
        "the expansion has changed: run this test with RENEW=1, and read the diff"
    );
}
