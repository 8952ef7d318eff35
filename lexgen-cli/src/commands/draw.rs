//! `lexgen draw`

use std::io::Write;

use lexgen_core::internal::{Grammar, Stage, draw_from_nfa};
use lexgen_core::{Error, Picture, Rules};

use crate::arguments::Draw;
use crate::load::GrammarFile;
use crate::report::{Failure, report};

/// Rules that conflict or never win are drawn too, since the picture may show why.
pub fn draw(arguments: &Draw, out: &mut dyn Write) -> Result<(), Failure> {
    let file = GrammarFile::load(&arguments.grammar)?;
    let reading = lexgen_codegen::read(file.only_enum()?);
    let grammar = &reading.grammar;
    let verdict = report(&file.source, file.errors(&reading.errors));
    if grammar.rules.len() < reading.lexer.rules.len() {
        return Err(Failure::Reported);
    }

    let mut pictures = Vec::new();
    for (mode, name) in grammar.modes.iter().enumerate() {
        if arguments.mode.as_ref().is_none_or(|wanted| wanted == name) {
            let picture = picture(grammar, mode, reading.lexer.patterns(), arguments.stage);
            let picture = picture.map_err(|error| Failure::Fault(error.to_string()))?;
            pictures.push(match grammar.modes.len() {
                1 => picture,
                _ => picture.under(&format!("{name}: ")),
            });
        }
    }
    let picture = pictures.into_iter().reduce(Picture::and).ok_or_else(|| {
        let wanted = arguments.mode.as_deref().unwrap_or_default();
        let known = grammar.modes.join("`, `");
        Failure::WrongCall(format!("there is no mode `{wanted}`, only `{known}`"))
    })?;
    let text = match arguments.mermaid {
        true => picture.to_mermaid(),
        false => picture.to_dot(),
    };
    out.write_all(text.as_bytes())?;
    verdict.map(drop)
}

fn picture(
    grammar: &Grammar,
    mode: usize,
    patterns: Vec<String>,
    stage: Option<Stage>,
) -> Result<Picture, Error> {
    // A DFA settles ties as the first mode does, so `mode` takes its place.
    let mut grammar = grammar.clone();
    let of_rules = grammar.rules.iter_mut().flat_map(|rule| &mut rule.modes);
    let of_parents = grammar
        .parents
        .iter_mut()
        .flat_map(|(heir, parent)| [heir, parent]);
    for index in of_rules
        .chain(of_parents)
        .filter(|it| [0, mode].contains(it))
    {
        *index = mode - *index;
    }
    let distances = grammar.distances(0);
    let active: Vec<usize> = (0..distances.len())
        .filter(|&it| distances[it].is_some())
        .collect();
    draw_from_nfa(&Rules::nfa_of(&grammar, &active, patterns)?, stage)
}
