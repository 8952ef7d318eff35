//! Prints the impls. Nothing here can fail.

mod act;
mod callback;
mod display;
mod lend;
mod modes;
mod scanner;

use lexgen_core::internal::{Compiled, Grammar};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::ast::Lexer;
use crate::check::action::Actions;
use crate::check::generics::Generics;

/// What every part of the expansion needs.
struct Context<'a> {
    lexer: &'a Lexer<'a>,
    generics: &'a Generics,
    /// The path of the library.
    runtime: TokenStream,
    /// The path of its hidden module.
    private: TokenStream,
    /// The `&mut Lexer` that `__act` gets.
    lexer_local: Ident,
}

/// `compiled` is `None` after errors.
pub fn all(
    lexer: &Lexer,
    generics: &Generics,
    actions: &Actions,
    compiled: Option<&(Grammar, Compiled)>,
) -> TokenStream {
    let runtime = match &lexer.options.runtime {
        Some(path) => path.to_token_stream(),
        None => quote!(::lexgen),
    };
    let context = Context {
        lexer,
        generics,
        private: quote!(#runtime::__private),
        runtime,
        lexer_local: local("__lexer", Span::call_site()),
    };

    let mode_enum = modes::declaration(&context);
    let lex = lex_impl(&context, actions);
    let constructors = constructors(&context);
    let lend = lend::expand(&context);
    let display = display::expand(lexer);
    let scanner = scanner::expand(compiled, &lexer.options, &context.private);
    let derived = derived_impl(&context);
    // An `allow` is an error under the user's `forbid`, so it is there only when needed.
    let allow = uses_deprecated(lexer).then(|| quote!(#[allow(deprecated)]));
    quote! {
        #mode_enum
        #allow
        const _: () = { #lex #constructors #lend #display #derived #scanner };
    }
}

/// A local that no name of the user's can capture or be captured by.
fn local(name: &str, place: Span) -> Ident {
    Ident::new(name, crate::tokens::generated_at(place))
}

fn uses_deprecated(lexer: &Lexer) -> bool {
    let mut attributes = lexer.input.attrs.iter();
    attributes.any(|attribute| attribute.path().is_ident("deprecated"))
        || lexer.variants.iter().any(|variant| variant.deprecated)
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
    quote! {
        pub struct __Scanner;

        #[automatically_derived]
        impl<#params> #private::Derived for #self_type where #predicates {
            type __Mode = #mode;
            type __Scanner = __Scanner;
            const __SCANNER: &'static __Scanner = &__Scanner;
        }
    }
}

impl Context<'_> {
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
    quote! {
        #[automatically_derived]
        impl<#params_with_source> #runtime::Lex<#source> for #self_type #where_clause {
            type Source = #source_type;
            type Error = #error;
            type Extras = #extras;
            #act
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
    let visibility = &context.lexer.input.vis;
    let where_clause = context.lex_where_clause();
    let source_type = context.source_type();
    let extras_type = quote!(<Self as #runtime::Lex<#source>>::Extras);
    let text = local("__source", Span::call_site());
    let extras = local("__extras", Span::call_site());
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
