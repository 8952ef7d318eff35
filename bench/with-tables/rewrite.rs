/// The same grammar under `codegen = table`.
pub fn for_tables(grammar: &str) -> String {
    grammar.replace(
        "pub enum Token",
        "#[lexer(codegen = table)]\npub enum Token",
    )
}
