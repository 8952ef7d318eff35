//! Prints the tables as constants.

use lexgen_core::internal::Heap;
use lexgen_core::internal::format::*;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use super::items::{Items, number};

/// A part of the tables.
pub trait Data: Sized {
    /// Its expression, which may refer to new `items`.
    fn print(&self, items: &mut Items) -> TokenStream;

    fn print_list(list: &[Self], items: &mut Items) -> TokenStream {
        let parts = list.iter().map(|it| it.print(items));
        quote!(&[#(#parts),*])
    }
}

/// Prints each type with a function of the value and the items.
macro_rules! data {
    ($($type:ty => $print:expr;)*) => {$(
        impl Data for $type {
            fn print(&self, items: &mut Items) -> TokenStream {
                let print: fn(&Self, &mut Items) -> TokenStream = $print;
                print(self, items)
            }
        }
    )*};
}

/// The function that prints a struct. It does not compile if a field is left out.
macro_rules! fields {
    ($name:ident: $($field:ident),*) => {
        |$name { $($field),* }, items| {
            let fields = [$((stringify!($field), $field.print(items))),*];
            structure(stringify!($name), &fields)
        }
    };
}

data! {
    Tables<Heap> => fields!(Tables: alphabet, automaton, contexts, rescanning_states, actions,
        finish_ids, finishes, nested, closers, splits, keywords, fold_classes, entrants, ranks,
        state, recover, max_depth, skips_bom, has_eof, skip_actions);
    StateTables<Heap> => fields!(StateTables: endings, action_roles, variant_roles,
        contexts_after, layout);
    Ending => fields!(Ending: otherwise, leaves_at_end, error_at_end);
    Layout => fields!(Layout: newline, indent, dedent, blank, mismatch, tab);
    Entrant => fields!(Entrant: guard, mode);
    Automaton<Heap> => fields!(Automaton: starts, looks_behind, first_accepting, first_final,
        bases, defaults, checks, targets);
    KeywordTable<Heap> => fields!(KeywordTable: seed, displacements, keys, actions, unsure,
        unsure_bounds);
    KeywordList<Heap> => fields!(KeywordList: text, bounds, actions);
    Packed<Heap> => fields!(Packed: width, bytes);
    Nested<Heap> => fields!(Nested: open, close, open_cases, close_cases, unclosed);
    Finish => fields!(Finish: overshoot, then);
    Alphabet<Heap> => |it, items| {
        let print: fn(&Self, &mut Items) -> TokenStream =
            fields!(Alphabet: utf8, lossy, len, narrow, blocks, leaves, run_starts, run_classes);
        let value = print(it, items);
        items.tokens.extend(quote!(const ALPHABET: Alphabet = #value;));
        quote!(ALPHABET)
    };
    Keywords<Heap> => |it, items| {
        let print: fn(&Self, &mut Items) -> TokenStream =
            fields!(Keywords: exact, folded, non_ascii);
        let (name, value) = (items.fresh("KEYWORDS"), print(it, items));
        items.tokens.extend(quote!(const #name: Keywords = #value;));
        quote!(#name)
    };
    Then => |it, _| variant(&format!("Then::{it:?}"));
    Role => |it, _| variant(&format!("Role::{it:?}"));
    Change => |it, _| variant(&format!("Change::{it:?}"));
    Recover => |it, _| variant(&format!("Recover::{it:?}"));
    u64 => |it, _| it.into_token_stream();
    usize => |it, _| number(*it).into_token_stream();
    u16 => |it, _| number((*it).into()).into_token_stream();
    bool => |it, _| it.into_token_stream();
}

impl Data for u8 {
    fn print(&self, _: &mut Items) -> TokenStream {
        number((*self).into()).into_token_stream()
    }

    fn print_list(list: &[Self], items: &mut Items) -> TokenStream {
        items.bytes(list)
    }
}

impl<T: Data> Data for Vec<T> {
    fn print(&self, items: &mut Items) -> TokenStream {
        T::print_list(self, items)
    }
}

impl<T: Data> Data for Option<T> {
    fn print(&self, items: &mut Items) -> TokenStream {
        optional(self.as_ref().map(|it| it.print(items)))
    }
}

pub fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

pub fn structure(name: &str, fields: &[(&str, TokenStream)]) -> TokenStream {
    let ident = |name: &str| Ident::new(name, Span::call_site());
    let (names, values) = (
        fields.iter().map(|it| ident(it.0)),
        fields.iter().map(|it| &it.1),
    );
    let name = ident(name);
    quote!(#name { #(#names: #values),* })
}

/// The variant of an enum of numbers, whose `Debug` form is Rust.
pub fn variant(shown: &str) -> TokenStream {
    shown.parse().unwrap_or_default()
}
