//! Prints the enum that `kind = Kind` declares, and its impls.

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::{Context, display};
use crate::ast::plain_name;
use crate::tokens::generated_visibility;

pub fn expand(context: &Context) -> Option<(TokenStream, TokenStream)> {
    let Context { lexer, allows, .. } = context;
    let kind = lexer.options.kind.as_ref()?;
    let (name, visibility) = (&lexer.input.ident, generated_visibility(&lexer.input.vis));
    let variants: Vec<_> = lexer.variants.iter().map(|variant| variant.ident).collect();
    let count = variants.len();

    let token = plain_name(name);
    let summary = format!("The variants of `{token}`, without their fields.");
    let docs = variants.iter().map(|it| format!("`{token}::{it}`."));
    let attributes = lexer.input.attrs.iter();
    let non_exhaustive = attributes.filter(|it| it.path().is_ident("non_exhaustive"));
    let repr = (count > 0).then(|| quote!(#[repr(u16)]));
    let declaration = quote! {
        #[doc = #summary]
        #allows
        #[derive(
            ::core::fmt::Debug,
            ::core::clone::Clone,
            ::core::marker::Copy,
            ::core::cmp::PartialEq,
            ::core::cmp::Eq,
            ::core::cmp::PartialOrd,
            ::core::cmp::Ord,
            ::core::hash::Hash,
        )]
        #repr
        #(#non_exhaustive)*
        #visibility enum #kind { #(#[doc = #docs] #variants,)* }
    };

    let (params, arguments, where_clause) = lexer.input.generics.split_for_impl();
    let private = &context.private;
    let value = context.local("value", Span::call_site());
    let number = match count {
        0 => quote!(match #value {}),
        _ => quote!(#value as Self),
    };
    let all = quote!([#(Self::#variants),*]);
    // A variant called `ALL` hides the constant.
    let listed = match variants.iter().any(|it| *it == "ALL") {
        true => all.clone(),
        false => quote!(Self::ALL),
    };
    let display = display::function(context);
    let impls = quote! {
        impl #params #name #arguments #where_clause {
            /// Which variant this is.
            #[inline]
            #[must_use]
            #visibility const fn kind(&self) -> #kind {
                match *self { #(Self::#variants { .. } => #kind::#variants,)* }
            }
        }

        impl #kind {
            /// Every kind, in the order declared, which is that of their numbers.
            #visibility const ALL: [Self; #count] = #all;
        }

        #[automatically_derived]
        impl ::core::fmt::Display for #kind { #display }

        #[automatically_derived]
        impl ::core::convert::From<#kind> for ::core::primitive::u16 {
            #[inline]
            fn from(#value: #kind) -> Self { #number }
        }

        #[automatically_derived]
        impl ::core::convert::TryFrom<::core::primitive::u16> for #kind {
            type Error = ::core::num::TryFromIntError;

            #[inline]
            fn try_from(
                #value: ::core::primitive::u16,
            ) -> ::core::result::Result<Self, ::core::num::TryFromIntError> {
                #private::kind_at(&#listed, #value)
            }
        }
    };
    Some((declaration, impls))
}
