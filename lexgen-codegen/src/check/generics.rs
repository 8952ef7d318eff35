//! Works out the source's lifetime, and the headers of the impls.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{GenericParam, Ident, Lifetime, TypeParamBound, WherePredicate};

use crate::ast::{Lexer, SourceLifetime};
use crate::errors::{Errors, unknown};
use crate::tokens::{self, Name, mentions_lifetime};

/// The name by which options and callbacks know an implicit source lifetime.
const IMPLICIT_NAME: &str = "s";

pub struct Generics {
    /// The lifetime of the source.
    pub source: Lifetime,
    /// The enum, with its fixed type parameters filled in.
    pub self_type: TokenStream,
    /// The parameters of an impl for `self_type`, without bounds, each with a comma.
    pub params: TokenStream,
    /// The same, and always with the source's lifetime.
    pub params_with_source: TokenStream,
    /// All bounds on the parameters, each with a comma.
    pub predicates: TokenStream,
    /// The type parameters that stay open.
    pub open_types: Vec<Ident>,
    /// Whether a trait bound mentions the source's lifetime.
    pub source_in_trait_bound: bool,
    /// The bounds of lifetimes on each other.
    pub lifetime_predicates: TokenStream,
    fixed_types: Vec<(Ident, TokenStream)>,
    /// Whether `'s` stands for a source lifetime of another name.
    has_alias: bool,
}

impl Generics {
    pub fn new(lexer: &Lexer, errors: &mut Errors) -> Self {
        let declared = &lexer.input.generics;
        let own_source = declared_source(lexer, errors);
        let source = own_source.map_or_else(|| unused_lifetime(declared), Lifetime::clone);
        let is_implicit = matches!(lexer.options.lifetime, SourceLifetime::Implicit);
        let mut generics = Generics {
            has_alias: is_implicit && own_source.is_some() && source.ident != IMPLICIT_NAME,
            fixed_types: fixed_types(lexer, &source, is_implicit, errors),
            source,
            self_type: TokenStream::new(),
            params: TokenStream::new(),
            params_with_source: TokenStream::new(),
            predicates: TokenStream::new(),
            open_types: Vec::new(),
            source_in_trait_bound: false,
            lifetime_predicates: TokenStream::new(),
        };
        generics.add_params(lexer, own_source.is_some());
        generics.add_predicates(declared);
        generics
    }

    /// The user's type or expression, with `'s` meaning the source's lifetime.
    pub fn resolve_alias(&self, written: impl ToTokens) -> TokenStream {
        let written = written.into_token_stream();
        if self.has_alias {
            tokens::replace_lifetimes(written, |name| name == IMPLICIT_NAME, &self.source)
        } else {
            written
        }
    }

    /// Replaces each fixed type parameter with its type.
    pub fn fill_fixed_types(&self, written: impl ToTokens) -> TokenStream {
        tokens::replace_names(written.into_token_stream(), &|name| match name {
            Name::Ident(ident) => self.fixed_type(ident).cloned(),
            Name::Lifetime(_) => None,
        })
    }

    fn fixed_type(&self, param: &Ident) -> Option<&TokenStream> {
        let found = self.fixed_types.iter().find(|(name, _)| name == param);
        found.map(|(_, fixed)| fixed)
    }

