//! `lexgen from-lex`

use std::io::Write;
use std::path::Path;

use crate::load::{self, GrammarFile};
use crate::report::{Failure, report};

/// An enum that the derive refuses is printed all the same, to be mended by hand.
pub fn from_lex(path: &Path, out: &mut dyn Write) -> Result<(), Failure> {
    let file = GrammarFile::of_lex(load::source(path)?)?;
    let errors = file.errors(&lexgen_codegen::read(file.only_enum()?).errors);
    let verdict = report(&file.source, [file.warnings, errors].concat());
    if let Some(converted) = file.converted {
        out.write_all(converted.text.as_bytes())?;
    }
    verdict.map(drop)
}
