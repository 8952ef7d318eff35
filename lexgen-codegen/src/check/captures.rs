//! Pairs the groups of a `#[captures]` with the fields of its variant.

use lexgen_core::internal::pattern::Subpatterns;
use lexgen_core::internal::{Finder, Groups, Written, tagged};
use syn::{Error, Field, Fields, Result, Type};

use crate::ast::{Rule, plain_name};
use crate::errors::nearest;

pub struct Captures {
    pub groups: Groups,
    /// For each field, the index of its group. Empty if a callback gets the groups.
    pub of_field: Vec<usize>,
}

impl Captures {
    pub fn new(
        rule: &Rule,
        fields: &Fields,
        written: &Written,
        subpatterns: &Subpatterns,
    ) -> Result<Self> {
        let at_pattern = |message: String| Error::new(rule.text.span(), message);
        let fills_fields = rule.options.callback.is_none();
        let by_name = fills_fields && matches!(fields, Fields::Named(_));
        let groups = Groups::new(written, subpatterns, by_name).map_err(at_pattern)?;
        if fills_fields && !by_name && groups.list.len() != fields.len() {
            let others = match groups.list.len() < fields.len() {
                true => "outside any subpattern, assertion or `until`",
                false => "and write any other group as `(?:..)`",
            };
            return Err(at_pattern(format!(
                "this pattern has {}, but the variant has {}\n\
                 help: put the text of each field in `(..)`, {others}",
                counted(groups.list.len(), "group"),
                counted(fields.len(), "field"),
            )));
        }
        let mut of_field = Vec::new();
        for (index, field) in fields.iter().enumerate().filter(|_| fills_fields) {
            let group = match &field.ident {
                Some(name) => {
                    group_called(&plain_name(name), &groups, fields).map_err(at_pattern)?
                }
                None => index,
            };
            if groups.list[group].is_optional && is_no_option(field) {
                let message = "this field's group may take no part in a match\n\
                               help: make the field an `Option`, or put the `?` inside the group";
                return Err(Error::new_spanned(&field.ty, message));
            }
            of_field.push(group);
        }
        Ok(Captures { groups, of_field })
    }

    pub fn looks_behind(&self) -> bool {
        matches!(&self.groups.finder, Finder::Automaton(it, _) if tagged(it).automaton.looks_behind)
    }
}

fn group_called(
    name: &str,
    groups: &Groups,
    fields: &Fields,
) -> std::result::Result<usize, String> {
    let names = groups.list.iter().filter_map(|group| group.name.as_deref());
    names.clone().position(|it| it == name).ok_or_else(|| {
        let field_names: Vec<_> = fields
            .iter()
            .flat_map(|it| &it.ident)
            .map(plain_name)
            .collect();
        let spare: Vec<_> = names
            .filter(|name| field_names.iter().all(|it| it != name))
            .collect();
        let help = match nearest(name, &spare).or(spare.first().copied()) {
            Some(spare) => format!("the group `{spare}` fills no field: is it `(?<{name}>..)`?"),
            None => format!("put its text in `(?<{name}>..)`"),
        };
        format!("the field `{name}` has no group\nhelp: {help}")
    })
}

/// Whether that is plain from how its type is written. An alias is the compiler's to check.
fn is_no_option(field: &Field) -> bool {
    let is_primitive = |name: String| name == "String" || name.starts_with(char::is_lowercase);
    match &field.ty {
        Type::Path(ty) => ty
            .path
            .get_ident()
            .map(plain_name)
            .is_some_and(is_primitive),
        other => matches!(other, Type::Reference(_)),
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
