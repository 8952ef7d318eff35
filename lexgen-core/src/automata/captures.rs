//! The groups of a `#[captures]` rule, and the cheapest way to find them in its lexeme.

use super::tagged::Tagged;
use crate::syntax::hir::{Hir, Look};
use crate::syntax::lazy;
use crate::syntax::parse_rule::Written;
use crate::syntax::pattern::{self, Subpatterns};
use crate::syntax::slicing::{self, Step};
use crate::util::charset::CharSet;

pub struct Groups {
    pub list: Vec<Group>,
    pub finder: Finder,
    /// Whether the automaton reads only the opener, which is its longest match in the lexeme.
    pub stops_at_opener: bool,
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
        let mut marked = parse(&mut groups)?;
        let (pattern, until) = written.parse(subpatterns, &mut Vec::new()).unzip();
        let (until, closer) = (until.flatten(), pattern.and_then(|it| it.closer));
        let stops_at_opener = closer.is_some() && {
            lazy::make_last_loops_greedy(&mut marked);
            !marked.lexeme.has_lazy_loop()
        };
        let (own, utf8) = (marked.lexeme, written.options.utf8);
        // What slicing finds before any text holds before the real body too.
        let hir = match written.until {
            Some(_) => Hir::Concat([own.items(), &[any_text(utf8)]].concat()),
            None => own.clone(),
        };

        let group = |(number, indices): (u32, &Vec<usize>)| Group {
            name: groups.names[indices[0]].clone(),
            is_optional: !always_passes(&hir, 2 * number),
        };
        let list: Vec<Group> = (0..).zip(&groups.wanted).map(group).collect();
        let finder = match slicing::plan(&hir, false) {
            Some(steps) => Finder::Slicing(steps),
            None => {
                // A lazy opener ends at its preferred match, whatever follows.
                let read = if closer.is_some() && !stops_at_opener {
                    &hir
                } else {
                    &own
                };
                let tagged = Tagged::new(read, until.as_ref(), 2 * list.len(), utf8, 0)
                    .map_err(|_| TOO_BIG)?;
                Finder::Automaton(Box::new(tagged), slicing::plan(&hir, true))
            }
        };
        Ok(Self {
            list,
            finder,
            stops_at_opener,
        })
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
