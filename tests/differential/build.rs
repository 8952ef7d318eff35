//! Writes the enums for the derive: those of random rule sets, and two that are too big to type.

use std::path::Path;
use std::{env, fs};

use lexgen_model::RuleSet;

fn main() {
    let folder = env::var("OUT_DIR").unwrap();
    fs::write(Path::new(&folder).join("lexers.rs"), random_lexers()).unwrap();
    fs::write(Path::new(&folder).join("large.rs"), large_lexers()).unwrap();
}

fn setting(name: &str, default: usize) -> usize {
    println!("cargo::rerun-if-env-changed={name}");
    let refuse = |_| panic!("{name} must be a number");
    env::var(name).map_or(default, |text| text.parse().unwrap_or_else(refuse))
}

fn random_lexers() -> String {
    let seeds = (setting("LEXGEN_SEED", 0)..).step_by(setting("LEXGEN_STEP", 1));
    let (mut modules, mut list) = (String::new(), String::new());
    for seed in seeds.take(setting("LEXGEN_SETS", 10)) {
        let set = RuleSet::generate(seed as u64);
        let source = if set.bytes { "[u8]" } else { "str" };
        let modes: String = (1..set.modes.len())
            .map(|mode| format!(", M{mode}"))
            .collect();
        let tokens = if set.borrows() { "borrowed" } else { "owned" };
        for (name, table) in [("code", false), ("table", true)] {
            modules += &format!("mod {name}_{seed} {{\nuse super::*;\n");
            modules += &set.to_rust(table);
            modules += &format!("subject!({name:?}, {tokens}, {source}{modes});\n}}\n");
        }
        list += &format!("({seed}, [code_{seed}::SUBJECT, table_{seed}::SUBJECT]),\n");
    }
    format!("{modules}pub static LEXERS: &[(u64, [Subject; 2])] = &[\n{list}];\n")
}

fn large_lexers() -> String {
    // Distinct, as the index is written out, and of 2 to 20 letters.
    let word = |index: usize| {
        let letter = |digit: u8| char::from(digit - b'0' + b'j');
        let digits = index.to_string().into_bytes().into_iter().map(letter);
        String::from_iter("abcdefghiabcdefg"[..1 + index % 16].chars().chain(digits))
    };
    let words: Vec<String> = (0..5000).map(word).collect();
    let variant = |(index, word)| format!("#[token({word:?}, ignore(case))] K{index},\n");
    let variants: String = words.iter().enumerate().map(variant).collect();
    let literal: String = words.join("é").chars().take(10_000).collect();
    format!(
        r#"static WORDS: [&str; 5000] = {words:?};
        const LITERAL: &str = {literal:?};

        #[derive(lexgen::Lexer)]
        #[lexer(skip " +")]
        enum Keyword {{ {variants} #[regex("[a-zA-Z]+")] Name }}

        #[derive(lexgen::Lexer, Debug, PartialEq)]
        enum Long {{ #[token({literal:?})] Literal, #[regex("[a-z]+")] Name }}"#
    )
}
