//! The compile errors, word for word. `TRYBUILD=overwrite cargo test -p lexgen-ui` renews them.

#[test]
fn compile_errors() {
    trybuild::TestCases::new().compile_fail("refused/*.rs");
}
