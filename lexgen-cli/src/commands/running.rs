//! What `run` and `why` share: a grammar that is fit to run, and the words for what it gives.

use annotate_snippets::Level;
use lexgen_codegen::Reading;
use lexgen_codegen::ast::{Purpose, RuleKind};
use lexgen_core::internal::format::{Change, ERROR, UNMATCHED};
use lexgen_core::internal::{Compiled, Grammar, Step};
use syn::spanned::Spanned;

use crate::input::Content;
use crate::load::GrammarFile;
use crate::report::{Failure, report, say};
use crate::text::{counted, harmless};

/// Fails with the derive's errors. Otherwise says what will not run.
pub fn prepare(file: &GrammarFile) -> Result<(Reading<'_>, Compiled), Failure> {
    let mut reading = lexgen_codegen::read(file.only_enum()?);
    report(&file.source, file.errors(&reading.errors))?;
    let compiled = reading.compiled.take().ok_or(Failure::Reported)?;
    let mut warnings: Vec<_> = file.warnings.iter().collect();
    warnings.sort_by_key(|warning| warning.span.start);
    warnings.dedup();
    for warning in warnings {
        let (path, line) = (&file.source.name, file.source.line(warning.span.start));
        let title = warning.text.lines().next().unwrap_or_default();
        say(Level::WARNING, &format!("{path}:{line}: {title}"));
    }
    say_what_is_passed_over(file, &reading);
    Ok((reading, compiled))
}

fn say_what_is_passed_over(file: &GrammarFile, reading: &Reading) {
    let listed = |noun: &str, verdict: &str, places: Vec<String>| {
        if !places.is_empty() {
            let (count, places) = (counted(places.len(), noun), places.join(", "));
            say(
                Level::NOTE,
                &format!("passed over {count}, {verdict}: {places}"),
            );
        }
    };
    let (mut callbacks, mut guards, mut captures) = (Vec::new(), Vec::new(), Vec::new());
    for (index, rule) in reading.grammar.rules.iter().enumerate() {
        let written = reading.rule(index);
        let place = || format!("`{}` on line {}", rule.name, file.line(written.text.span()));
        let callback = written.options.callback.as_ref();
        callbacks.extend(callback.filter(|it| !it.is_skip()).map(|_| place()));
        captures.extend(matches!(written.kind, RuleKind::Captures).then(place));
        guards.extend(rule.guard.when.map(|_| place()));
    }
    listed("callback", "taken to succeed", callbacks);
    listed(
        "`#[captures]` rule",
        "whose fields are taken to parse",
        captures,
    );
    listed("`when` guard", "taken to hold", guards);

    let input = reading.lexer.input;
    let variants = match &input.data {
        syn::Data::Enum(data) => Some(&data.variants),
        _ => None,
    };
    let of_variants = variants.into_iter().flatten().flat_map(|it| &it.attrs);
    let (mut conditions, mut hidden) = (Vec::new(), Vec::new());
    let place = |attribute: &syn::Attribute| format!("line {}", file.line(attribute.span()));
    conditions.extend(
        of_variants
            .clone()
            .filter(|it| it.path().is_ident("cfg"))
            .map(place),
    );
    for attribute in input.attrs.iter().chain(of_variants) {
        let is_rule = |token: proc_macro2::TokenTree| {
            ["lexer", "token", "regex", "nested", "captures"].contains(&&*token.to_string())
        };
        let list = attribute.meta.require_list().ok();
        let list = list.filter(|list| list.path.is_ident("cfg_attr"));
        if list.is_some_and(|list| list.tokens.clone().into_iter().any(is_rule)) {
            hidden.push(place(attribute));
        }
    }
    listed("`cfg`", "taken to hold", conditions);
    listed("`cfg_attr`", "taken not to hold", hidden);
}

pub fn content(grammar: &Grammar) -> Content {
    match grammar.utf8 {
        true => Content::Text,
        false => Content::Bytes,
    }
}

/// Why `step`, an error, is one, on one line.
pub fn cause(reading: &Reading, step: &Step, diagnosis: Option<String>) -> String {
    let grammar = &reading.grammar;
    let change = (grammar.effects.get(usize::from(step.action))).and_then(|it| it.change);
    let is_mismatch = (grammar.layout.as_ref()).is_some_and(|it| it.mismatch == step.action);
    let rule = grammar.rules.iter().position(|it| it.action == step.action);
    let text = match (rule.map(|it| &reading.rule(it).purpose), &diagnosis, change) {
        (Some(&Purpose::Fail(error)), ..) => {
            let error = reading.lexer.named_errors[error].tokens.to_string();
            &format!("fails with `{}`", error.replace(" :: ", "::"))
        }
        (_, Some(diagnosis), _) => diagnosis,
        (_, _, Some(Change::Pop)) => "there is no mode to pop",
        (_, _, Some(Change::Push(_))) => "the modes nest past `max_depth`",
        _ if step.action == UNMATCHED => "no rule matches",
        _ if is_mismatch && step.span.is_empty() => "this margin matches no enclosing one",
        _ if step.action == ERROR => "this is left open, or nests too deep",
        _ => &format!("the input ends in mode `{}`", grammar.modes[step.mode]),
    };
    harmless(text)
}
