//! The groups of a `#[captures]` rule, and the cheapest way to find them in its lexeme.

use super::tagged::Tagged;
use crate::syntax::hir::{Hir, Look};
use crate::syntax::parse_rule::Written;
use crate::syntax::pattern::{self, Subpatterns};
use crate::syntax::slicing::{self, Step};
use crate::util::charset::CharSet;

pub struct Groups {
    pub list: Vec<Group>,
    pub finder: Finder,
}

pub struct Group {
    pub name: Option<String>,
    /// Whether a match may pass it by.
    pub is_optional: bool,
}

pub enum Finder {
    Slicing(Vec<Step>),
    /// The steps, if there are any, do instead for a lexeme that is all ASCII.
    Automaton(Box<Tagged>, Option<Vec<Step>>),
}

impl Groups {
    /// If `named_only`, unnamed groups do not count, and those of one name are one.
    pub fn new(
        written: &Written,
        subpatterns: &Subpatterns,
        named_only: bool,
    ) -> Result<Self, String> {
        let mut groups = pattern::GroupNames::default();
        let parse = |groups: &mut pattern::GroupNames| {
            written
                .pattern(subpatterns, groups)
                .map_err(|error| error.to_string())
        };
        parse(&mut groups)?;
        for (index, name) in groups.names.clone().into_iter().enumerate() {
            match name {
                Some(name) if named_only => groups.want(groups.named(&name)),
                None if named_only => continue,
                _ => groups.want(vec![index]),
            };
        }
        let mut hir = parse(&mut groups)?.lexeme;
        let utf8 = written.options.utf8;
        if written.until.is_some() {
            hir = Hir::Concat([hir.items(), &[any_text(utf8)]].concat());
        }

        let group = |(number, indices): (u32, &Vec<usize>)| Group {
            name: groups.names[indices[0]].clone(),
            is_optional: !always_passes(&hir, 2 * number),
        };
        let list: Vec<Group> = (0..).zip(&groups.wanted).map(group).collect();
        let finder = match slicing::plan(&hir, false) {
            Some(steps) => Finder::Slicing(steps),
            None => {
                let tagged = Tagged::new(&hir, 2 * list.len(), utf8, 0).map_err(|_| TOO_BIG)?;
                Finder::Automaton(Box::new(tagged), slicing::plan(&hir, true))
            }
        };
        Ok(Self { list, finder })
    }
}

const TOO_BIG: &str = "the automaton that finds this pattern's groups is past the limit on DFA states\n\
    help: write `(?:..)` for a group that fills no field, and `*` or `+` for a long counted loop";

fn any_text(utf8: bool) -> Hir {
    let unit = if utf8 {
        Hir::Char(CharSet::any_char())
    } else {
        Hir::Byte(CharSet::any_byte())
    };
    Hir::Repeat {
        body: Box::new(unit),
        min: 0,
        max: None,
        lazy: false,
    }
}

fn always_passes(hir: &Hir, mark: u32) -> bool {
    match hir {
        Hir::Look(look) => *look == Look::Mark(mark),
        Hir::Concat(parts) => parts.iter().any(|part| always_passes(part, mark)),
        Hir::Alternate(choices) => choices.iter().all(|choice| always_passes(choice, mark)),
        Hir::Repeat { body, min, .. } => *min > 0 && always_passes(body, mark),
        _ => false,
    }
}
