//! `lexgen check`

use std::io::Write;

use crate::arguments::Grammar;
use crate::lints;
use crate::load::GrammarFile;
use crate::report::{Failure, report};
use crate::text::{counted, harmless};

/// Without `--enum`, it checks each lexer in the file.
pub fn check(arguments: &Grammar, out: &mut dyn Write) -> Result<(), Failure> {
    let file = GrammarFile::load(arguments)?;
    let mut messages = file.warnings.clone();
    let mut rules = 0;
    for input in &file.enums {
        let reading = lexgen_codegen::read(input);
        rules += reading.lexer.rules.len();
        messages.extend(file.errors(&reading.errors));
        messages.extend(lints::warnings(&file, &reading));
    }
    let warnings = report(&file.source, messages)?;
    let (rules, warnings) = (counted(rules, "rule"), counted(warnings, "warning"));
    let name = harmless(&file.source.name);
    Ok(writeln!(out, "{name}: {rules}, no errors, {warnings}")?)
}
