//! Writes the lexers for the seeds from `LEXGEN_SEED` on, `LEXGEN_SETS` of them.

use std::path::Path;
use std::{env, fs};

use lexgen_model::RuleSet;

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    let parse = |text: String| {
        text.parse()
            .unwrap_or_else(|_| panic!("{name} must be a number"))
    };
    env::var(name).map_or(default, parse)
}

fn main() {
    let (first, count) = (setting("LEXGEN_SEED", 0), setting("LEXGEN_SETS", 100));
    let (mut modules, mut list) = (String::new(), String::new());
    for seed in first..first + count {
        let set = RuleSet::generate(seed);
        let source = if set.bytes { "[u8]" } else { "str" };
        let modes: String = (1..set.modes).map(|mode| format!(", M{mode}")).collect();
        for (name, table) in [("code", false), ("table", true)] {
            let lexer = set.to_rust(table);
            modules += &format!(
                "mod {name}_{seed} {{\nuse super::*;\n{lexer}subject!({name:?}, {source}{modes});\n}}\n"
            );
        }
        list += &format!("({seed}, [code_{seed}::SUBJECT, table_{seed}::SUBJECT]),\n");
    }
    let text = format!("{modules}pub const LEXERS: &[(u64, [Subject; 2])] = &[\n{list}];\n");
    let path = Path::new(&env::var("OUT_DIR").unwrap()).join("lexers.rs");
    fs::write(path, text).unwrap();
}
