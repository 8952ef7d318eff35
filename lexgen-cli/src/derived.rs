//! Tells the enums that derive a lexer from the others.

use syn::punctuated::Punctuated;
use syn::{Attribute, DeriveInput, ItemEnum, Meta, Token};

/// `item` as the derive would get it. A derive under a `cfg_attr` runs only where the condition
/// holds, so each `cfg_attr` with that condition is unfolded.
pub fn lexer(item: &ItemEnum) -> Option<DeriveInput> {
    let mut item = item.clone();
    let conditional = item.attrs.iter().filter_map(split_cfg_attr);
    let mut deriving = conditional.filter(|(_, inner)| inner.iter().any(derives_lexer));
    if let Some((condition, _)) = deriving.next() {
        unfold(&mut item.attrs, &condition);
        for variant in &mut item.variants {
            unfold(&mut variant.attrs, &condition);
        }
    }
    // `#[lexer(..)]` counts too, since the derive may be imported under another name.
    let marks_lexer = |it: &Attribute| it.path().is_ident("lexer") || derives_lexer(&it.meta);
    item.attrs.iter().any(marks_lexer).then(|| item.into())
}

fn derives_lexer(attribute: &Meta) -> bool {
    let names_derive = |derive: &Meta| {
        let last = derive.path().segments.last();
        last.is_some_and(|last| last.ident == "Lexer" || last.ident == "Lex")
    };
    arguments(attribute, "derive").is_some_and(|all| all.iter().any(names_derive))
}

/// The condition and the attributes of a `cfg_attr`.
fn split_cfg_attr(attribute: &Attribute) -> Option<(Meta, Vec<Meta>)> {
    let mut arguments = arguments(&attribute.meta, "cfg_attr")?.into_iter();
    Some((arguments.next()?, arguments.collect()))
}

fn unfold(attributes: &mut Vec<Attribute>, holding: &Meta) {
    let unfolded = |outer: &Attribute| match split_cfg_attr(outer) {
        Some((condition, inner)) if condition == *holding => {
            let attribute = |meta: Meta| Attribute {
                meta,
                ..outer.clone()
            };
            inner.into_iter().map(attribute).collect()
        }
        _ => vec![outer.clone()],
    };
    *attributes = attributes.iter().flat_map(unfolded).collect();
}

/// The `a, b` of `name(a, b)`.
fn arguments(attribute: &Meta, name: &str) -> Option<Punctuated<Meta, Token![,]>> {
    let list = attribute.require_list().ok()?;
    let list = list.path.is_ident(name).then_some(list)?;
    list.parse_args_with(Punctuated::parse_terminated).ok()
}
