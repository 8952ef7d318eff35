/// A lexgen grammar with the names that logos uses.
pub fn for_logos(grammar: &str) -> String {
    grammar
        .replace("derive(lexgen::Lexer", "derive(logos::Logos")
        .replace("#[lexer(", "#[logos(")
        .replace("lexgen::", "logos::")
}
