//! Reads a callback, which may be any expression.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Expr, ExprClosure, Pat, Result, Type};

use crate::ast::{Call, Callback};

impl Parse for Callback {
    fn parse(input: ParseStream) -> Result<Self> {
        let written: Expr = input.parse()?;
        let expr = ungrouped(&written);
        let call = call(expr).map_err(|fault| Error::new_spanned(expr, fault))?;
        let tokens = with_visible_groups(expr.to_token_stream());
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

/// Puts each `$x:expr` that has an operator in parentheses. The compiler ignores the invisible
/// groups in a derive's output, so `$x * 3` would otherwise become `1 + 2 * 3`.
fn with_visible_groups(tokens: TokenStream) -> TokenStream {
    let regroup = |token| {
        let TokenTree::Group(group) = token else {
            return token;
        };
        let delimiter = match group.delimiter() {
            Delimiter::None if has_operator(group.stream()) => Delimiter::Parenthesis,
            written => written,
        };
        let mut visible = Group::new(delimiter, with_visible_groups(group.stream()));
        visible.set_span(group.span());
        visible.into()
    };
    tokens.into_iter().map(regroup).collect()
}

fn has_operator(tokens: TokenStream) -> bool {
    match syn::parse2(tokens) {
        // A negative number may stand where parentheses cannot, as in the pattern `$low..=9`.
        Ok(Expr::Unary(unary)) => !matches!(*unary.expr, Expr::Lit(_)),
        Ok(Expr::Binary(_) | Expr::Cast(_) | Expr::Closure(_)) => true,
        Ok(Expr::Range(_) | Expr::Reference(_)) => true,
        _ => false,
    }
}