    fn add_params(&mut self, lexer: &Lexer, declares_source: bool) {
        let mut params = TokenStream::new();
        let mut arguments = Vec::new();
        for param in &lexer.input.generics.params {
            let (declaration, argument) = match param {
                GenericParam::Lifetime(param) => {
                    let lifetime = &param.lifetime;
                    (quote!(#lifetime,), quote!(#lifetime))
                }
                GenericParam::Type(param) => {
                    let name = &param.ident;
                    if let Some(fixed) = self.fixed_type(name) {
                        (TokenStream::new(), fixed.clone())
                    } else {
                        self.open_types.push(name.clone());
                        (quote!(#name,), quote!(#name))
                    }
                }
                GenericParam::Const(param) => {
                    let (name, ty) = (&param.ident, &param.ty);
                    (quote!(const #name: #ty,), quote!(#name))
                }
            };
            params.extend(declaration);
            arguments.push(argument);
        }

        let (name, source) = (&lexer.input.ident, &self.source);
        self.self_type = if arguments.is_empty() {
            quote!(#name)
        } else {
            quote!(#name<#(#arguments),*>)
        };
        self.params_with_source = if declares_source {
            params.clone()
        } else {
            quote!(#source, #params)
        };
        self.params = if mentions_lifetime(&self.self_type, source) {
            self.params_with_source.clone()
        } else {
            params
        };
    }

    fn add_predicates(&mut self, declared: &syn::Generics) {
        for param in declared.lifetimes() {
            let (lifetime, bounds) = (&param.lifetime, param.bounds.iter());
            self.lifetime_predicates
                .extend(quote!(#(#lifetime: #bounds,)*));
        }
        for param in declared.type_params() {
            for bound in &param.bounds {
                self.add_bound(param.ident.to_token_stream(), bound);
            }
        }
        for predicate in declared.where_clause.iter().flat_map(|all| &all.predicates) {
            if let WherePredicate::Type(predicate) = predicate {
                let (binder, bounded) = (&predicate.lifetimes, &predicate.bounded_ty);
                for bound in &predicate.bounds {
                    self.add_bound(quote!(#binder #bounded), bound);
                }
            } else {
                self.lifetime_predicates.extend(quote!(#predicate,));
            }
        }
        self.predicates.extend(self.lifetime_predicates.clone());
    }

    fn add_bound(&mut self, bounded: TokenStream, bound: &TypeParamBound) {
        let written = quote!(#bounded: #bound,);
        let mentions = |test: &dyn Fn(&Ident) -> bool| {
            let is_wanted = |name: Name| matches!(name, Name::Ident(ident) if test(ident));
            tokens::any_name(written.clone(), &is_wanted)
        };
        // The compiler proves a bound on fixed types alone by itself.
        if mentions(&|ident| self.fixed_type(ident).is_some())
            && !mentions(&|ident| self.open_types.contains(ident))
        {
            return;
        }
        let predicate = self.fill_fixed_types(written);
        let is_outlives_of_param = matches!(bound, TypeParamBound::Lifetime(_))
            && !mentions_lifetime(self.fill_fixed_types(bounded), &self.source);
        self.source_in_trait_bound |=
            !is_outlives_of_param && mentions_lifetime(&predicate, &self.source);
        self.predicates.extend(predicate);
    }
}

/// The source's lifetime, if it is one of the enum's.
fn declared_source<'a>(lexer: &Lexer<'a>, errors: &mut Errors) -> Option<&'a Lifetime> {
    let params = lexer.input.generics.lifetimes();
    let declared: Vec<_> = params.map(|param| &param.lifetime).collect();
    match &lexer.options.lifetime {
        SourceLifetime::Separate => return None,
        SourceLifetime::Named(named) => {
            if let Some(found) = declared.iter().find(|lifetime| **lifetime == named) {
                return Some(found);
            }
            let names: Vec<_> = declared.iter().map(ToString::to_string).collect();
            let mut known: Vec<_> = names.iter().map(String::as_str).collect();
            known.push("none");
            let message = unknown("lifetime", &named.to_string(), &known);
            errors.push(syn::Error::new_spanned(named, message));
        }
        SourceLifetime::Implicit => {
            if let [first, second, ..] = declared[..]
                && !lexer.options.any_faulty(&["lifetime"])
            {
                let message = format!(
                    "this enum has several lifetimes, and any could be the source's\n\
                     help: name it, as in `#[lexer(lifetime = {first})]`, \
                     or write `#[lexer(lifetime = none)]`"
                );
                errors.push(syn::Error::new_spanned(second, message));
            }
        }
    }
    declared.first().copied()
}

/// `'s`, with as many underscores as make it new.
fn unused_lifetime(declared: &syn::Generics) -> Lifetime {
    let where_clause = &declared.where_clause;
    let written = quote!(#declared #where_clause);
    let mut name = format!("'{IMPLICIT_NAME}");
    loop {
        let lifetime = Lifetime::new(&name, Span::call_site());
        if !mentions_lifetime(&written, &lifetime) {
            return lifetime;
        }
        name.push('_');
    }
}

/// Checks each `type P = Type`, and fills in its lifetimes.
fn fixed_types(
    lexer: &Lexer,
    source: &Lifetime,
    is_implicit: bool,
    errors: &mut Errors,
) -> Vec<(Ident, TokenStream)> {
    let params = lexer.input.generics.type_params();
    let names: Vec<_> = params.map(|param| param.ident.to_string()).collect();
    let known: Vec<_> = names.iter().map(String::as_str).collect();

    let mut fixed: Vec<(Ident, TokenStream)> = Vec::new();
    for (param, ty) in &lexer.options.fixed_types {
        let name = param.to_string();
        if !names.contains(&name) {
            errors.at(param.span(), unknown("type parameter", &name, &known));
        } else if fixed.iter().any(|(earlier, _)| earlier == param) {
            let message = format!("`type {name}` is given twice\nhelp: keep one");
            errors.at(param.span(), message);
        } else {
            let ty = tokens::fill_references(ty.to_token_stream(), source);
            let is_binder = |name: Name| matches!(name, Name::Ident(ident) if ident == "for");
            // As in logos, an implicit source lifetime takes the place of every other.
            let replaces_all = is_implicit && !tokens::any_name(ty.clone(), &is_binder);
            let ty = tokens::replace_lifetimes(ty, |name| replaces_all || name == "_", source);
            fixed.push((param.clone(), ty));
        }
    }
    fixed
}
