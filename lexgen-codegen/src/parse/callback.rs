//! Reads a callback, which may be any expression.

use proc_macro2::Span;
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Expr, ExprClosure, Pat, Result, Type};

use crate::ast::{Call, Callback};

impl Parse for Callback {
    fn parse(input: ParseStream) -> Result<Self> {
        let written: Expr = input.parse()?;
        let expr = ungrouped(&written);
        let call = call(expr).map_err(|fault| Error::new_spanned(expr, fault))?;
        let tokens = expr.to_token_stream();
        let mut spans = tokens.clone().into_iter().map(|token| token.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        Ok(Callback {
            tokens,
            call,
            first,
            last: spans.last().unwrap_or(first),
        })
    }
}

/// How `callback` is called, or why it cannot be.
fn call(callback: &Expr) -> std::result::Result<Call, &'static str> {
    match callback {
        Expr::Lit(_) => Err("a literal is not a callback\n\
             help: give each pattern an attribute of its own, and name an option, \
             as in `priority = 3`"),
        Expr::Closure(closure) if closure.inputs.len() != 1 => {
            Err("a callback takes one argument, the lexer\nhelp: write `|lex| ..` or `|_| ..`")
        }
        Expr::Closure(closure) if takes_shared_reference(closure) => Ok(Call::Shared),
        Expr::Path(_) | Expr::Call(_) | Expr::MethodCall(_) | Expr::Index(_) => Ok(Call::Direct),
        _ => Ok(Call::Inferred),
    }
}

fn takes_shared_reference(closure: &ExprClosure) -> bool {
    let Some(Pat::Type(argument)) = closure.inputs.first() else {
        return false;
    };
    let mut ty = &*argument.ty;
    while let Type::Group(group) = ty {
        ty = &group.elem;
    }
    matches!(ty, Type::Reference(reference) if reference.mutability.is_none())
}

/// An expression without parentheses, nor the invisible group around a `$c:expr`.
fn ungrouped(mut expr: &Expr) -> &Expr {
    loop {
        expr = match expr {
            Expr::Group(group) => &group.expr,
            Expr::Paren(paren) => &paren.expr,
            _ => return expr,
        };
    }
}
