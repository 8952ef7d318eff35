//! Collects the scanner's constants and functions.

use std::collections::HashMap;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use crate::plan::bytes::{BlockTest, Bytes};

#[derive(Default)]
pub struct Items {
    pub tokens: TokenStream,
    /// Whether any code gives up, and so needs the last tier.
    pub gives_up: bool,
    counts: HashMap<&'static str, usize>,
    sets: HashMap<Bytes, Ident>,
}

impl Items {
    /// The next name of this kind, numbered from 0.
    pub fn fresh(&mut self, kind: &'static str) -> Ident {
        let count = self.counts.entry(kind).or_default();
        *count += 1;
        name(kind, *count - 1)
    }

    /// A reference to an array of `bytes`. A constant is copied wherever it is used, so that the
    /// optimiser sees it; all but the shortest arrays go in a static, so that they are not.
    pub fn bytes(&mut self, bytes: &[u8]) -> TokenStream {
        const SHORT: usize = 16;
        let literal = Literal::byte_string(bytes);
        if bytes.len() <= SHORT {
            return quote!(#literal);
        }
        let (data, len) = (self.fresh("DATA"), number(bytes.len()));
        self.tokens
            .extend(quote!(static #data: [u8; #len] = *#literal;));
        quote!(&#data)
    }

    /// The name of a constant `ByteSet`.
    pub fn set(&mut self, test: &BlockTest) -> Ident {
        let BlockTest {
            bytes,
            ranges,
            lowered,
            negated,
        } = test;
        if !self.sets.contains_key(bytes) {
            let mut members = [0; 256];
            bytes.iter().for_each(|byte| members[usize::from(byte)] = 1);
            let (set, members) = (self.fresh("SET"), Literal::byte_string(&members));
            let pair = |(low, high): &(u8, u8)| quote!((#low, #high));
            let (ranges, lowered) = (ranges.iter().map(pair), lowered.iter().map(pair));
            self.tokens.extend(quote! {
                const #set: ByteSet = ByteSet {
                    ranges: &[#(#ranges),*],
                    lowered: &[#(#lowered),*],
                    negated: #negated,
                    members: #members,
                };
            });
            self.sets.insert(*bytes, set);
        }
        self.sets[bytes].clone()
    }
}

pub fn name(kind: &str, index: usize) -> Ident {
    Ident::new(&format!("{kind}{index}"), Span::call_site())
}

pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
