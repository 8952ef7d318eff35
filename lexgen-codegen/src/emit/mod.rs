//! Prints the impls. Nothing here can fail.

mod act;
mod callback;
mod captures;
mod display;
mod guards;
mod kind;
mod lend;
mod modes;
mod scanner;

use std::cell::RefCell;

use lexgen_core::internal::{Grammar, action_names};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, Meta};

use crate::ast::Lexer;
use crate::check::Reading;
use crate::check::action::Actions;
use crate::check::generics::Generics;
use crate::tokens::{Name, any_name, generated_at, generated_visibility};

/// What every part of the expansion needs.
struct Context<'a> {
    lexer: &'a Lexer<'a>,
    generics: &'a Generics,
    grammar: &'a Grammar,
    /// The path of the library.
    runtime: TokenStream,
    /// The path of its hidden module.
    private: TokenStream,
    /// The user's `allow`s, for each item.
    allows: TokenStream,
    /// What each local starts with, and no name in the user's code.
    prefix: String,
    locals: RefCell<Vec<String>>,
}

pub fn all(reading: Reading) -> TokenStream {
    let lexer = &reading.lexer;
    let runtime = match &lexer.options.runtime {
        Some(path) => path.to_token_stream(),
        None => quote!(::lexgen),
    };
    let mut allows = allows(&lexer.input.attrs);
    // An `allow` is an error under the user's `forbid`, so it is there only when needed.
    allows.extend(uses_deprecated(lexer).then(|| quote!(#[allow(deprecated)])));
    let context = Context {
        lexer,
        generics: &reading.generics,
        grammar: &reading.grammar,
        private: quote!(#runtime::__private),
        runtime,
        allows,
        prefix: unused_prefix(lexer),
        locals: RefCell::default(),
    };

    let (mode_enum, mode_impl) = modes::expand(&context).unzip();
    let lex = lex_impl(&context, &reading.actions);
    let constructors = constructors(&context);
    let lend = lend::expand(&context);
    let display = display::expand(&context);
    let derived = derived_impl(&context);
    let (kind_enum, kind_impls) = kind::expand(&context).unzip();
    let Context {
        private,
        allows,
        locals,
        ..
    } = context;
    let compiled = reading.compiled.map(|it| (reading.grammar, it));
    let scanner = scanner::expand(compiled.as_ref(), &lexer.options, &private);
    let locals = locals
        .take()
        .into_iter()
        .map(|name| Ident::new(&name, Span::call_site()));
    quote! {
        #mode_enum
        #kind_enum
        #allows
        const _: () = {
            // These hide any constant of the user's, which would turn a local into a pattern.
            #(fn #locals() {})*
            #mode_impl #kind_impls #lex #constructors #lend #display #derived #scanner
        };
    }
}

/// An `allow` for each `allow` or `expect`. An `expect` would have to be fulfilled in each item.
fn allows(attributes: &[Attribute]) -> TokenStream {
    let mut allows = TokenStream::new();
    for attribute in attributes {
        if let Meta::List(list) = &attribute.meta
            && (list.path.is_ident("allow") || list.path.is_ident("expect"))
        {
            let lints = &list.tokens;
            allows.extend(quote!(#[allow(#lints)]));
        }
    }
    allows
}

fn uses_deprecated(lexer: &Lexer) -> bool {
    let of_variants = lexer.variants.iter().flat_map(|variant| variant.attributes);
    let mut attributes = lexer.input.attrs.iter().chain(of_variants);
    attributes.any(|attribute| attribute.path().is_ident("deprecated"))
}

/// Two underscores, or more if the code that the expansion copies has a name that starts so.
fn unused_prefix(lexer: &Lexer) -> String {
    let (attributes, generics) = (&lexer.input.attrs, &lexer.input.generics);
    let mut code = quote!(#(#attributes)* #generics);
    let callbacks = lexer.rules.iter().flat_map(|rule| &rule.options.callback);
    let callbacks = callbacks
        .chain(&lexer.conditions)
        .chain(&lexer.named_errors);
    code.extend(callbacks.map(|callback| callback.tokens.clone()));
    let mut prefix = "__".to_owned();
    let starts_with = |name: Name, prefix: &str| matches!(name, Name::Ident(ident) if ident.to_string().starts_with(prefix));
    while any_name(code.clone(), &|name| starts_with(name, &prefix)) {
        prefix.push('_');
    }
    prefix
}

/// Ties the enum to its scanner and its modes.
fn derived_impl(context: &Context) -> TokenStream {
    let Generics {
        params,
        predicates,
        self_type,
        ..
    } = context.generics;
    let (private, mode) = (&context.private, modes::mode_type(context));
    let names = action_names(context.grammar);
    quote! {
        pub struct __Scanner;

        #[automatically_derived]
        impl<#params> #private::Derived for #self_type where #predicates {
            type __Mode = #mode;
            type __Scanner = __Scanner;
            const __SCANNER: &'static __Scanner = &__Scanner;
            const __NAMES: &'static [&'static ::core::primitive::str] = &[#(#names),*];
        }
    }
}

impl Context<'_> {
    /// A local that no name of the user's can capture or be captured by.
    fn local(&self, name: &str, place: Span) -> Ident {
        let name = format!("{}{name}", self.prefix);
        let local = Ident::new(&name, generated_at(place));
        let mut locals = self.locals.borrow_mut();
        if !locals.contains(&name) {
            locals.push(name);
        }
        local
    }

    /// The `&mut Lexer` that `__act` gets.
    fn lexer_local(&self) -> Ident {
        self.local("lexer", Span::call_site())
    }

    /// Whether type errors in the user's functions would only repeat an error in an option.
    fn has_faulty_types(&self) -> bool {
        let options = [
            "extras", "error", "utf8", "source", "lifetime", "type", "modes",
        ];
        self.lexer.options.any_faulty(&options)
    }

    fn type_or_unit(&self, written: Option<&syn::Type>) -> TokenStream {
        written.map_or_else(|| quote!(()), |ty| self.generics.resolve_alias(ty))
    }

    fn source_type(&self) -> TokenStream {
        if self.lexer.options.bytes {
            quote!([::core::primitive::u8])
        } else {
            quote!(::core::primitive::str)
        }
    }

    /// The `where` clause under which the enum is `Lex`.
    fn lex_where_clause(&self) -> TokenStream {
        let Generics {
            predicates, source, ..
        } = self.generics;
        match &self.lexer.options.error {
            // `Lex` asks this of the error, which may hold a parameter.
            Some(error) if !self.lexer.input.generics.params.is_empty() => {
                let error = self.generics.resolve_alias(error);
                quote!(where #predicates #error: #source)
            }
            _ => quote!(where #predicates),
        }
    }
}

fn lex_impl(context: &Context, actions: &Actions) -> TokenStream {
    let Generics {
        source,
        self_type,
        params_with_source,
        ..
    } = context.generics;
    let runtime = &context.runtime;
    let where_clause = context.lex_where_clause();
    let source_type = context.source_type();
    let error = context.type_or_unit(context.lexer.options.error.as_ref());
    let extras = context.type_or_unit(context.lexer.options.extras.as_ref());
    let act = act::functions(context, actions);
    let (variant, holds) = (guards::variant(context), guards::holds(context));
    quote! {
        #[automatically_derived]
        impl<#params_with_source> #runtime::Lex<#source> for #self_type #where_clause {
            type Source = #source_type;
            type Error = #error;
            type Extras = #extras;
            #act #variant #holds
        }
    }
}

/// The inherent `lexer` and `lexer_with_extras`, which need no import.
fn constructors(context: &Context) -> TokenStream {
    let Generics {
        source,
        self_type,
        params_with_source,
        ..
    } = context.generics;
    let runtime = &context.runtime;
    let visibility = generated_visibility(&context.lexer.input.vis);
    let where_clause = context.lex_where_clause();
    let source_type = context.source_type();
    let extras_type = quote!(<Self as #runtime::Lex<#source>>::Extras);
    let text = context.local("source", Span::call_site());
    let extras = context.local("extras", Span::call_site());
    quote! {
        impl<#params_with_source> #self_type #where_clause {
            /// Makes a lexer that reads the source from its start.
            #[inline]
            #[must_use]
            #visibility fn lexer(#text: &#source #source_type) -> #runtime::Lexer<#source, Self>
            where
                #extras_type: ::core::default::Default,
            {
                #runtime::Lexer::new(#text)
            }

            /// Makes a lexer that starts with the given extras.
            #[inline]
            #[must_use]
            #visibility fn lexer_with_extras(
                #text: &#source #source_type,
                #extras: #extras_type,
            ) -> #runtime::Lexer<#source, Self> {
                #runtime::Lexer::with_extras(#text, #extras)
            }
        }
    }
}
