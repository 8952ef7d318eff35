//! Enums that are read as the derive reads them and run on the engine, as the command does.
//! Nothing is compiled, so many more rule sets fit: `LEXGEN_INTERPRETED=1000..9000` names the seeds.

use std::ops::Range;

use lexgen_core::internal::{Gives, Grammar, Interpreter};
use lexgen_model::{Effect, Inputs, Reference, RuleSet, When};

/// Each item's variant and span.
type Items = Vec<(Option<usize>, Range<usize>)>;

fn seeds() -> Range<u64> {
    let Ok(text) = std::env::var("LEXGEN_INTERPRETED") else {
        return 1000..if cfg!(feature = "long") { 1500 } else { 1040 };
    };
    let (start, end) = text.split_once("..").expect("a range such as 0..100");
    start.parse().unwrap()..end.parse().unwrap()
}

struct Subject {
    reference: Reference,
    grammar: Grammar,
    interpreter: Interpreter,
}

impl Subject {
    /// An interpreter runs no callback, and takes each `when` to hold.
    fn new(mut set: RuleSet) -> Result<Self, String> {
        let file = syn::parse_file(&set.to_rust(true)).unwrap();
        let input = syn::DeriveInput::from(match &file.items[0] {
            syn::Item::Enum(item) => item.clone(),
            _ => unreachable!(),
        });
        let reading = lexgen_codegen::read(&input);
        let Some(compiled) = &reading.compiled else {
            return Err(format!("refused: {}", reading.errors[0]));
        };
        for rule in &mut set.rules {
            (rule.effect, rule.guard.when) = (Effect::Plain, rule.guard.when.map(|_| When::Always));
        }
        Ok(Self {
            reference: Reference::new(set),
            interpreter: Interpreter::new(&reading.grammar, compiled),
            grammar: reading.grammar,
        })
    }

    /// Ours, with the text given up to each of the `cuts` and then whole, and the reference's.
    fn items(&self, text: &[u8], cuts: impl Iterator<Item = usize>) -> [Items; 2] {
        let wanted = self.reference.run(text, 0);
        let wanted = Items::from_iter(wanted.map(|it| (it.token.ok().map(|it| it.0), it.span)));
        let (mut run, mut found) = (self.interpreter.run(true), Items::new());
        let cuts = cuts.filter(|&cut| self.reference.is_boundary(text, cut));
        for cut in cuts.map(Some).chain([None]) {
            run.cursor.partial = cut.is_some();
            while let Some(step) = run.step(&text[..cut.unwrap_or(text.len())]) {
                let variant = match step.gives {
                    Gives::Token(index) => self.grammar.variants[index].name[1..].parse().ok(),
                    Gives::Error => None,
                    _ => continue,
                };
                found.push((variant, step.span));
                if found.len() > wanted.len() {
                    break;
                }
            }
        }
        [found, wanted]
    }

    fn compare(&self, text: Vec<u8>, step: Option<usize>) -> Result<usize, String> {
        let items = |text: &[u8]| {
            let cuts = step.map(|step| (0..=text.len()).step_by(step));
            self.items(text, cuts.into_iter().flatten())
        };
        let [found, wanted] = items(&text);
        if found == wanted {
            return Ok(found.len());
        }
        let text = self
            .reference
            .shrink(text, |it| matches!(items(it), [a, b] if a != b));
        let ([found, wanted], text) = (items(&text), text.escape_ascii());
        Err(format!(
            "on b\"{text}\", growing by {step:?}\nours: {found:?}\nreference: {wanted:?}"
        ))
    }
}

/// Returns how many items it compared.
fn check(set: RuleSet) -> Result<usize, String> {
    let subject = Subject::new(set)?;
    let mut inputs = Inputs::new(&subject.reference);
    let compare = |index: usize| {
        let mark = if index % 9 == 8 { "\u{FEFF}" } else { "" };
        let text = match index % 4 {
            0 => inputs.noise(index),
            _ => inputs.soup(3 * index, 4),
        };
        let step = [None, None, Some(1 + index % 7)][index % 3];
        subject.compare([mark.as_bytes(), &text].concat(), step)
    };
    (0..60).map(compare).sum()
}

#[test]
fn items_are_those_of_the_reference() {
    let (mut items, mut failed) = (0, Vec::new());
    for seed in seeds() {
        match check(RuleSet::generate(seed)) {
            Ok(count) => items += count,
            Err(fault) => {
                println!(
                    "{}seed {seed}: {fault}\n",
                    RuleSet::generate(seed).to_rust(true)
                );
                failed.push(seed);
            }
        }
    }
    assert!(failed.is_empty(), "the seeds that fail: {failed:?}");
    assert!(items > 0);
    println!("{} rule sets, {items} items", seeds().count());
}
