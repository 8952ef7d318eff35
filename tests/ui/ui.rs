//! The compile errors, word for word. `TRYBUILD=overwrite cargo test -p lexgen-ui` renews them.

#[test]
fn compile_errors() {
    trybuild::TestCases::new().compile_fail("refused/*.rs");
}

#[test]
fn the_manual_quotes_what_rustc_says() {
    let said = concat!(
        include_str!("refused/by_rustc.stderr"),
        include_str!("refused/by_rustc_attributes.stderr")
    );
    let rows = include_str!("../../docs/rustc-errors.md").lines();
    let quotes: Vec<_> = rows.filter_map(|row| row.strip_prefix("| `")).collect();
    assert!(quotes.len() > 10);
    for row in quotes {
        let quote = match row.strip_prefix('`') {
            Some(rest) => rest.split("``").next(),
            None => row.split('`').next(),
        };
        assert!(said.contains(quote.unwrap().trim()), "{row}");
    }
}
